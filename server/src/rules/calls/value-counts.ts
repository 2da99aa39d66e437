// Names and values that do not agree in number, for `arity-mismatch`.
import type { Call, SpecialUse } from '../../analysis/facts';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { endsOf } from '../shared/ends';
import { isMeantToFail, isPlainCall, isSpliced, valuesOf } from '../shared/inspection';
import { counted, excerpt } from '../shared/wording';

const GIVE_TWO = new Set(['quotient/remainder', 'floor/', 'truncate/', 'exact-integer-sqrt', 'split-at', 'partition']);

/** How many values an expression gives, where that is plain to see. */
function countOf(node: Node, context: FormContext): number | undefined {
  if (node.kind !== 'list') return node.kind === 'opaque' ? undefined : 1;
  const callee = context.facts.referenceAt(node.items[0])?.definition;
  if (node.head === 'quote') return 1;
  if (!callee?.builtin || callee.kind !== 'function' || node.tail || node.items.some(isSpliced)) return undefined;
  if (callee.name === 'values') return node.items.length - 1;
  return GIVE_TWO.has(callee.name) ? 2 : valuesOf(context).typeOf(callee)?.isPure ? 1 : undefined;
}

export function checkBoundValues({ name, node, isSure }: SpecialUse, context: FormContext, report: Report): void {
  if (!isSure || node.origin) return;
  if (name === 'define-values') checkBinding(node.items[1], node.items[2], context, report);
  else if (name === 'let-values' || name === 'let*-values')
    for (const { items } of node.items[1]?.items ?? []) checkBinding(items[0], items[1], context, report);
}

function checkBinding(names: Node | undefined, init: Node | undefined, context: FormContext, report: Report): void {
  if (!names?.isBracketed || names.tail || !init || init.origin || context.facts.malformed.length > 0) return;
  if (names.items.some((each) => each.kind !== 'symbol' || /^[:#.]/.test(each.name))) return;
  const [count, ...others] = endsOf(init, context).map((end) => end && countOf(end, context));
  if (count === undefined || count === names.items.length || others.some((each) => each !== count)) return;
  if (isMeantToFail(init, context)) return;
  const advice = /^(?:list|quote|cons)$/.test(init.head)
    ? ' A list is one value: several are given with `values`.'
    : '';
  report({
    ...rangeOf(init),
    severity: 'error',
    message: `This binds ${counted(names.items.length, 'name')}, but ${excerpt(context.form.text, init)} gives ${counted(count, 'value')}.${advice}`,
  });
}

/** Several values as an argument, or for one name. */
export function checkExtraValues(call: Call, context: FormContext, report: Report): void {
  const { node, head, parent } = call;
  if ((head.name !== 'values' && !GIVE_TWO.has(head.name)) || !parent || !context.dialect.lore.refusesExtraValues)
    return;
  const count = countOf(node, context) ?? 1;
  if (count === 1 || !isPlainCall(call)) return;
  const isInit = parent.head === 'define' && parent.items[1]?.kind === 'symbol' && parent.items.length === 3;
  const outer = context.facts.callAt(parent);
  const isArgument = outer?.callee?.kind === 'function' && isPlainCall(outer);
  if (!(isInit || isArgument) || isMeantToFail(node, context)) return;
  report({
    ...rangeOf(head),
    severity: 'error',
    message: `This \`${head.name}\` gives ${counted(count, 'value')}, where one is wanted. Receive them with \`define-values\` or \`let-values\`.`,
  });
}

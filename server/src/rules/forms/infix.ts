// Operators that stand between their operands, or that are another language's, for `call-syntax`.
import type { Call, Context } from '../../analysis/facts';
import { KIND } from '../../analysis/values/kinds';
import { replace } from '../../reader/edit';
import { contains, listAt, type Node, type Range } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { operatorNamed, textOf, valuesOf, variableNamed } from '../shared/inspection';
import { callsOf, isDropped, listsAround } from '../shared/lookups';
import {
  alternates,
  gluedCalls,
  inPrefixForm,
  lispOperator,
  PRECEDENCE,
  prefixCall,
  withGluedCalls,
} from './prefix-notation';

const NAMES_FUNCTION = /^[fgk]$|^op|proc|fn|func|fold|reduc|accumul|combin|appl|map|sort|make-/;
const FOREIGN = new Set(['||', '&&', '==', '!=']);
const TESTS_FIRST = new Set(['if', 'when', 'unless', 'while']);

const isTaken = (node: Node, taken: ReadonlySet<Node>, { tree }: FormContext): boolean =>
  taken.size > 0 && (taken.has(node) || listsAround(node, tree.nodes).some((list) => taken.has(list)));

/** `(n * fact(n - 1))` is one mistake, however many calls and operators it has. */
export function checkFormulas(taken: Set<Node>, context: FormContext, report: Report): void {
  for (const call of context.facts.calls) {
    const { node, args, isSure } = call;
    if (args.length < 3 || !(PRECEDENCE.has(args[0]?.name ?? '') || PRECEDENCE.has(args[1]?.name ?? ''))) continue;
    const items = withGluedCalls(node.items);
    const [left] = items;
    if (!left || !isSure || node.origin || items.length === node.items.length || !alternates(items)) continue;
    const isOperand =
      gluedCalls.has(left) ||
      left.kind === 'number' ||
      (variableNamed(left, call, context)?.site && !NAMES_FUNCTION.test(left.name));
    // `(map(f x) + xs)` may only be short of a space.
    if (!isOperand || NAMES_FUNCTION.test(left.head.length > 1 ? left.head : '') || isTaken(node, taken, context))
      continue;
    taken.add(node);
    reportOperators(node, items, [node], context, report);
  }
}

function reportOperators(
  range: Range,
  items: readonly Node[],
  covers: Range[],
  context: FormContext,
  report: Report,
): void {
  const rewritten = inPrefixForm(items, context);
  const shown = rewritten.length > 60 ? `(${lispOperator(items[1]?.name ?? '', context)} …)` : rewritten;
  report({
    ...rangeOf(range),
    severity: 'warning',
    message: `In Lisp the operator comes first, as any function does: write \`${shown}\`.`,
    covers,
    hides: range,
    fixes: () => [{ title: 'Put the operator first', edits: [replace(range, rewritten)] }],
  });
}

/** In a Lisp-1, `(fold + 0)` is a correct call wherever `fold` may be a function. */
export function isInfix(list: Node, place: Context, context: FormContext): boolean {
  const [left, operator, right] = list.items;
  if (!left || !operator || !right || !alternates(list.items) || list.origin || list.tail) return false;
  if (variableNamed(operator, place, context)?.site || place.scope.find(operator, 'value')) return false;
  if (left.kind !== 'symbol' && !left.isBracketed) return left.kind !== 'opaque';
  if (context.dialect.hasTwoNamespaces) {
    const isVariable = left.isBracketed || variableNamed(left, place, context)?.site !== undefined;
    return isVariable && left.head !== 'lambda' && operatorNamed(left, place, context)?.kind !== 'macro';
  }
  if (left.kind === 'symbol' && !variableNamed(left, place, context)?.site) return false;
  const value = valuesOf(context).certain(left);
  if (value) return (value.kinds & KIND.procedure) === 0;
  if (operatorNamed(operator, place, context)?.kind !== 'function') return true;
  if (left.isBracketed && right.kind === 'number' && alternates(left.items)) return true;
  if (left.isBracketed)
    return left.head === right.head || /^(?:c[ad]+r|first|second)$/.test(left.head) || isInfix(left, place, context);
  if (NAMES_FUNCTION.test(left.name)) return false;
  const variable = context.facts.referenceAt(left)?.definition;
  const isCalled = callsOf(variable, context).some(({ node }) => !alternates(node.items));
  const operand = valuesOf(context).certain(right);
  return variable?.scope !== undefined && !isCalled && (!operand || (operand.kinds & KIND.number) !== 0);
}

/** `taken` has the lists that are reported already. */
export function checkInfix(taken: Set<Node>, context: FormContext, report: Report): void {
  checkInfixCalls(taken, context, report);
  checkInfixBodies(taken, context, report);
  checkInfixTests(taken, context, report);
}

function checkInfixCalls(taken: Set<Node>, context: FormContext, report: Report): void {
  for (const call of context.facts.calls) {
    const { node, head, args, callee, isSure } = call;
    const isForeign = !callee && FOREIGN.has(head.name);
    if (!isSure || node.origin || !(isForeign || PRECEDENCE.has(args[0]?.name ?? ''))) continue;
    if (isTaken(node, taken, context)) continue;
    const namespace = context.dialect.hasTwoNamespaces ? 'function' : 'value';
    if (isForeign && !context.surroundings.isInDoubt(head, namespace, call.region)) {
      reportForeign(call, context, report);
    } else if (isInfix(node, call, context)) {
      taken.add(node);
      reportOperators(node, node.items, [node], context, report);
    }
  }
}

function reportForeign({ node, head, args }: Call, context: FormContext, report: Report): void {
  const { name } = head;
  const rewritten = prefixCall(
    name,
    args.map((arg) => textOf(arg, context)),
    context,
  );
  const word =
    name === '!=' ? '(not (= …))' : `${name === '==' ? '=` for numbers, or `' : ''}${lispOperator(name, context)}`;
  const numeric = name === '==' ? '=' : name === '!=' && context.dialect.hasTwoNamespaces ? '/=' : undefined;
  report({
    ...rangeOf(head),
    severity: 'warning',
    message: `\`${name}\` is another language's operator. Here, write \`${word}\`.`,
    covers: head,
    hides: node,
    fixes: () => [
      { title: `Change to \`${/^\S+/.exec(rewritten.slice(1))?.[0]}\``, edits: [replace(node, rewritten)] },
      ...(numeric ? [changeTo(head, numeric)] : []),
    ],
  });
}

/** The body `a + b` has no parentheses at all. */
function checkInfixBodies(taken: Set<Node>, context: FormContext, report: Report): void {
  const { facts } = context;
  for (const operator of facts.statements) {
    const reference = PRECEDENCE.has(operator.name) && !operator.origin ? facts.referenceAt(operator) : undefined;
    if (!reference || reference.definition?.site) continue;
    const siblings = listsAround(operator, context.tree.nodes).at(-1)?.items ?? [];
    const items = siblings.slice(siblings.indexOf(operator) - 1);
    const [left] = items;
    const range = { start: left?.start ?? 0, end: items.at(-1)?.end ?? 0 };
    if (!left || !isDropped(left, context) || !alternates(items) || [...taken].some((each) => contains(each, operator)))
      continue;
    taken.add(listAt(items, range));
    reportOperators(range, items, [range], context, report);
  }
}

/** The test of `(if x < 5 …)` has no parentheses, and that of `(cond (x < 5 …))` has the clause's. */
function checkInfixTests(taken: Set<Node>, context: FormContext, report: Report): void {
  for (const use of context.facts.specialUses) {
    const { node, name, isSure } = use;
    if (!isSure || node.origin || (name !== 'cond' && !TESTS_FIRST.has(name))) continue;
    const lists = name === 'cond' ? node.items.slice(1) : [node];
    for (const list of lists) {
      if (taken.has(list)) continue;
      const first = list === node ? 1 : 0;
      const operator = list.items[first + 1];
      if (!operator || !PRECEDENCE.has(operator.name) || variableNamed(operator, use, context)?.site) continue;
      const items = list.items.slice(first, first + 3);
      const [left, , right] = items;
      if (!left || !right || !alternates(items) || list.items.length < first + 4) continue;
      const range = { start: left.start, end: right.end };
      reportOperators(range, items, [{ start: list.start, end: right.end }], context, report);
    }
  }
}

// Recursions whose base case is wrong or comes too late, for `argument-type`.
import type { Definition } from '../../analysis/definition';
import type { Call, SpecialUse } from '../../analysis/facts';
import { parameterAt } from '../../analysis/values/builtin-types';
import { describeKinds, KIND, type Kinds } from '../../analysis/values/kinds';
import { replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { endsOfOwnFunction } from '../shared/ends';
import { withApply } from '../shared/fixes';
import { isMeantToFail, isPlainCall, valuesOf } from '../shared/inspection';
import { within } from '../shared/lookups';
import { excerpt, lineOf } from '../shared/wording';
import { describeNeed } from './needs';

/** What leaves the other argument as it is, and so makes a base case. */
const NEUTRAL = new Map(
  Object.entries({ '+': '0', add1: '0', '1+': '0', '*': '1', append: "'()", 'string-append': '""' }),
);

export function checkBaseCases(context: FormContext, report: Report): void {
  if (context.dialect.hasTwoNamespaces) return;
  const { calls, specialUses } = context.facts;
  let reported: Definition | undefined;
  const sound = new Set<string>();
  for (const call of calls) {
    const { callee, parent } = call;
    if (callee?.site?.form !== context.form || callee === reported || callee.kind !== 'function') continue;
    if (callee.signatures?.[0]?.rest !== undefined) checkRestPassed(call, context, report);
    if (parent && context.dialect.lore.types.functions().has(parent.head) && checkResult(call, sound, context, report))
      reported = callee;
  }
  for (const use of specialUses) {
    if (use.name === 'if' || use.name === 'cond') checkEmptyCase(use, context, report);
    else if (use.name === 'let' || use.name === 'let*') checkEarlyBindings(use, context, report);
  }
}

/**
 * `(+ 1 (count (cdr xs)))`, where every way out of the recursion gives something other than a number.
 * `sound` has the questions that an earlier call of the function has settled.
 */
function checkResult(inner: Call, sound: Set<string>, context: FormContext, report: Report): boolean {
  const outer = context.facts.callAt(inner.parent);
  const type = outer && isPlainCall(outer) ? context.dialect.lore.types.ofFunction(outer.callee) : undefined;
  const index = outer?.args.indexOf(inner.node) ?? -1;
  const need = outer && type && index >= 0 ? parameterAt(type, index, outer.args.length) : undefined;
  if (!outer || !need || need.kinds & KIND.unspecified || !isPlainCall(inner)) return false;
  const question = `${inner.callee?.site?.name.start} ${outer.head.name} ${need.word}`;
  if (sound.has(question)) return false;
  const ends = endsOfOwnFunction(inner.node, context);

  const bases: (Node | undefined)[] = [];
  let kinds: Kinds = 0;
  for (const end of ends) {
    const isRecursive = end && within(end, context.facts.calls).some(({ callee }) => callee === inner.callee);
    if (end?.head === 'error' || (isRecursive && (end.head === inner.head.name || end.head === outer.head.name)))
      continue;
    const value = end && !isRecursive ? valuesOf(context).where(end, (each) => !(each.kinds & need.kinds)) : undefined;
    if (end && !value) {
      sound.add(question);
      return false;
    }
    kinds |= value?.kinds ?? KIND.unspecified;
    bases.push(end);
  }
  if (bases.length === 0 || isMeantToFail(outer.node, context)) return false;
  // Where no end gives the right kind, the plain check has spoken.
  if (valuesOf(context).where(inner.node, (each) => !(each.kinds & need.kinds))) return false;
  const base = bases.find((each) => each !== undefined);
  const neutral = NEUTRAL.get(outer.head.name);
  const cause = base
    ? `its base case on line ${lineOf(base.start)} gives ${describeKinds(kinds, false)}`
    : 'it has no base case that gives a value';
  report({
    ...rangeOf(inner.node),
    severity: 'warning',
    message: `\`${outer.head.name}\` needs ${need.word === 'pair' ? 'a pair' : describeNeed(need)} from \`${inner.head.name}\`, but ${cause}.${neutral ? ` Let the recursion end with \`${neutral}\`.` : ''}`,
    fixes: () => (base && neutral ? [{ title: `End with \`${neutral}\``, edits: [replace(base, neutral)] }] : []),
  });
  return true;
}

/** `(define (sum . xs) … (sum (cdr xs)))` wraps the list in another at each step. */
function checkRestPassed(call: Call, context: FormContext, report: Report): void {
  const { facts, form } = context;
  const { callee, args, head } = call;
  const signature = callee?.signatures?.[0];
  const last = args.at(-1);
  if (!callee?.site || !signature || (last?.head !== 'cdr' && last?.head !== 'rest') || !isPlainCall(call)) return;
  const list = facts.referenceAt(last.items[1])?.definition;
  if (list?.kind !== 'parameter' || list.name !== signature.rest || list.isAssigned) return;
  if (list.site?.start !== (callee.init ?? callee.site).start || args.length !== signature.required.length + 1) return;
  report({
    ...rangeOf(last),
    severity: 'warning',
    message: `\`${head.name}\` gathers its arguments into \`${list.name}\`, so ${excerpt(form.text, last)} arrives as one element. Spread it with \`apply\`.`,
    fixes: () => [withApply(head, context)],
  });
}

/** The variable that `(null? xs)` asks about. */
function testedForEmpty(test: Node | undefined, { facts }: FormContext): Definition | undefined {
  const head = test?.head;
  if ((head !== 'null?' && head !== 'empty?') || !facts.referenceAt(test?.items[0])?.definition?.builtin)
    return undefined;
  const variable = facts.referenceAt(test?.items[1])?.definition;
  return variable?.scope && !variable.isAssigned ? variable : undefined;
}

const TAKES_APART = /^(?:c[ad]+r|first|second|rest)$/;

/** A `(car xs)` that evaluating the node is sure to reach. */
function accessIn(node: Node | undefined, list: Definition, context: FormContext): Node | undefined {
  if (!node?.isBracketed || node.origin) return undefined;
  const { facts } = context;
  const callee = facts.referenceAt(node.items[0])?.definition;
  if (callee?.kind !== 'function') return undefined;
  if (callee.builtin && TAKES_APART.test(callee.name) && facts.referenceAt(node.items[1])?.definition === list)
    return node;
  for (const item of node.items) {
    const access = accessIn(item, list, context);
    if (access) return access;
  }
  return undefined;
}

function checkEmptyCase({ node, name, isSure }: SpecialUse, context: FormContext, report: Report): void {
  if (!isSure || node.origin) return;
  const { items } = node;
  for (let index = 1; index < (name === 'if' ? 2 : items.length); index++) {
    const test = name === 'if' ? items[1] : items[index]?.items[0];
    const list = testedForEmpty(test, context);
    if (!test || !list) continue;
    const early = index > 1 ? accessIn(items[1]?.items[0], list, context) : undefined;
    if (early) return reportEarly(early, test, 'Put that clause first.', context, report);
    const access = accessIn(name === 'if' ? items[2] : items[index]?.items[1], list, context);
    if (!access || isMeantToFail(access, context)) continue;
    report({
      ...rangeOf(access),
      severity: 'warning',
      message: `\`${access.head}\` needs a list that is not empty, but this branch is taken only when \`${list.name}\` is empty.`,
    });
  }
}

function checkEarlyBindings({ node, isSure }: SpecialUse, context: FormContext, report: Report): void {
  const body = node.items[2];
  const test = body?.head === 'if' ? body.items[1] : body?.head === 'cond' ? body.items[1]?.items[0] : undefined;
  const list = isSure && !node.origin ? testedForEmpty(test, context) : undefined;
  if (!test || !list) return;
  for (const { items } of node.items[1]?.items ?? []) {
    const early = accessIn(items[1], list, context);
    if (early) return reportEarly(early, test, 'Move the `let` into the branch that needs it.', context, report);
  }
}

function reportEarly(access: Node, test: Node, advice: string, { form }: FormContext, report: Report): void {
  report({
    ...rangeOf(access),
    severity: 'warning',
    message: `${excerpt(form.text, access)} fails on the empty list, and runs before ${excerpt(form.text, test)} on line ${lineOf(test.start)} can catch that. ${advice}`,
  });
}

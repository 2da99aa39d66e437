// Operators that stand between their operands, or that are another language's, for `call-syntax`.
import type { Call, Context } from '../../analysis/facts';
import { KIND } from '../../analysis/values/kinds';
import { replace } from '../../reader/edit';
import { contains, listAt, type Node, type Range } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { operatorNamed, textOf, valuesOf, variableNamed } from '../shared/inspection';
import { callsOf, isDropped, listsAround } from '../shared/lookups';

/** From the loosest to the tightest. */
const PRECEDENCE = new Map(
  ['|| or', '&& and', '= == != /= < > <= >= eq? equal? eq equal', '+ -', '* / % mod modulo'].flatMap((names, level) =>
    names.split(' ').map((name) => [name, level]),
  ),
);
const NAMES_FUNCTION = /^[fgk]$|^op|proc|fn|func|fold|reduc|accumul|combin|appl|map|sort|make-/;
const FOREIGN = new Set(['||', '&&', '==', '!=']);
const TESTS_FIRST = new Set(['if', 'when', 'unless', 'while']);

function spelling(operator: string, { dialect }: FormContext): string {
  const { equal, remainder } = dialect.lore.spellings;
  return { '||': 'or', '&&': 'and', '==': equal, '!=': equal, '%': remainder }[operator] ?? operator;
}

function prefixCall(operator: string, operands: readonly string[], context: FormContext): string {
  const isNumeric = /^[=!]=$/.test(operator) && operands.some((each) => /^-?\d/.test(each));
  const call = `(${isNumeric ? '=' : spelling(operator, context)} ${operands.join(' ')})`;
  return operator === '!=' ? `(not ${call})` : call;
}

const alternates = (items: readonly Node[]): boolean =>
  items.length % 2 === 1 &&
  items.length > 1 &&
  items.every(({ name }, index) => PRECEDENCE.has(name) === (index % 2 === 1));

/** The stand-ins for `f(x)`, each of a name and a list. */
const gluedCalls = new WeakSet<Node>();

function withGluedCalls(items: readonly Node[]): Node[] {
  const operands: Node[] = [];
  for (const item of items) {
    const name = operands.at(-1);
    if (item.isBracketed && name?.kind === 'symbol' && name.end === item.start && !PRECEDENCE.has(name.name)) {
      const call = listAt([name, item], { start: name.start, end: item.end });
      gluedCalls.add(call);
      operands[operands.length - 1] = call;
    } else operands.push(item);
  }
  return operands;
}

function gluedInPrefixForm({ items: [name, list] }: Node, context: FormContext): string {
  if (!name || !list) return '';
  const inner = withGluedCalls(list.items);
  const isOneCall = inner.length > 1 && context.facts.referenceAt(inner[0])?.definition?.kind === 'function';
  const args = alternates(inner)
    ? [inPrefixForm(inner, context)]
    : (isOneCall ? [list] : inner).map((each) =>
        inPrefixForm([each.text === ',' ? (each.items[1] ?? each) : each], context),
      );
  return `(${[name.name, ...args].join(' ')})`;
}

/** The arguments of `f(g(x) y)`, each rewritten. Undefined where none is such a call. */
export function nestedCalls({ items }: Node, context: FormContext): string[] | undefined {
  const args = withGluedCalls(items);
  if (args.length === items.length) return undefined;
  return alternates(args) ? [inPrefixForm(args, context)] : args.map((each) => inPrefixForm([each], context));
}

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
  const shown = rewritten.length > 60 ? `(${spelling(items[1]?.name ?? '', context)} …)` : rewritten;
  report({
    ...rangeOf(range),
    severity: 'warning',
    message: `In Lisp the operator comes first, as any function does: write \`${shown}\`.`,
    covers,
    hides: range,
    fixes: () => [{ title: 'Put the operator first', edits: [replace(range, rewritten)] }],
  });
}

/** Rewrites operands with operators between them, and the like within them. */
export function inPrefixForm(items: readonly Node[], context: FormContext): string {
  const [only] = items;
  if (only && items.length === 1 && gluedCalls.has(only)) return gluedInPrefixForm(only, context);
  if (only && items.length === 1)
    return only.isBracketed && alternates(only.items) ? inPrefixForm(only.items, context) : textOf(only, context);
  const levelAt = (index: number): number =>
    index % 2 === 1 ? (PRECEDENCE.get(items[index]?.name ?? '') ?? 0) : Infinity;
  const loosest = Math.min(...items.map((_, index) => levelAt(index)));
  const places = [...items.keys()].filter((index) => levelAt(index) === loosest);
  const operator = items[places.at(-1) ?? 1]?.name ?? '';
  const splits = places.every((index) => items[index]?.name === operator) ? places : places.slice(-1);
  const operands = [-1, ...splits].map((after, index) => inPrefixForm(items.slice(after + 1, splits[index]), context));
  return prefixCall(operator, operands, context);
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
    name === '!=' ? '(not (= …))' : `${name === '==' ? '=` for numbers, or `' : ''}${spelling(name, context)}`;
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

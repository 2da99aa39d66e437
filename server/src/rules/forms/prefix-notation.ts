// Rewrites formulas, and calls such as `f(x)`, as Lisp writes them, for `call-syntax`.
import { listAt, type Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { textOf } from '../shared/inspection';

/** From the loosest to the tightest. */
export const PRECEDENCE = new Map(
  ['|| or', '&& and', '= == != /= < > <= >= eq? equal? eq equal', '+ -', '* / % mod modulo'].flatMap((names, level) =>
    names.split(' ').map((name) => [name, level]),
  ),
);

export function lispOperator(operator: string, { dialect }: FormContext): string {
  const { equal, remainder } = dialect.lore.spellings;
  return { '||': 'or', '&&': 'and', '==': equal, '!=': equal, '%': remainder }[operator] ?? operator;
}

export function prefixCall(operator: string, operands: readonly string[], context: FormContext): string {
  const isNumeric = /^[=!]=$/.test(operator) && operands.some((each) => /^-?\d/.test(each));
  const call = `(${isNumeric ? '=' : lispOperator(operator, context)} ${operands.join(' ')})`;
  return operator === '!=' ? `(not ${call})` : call;
}

export const alternates = (items: readonly Node[]): boolean =>
  items.length % 2 === 1 &&
  items.length > 1 &&
  items.every(({ name }, index) => PRECEDENCE.has(name) === (index % 2 === 1));

/** The stand-ins for `f(x)`, each of a name and a list. */
export const gluedCalls = new WeakSet<Node>();

export function withGluedCalls(items: readonly Node[]): Node[] {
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

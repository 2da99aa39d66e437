// Finds things in one form without going through it all, so that a long form takes no quadratic time.
import type { Definition } from '../../analysis/definition';
import type { Call, Facts } from '../../analysis/facts';
import { contains, type Node, type Range } from '../../reader/node';
import type { FormContext } from '../rule';

let slotCount = 0;

/** Computes something once for each form, however many rules ask. */
export function perForm<T>(compute: (context: FormContext) => T): (context: FormContext) => T {
  const slot = slotCount++;
  return (context) => (context.shared[slot] ??= compute(context)) as T;
}

/** Computes something once for each definition that a form's rules ask about. */
export function perDefinition<T>(
  compute: (definition: Definition, context: FormContext) => T,
): (definition: Definition, context: FormContext) => T {
  const knownIn = perForm(() => new Map<Definition, T>());
  return (definition, context) => {
    const known = knownIn(context);
    if (!known.has(definition)) known.set(definition, compute(definition, context));
    return known.get(definition) as T;
  };
}

/** Up to this many items, a search is quicker than making a table. */
const MOST_SEARCHED = 64;

/** Makes a function that gives the items with one key, in their order. */
function byKey<Item, Key>(
  itemsOf: (facts: Facts) => readonly Item[],
  keyOf: (item: Item) => Key,
): (key: Key, context: FormContext) => readonly Item[] {
  const tableOf = perForm(({ facts }) => {
    const table = new Map<Key, Item[]>();
    for (const item of itemsOf(facts)) {
      const row = table.get(keyOf(item));
      if (row) row.push(item);
      else table.set(keyOf(item), [item]);
    }
    return table;
  });
  return (key, context) => {
    const items = itemsOf(context.facts);
    return items.length > MOST_SEARCHED
      ? (tableOf(context).get(key) ?? [])
      : items.filter((item) => keyOf(item) === key);
  };
}

export const referencesTo = byKey(
  ({ references }) => references,
  ({ definition }) => definition,
);
export const callsOf = byKey(
  ({ calls }) => calls,
  ({ callee }) => callee,
);
export const callsNamed = byKey(
  ({ calls }) => calls,
  ({ head }) => head.name,
);
/** The calls of the function whose definition, or whose `lambda`, starts at an offset of some form. */
export const callsOfFunctionAt = byKey(
  ({ calls }) => calls,
  ({ callee }) => (callee?.init ?? callee?.site)?.start,
);
export const specialUsesAt = byKey(
  ({ specialUses }) => specialUses,
  ({ node }) => node,
);
/** A macro may bind one name of the user's several times. */
export const localsAt = byKey(
  ({ locals }) => locals,
  ({ site }) => site?.name,
);

/** The calls that have a variable as an argument. */
export function callsTaking(variable: Definition, context: FormContext): Call[] {
  return referencesTo(variable, context).flatMap(({ node, parent }) => {
    const call = context.facts.callAt(parent);
    return call && call.head !== node ? call : [];
  });
}

const statementsOf = perForm(({ facts }) => new Set(facts.statements));

/** Whether an expression's value is dropped. */
export const isDropped = (node: Node, context: FormContext): boolean => statementsOf(context).has(node);

/** How many of some ranges, which are in the order of their starts, start before an offset. */
export function countBefore(ranges: readonly Range[], offset: number): number {
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Placed<Fact> extends Range {
  readonly fact: Fact;
}

const inTextOrder = new WeakMap<object, readonly Placed<unknown>[]>();

/** The calls, references or special uses that lie in a range, in the order of the text. */
export function within<Fact extends { readonly node: Node }>(range: Range, all: readonly Fact[]): Fact[] {
  let sorted = inTextOrder.get(all) as readonly Placed<Fact>[] | undefined;
  if (!sorted) {
    sorted = all
      .map((fact) => ({ start: fact.node.start, end: fact.node.end, fact }))
      .sort((a, b) => a.start - b.start);
    inTextOrder.set(all, sorted);
  }
  return sorted
    .slice(countBefore(sorted, range.start), countBefore(sorted, range.end))
    .flatMap(({ end, fact }) => (end <= range.end ? [fact] : []));
}

function itemAt(items: readonly Node[], offset: number): Node | undefined {
  const item = items[countBefore(items, offset + 1) - 1];
  // The items of Racket's `(a . < . b)` are not in the order of the text.
  return item && offset < item.end ? item : items.find(({ start, end }) => start <= offset && offset < end);
}

/** The lists around a node, outermost first. */
export function listsAround(node: Range, nodes: readonly Node[]): Node[] {
  const lists: Node[] = [];
  for (let list = itemAt(nodes, node.start); list && list.items.length > 0;) {
    if (list !== node && contains(list, node)) lists.push(list);
    list = list.tail && list.tail.start <= node.start ? list.tail : itemAt(list.items, node.start);
  }
  return lists;
}

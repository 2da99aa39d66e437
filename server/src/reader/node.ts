export interface Range {
  readonly start: number;
  readonly end: number;
}

/** `literal` is any other self-evaluating datum. `opaque` is one that cannot be known without running code. */
export type NodeKind =
  'list' | 'vector' | 'symbol' | 'keyword' | 'number' | 'string' | 'character' | 'boolean' | 'literal' | 'opaque';

const NO_ITEMS: readonly Node[] = [];

/** A datum. Offsets count from the start of its top-level form. `'x` is the list `(quote x)`. */
export class Node implements Range {
  /** A symbol's name, unescaped and folded. Empty for every other kind, so `node.name === 'else'` is enough. */
  name = '';
  /** A keyword's name without its marker, a string's raw content, a list's opener or prefix, another atom's source. */
  text = '';
  items = NO_ITEMS;
  /** What follows the dot of an improper list. */
  tail: Node | undefined = undefined;
  /** A symbol's package prefix; `#` where it is uninterned. */
  qualifier: string | undefined = undefined;
  /** Whether a feature expression decides on one of the items, so that their number differs between Lisps. */
  isConditional = false;
  /** Set on what a macro's template wrote, as opposed to the user. */
  origin: object | undefined = undefined;

  constructor(
    readonly kind: NodeKind,
    public start: number,
    public end: number,
  ) {}

  /** The name of the symbol that a list starts with, or the empty string. */
  get head(): string {
    return this.kind === 'list' ? (this.items[0]?.name ?? '') : '';
  }

  /** Whether this list is written with a prefix such as `'` or `,`. */
  get isAbbreviated(): boolean {
    return this.kind === 'list' && this.text !== '(' && this.text !== '[' && this.text !== '{';
  }

  /** Whether this is a list written with brackets. */
  get isBracketed(): boolean {
    return this.kind === 'list' && !this.isAbbreviated;
  }
}

export function symbolAt(name: string, at: Range): Node {
  const node = new Node('symbol', at.start, at.end);
  node.name = name;
  return node;
}

export function listAt(items: readonly Node[], at: Range, tail?: Node): Node {
  const node = new Node('list', at.start, at.end);
  node.text = '(';
  node.items = items;
  node.tail = tail;
  return node;
}

export function stringAt(text: string, at: Range): Node {
  const node = new Node('string', at.start, at.end);
  node.text = text;
  return node;
}

/** The datum under a `quote` or `function`, or undefined. */
export function unquoted(node: Node | undefined): Node | undefined {
  return node?.head === 'quote' || node?.head === 'function' ? node.items[1] : undefined;
}

/** Calls `visit` on a node and all below it, parents first. Returning false passes over a node's children. */
export function visitNodes(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) === false) return;
  for (const item of node.items) visitNodes(item, visit);
  if (node.tail) visitNodes(node.tail, visit);
}

/** The nodes that hold an offset, outermost first. An offset between two nodes belongs to the later one. */
export function pathTo(nodes: readonly Node[], offset: number): Node[] {
  const path: Node[] = [];
  for (let level = nodes; ;) {
    const next =
      level.find((node) => node.start <= offset && offset < node.end) ??
      level.find((node) => node.end === offset && node.items.length === 0 && node.kind !== 'list');
    if (!next) return path;
    path.push(next);
    level = next.tail ? [...next.items, next.tail] : next.items;
  }
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Whether two data would print alike. */
export function sameDatum(a: Node | undefined, b: Node | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.kind !== b.kind || a.name !== b.name || a.qualifier !== b.qualifier || a.items.length !== b.items.length)
    return false;
  if (a.kind !== 'list' && a.text !== b.text) return false;
  return a.items.every((item, index) => sameDatum(item, b.items[index])) && sameDatum(a.tail, b.tail);
}

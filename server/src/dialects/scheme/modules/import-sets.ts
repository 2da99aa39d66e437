// The many ways to write "these names from that library", read into one shape.
import { type Node, unquoted } from '../../../reader/node';

/** `names` go from the name outside the step to the name inside it. */
type Step =
  | { readonly kind: 'only' | 'rename' | 'except'; readonly names: ReadonlyMap<string, Node> }
  | { readonly kind: 'prefix'; readonly prefix: string };

export interface ImportSet {
  /** The library's name, with slashes between its parts. Empty where we cannot read it. */
  readonly library: string;
  readonly at: Node;
  /** The outermost first. */
  readonly steps: readonly Step[];
}

/** `(scheme base)`, `(rnrs (6))` and `chicken.base` are `scheme/base`, `rnrs` and `chicken/base`. */
export function libraryName(node: Node | undefined): string {
  if (node?.kind === 'symbol') return node.name.replaceAll('.', '/');
  const parts = node?.items.filter(({ kind }) => kind !== 'list') ?? [];
  return parts.map(({ kind, name, text }) => (kind === 'keyword' ? `:${text}` : name || text)).join('/');
}

export function libraryAsWritten({ at, library }: ImportSet): string {
  return at.kind === 'symbol' ? at.name : `(${library.replaceAll('/', ' ')})`;
}

/** An option's name, whether it is written `#:select`, `:select` or `select:`. */
export function optionName(node: Node | undefined): string | undefined {
  return node?.kind === 'keyword'
    ? node.text
    : /^:(.+)|(.+):$/
        .exec(node?.name ?? '')
        ?.slice(1)
        .join('');
}

/** Each option among these nodes, with the nodes up to the next one. */
export function optionsIn(nodes: readonly Node[]): [string, Node[]][] {
  const options: [string, Node[]][] = [];
  for (const node of nodes) {
    const last = options.at(-1);
    const name = last?.[0] === 'prefix' && last[1].length === 0 ? undefined : optionName(node);
    if (name === undefined) last?.[1].push(node);
    else options.push([name, []]);
  }
  return options;
}

/** Reads `name`, `(inner outer)` and `(inner . outer)`, to a table from the outer name to the inner symbol. */
export function renamings(nodes: readonly Node[]): Map<string, Node> {
  return new Map(nodes.map((node) => [spelling(node.tail ?? node.items[1] ?? node), node.items[0] ?? node]));
}

const spelling = ({ kind, name, text }: Node): string => (kind === 'keyword' ? `${text}:` : name);

/** An import set of R6RS, R7RS, Chez or Chicken. */
export function standardImport(node: Node): ImportSet {
  const [, inner, ...rest] = node.items;
  const { head } = node;
  const isModifier = /^(only|except|rename|alias|prefix|add-prefix|for|library)$/.test(head);
  if (!isModifier || !inner || (inner.kind !== 'list' && rest.length === 0))
    return { library: libraryName(node), at: node, steps: [] };
  const set = standardImport(inner);
  const within = (step: Step): ImportSet => ({ ...set, steps: [step, ...set.steps] });
  if (head === 'only' || head === 'except' || head === 'rename') return within({ kind: head, names: renamings(rest) });
  if (head === 'alias') return within({ kind: 'rename', names: renamings(rest) });
  return head.endsWith('prefix') && rest[0] ? within({ kind: 'prefix', prefix: spelling(rest[0]) }) : set;
}

/** Guile's `(name…)` or `((name…) #:select … #:prefix …)`. */
export function guileImport(node: Node): ImportSet {
  const [first, ...options] = node.items;
  return first?.kind === 'list' ? importWithOptions(first, options) : importWithOptions(node, []);
}

/** A library with the options of Guile's `use-modules` or Gauche's `use`. */
export function importWithOptions(at: Node, options: readonly Node[]): ImportSet {
  const filters: Step[] = [];
  const prefixes: Step[] = [];
  for (const [option, [value]] of optionsIn(options)) {
    if (!value) continue;
    const names = renamings(value.items);
    if (option === 'select' || option === 'only') filters.unshift({ kind: 'only', names });
    else if (option === 'hide' || option === 'except') filters.push({ kind: 'except', names });
    else if (option === 'rename') filters.unshift({ kind: 'rename', names });
    else if (option === 'prefix') prefixes.push({ kind: 'prefix', prefix: spelling(unquoted(value) ?? value) });
    else if (option === 'renamer') {
      const prefix = value.head === 'symbol-prefix-proc' ? unquoted(value.items[1]) : undefined;
      if (!prefix) return { library: '', at, steps: [] };
      prefixes.push({ kind: 'prefix', prefix: prefix.name });
    }
  }
  return { library: libraryName(at), at, steps: [...prefixes, ...filters] };
}

export interface InnerName {
  readonly name: string;
  /** Whether the import asks for it by name, so that it is bound even if we cannot see the library. */
  readonly isListed: boolean;
}

/** What the library calls a name that the import may bring. */
export function innerName({ steps }: ImportSet, outer: string): InnerName | undefined {
  let name = outer;
  let isListed = false;
  for (const step of steps) {
    if (step.kind === 'prefix') {
      if (!name.startsWith(step.prefix)) return undefined;
      name = name.slice(step.prefix.length);
      continue;
    }
    const listed = step.names.get(name);
    if (step.kind === 'except' ? listed : step.kind === 'only' && !listed) return undefined;
    if (listed) isListed = true;
    else if (step.kind === 'rename' && isRenamed(step.names, name)) return undefined;
    name = listed?.name ?? name;
  }
  return { name, isListed };
}

function isRenamed(names: ReadonlyMap<string, Node>, name: string): boolean {
  for (const inner of names.values()) if (inner.name === name) return true;
  return false;
}

/** The names that an import makes of the library's. */
export function outerNames({ steps }: ImportSet, innerNames: () => Iterable<string>): string[] {
  const namesAt = (depth: number): string[] => {
    const step = steps[depth];
    if (!step) return [...innerNames()];
    if (step.kind === 'only') return [...step.names.keys()];
    const names = namesAt(depth + 1);
    if (step.kind === 'prefix') return names.map((name) => step.prefix + name);
    const kept = names.filter((name) => !isRenamed(step.names, name));
    return step.kind === 'rename' ? [...step.names.keys(), ...kept] : kept;
  };
  return namesAt(0);
}

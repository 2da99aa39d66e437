// What the parts of a `require` import. The raw forms of `#%require` have names of their own, so both are read here.
import { type Node, stringAt, symbolAt } from '../../../reader/node';
import { type Bindings, filtered, listed, prefixed, shifted, union, UNKNOWN_BINDINGS, without } from './bindings';
import { type ModulePath, modulePathOf } from './module-path';

/** What comes from one module. */
export interface Import {
  /** Undefined where a form that we do not know stands between. */
  readonly path: ModulePath | undefined;
  readonly bindings: Bindings;
}

export interface Importer {
  /** It must read nothing until the bindings are asked about. */
  exportsOf(path: ModulePath): Bindings;
  /** The relative path to the nearest file of this name in a folder above. */
  pathUp(name: string): string;
}

/** No code runs at the label phase, so any distant phase can stand for it. */
const LABEL_PHASE = 1000;

/** The phase shift that a `for-…` form makes, and the specs that it applies to. */
export function phaseShiftOf({ head, items }: Node): [number, Node[]] | undefined {
  if (head === 'for-meta') return [items[1]?.kind === 'number' ? Number(items[1].text) : LABEL_PHASE, items.slice(2)];
  const shift = head === 'for-syntax' ? 1 : head === 'for-template' ? -1 : head === 'for-label' ? LABEL_PHASE : 0;
  return shift === 0 ? undefined : [shift, items.slice(1)];
}

export const isForLabel = (phase: number): boolean => phase > LABEL_PHASE / 2;

export const namesOf = (nodes: readonly Node[]): string[] => nodes.map(({ name }) => name);

/** For `name` and `[original new]`, the original by the new name. */
export function renamings(clauses: readonly Node[]): Map<string, string> {
  return new Map(clauses.map((clause) => [(clause.items[1] ?? clause).name, (clause.items[0] ?? clause).name]));
}

export function importsOf(spec: Node | undefined, importer: Importer): Import[] {
  if (!spec) return [];
  const path = modulePathOf(spec);
  if (path) return [{ path, bindings: importer.exportsOf(path) }];
  const [, first, ...rest] = spec.items;
  const all = (specs: readonly Node[]): Import[] => specs.flatMap((each) => importsOf(each, importer));
  const reshaped = (specs: readonly (Node | undefined)[], reshape: (bindings: Bindings) => Bindings): Import[] =>
    specs
      .flatMap((each) => importsOf(each, importer))
      .map(({ path, bindings }) => ({ path, bindings: reshape(bindings) }));
  /** A listed name may come from any of the spec's modules, so the list applies to them all at once. */
  const picked = (names: ReadonlyMap<string, string>, keepsOthers: boolean): Import[] => {
    const inner = importsOf(first, importer);
    const whole = union(inner.map(({ bindings }) => bindings));
    if (rest.some(({ kind }) => kind === 'opaque')) return inner;
    const chosen = listed(whole, names, (first && phaseShiftOf(first)?.[0]) ?? 0);
    return inner.map(({ path, bindings }) => ({
      path,
      bindings: keepsOthers ? union([chosen, without(bindings, names.values())]) : chosen,
    }));
  };
  const [shift, shiftedSpecs] = phaseShiftOf(spec) ?? [];
  if (shift !== undefined && shiftedSpecs) return reshaped(shiftedSpecs, (bindings) => shifted(bindings, shift));
  switch (spec.head) {
    case 'combine-in':
      return all(spec.items.slice(1));
    case 'only-in':
    case 'only':
      return picked(renamings(rest), false);
    case 'typed-in':
      return picked(renamings(rest.flatMap(({ items }) => items.slice(0, 1))), false);
    case 'rename-in':
      return picked(renamings(rest), true);
    case 'rename':
      return picked(new Map([[rest[0]?.name ?? '', rest[1]?.name ?? '']]), false);
    case 'except-in':
    case 'all-except':
      return reshaped([first], (bindings) => without(bindings, namesOf(rest)));
    case 'prefix-in':
    case 'prefix':
    case 'prefix-all-except':
      return reshaped([rest[0]], (bindings) => prefixed(without(bindings, namesOf(rest.slice(1))), first?.name ?? ''));
    case 'only-meta-in':
    case 'just-meta':
      return reshaped(rest, (bindings) => filtered(bindings, (_name, phase) => phase === Number(first?.text)));
    case 'subtract-in': {
      const others = union(all(rest).map(({ bindings }) => bindings));
      return reshaped([first], (bindings) => filtered(bindings, (name, phase) => !others.find(name, phase)));
    }
    case 'matching-identifiers-in':
    case 'for-space':
    case 'only-space-in':
    case 'just-space':
      // These import some of the names, and we take them all.
      return all(rest);
    case 'multi-in':
      return all(combinations(spec.items.slice(1)));
    case 'path-up':
      return all(
        spec.items.slice(1).map((each) => (each.kind === 'string' ? stringAt(importer.pathUp(each.text), each) : each)),
      );
    default:
      return [{ path: undefined, bindings: UNKNOWN_BINDINGS }];
  }
}

const MOST_COMBINATIONS = 500;

/** `(multi-in racket (list string))` names `racket/list` and `racket/string`. */
function combinations(parts: readonly Node[]): Node[] {
  const choicesOf = (part: Node): readonly Node[] => (part.kind === 'list' ? part.items : [part]);
  const joined = (folder: Node, last: Node): Node =>
    last.kind === 'string'
      ? stringAt(`${folder.text}/${last.text}`, last)
      : symbolAt(`${folder.name}/${last.name}`, last);
  const [first, ...rest] = parts;
  return rest.reduce(
    (paths, part) =>
      paths.flatMap((path) => choicesOf(part).map((choice) => joined(path, choice))).slice(0, MOST_COMBINATIONS),
    first ? [...choicesOf(first)] : [],
  );
}

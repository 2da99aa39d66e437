// What the parts of a `provide` export, with the raw forms of `#%provide` and the clauses of `contract-out`.
import { symbolsIn } from '../../../analysis/guesses';
import type { Node } from '../../../reader/node';
import { structDetailsOf } from '../forms/struct-details';
import { type Bindings, filtered, listed, NO_BINDINGS, prefixed, union, UNKNOWN_BINDINGS, without } from './bindings';
import { fitsStemOrFormat } from './guessed-names';
import { type ModulePath, modulePathOf } from './module-path';
import { namesOf, phaseShiftOf, renamings } from './require-specs';

export interface Exporter {
  /** All that the module's own code can name. */
  readonly visible: Bindings;
  readonly defined: Bindings;
  importedFrom(path: ModulePath): Bindings;
}

export function exportsOf(specs: readonly Node[], phase: number, exporter: Exporter): Bindings {
  const names = specs.filter(({ kind }) => kind === 'symbol');
  const others = specs.filter(({ kind }) => kind !== 'symbol').map((spec) => exportsOfForm(spec, phase, exporter));
  return union(names.length > 0 ? [named(renamings(names), phase, exporter), ...others] : others);
}

const atPhase = (bindings: Bindings, wanted: number): Bindings =>
  filtered(bindings, (_name, phase) => phase === wanted);

function named(originalsByName: ReadonlyMap<string, string>, phase: number, { visible }: Exporter): Bindings {
  return atPhase(listed(visible, originalsByName, phase), phase);
}

function exportsOfForm(spec: Node, phase: number, exporter: Exporter): Bindings {
  const args = spec.items.slice(1);
  const [first, ...rest] = args;
  const all = (specs: readonly Node[]): Bindings => exportsOf(specs, phase, exporter);
  const from = (node: Node | undefined): Bindings => {
    const path = node && modulePathOf(node);
    const imported = path ? exporter.importedFrom(path) : UNKNOWN_BINDINGS;
    return phase === 0 ? imported : filtered(imported, (_name, at) => at >= phase);
  };
  const defined = atPhase(exporter.defined, phase);
  const [shift, shiftedSpecs] = phaseShiftOf(spec) ?? [];
  if (shift !== undefined && shiftedSpecs) return exportsOf(shiftedSpecs, phase + shift, exporter);
  switch (spec.head) {
    case 'combine-out':
    case 'protect-out':
    case 'protect':
    case 'recontract-out':
      return all(args);
    case 'matching-identifiers-out':
    case 'for-space':
      return all(rest);
    case 'rename-out':
      return named(renamings(args), phase, exporter);
    case 'rename':
      return named(new Map([[rest[0]?.name ?? '', first?.name ?? '']]), phase, exporter);
    case 'all-defined-out':
    case 'all-defined':
    case 'all-defined-except':
      return without(defined, namesOf(args));
    case 'prefix-all-defined':
    case 'prefix-all-defined-except':
      return prefixed(without(defined, namesOf(rest)), first?.name ?? '');
    case 'all-from-out':
    case 'all-from':
      return union(args.map(from));
    case 'all-from-except':
      return without(from(first), namesOf(rest));
    case 'except-out': {
      const excluded = all(rest);
      return filtered(all(args.slice(0, 1)), (name, at) => !excluded.find(name, at));
    }
    case 'prefix-out':
      return prefixed(all(rest), first?.name ?? '');
    case 'struct-out':
    case 'struct':
      return structNames((first?.items[0] ?? first)?.name ?? '', phase, exporter);
    case 'contract-out':
      return all(contractedSpecs(args));
    case 'filtered-out':
      return UNKNOWN_BINDINGS;
    default:
      return guessedExports(spec, phase, exporter);
  }
}

/** The clauses of `contract-out` as plain specs. `rename` and `struct` clauses already read as the raw forms do. */
function contractedSpecs(clauses: readonly Node[]): Node[] {
  return clauses.flatMap((clause, index) => {
    if (clause.kind === 'keyword' || clauses[index - 1]?.kind === 'keyword') return [];
    const isSpec = clause.items.length > 2 && (clause.head === 'rename' || clause.head === 'struct');
    return isSpec ? clause : (clause.items[0] ?? clause);
  });
}

function structNames(struct: string, phase: number, exporter: Exporter): Bindings {
  const { visible } = exporter;
  const generated = (): readonly string[] | undefined => structDetailsOf(visible.find(struct, phase))?.names;
  const looksGenerated = (name: string): boolean =>
    name.startsWith(`${struct}-`) ||
    name.startsWith(`set-${struct}-`) ||
    [struct, `${struct}?`, `make-${struct}`, `struct:${struct}`].includes(name);
  return filtered(visible, (name, at) => at === phase && (generated()?.includes(name) ?? looksGenerated(name)));
}

/** A provide macro may export what it names, and names built from those. One that computes its names may export any. */
function guessedExports(spec: Node, phase: number, exporter: Exporter): Bindings {
  const { visible, defined } = exporter;
  const parts = spec.kind === 'list' ? spec.items.slice(1) : [spec];
  if (spec.kind === 'opaque' || spec.head === 'expand' || parts.length === 0) {
    return { ...NO_BINDINGS, mayHave: (name, at) => !!defined.find(name, at) || defined.mayHave(name, at) };
  }
  if (parts.some(({ kind, head }) => kind === 'string' || head.startsWith('all-'))) return UNKNOWN_BINDINGS;
  const mentioned = new Set(namesOf(parts.flatMap(symbolsIn)));
  return {
    ...atPhase(
      filtered(visible, (name, at) => mentioned.has(name) && !!defined.find(name, at)),
      phase,
    ),
    mayHave: (name) => [...mentioned].some((stem) => fitsStemOrFormat(name, stem)),
  };
}

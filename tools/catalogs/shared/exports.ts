import type { BuiltinKind } from '../../../server/src/catalog/catalog';
import { writeCatalog, type Row } from '../write-catalog';

/** One name that a module exports. Exports with the same name, identity and flags share a row. */
export interface Export {
  name: string;
  identity: string;
  kind: BuiltinKind;
  parameters: string;
  flags: string[];
}

export type ExportsByModule = Map<string, Export[]>;

/** Lower is more natural as the place to get this export from. Ties go to the module that exports least. */
export type ModuleRank = (module: string, exported: Export) => number;

const keyOf = ({ name, identity, flags }: Export): string => `${name}\t${identity}\t${flags.join(' ')}`;

/** An export that is the same as any other with its name, kind and parameters. */
export function exportOf(
  name: string,
  kind: BuiltinKind | 'parameter',
  parameters: string,
  flags: string[] = [],
): Export {
  if (kind === 'parameter') return exportOf(name, 'function', '&optional value', ['parameter', ...flags]);
  return { name, identity: `${kind} ${parameters}`, kind, parameters, flags };
}

export function addExports(modules: ExportsByModule, module: string, added: Export[]): void {
  const names = new Set(added.map(({ name }) => name));
  modules.set(module, [...(modules.get(module) ?? []).filter(({ name }) => !names.has(name)), ...added]);
}

/** Writes a catalog, leaving out of each row the modules that the includes table implies. */
export function writeExports(id: string, modules: ExportsByModule, rank: ModuleRank = () => 0): void {
  const includes = includesOf(modules);
  const sizeOf = (module: string): number => modules.get(module)?.length ?? 0;
  const providers = new Map<string, { exported: Export; candidates: Set<string> }>();
  for (const [module, exports] of modules) {
    for (const exported of exports) {
      const entry = providers.get(keyOf(exported)) ?? { exported, candidates: new Set() };
      providers.set(keyOf(exported), entry);
      entry.candidates.add(module);
    }
  }
  const rows = [...providers.values()].map(({ exported, candidates }): Row => {
    const ordered = [...candidates].sort(
      (a, b) => rank(a, exported) - rank(b, exported) || sizeOf(a) - sizeOf(b) || (a < b ? -1 : 1),
    );
    return { ...exported, modules: withoutImplied(ordered, includes) };
  });
  writeCatalog(id, rows, includes);
}

/** The first module always stays. Of two that include each other, the earlier stays. */
function withoutImplied(ordered: string[], includes: Map<string, string[]>): string[] {
  const kept = new Set(ordered);
  for (const module of ordered.slice(1).reverse()) {
    if (includes.get(module)?.some((included) => kept.has(included))) kept.delete(module);
  }
  return [...kept];
}

function includesOf(modules: ExportsByModule): Map<string, string[]> {
  const keySets = [...modules].map(([module, exports]) => ({ module, keys: new Set(exports.map(keyOf)) }));
  const isWithin = (part: Set<string>, whole: Set<string>): boolean => {
    for (const key of part) if (!whole.has(key)) return false;
    return part.size > 0;
  };
  return new Map(
    keySets.map((whole) => [
      whole.module,
      keySets
        .filter((part) => part !== whole && isWithin(part.keys, whole.keys))
        .map(({ module }) => module)
        .sort(),
    ]),
  );
}

import { join } from 'node:path';
import { parseSignatures, type Signature } from '../../../server/src/catalog/signature';
import { exportOf, type Export, type ExportsByModule } from '../shared/exports';
import { arityOf, formatSignatures, haveSameArity, nameArity } from '../shared/parameters';
import { parseUsage, type Usages } from '../shared/usage';

/**
 * One line of a probe's output, whose fields are separated by tabs. `parameters` is in the catalogs' notation,
 * with `_` for each name that the implementation does not keep.
 */
export interface ProbedName {
  module: string;
  name: string;
  kind: 'function' | 'parameter' | 'macro' | 'variable';
  parameters: string;
}

/** Where to find the names of parameters, and the shapes of macros. */
export interface NameSources {
  manuals: Usages[];
  standard: ReadonlyMap<string, Export>;
}

export const probePath = (file: string): string => join(__dirname, 'probes', file);

export function parseProbe(output: string): ProbedName[] {
  return output
    .split('\n')
    .map((line) => line.split('\t'))
    .filter((fields) => fields.length === 4)
    .map(([module, name, kind, parameters]) => ({ module, name, kind, parameters }) as ProbedName);
}

export function exportsFromProbe(probed: ProbedName[], sources: NameSources): ExportsByModule {
  const modules: ExportsByModule = new Map();
  for (const entry of probed) {
    const exports = modules.get(entry.module) ?? [];
    modules.set(entry.module, exports);
    if (!exports.some(({ name }) => name === entry.name)) exports.push(describe(entry, sources));
  }
  return modules;
}

function describe({ name, kind, parameters }: ProbedName, sources: NameSources): Export {
  if (kind === 'macro') return exportOf(name, kind, shapeOf(name, sources));
  const signatures = kind === 'function' ? parseSignatures(parameters) : undefined;
  return exportOf(name, kind, signatures ? formatSignatures(withNames(name, signatures, sources)) : '?');
}

function shapeOf(name: string, { manuals, standard }: NameSources): string {
  const known = standard.get(name);
  if (known?.kind === 'macro') return known.parameters;
  const [usages] = manuals.flatMap((manual) => (manual.has(name) ? [manual.get(name)] : []));
  return usages?.slice(0, 3).join(' | ') ?? '?';
}

/** The arity is always the implementation's. Its names are kept too, where it has one set of them. */
function withNames(name: string, probed: Signature[], { manuals, standard }: NameSources): Signature[] {
  if (probed.some(({ keywords }) => keywords)) return probed;
  const isNamed = !formatSignatures(probed).split(' ').includes('_');
  const known = standard.get(name);
  const documented = [
    (known?.kind === 'function' && parseSignatures(known.parameters)) || [],
    ...manuals.map((manual) => manual.get(name)?.map(parseUsage) ?? []),
  ].filter((signatures) => signatures.length > 0);
  const arity = arityOf(probed);
  const exact = documented.find((signatures) => haveSameArity(arityOf(signatures), arity));
  if (isNamed && (probed.length === 1 || !exact)) return probed;
  return nameArity(arity, exact ?? documented.flat());
}

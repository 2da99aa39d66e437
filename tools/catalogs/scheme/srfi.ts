import { catalogOf } from '../../../server/src/catalog/catalog';
import { parseSignatures } from '../../../server/src/catalog/signature';
import { exportOf, type Export, type ExportsByModule } from '../shared/exports';
import { arityOf, formatSignatures, haveSameArity, nameArity } from '../shared/parameters';

/** The SRFIs as several implementations have them. A call is accepted if any of them accepts it. */
export function mergeSrfis(implementations: ExportsByModule[]): ExportsByModule {
  const merged = new Map<string, Map<string, Export>>();
  for (const [module, exports] of implementations.flatMap((modules) => [...modules])) {
    const number = /^srfi\/(?:srfi-)?(\d+)$/.exec(module)?.[1];
    if (number === undefined) continue;
    const byName = merged.get(`srfi/${number}`) ?? new Map<string, Export>();
    merged.set(`srfi/${number}`, byName);
    for (const exported of exports) byName.set(exported.name, widerOf(byName.get(exported.name) ?? exported, exported));
  }
  return new Map([...merged].map(([module, byName]) => [module, [...byName.values()]]));
}

function widerOf(first: Export, second: Export): Export {
  if (first.kind !== 'function' || second.kind !== 'function') return first;
  const [ours, theirs] = [parseSignatures(first.parameters), parseSignatures(second.parameters)];
  if (!ours || !theirs || [...ours, ...theirs].some(({ keywords }) => keywords)) {
    return exportOf(first.name, 'function', '?');
  }
  const arity = arityOf([...ours, ...theirs]);
  if (haveSameArity(arity, arityOf(ours))) return first;
  const names = haveSameArity(arity, arityOf(theirs)) && !/\bx1\b/.test(second.parameters) ? theirs : ours;
  return exportOf(first.name, 'function', formatSignatures(nameArity(arity, names)));
}

/** Racket's versions of the SRFIs, from its catalog. */
export function racketSrfis(): ExportsByModule {
  const racket = catalogOf('racket');
  const builtins = racket.names().flatMap((name) => racket.find(name));
  const wanted = racket.modules().filter((module) => /^srfi\/\d+$/.test(module));
  return new Map(
    wanted.map((module) => {
      const providers = new Set([module, ...(racket.modulesIncludedBy(module) ?? [])]);
      const exports = builtins
        .filter(({ modules, flags }) => !flags.includes('for-syntax') && modules.some((each) => providers.has(each)))
        .map(({ name, kind, parameters }) => exportOf(name, kind, parameters));
      return [module, exports];
    }),
  );
}

/** Older SRFIs are more widely implemented, and all are more so than their names in R7RS large. */
export const rankSrfi = (module: string): number => Number(/^srfi\/(\d+)$/.exec(module)?.[1] ?? 1000);

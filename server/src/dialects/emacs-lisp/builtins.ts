// What the catalogs say of Emacs's own names, and of those of popular packages.
import type { Namespace } from '../../analysis/definition';
import { type Builtin, type Catalog, catalogOf } from '../../catalog/catalog';
import { NameCache } from '../../catalog/name-cache';
import { isSlipFor, SHORTEST_SLIP } from './names';

/** The module of all that needs no `require`. */
export const CORE = 'emacs';

const emacs = (): Catalog => catalogOf('emacs');
const packages = (): Catalog => catalogOf('emacs-packages');

const namespaceOf = (kind: string): Namespace => (kind === 'variable' || kind === 'constant' ? 'value' : 'function');

export function emacsBuiltin(name: string, namespace: Namespace): Builtin | undefined {
  return emacs()
    .find(name)
    .find(({ kind }) => namespaceOf(kind) === namespace);
}

export function packageBuiltin(name: string, namespace: Namespace): Builtin | undefined {
  return packages()
    .find(name)
    .find(({ kind }) => namespaceOf(kind) === namespace);
}

export const isPreloaded = ({ modules }: Builtin): boolean => modules[0] === CORE;
export const isAutoloaded = ({ flags }: Builtin): boolean => flags.includes('autoload');

let emacsFeatures: Set<string> | undefined;

export const isEmacsFeature = (feature: string): boolean => (emacsFeatures ??= new Set(emacs().modules())).has(feature);

const loadedFeatures = new NameCache<readonly string[] | undefined>();

/** The features that loading this one loads too, or undefined where no catalog has it. */
export function featuresLoadedBy(feature: string): readonly string[] | undefined {
  if (!loadedFeatures.has(feature))
    loadedFeatures.set(feature, (isEmacsFeature(feature) ? emacs() : packages()).modulesIncludedBy(feature));
  return loadedFeatures.get(feature);
}

/**
 * Libraries of plain functions, which a program must require. The other libraries are modes and applications:
 * code that calls them runs, as a rule, once the user has started them.
 */
const TOOLKITS = new Set(
  'cl cl-lib subr-x seq map ring json dom color generator thunk eieio avl-tree dash s f ht'.split(' '),
);

export const isFromToolkit = ({ modules }: Builtin): boolean => TOOLKITS.has(modules[0] ?? '');

type NamesByModule = Map<string, Record<'value' | 'function', string[]>>;
const indexes = new Map<Catalog, NamesByModule>();

function indexOf(catalog: Catalog): NamesByModule {
  let known = indexes.get(catalog);
  if (known) return known;
  const index: NamesByModule = (known = new Map());
  catalog.forEachRow((name, kind, modules, flags) => {
    for (const module of flags.startsWith('autoload') ? [] : modules.split(' ')) {
      let names = index.get(module);
      if (!names) index.set(module, (names = { value: [], function: [] }));
      names[namespaceOf(kind) === 'value' ? 'value' : 'function'].push(name);
    }
  });
  indexes.set(catalog, known);
  return known;
}

type CoreNames = Record<'value' | 'function', string[]>;

let core: CoreNames | undefined;

/** Most files need only these, and a search for them takes a tenth of the time of the whole index. */
function coreNames(): CoreNames {
  if (core) return core;
  const names: CoreNames = { value: [], function: [] };
  emacs().forEachAtHand(CORE, (name, kind) => names[namespaceOf(kind) === 'value' ? 'value' : 'function'].push(name));
  return (core = names);
}

export function namesOfModule(module: string, namespace: Namespace): readonly string[] {
  if (namespace === 'type') return [];
  if (module === CORE) return coreNames()[namespace];
  return indexOf(isEmacsFeature(module) ? emacs() : packages()).get(module)?.[namespace] ?? [];
}

const slips = new NameCache<boolean>();

/** Whether a name that no catalog has is a misspelling of one that needs no `require`. */
export function isSlipForBuiltin(name: string, namespace: Namespace): boolean {
  if (name.length < SHORTEST_SLIP || emacsBuiltin(name, namespace)) return false;
  const key = `${namespace} ${name}`;
  let isSlip = slips.get(key);
  if (isSlip === undefined) {
    isSlip = namesOfModule(CORE, namespace).some((other) => isSlipFor(name, other)) && !packageBuiltin(name, namespace);
    slips.set(key, isSlip);
  }
  return isSlip;
}

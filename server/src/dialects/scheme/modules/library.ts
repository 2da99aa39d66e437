// What an import can reach: a library of a catalog, or several libraries as one.
import { type Definition, definitionOfBuiltin, merged } from '../../../analysis/definition';
import { type Builtin, type Catalog, catalogOf } from '../../../catalog/catalog';
import { NameCache } from '../../../catalog/name-cache';
import { ANY_SCHEME, type CatalogModule, type Implementation } from '../implementations';

export interface Library {
  find(name: string): Definition | undefined;
  /** For a name that `find` does not give: whether the library may have it all the same. */
  mayHave(name: string): boolean;
  names(): Iterable<string>;
}

/** One definition for those of several libraries. */
export function either(definitions: readonly (Definition | undefined)[]): Definition | undefined {
  return merged([...new Set(definitions)].filter((each) => each !== undefined));
}

export function union(libraries: readonly Library[]): Library {
  return {
    find: (name) => either(libraries.map((each) => each.find(name))),
    mayHave: (name) => libraries.some((each) => each.mayHave(name)),
    names: () => libraries.flatMap((each) => [...each.names()]),
  };
}

/** Catalogs whose libraries may have more names than they list. */
const PARTIAL_CATALOGS = new Set(['gauche', 'chibi']);

class CatalogLibrary implements Library {
  private readonly modules: ReadonlySet<string>;
  private readonly found = new Map<string, Definition | undefined>();
  private allNames: readonly string[] | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly module: string,
  ) {
    this.modules = new Set([module, ...(catalog.modulesIncludedBy(module) ?? [])]);
  }

  find(name: string): Definition | undefined {
    const namesakes = this.catalog.find(name);
    if (namesakes.length === 0) return undefined;
    if (!this.found.has(name)) {
      const builtins = namesakes.filter((each) => this.provides(each));
      this.found.set(name, merged(builtins.map((builtin) => definitionOfBuiltin(builtin, false))));
    }
    return this.found.get(name);
  }

  mayHave(): boolean {
    return PARTIAL_CATALOGS.has(this.catalog.id);
  }

  names(): Iterable<string> {
    this.allNames ??= this.catalog.startingWith('').flatMap((each) => (this.provides(each) ? each.name : []));
    return this.allNames;
  }

  private provides({ modules }: Builtin): boolean {
    return this.module === '*' || modules.some((module) => this.modules.has(module));
  }
}

const catalogLibraries = new Map<string, Library>();

export function catalogLibrary([catalog, module]: CatalogModule): Library {
  const key = `${catalog} ${module}`;
  let library = catalogLibraries.get(key);
  if (!library) catalogLibraries.set(key, (library = new CatalogLibrary(catalogOf(catalog), module)));
  return library;
}

/** Libraries that have the same names as one in a catalog. */
const NAMESAKES = new Map<string, CatalogModule>([['matchable', ['guile', 'ice-9/match']]]);

/** The SRFIs that have libraries under their number. */
const PART_OF_SRFI = /^srfi\/:(?:146\/hash|171\/meta|(?:159|160|166|226)\/)/;

/** Undefined unless the name means a whole SRFI. Only R6RS puts a title after the number: `(srfi :1 lists)`. */
function numberOfSrfi(name: string): string | undefined {
  const [, plain, titled] = /^srfi(?:(?:-|\/:?|\/srfi-)(\d+)|\/:(\d+)\/[^/]+)$/.exec(name) ?? [];
  return plain ?? (PART_OF_SRFI.test(name) ? undefined : titled);
}

/** The library of this name that comes with the implementation, or that a standard defines. */
export function builtinLibrary(name: string, { catalogs }: Implementation): Library | undefined {
  const srfi = numberOfSrfi(name);
  const isWholeSrfi = srfi !== undefined;
  const spellings = isWholeSrfi ? [name, `srfi/${srfi}`] : [name];
  for (const catalog of catalogs) {
    const modules = isWholeSrfi && catalog === catalogs[0] ? [...spellings, `srfi/srfi-${srfi}`] : spellings;
    const module = modules.find((each) => catalogOf(catalog).modulesIncludedBy(each));
    if (module !== undefined) return catalogLibrary([catalog, module]);
  }
  const namesake = NAMESAKES.get(name);
  return namesake && catalogLibrary(namesake);
}

export const isInAnyLibrary = (name: string, { catalogs, repl }: Implementation): boolean =>
  [...catalogs, ...repl.map(([catalog]) => catalog)].some((catalog) => catalogOf(catalog).find(name).length > 0);

/** Words that only mean something inside one implementation's forms. A program that uses one as a variable forgot to bind it. */
const AUXILIARY_WORDS = new Set(
  (
    'add-prefix constructor drop-prefix except fields ieee immutable mutable nongenerative only opaque parent ' +
    'predicate prefix protocol r5rs rename scheme sealed'
  ).split(' '),
);

/** What a file can use without importing anything. */
export class ReplLibrary implements Library {
  private readonly parts: readonly Library[];
  private readonly widespreadNames = new NameCache<boolean>();
  private readonly found = new NameCache<Definition | undefined>();

  constructor(private readonly implementation: Implementation) {
    this.parts = implementation.repl.map(catalogLibrary);
  }

  find(name: string): Definition | undefined {
    if (!this.found.has(name)) this.found.set(name, this.combine(name));
    return this.found.get(name);
  }

  /** What is left for a file whose host we cannot see, and which may mean its own things by the rarer names. */
  readonly widespread: Library = {
    find: (name) => (this.isWidespread(name) ? this.find(name) : undefined),
    mayHave: () => true,
    names: () => this.names(),
  };

  /** Whether most Schemes have the name, so that to bind it again is worth a word. */
  isWidespread(name: string): boolean {
    let isWidespread = this.widespreadNames.get(name);
    if (isWidespread === undefined) {
      isWidespread = this.parts.filter((part) => part.find(name)).length * 2 >= this.parts.length;
      this.widespreadNames.set(name, isWidespread);
    }
    return isWidespread;
  }

  mayHave(): boolean {
    return this.implementation.isPartlyKnown === true;
  }

  names(): Iterable<string> {
    return this.parts.flatMap((part) => [...part.names()]);
  }

  private combine(name: string): Definition | undefined {
    const all = this.parts.flatMap((part) => part.find(name) ?? []);
    if (all.length < 2 && this.implementation !== ANY_SCHEME) return all[0];
    const functions = all.filter(({ kind }) => kind === 'function');
    const others = all.filter(({ kind }) => kind !== 'function');
    if (others.length >= functions.length) return AUXILIARY_WORDS.has(name) ? undefined : others[0];
    const described = functions.filter(({ signatures }) => signatures);
    // Chicken takes its optional arguments as a rest list, which says nothing of how many make sense.
    const precise = described.filter(
      ({ builtin }) => builtin?.catalog !== 'chicken' || !/&rest (?:rest|optionals?)$/.test(builtin.parameters),
    );
    const best = merged([precise, described, functions].find(({ length }) => length > 0) ?? []);
    return best && others.length > 0 ? { ...best, signatures: undefined } : best;
  }
}

const replLibraries = new Map<Implementation, ReplLibrary>();

export function replLibrary(implementation: Implementation): ReplLibrary {
  let library = replLibraries.get(implementation);
  if (!library) replLibraries.set(implementation, (library = new ReplLibrary(implementation)));
  return library;
}

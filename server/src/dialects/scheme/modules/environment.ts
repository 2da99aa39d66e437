import { dirname, isAbsolute, resolve } from 'node:path';
import { type Definition, definitionOfBuiltin, uniform } from '../../../analysis/definition';
import type { Directive } from '../../../analysis/facts';
import type { Name } from '../../../analysis/language';
import { slipsBetween } from '../../../analysis/spelling';
import { catalogOf } from '../../../catalog/catalog';
import type { Environment, ImportOffer, MissingModule, Project, ProjectFile } from '../../dialect';
import { ANY_SCHEME, type Implementation } from '../implementations';
import { Declarations, declare } from './declarations';
import { FileLinker, linkerOf } from './file-linker';
import { importOffers } from './import-offers';
import { libraryAsWritten } from './import-sets';
import { includedFile } from './locate';

/** A program starts with these before it has imported anything. */
const PROGRAM_FORMS = new Map(
  ['import', 'library', 'define-library', 'cond-expand', 'define-module'].map((name) => [
    name,
    definitionOfBuiltin(
      { catalog: 'r7rs', name, kind: 'macro', parameters: '?', signatures: undefined, modules: [], flags: [] },
      false,
    ),
  ]),
);

/** Whatever we cannot see, it does not define `dispaly`. */
function isScrambledStandardName(name: string): boolean {
  const swappedAt = (at: number): string =>
    name.slice(0, at) + name.charAt(at + 1) + name.charAt(at) + name.slice(at + 2);
  if (name.length < 6 || /^c[ad]+r$/.test(name)) return false;
  const places = [...name.matchAll(/[a-z](?=[a-z])/g)].map(({ index }) => index);
  return places.some((at) => swappedAt(at) !== name && catalogOf('r7rs').find(swappedAt(at)).length > 0);
}

/** A name that differs from another only by a sign, a digit or a plural is more likely its kin than a slip. */
function isSlipFor(name: string, others: readonly string[]): boolean {
  const stem = (word: string): string => word.replace(/s$|[^a-z]/gi, '');
  return name.length >= 6 && others.some((other) => slipsBetween(name, other, 1) === 1 && stem(name) !== stem(other));
}

const refusedRedefinitions = new WeakSet<Definition>();

/** Whether this built-in came through an import of a library that may not define its name again. */
export function isImmutableImport(builtin: Definition): boolean {
  return refusedRedefinitions.has(builtin);
}

/** A name's `qualifier` is the module of Guile's `(@ module name)`. */
export class SchemeEnvironment implements Environment {
  readonly linker: FileLinker;
  private readonly immutable = new Map<string, Definition>();

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    private readonly implementation: Implementation,
  ) {
    this.linker = new FileLinker(file, project, implementation);
  }

  lookup({ name, qualifier }: Name, _namespace: unknown, region: string): Definition | undefined {
    if (qualifier !== undefined) return this.linker.library(qualifier)?.find(name);
    const found = this.linker.topLevel(region).lookup(name);
    return found ?? (region === '' || name === 'import' ? PROGRAM_FORMS.get(name) : undefined);
  }

  builtin({ name }: Name, _namespace: unknown, region: string): Definition | undefined {
    const { id, catalogs, offeredCatalogs } = this.implementation;
    const topLevel = this.linker.topLevel(region);
    // This is asked of every local, so most names must be ruled out before any other file is read.
    const isCatalogued = topLevel.isLoose
      ? this.linker.repl.isWidespread(name)
      : catalogs.slice(0, offeredCatalogs || 1).some((catalog) => catalogOf(catalog).find(name).length > 0);
    const definition = isCatalogued ? topLevel.outside(name) : undefined;
    if (!definition?.builtin) return undefined;
    if (topLevel.isLoose || (id !== 'r6rs' && id !== 'chez')) return definition;
    const key = `${region} ${name}`;
    const imported = this.immutable.get(key) ?? uniform(definition);
    this.immutable.set(key, imported);
    refusedRedefinitions.add(imported);
    return imported;
  }

  isInDoubt({ name, qualifier }: Name, _namespace: unknown, region: string): boolean {
    if (qualifier !== undefined) return this.linker.library(qualifier)?.mayHave(name) ?? true;
    if (name === '()') return this.linker.companions.takeEmptyCalls;
    // `##car`, `#%car` and `module#name` reach inside an implementation.
    if (name.includes('#') || this.mayBeKeyword(name)) return true;
    if (isScrambledStandardName(name)) return false;
    const topLevel = this.linker.topLevel(region);
    const { companions } = this.linker;
    if (topLevel.mayHave(name)) return true;
    const isKnownTo = (loader: ProjectFile): boolean => linkerOf(loader)?.topLevel('').lookup(name) !== undefined;
    if (topLevel.isLoose) {
      if (companions.define(name) || companions.shareUseOf(name) || companions.loaders.some(isKnownTo)) return true;
      if (this.implementation === ANY_SCHEME && companions.defineInOtherCase(name)) return true;
      return companions.haveUnseenHost && !isSlipFor(name, [...companions.definers.keys(), ...topLevel.names()]);
    }
    if (topLevel.own.declarations.kind !== 'module') return false;
    if (companions.loaders.some(({ path }) => path === this.file.path) && companions.define(name)) return true;
    return /^[a-z]+:/.test(name) && companions.shareUseOf(name);
  }

  isAssignedElsewhere(name: string): boolean {
    const { linker, file } = this;
    const regions = file.outline.definitionsOf(name).map(({ region }) => region);
    return regions.some((region) => linker.topLevel(region).mayBeAssignedElsewhere(name));
  }

  names(_namespace: unknown, region: string): Iterable<string> {
    return this.linker.topLevel(region).names();
  }

  importsFor({ name, qualifier }: Name, _namespace: unknown, region: string): readonly ImportOffer[] {
    return qualifier === undefined ? importOffers(name, region, this.file, this.linker, this.project) : [];
  }

  missingModules({ node }: Directive): readonly MissingModule[] {
    const { file, project, linker } = this;
    const declared = new Declarations();
    if (!node.origin) declare(declared, node);
    const libraries = declared.imports
      .filter(({ certainty, library }) => certainty === 'sure' && library !== '' && !linker.library(library))
      .map((set) => ({ at: set.at, name: libraryAsWritten(set), isRelativePath: false }));
    const files = declared.inclusions
      .filter((each) => each.certainty === 'sure' && each.path !== '' && !includedFile(each, file.path, project))
      .map(({ at, path, isSearched }) => {
        // A compiled file, or one in a folder that we may not read, can be there without our seeing it.
        const isSource = !isAbsolute(path) && !/^~|\.(?:so|dll|dylib|com|bin|go|o\d+)$/.test(path);
        const isAbsent = project.exists(resolve(dirname(file.path), path)) === false;
        return { at, name: path, isRelativePath: !isSearched && isSource && isAbsent };
      });
    return [...libraries, ...files];
  }

  /** Guile can be told to read `:name` or `name:` as a keyword, and other Schemes always do. */
  private mayBeKeyword(name: string): boolean {
    if (!/^:.|.:$/.test(name)) return false;
    return this.implementation === ANY_SCHEME || /read-set! +keywords|srfi-88/.test(this.file.source.text);
  }
}

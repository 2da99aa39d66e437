// What global names mean in one Common Lisp file. Any file of the workspace may be loaded before it.
import { type Definition, merged, type Namespace } from '../../analysis/definition';
import type { Directive } from '../../analysis/facts';
import type { Name } from '../../analysis/language';
import type { Outline } from '../../analysis/outline';
import { NameCache } from '../../catalog/name-cache';
import type { Environment, ImportOffer, MissingModule, Project, ProjectFile } from '../dialect';
import {
  builtinDefinition,
  builtinNames,
  builtinsIn,
  isImplementationPackage,
  isOtherImplementationsName,
  packagesExporting,
  STANDARD,
  USER,
  userExtension,
} from './builtins';
import { isSlipInWord, looksGlobal, mayBuild, swapsOf } from './doubts';
import { isMethod } from './forms/objects';
import { entersUnseenPackage, liesAmongHosted } from './hosts';
import { importEdit, missingFiles, missingPackages } from './imports';
import { type Loads, loadsOf } from './loads';
import { ANY_NOTATION, SHARP_NOTATIONS } from './notations';
import { packageOfRegion } from './package-table';
import type { Packages } from './packages';
import { Program } from './program';
import { type Standing, standingOf } from './standing';

export class CommonLispEnvironment implements Environment {
  private readonly loads: Loads;
  private readonly program: Program;
  private readonly packages: Packages;
  private readonly otherFiles = new NameCache<readonly ProjectFile[]>();
  private readonly standing: Standing;
  #startsInHost: boolean | undefined;

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    private readonly namesHost = false,
  ) {
    this.loads = loadsOf(file, project);
    this.program = Program.around(file, this.loads.files, project);
    this.packages = this.program.packages;
    this.standing = standingOf(file, this.program.systems);
  }

  /** Whether code before any `in-package` is read in the package of a program that we cannot see. */
  private get startsInHost(): boolean {
    return (this.#startsInHost ??=
      this.namesHost || (this.standing === 'ordinary' && liesAmongHosted(this.file, this.program)));
  }

  get readerMacros(): readonly string[] {
    if (this.standing === 'foreign') return ANY_NOTATION;
    const { notations } = this.program;
    return this.startsInHost || entersUnseenPackage(this.file, this.packages)
      ? [...notations, ...SHARP_NOTATIONS]
      : notations;
  }

  lookup(symbol: Name, namespace: Namespace, region: string): Definition | undefined {
    const { name } = symbol;
    if (symbol.qualifier === '#') return undefined;
    // In a file for another implementation, `mp:` is its own package, whatever has that name here.
    if (this.standing === 'foreign' && isImplementationPackage(symbol.qualifier ?? '')) return undefined;
    const packageName = this.packageOf(symbol, region);
    const home = this.packages.homeOf(name, packageName);
    // `posix:open` need not be the standard's `open`.
    if (home === STANDARD && symbol.qualifier !== undefined && !this.packages.isKnown(packageName)) return undefined;
    const builtin = this.builtinAt(home, name, namespace);
    const isSameSymbol = (each: Definition): boolean => each.namespace === namespace && this.homeOf(each) === home;
    const own = this.file.outline.definitionsOf(name).filter(isSameSymbol);
    if (own.some(isOriginal)) return merged(own);
    if (builtin) return builtin;
    const others = this.definitionsElsewhere(name, home).filter((each) => each.namespace === namespace);
    const all = [...own, ...others.filter(isSameSymbol)];
    return (
      mergedExplicit(all) ??
      this.unlistedDefinition(symbol, namespace, region, others) ??
      (home === USER ? userExtension(name, namespace) : undefined) ??
      all.find(({ implicitIn }) => implicitIn === 'script') ??
      own[0]
    );
  }

  builtin(symbol: Name, namespace: Namespace, region: string): Definition | undefined {
    const packageName = this.packageOf(symbol, region);
    if (symbol.qualifier === '#' || this.packages.homeOf(symbol.name, packageName) !== STANDARD) return undefined;
    // A package that we cannot see all of may have a symbol of its own with this name.
    const mayShadow = this.packages.table.hasComputedImports || this.packages.mayInheritUnseen(packageName);
    if (mayShadow || this.standing === 'foreign') return undefined;
    const builtin = builtinDefinition(STANDARD, symbol.name, namespace);
    // No standard name may become a global variable, whatever it names.
    const isGlobal = !builtin && namespace === 'value' && this.file.outline.definitionsOf(symbol.name).length > 0;
    return isGlobal ? builtinDefinition(STANDARD, symbol.name, 'function') : builtin;
  }

  isInDoubt(symbol: Name, namespace: Namespace, region: string): boolean {
    const { packages, file } = this;
    const { name, qualifier } = symbol;
    const packageName = this.packageOf(symbol, region);
    const home = packages.homeOf(name, packageName);
    if (namespace === 'type' || name.startsWith('(') || this.isVouchedFor(name, packageName)) return true;
    if (home === STANDARD)
      return qualifier === undefined ? packages.mayInheritUnseen(packageName) : !packages.isKnown(packageName);
    const outlines = [file.outline, ...this.filesNaming(name).map(({ outline }) => outline)];
    const mayBeGlobal = namespace === 'function' || qualifier !== undefined || looksGlobal(name);
    // A plain word among the parts of an unknown form is seldom a variable that it defines, unless it comes first.
    const isGuessed = ({ guessedNames, guessedStems }: Outline): boolean =>
      guessedStems.has(name) || (mayBeGlobal && guessedNames.has(name));
    if (outlines.some(isGuessed)) return true;
    for (const swapped of swapsOf(name)) if (this.lookup({ name: swapped, qualifier }, namespace, region)) return false;
    // Code that extends a program we cannot see shares its package, where a plain name may be a global too.
    if (!packages.isKnown(packageName) || (qualifier === undefined && this.startsInHost)) return true;
    const hasUnseen = this.standing !== 'ordinary' || this.loads.hasUnseen || packages.mayInheritUnseen(home);
    if (hasUnseen && (mayBeGlobal || isImplementationPackage(home))) return true;
    const isDefined = (outline: Outline): boolean =>
      outline.definitionsOf(name).some((each) => each.namespace === namespace && !each.implicitIn);
    if ((hasUnseen || packages.table.hasComputedImports) && outlines.some(isDefined)) return true;
    if (!mayBeGlobal || !outlines.some((outline) => mayBuild(outline, name))) return false;
    for (const known of this.names(namespace, region)) if (isSlipInWord(name, known)) return false;
    return true;
  }

  /** To export a name, or to import it from a library, is to say that it exists. */
  private isVouchedFor(name: string, packageName: string): boolean {
    const { packages } = this;
    const home = packages.homeOf(name, packageName);
    if (home === STANDARD) return false;
    if (home === USER && isOtherImplementationsName(name)) return true;
    const isImported = home !== (packages.get(packageName)?.name ?? packageName);
    return packages.exports(home, name) || (isImported && !packages.table.get(home)?.isDefined);
  }

  *names(namespace: Namespace, region: string): Iterable<string> {
    const { packages, file } = this;
    const current = this.packageOf({ name: '' }, region);
    const others = this.program.files.filter(({ path }) => path !== file.path);
    for (const { outline } of [file, ...others]) {
      for (const each of outline.definitions) {
        if (each.namespace !== namespace || each.name.startsWith('(') || each.implicitIn === 'function') continue;
        if (this.isAccessible(each, current, region)) yield each.name;
      }
    }
    const entry = packages.get(current);
    for (const used of new Set([STANDARD, ...(entry?.uses ?? [])])) {
      yield* builtinNames(used, namespace);
      if (packages.libraryOf(used)) yield* packages.get(used)?.exports ?? [];
    }
    for (const name of entry?.imports.keys() ?? []) if (this.lookup({ name }, namespace, region)) yield name;
  }

  importsFor(symbol: Name, namespace: Namespace, region: string): readonly ImportOffer[] {
    const { name, qualifier } = symbol;
    if (qualifier !== undefined) return [];
    const outlines = [this.file, ...this.filesNaming(name)].map(({ outline }) => outline);
    const own = outlines
      .flatMap((outline) => outline.definitionsOf(name))
      .filter((each) => each.namespace === namespace && !each.implicitIn);
    const known = packagesExporting(name, namespace).filter((each) => this.program.dependencies.includes(each));
    const modules = new Set([...own.map((each) => this.homeOf(each)), ...known]);
    return [...modules].map((module) => ({ module, edit: importEdit(this.file, region, module, name) }));
  }

  missingModules(directive: Directive): readonly MissingModule[] {
    return [...missingPackages(directive, this.packages), ...missingFiles(directive, this.file, this.project)];
  }

  private packageOf({ qualifier }: Name, region: string, path = this.file.path): string {
    return this.packages.readIn(packageOfRegion(region, path), qualifier);
  }

  private homeOf({ name, site, region }: Definition): string {
    return this.packages.homeOf(name, this.packageOf({ name, qualifier: site?.name.qualifier }, region, site?.path));
  }

  /** The workspace's own source of a library counts for more than the catalog's facts about it. */
  private builtinAt(home: string, name: string, namespace: Namespace): Definition | undefined {
    return this.packages.table.get(home)?.isDefined ? undefined : builtinDefinition(home, name, namespace);
  }

  /** The other files that define a name, or may. */
  private filesNaming(name: string): readonly ProjectFile[] {
    let files = this.otherFiles.get(name);
    if (!files) {
      const byPath = new Map(
        [...this.loads.files, ...this.project.filesDefining(name)].map((each) => [each.path, each]),
      );
      byPath.delete(this.file.path);
      this.otherFiles.set(name, (files = [...byPath.values()]));
    }
    return files;
  }

  private definitionsElsewhere(name: string, home: string): Definition[] {
    const { packages } = this;
    const libraries = new Set(packages.unlistedSources(home).flatMap((each) => packages.libraryOf(each) ?? []));
    const inLibraries = [...libraries].flatMap((library) => library.filesWith(name));
    const files = [...this.filesNaming(name), ...inLibraries.filter(({ path }) => path !== this.file.path)];
    const definitions = files.flatMap(({ outline }) => outline.definitionsOf(name));
    // Of several programs in one folder, the one that this file loads is meant.
    const loaded = definitions.filter(({ site }) => this.loads.files.some(({ path }) => path === site?.path));
    return loaded.length > 0 ? loaded : definitions;
  }

  /** A definition that may reach this package by a way that the packages' definitions do not show. */
  private unlistedDefinition(
    symbol: Name,
    namespace: Namespace,
    region: string,
    others: readonly Definition[],
  ): Definition | undefined {
    const { name, qualifier } = symbol;
    const packageName = this.packageOf(symbol, region);
    const own = this.file.outline.definitionsOf(name).filter((each) => each.namespace === namespace);
    const from = qualifier === undefined ? region : undefined;
    const found = mergedExplicit([...own, ...others].filter((each) => this.isAccessible(each, packageName, from)));
    if (found || builtinsIn(STANDARD, name).length > 0) return found;
    // A package that computes its exports may pass on those of a library.
    const passedOn = this.packages
      .unlistedSources(packageName)
      .slice(1)
      .flatMap((each) => [...(this.packages.get(each)?.uses ?? [])]);
    return passedOn.map((each) => this.builtinAt(each, name, namespace)).find((each) => each !== undefined);
  }

  /** `region` is undefined for a name that is written with its package. */
  private isAccessible(definition: Definition, packageName: string, region: string | undefined): boolean {
    const home = this.homeOf(definition);
    if (home === this.packages.homeOf(definition.name, packageName)) return true;
    // A file with no `in-package` is read in whichever package loads it.
    const isInOtherFile = definition.site?.path !== this.file.path;
    if (isInOtherFile && region !== undefined && (region === '' || definition.region === '')) return true;
    return this.packages.unlistedSources(packageName).includes(home);
  }
}

/** Leaves out mere assignments. A generic function's own definition comes before its methods. */
function mergedExplicit(definitions: readonly Definition[]): Definition | undefined {
  const explicit = definitions.filter(({ implicitIn }) => !implicitIn);
  return merged([...explicit.filter(isOriginal), ...explicit.filter((each) => !isOriginal(each))]);
}

const isOriginal = (each: Definition): boolean => !each.isDeclaration && !isMethod(each);

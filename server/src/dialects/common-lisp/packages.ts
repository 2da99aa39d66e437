// Which symbol a name is in each package, among the workspace's packages, the catalog's and the installed ones.
import { NameCache } from '../../catalog/name-cache';
import { builtinsIn, isBuiltinPackage, isImplementationPackage, STANDARD } from './builtins';
import type { Libraries, Library } from './libraries';
import type { Package, PackageTable } from './package-table';

export class Packages {
  private readonly librariesByPackage = new Map<string, Library | undefined>();
  private readonly sources = new Map<string, string[]>();
  private readonly homes = new Map<string, Map<string, string>>();

  constructor(
    readonly table: PackageTable,
    private readonly libraries: Libraries,
  ) {}

  /** A package whose source we have. */
  get(name: string): Package | undefined {
    const own = this.table.get(name);
    return own?.isDefined ? own : (this.libraryOf(name)?.packages.get(name) ?? own);
  }

  libraryOf(name: string): Library | undefined {
    if (this.table.get(name)?.isDefined || isBuiltinPackage(name) || isImplementationPackage(name)) return undefined;
    if (!this.librariesByPackage.has(name)) {
      // Reading a library may ask for the same package again.
      this.librariesByPackage.set(name, undefined);
      this.librariesByPackage.set(name, this.libraries.definingPackage(name));
    }
    return this.librariesByPackage.get(name);
  }

  isKnown(name: string): boolean {
    return this.get(name)?.isDefined === true || name === 'lisp' || isBuiltinPackage(name);
  }

  /** The package that a symbol with this prefix is read in, from within `current`. */
  readIn(current: string, qualifier: string | undefined): string {
    return qualifier === undefined ? current : (this.get(current)?.localNicknames.get(qualifier) ?? qualifier);
  }

  /** The package that owns the symbol which `name` is in a package. Two names are one symbol where this agrees. */
  homeOf(name: string, packageName: string): string {
    let homes = this.homes.get(packageName);
    if (!homes) this.homes.set(packageName, (homes = new NameCache()));
    let home = homes.get(name);
    if (home === undefined) {
      // This ends a circle of packages that use each other.
      homes.set(name, packageName);
      homes.set(name, (home = this.findHome(name, packageName)));
    }
    return home;
  }

  private findHome(name: string, packageName: string): string {
    const entry = this.get(packageName);
    if (entry?.shadows.has(name)) return entry.name;
    const source = entry?.imports.get(name);
    if (source !== undefined) return this.homeOf(name, source);
    const builtinHome = entry?.isDefined ? undefined : builtinsIn(packageName, name)[0]?.modules[0];
    if (builtinHome !== undefined) return builtinHome;
    const usesNothing = entry?.hasUseClause && entry.uses.size === 0 && !entry.hasUnknownImports;
    let isStandard = !usesNothing && builtinsIn(STANDARD, name).length > 0;
    for (const used of [...(entry?.uses ?? []), ...(entry?.reexported ?? [])]) {
      if (!this.exports(used, name)) continue;
      // Where two packages export the name, the one that replaces the standard's must be meant.
      const home = this.homeOf(name, used);
      if (home !== STANDARD) return home;
      isStandard = true;
    }
    // Implementations differ in whether a package uses the standard's without saying so.
    return isStandard ? STANDARD : (entry?.name ?? packageName);
  }

  exports(packageName: string, name: string, visited = new Set<string>()): boolean {
    const entry = this.get(packageName);
    if (!entry?.isDefined && builtinsIn(packageName, name).length > 0) return true;
    if (entry?.exports.has(name)) return true;
    if (!entry || entry.reexported.size === 0 || visited.has(entry.name)) return false;
    visited.add(entry.name);
    return [...entry.reexported].some((each) => this.exports(each, name, visited));
  }

  /** This package, and those that may pass on symbols to it which they are not seen to export. */
  unlistedSources(packageName: string): readonly string[] {
    let sources = this.sources.get(packageName);
    if (sources) return sources;
    sources = [];
    const queue = new Set([packageName]);
    for (const name of queue) {
      const entry = this.get(name);
      const { hasComputedExports } = this.libraryOf(name)?.packages ?? this.table;
      const hasUnlisted = entry?.isDefined ? entry.hasUnknownExports || hasComputedExports : !this.isKnown(name);
      for (const each of entry?.reexported ?? []) queue.add(each);
      if (!hasUnlisted && name !== packageName) continue;
      sources.push(entry?.name ?? name);
      for (const each of entry?.uses ?? []) queue.add(each);
    }
    this.sources.set(packageName, sources);
    return sources;
  }

  /** Whether symbols of packages that we cannot see may be accessible in this one. */
  mayInheritUnseen(packageName: string): boolean {
    return this.unlistedSources(packageName).some(
      (name) => !this.table.get(name)?.isDefined || this.table.get(name)?.hasUnknownImports,
    );
  }
}

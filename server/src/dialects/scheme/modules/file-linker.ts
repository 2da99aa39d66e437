import { dirname, join } from 'node:path';
import type { Project, ProjectFile } from '../../dialect';
import type { Implementation } from '../implementations';
import { Companions } from './companions';
import { Declarations, declarationsOf, type Inclusion } from './declarations';
import { builtinLibrary, type Library, type ReplLibrary, replLibrary, union } from './library';
import { foldersAbove, includedFile, pathsDeclaring, pathsQuoting, pathsSpelling, pathsUnder, stemOf } from './locate';
import { Search } from './search';
import { type Host, type Linker, type Part, TopLevel } from './top-level';

/** Libraries that no source file of a project can stand in for. */
const CORE_LIBRARY = /^(?:rnrs|scheme|chicken|chezscheme|guile|guile-user|gambit)(?:\/|$)/;

/** The linker of another file, if that is Scheme. */
export function linkerOf(file: ProjectFile | undefined): FileLinker | undefined {
  const environment = file?.environment;
  return environment && 'linker' in environment && environment.linker instanceof FileLinker
    ? environment.linker
    : undefined;
}

/** The top levels of one file, and the way from them to other files. */
export class FileLinker implements Linker {
  readonly repl: ReplLibrary;
  readonly companions: Companions;
  readonly search: Search;
  private readonly topLevels = new Map<string, TopLevel>();
  private readonly libraries = new Map<string, Library | undefined>();

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    readonly implementation: Implementation,
  ) {
    this.repl = replLibrary(implementation);
    this.companions = new Companions(file, project, implementation);
    this.search = project.remember('scheme: search', () => new Search());
    for (const [region, declarations] of declarationsOf(file.outline)) this.add(region, declarations);
  }

  topLevel(region: string): TopLevel {
    return this.topLevels.get(region) ?? this.add(region, new Declarations());
  }

  get all(): TopLevel[] {
    return [...this.topLevels.values()];
  }

  /** The library of this name that the file declares. */
  declared(name: string): TopLevel | undefined {
    return this.all.find(({ own }) => own.declarations.names.includes(name));
  }

  library(name: string): Library | undefined {
    if (!this.libraries.has(name)) this.libraries.set(name, name === '' ? undefined : this.findLibrary(name));
    return this.libraries.get(name);
  }

  isAtHand(name: string): boolean {
    const { project, implementation } = this;
    if (builtinLibrary(name, implementation) || pathsSpelling(name, undefined, project).length > 0) return true;
    return pathsUnder(project.libraryFolders(), name, implementation.feature).some((path) => project.exists(path));
  }

  included(inclusion: Inclusion, from: ProjectFile): Part | undefined {
    const own = linkerOf(includedFile(inclusion, from.path, this.project))?.topLevel('').own;
    const isDirect = !inclusion.isLoad && !inclusion.isSearched && inclusion.certainty === 'sure';
    return own && { ...own, isDirect };
  }

  hosts(): Host[] {
    const { file, project } = this;
    const stem = stemOf(file.path);
    // Outside a workspace, the library that includes a file is usually beside it.
    const beside = project.root === undefined ? project.file(join(dirname(file.path), `${stem}.sld`)) : undefined;
    const candidates = [beside, ...pathsQuoting(file.path, project).map((path) => project.file(path))];
    return candidates.flatMap((candidate) => {
      const topLevels = candidate?.path === file.path ? [] : (linkerOf(candidate)?.all ?? []);
      return topLevels.flatMap((topLevel) => {
        const part = topLevel.parts.find((each) => each.file.path === file.path);
        return part ? [{ topLevel, isDirect: part.isDirect }] : [];
      });
    });
  }

  namesakes(name: string): TopLevel[] {
    const paths = pathsDeclaring(name, this.project).filter((path) => path !== this.file.path);
    return paths.flatMap((path) => linkerOf(this.project.file(path))?.declared(name) ?? []);
  }

  private add(region: string, declarations: Declarations): TopLevel {
    const topLevel = new TopLevel({ file: this.file, region, declarations, isDirect: true }, this);
    this.topLevels.set(region, topLevel);
    return topLevel;
  }

  private findLibrary(name: string): Library | undefined {
    const { project, implementation, file } = this;
    const builtin = builtinLibrary(name, implementation);
    const own = this.declared(name);
    if (own && !(builtin && CORE_LIBRARY.test(name))) return own.exports;
    if (this.hasChezModule(name)) return union([]);
    const spelt = pathsSpelling(name, implementation.feature, project);
    if (builtin && spelt.length === 0) return builtin;
    if (builtin) return this.withSource(builtin, CORE_LIBRARY.test(name), () => this.variantsIn(spelt, name));
    const folders = [...foldersAbove(file.path, project), ...this.sourceRoots(), ...project.libraryFolders()];
    const loaded = (): string[] => this.topLevel('').parts.map((part) => part.file.path);
    return (
      this.variantsIn(spelt, name) ??
      this.declaredIn(pathsUnder(folders, name, implementation.feature), name) ??
      this.declaredIn(loaded(), name) ??
      this.declaredIn(pathsDeclaring(name, project), name)
    );
  }

  /** The names of such a module are taken to be visible without an import. */
  private hasChezModule(name: string): boolean {
    return this.all.some(({ parts }) =>
      parts.some(({ file }) => file.outline.definitionsOf(name).some(({ site }) => site?.definerName === 'module')),
    );
  }

  /** The module `(a b c)` in `root/a/b/c.scm` has its kin under `root`. */
  private sourceRoots(): string[] {
    const names = this.all.flatMap(({ own }) => own.declarations.names);
    return names.map((name) => join(this.file.path, ...name.split('/').map(() => '..')));
  }

  private declaredIn(paths: readonly string[], name: string): Library | undefined {
    for (const path of paths) {
      const topLevel = linkerOf(this.project.file(path))?.declared(name);
      if (topLevel) return topLevel.exports;
    }
    return undefined;
  }

  /** Portable code may run with any implementation's variant of a library. */
  private variantsIn(paths: readonly string[], name: string): Library | undefined {
    if (paths.length < 2 || this.implementation.feature !== undefined) return this.declaredIn(paths, name);
    const variants = paths.flatMap((path) => this.declaredIn([path], name) ?? []);
    return variants.length < 2 ? variants[0] : union(variants);
  }

  /**
   * A known library of which the workspace has the source. The catalog still speaks for the core, for primitives,
   * and for the forms that have handlers.
   */
  private withSource(builtin: Library, isCore: boolean, read: () => Library | undefined): Library {
    let copy: Library | undefined;
    const source = (): Library => (copy ??= read() ?? builtin);
    return {
      find: (name) => {
        const known = builtin.find(name);
        if (isCore || (known?.kind === 'macro' && this.file.dialect.forms.has(name))) return known;
        const written = source().find(name);
        const isUnseen = written ? written.kind === 'unknown' : known && source().mayHave(name);
        return isUnseen ? (known ?? written) : written;
      },
      mayHave: (name) => (isCore ? source().find(name) !== undefined : source().mayHave(name)),
      names: () => [...source().names(), ...builtin.names()],
    };
  }
}

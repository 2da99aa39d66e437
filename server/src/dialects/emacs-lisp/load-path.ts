// Finds the source of features, and follows what they load.
import { basename, dirname, join, resolve, sep } from 'node:path';
import type { Project, ProjectFile } from '../dialect';
import { featuresLoadedBy, isEmacsFeature } from './builtins';
import { providedBy, type Requirement, requirementOf } from './requirements';
import { traitsOf } from './traits';

/** All that is there once a file has loaded. */
export class Loaded {
  readonly files = new Set<ProjectFile>();
  /** The features of the catalogs. */
  readonly modules = new Set<string>();
  /** Features that are loaded, and that we cannot see. An empty name stands for one that is computed. */
  readonly unseen = new Set<string>();
  /** Features that we cannot see and that may be there, or of which the user may have a newer version. */
  readonly uncertain = new Set<string>();
  private paths: Set<string> | undefined;

  /** Goes by the path, since one file has a view for each stage. */
  has({ path }: ProjectFile): boolean {
    if (this.paths?.size !== this.files.size) this.paths = new Set([...this.files].map((file) => file.path));
    return this.paths.has(path);
  }

  addModule(feature: string): boolean {
    const included = featuresLoadedBy(feature);
    if (!included || this.modules.has(feature)) return included !== undefined;
    for (const module of [feature, ...included]) this.modules.add(module);
    return true;
  }

  add(other: Loaded): void {
    for (const file of other.files) this.files.add(file);
    for (const key of ['modules', 'unseen', 'uncertain'] as const) for (const name of other[key]) this[key].add(name);
  }
}

const MOST_LEVELS_IN_EMACS = 4;
const PACKAGE_FOLDER = /[/\\](elpa|straight|elpaca|\.cask|\.eldev|\.eask)[/\\]/;

export const featureOfPath = (path: string): string => basename(path).replace(/\.el(\.gz)?$/, '');

export class LoadPath {
  private readonly emacsFolders = new Map<string, string | undefined>();
  private readonly sources = new Map<string, ProjectFile | undefined>();
  private readonly steps = new WeakMap<ProjectFile, Loaded>();
  private readonly closures = new WeakMap<ProjectFile, Loaded>();

  constructor(private readonly project: Project) {}

  static of(project: Project): LoadPath {
    return project.remember('load path', () => new LoadPath(project));
  }

  /** The `lisp` folder of Emacs itself, if a path is in one. The catalog stands for the files there. */
  emacsFolderOf(path: string): string | undefined {
    const home = dirname(path);
    if (!this.emacsFolders.has(home)) {
      const has = (folder: string, name: string): boolean =>
        [name, `${name}.gz`].some((each) => this.project.exists(join(folder, each)));
      const above = Array.from({ length: MOST_LEVELS_IN_EMACS }, (_, levels) => resolve(home, '../'.repeat(levels)));
      this.emacsFolders.set(
        home,
        above.find((folder) => has(folder, 'subr.el') && has(folder, 'simple.el')),
      );
    }
    return this.emacsFolders.get(home);
  }

  /** Whether a path is in someone else's package: outside the workspace, or where a package manager keeps it. */
  isInstalled(path: string): boolean {
    const { root } = this.project;
    if (root === undefined) return this.project.libraryFolders().some((folder) => path.startsWith(folder + sep));
    return !path.startsWith(root) || PACKAGE_FOLDER.test(path.slice(root.length));
  }

  /** Installed packages are many, so their macros' uses are guessed at and not expanded. */
  fileAt(path: string): ProjectFile | undefined {
    return this.isInstalled(path) ? this.project.spelledFile(path) : this.project.file(path);
  }

  /** The file that a feature comes from, unless that is Emacs's own. */
  sourceOf(feature: string, from: ProjectFile, isFile = false): ProjectFile | undefined {
    const key = `${feature}\n${isFile}\n${dirname(from.path)}`;
    if (!this.sources.has(key)) this.sources.set(key, this.search(feature, from.path, isFile));
    return this.sources.get(key);
  }

  private search(feature: string, from: string, isFile: boolean): ProjectFile | undefined {
    const isBuiltIn = isEmacsFeature(feature);
    if (isBuiltIn && this.emacsFolderOf(from)) return undefined;
    const nearby = resolve(dirname(from), `${feature}.el`);
    const others = (): string[] =>
      this.project
        .pathsNamed(basename(nearby))
        .filter((path) => isFile || path.endsWith(sep + join(`${feature}.el`)))
        .sort((a, b) => sharedLength(b, from) - sharedLength(a, from) || b.localeCompare(a, 'en', { numeric: true }));
    for (const paths of [(): string[] => [nearby], others]) {
      for (const path of paths()) {
        const file = isBuiltIn && this.emacsFolderOf(path) ? undefined : this.fileAt(path);
        // A user's `org.el` of settings is not the library of that name.
        if (file && (isFile || !featuresLoadedBy(feature) || providedBy(file.outline.directives).includes(feature)))
          return file;
      }
    }
    return undefined;
  }

  isMissing({ feature, isFile }: Requirement, from: ProjectFile): boolean {
    if (feature === undefined || featuresLoadedBy(isFile ? basename(feature) : feature)) return false;
    return !this.sourceOf(feature, from, isFile) && !providedBy(from.outline.directives).includes(feature);
  }

  loadedBy(file: ProjectFile): Loaded {
    let loaded = this.closures.get(file);
    if (loaded) return loaded;
    this.closures.set(file, (loaded = new Loaded()));
    loaded.files.add(file);
    // A set's iterator also visits what is added on the way.
    for (const each of loaded.files)
      loaded.add(each === file ? this.directlyLoadedBy(file, true) : this.stepFrom(each));
    for (const each of loaded.files) if (each.path === file.path) loaded.files.delete(each);
    return loaded;
  }

  private stepFrom(file: ProjectFile): Loaded {
    let step = this.steps.get(file);
    if (!step) this.steps.set(file, (step = this.directlyLoadedBy(file, false)));
    return step;
  }

  private isInWorkspace(feature: string): boolean {
    return (
      !isEmacsFeature(feature) &&
      this.project.pathsNamed(`${basename(feature)}.el`).some((path) => !this.isInstalled(path))
    );
  }

  /** What a file loads by itself. That is less where another file has loaded it, and is not the one being checked. */
  private directlyLoadedBy(file: ProjectFile, isFirst: boolean): Loaded {
    const loaded = new Loaded();
    const { directives } = file.outline;
    if (this.emacsFolderOf(file.path))
      [featureOfPath(file.path), ...providedBy(directives)].forEach((own) => loaded.addModule(own));
    const dependencies = traitsOf(file.dialect).dependencies.map(
      (feature) => ({ feature, mode: 'mentions', isFile: false }) as const,
    );
    for (const { feature, mode, isFile } of [
      ...directives.flatMap((each) => requirementOf(each) ?? []),
      ...dependencies,
    ]) {
      // What another file does only in some event has not happened here.
      if (!isFirst && mode === 'mentions') continue;
      const isWorthReading = feature !== undefined && (mode !== 'mentions' || this.isInWorkspace(feature));
      const source = isWorthReading ? this.sourceOf(feature, file, isFile) : undefined;
      const name = isFile ? basename(feature ?? '') : (feature ?? '');
      if (source) loaded.files.add(source);
      else if (!loaded.addModule(name) && mode !== 'mentions' && (isFirst || mode === 'needs')) loaded.unseen.add(name);
      if (!source && !isEmacsFeature(name)) loaded.uncertain.add(name);
    }
    return loaded;
  }
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.lastIndexOf(sep, length);
}

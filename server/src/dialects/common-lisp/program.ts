// What all the files of a workspace share: packages, systems and reader macros.
import type { Project, ProjectFile } from '../dialect';
import { isBuiltinPackage } from './builtins';
import { constantDesignators, designatedName } from './designators';
import { Libraries } from './libraries';
import { notationsIn, SHARP_NOTATIONS } from './notations';
import { PackageTable } from './package-table';
import { Packages } from './packages';
import { standingOf } from './standing';
import { type Systems, systemsIn } from './systems';

export class Program {
  readonly packages: Packages;
  #notations: readonly string[] | undefined;
  #systems: readonly Systems[] | undefined;
  #dependencies: readonly string[] | undefined;

  private constructor(
    project: Project,
    readonly files: readonly ProjectFile[],
    loneFile: string | undefined,
  ) {
    const libraries = new Libraries(project, () => this.dependencies, loneFile);
    const foreign = new Set(files.filter((file) => standingOf(file, this.systems) === 'foreign'));
    const table = new PackageTable(
      files.filter((file) => !foreign.has(file)),
      [...foreign],
    );
    this.packages = new Packages(table, libraries);
  }

  /** `loaded` are the files that `file` loads. */
  static around(file: ProjectFile, loaded: readonly ProjectFile[], project: Project): Program {
    const paths = project.remember('paths', () => new Set(project.paths()));
    const outsiders = [file, ...loaded].filter(({ path }) => !paths.has(path));
    if (outsiders.length === 0)
      return project.remember('program', () => new Program(project, project.spelledFiles(), undefined));
    return new Program(project, [...outsiders, ...project.spelledFiles()], file.path);
  }

  /** How the notations start that reader macros may add. */
  get notations(): readonly string[] {
    const mayAddNotation = (system: string): boolean => !isBuiltinPackage(system) && !this.packages.table.get(system);
    return (this.#notations ??= [
      ...notationsIn(this.files),
      ...(this.dependencies.some(mayAddNotation) ? SHARP_NOTATIONS : []),
    ]);
  }

  get systems(): readonly Systems[] {
    return (this.#systems ??= this.files.filter(({ path }) => path.endsWith('.asd')).map(systemsIn));
  }

  /** The systems that the files depend on or load. */
  get dependencies(): readonly string[] {
    if (this.#dependencies) return this.#dependencies;
    const loaded = this.files
      .flatMap(({ outline }) => outline.directives)
      .filter(({ node }) => /^(require|quickload|load-system)$/.test(node.head))
      .flatMap(({ node }) => constantDesignators(node.items[1])?.map((each) => designatedName(each) ?? '') ?? []);
    return (this.#dependencies = [...new Set([...this.systems.flatMap((each) => each.dependencies), ...loaded])]);
  }
}

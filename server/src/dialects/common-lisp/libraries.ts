// Finds the source of a package that the workspace does not define.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import type { Project, ProjectFile } from '../dialect';
import { PackageTable } from './package-table';
import { type Systems, systemsIn } from './systems';

/** Where Quicklisp, Roswell and ASDF keep systems. */
export function installedLibraries(): string[] {
  const home = homedir();
  const quicklisps = ['quicklisp', '.quicklisp', '.roswell/lisp/quicklisp'].map((name) => join(home, name));
  const registry = process.env.CL_SOURCE_REGISTRY ?? '';
  return [
    ...(registry.startsWith('(') ? [] : registry.split(delimiter).filter(Boolean)),
    join(home, 'common-lisp'),
    join(home, '.roswell/local-projects'),
    ...quicklisps.flatMap((folder) => [join(folder, 'local-projects'), join(folder, 'dists/quicklisp/software')]),
    join(process.env.XDG_DATA_HOME ?? join(home, '.local/share'), 'common-lisp/source'),
    '/usr/local/share/common-lisp/source',
    '/usr/share/common-lisp/source',
  ].filter((folder) => existsSync(folder));
}

/** The files of some systems. Only those whose text has what is sought are outlined. */
export class Library {
  private readonly texts = new Map<ProjectFile, string>();
  readonly packages: PackageTable;

  constructor(files: readonly ProjectFile[]) {
    for (const file of files) this.texts.set(file, file.source.text.toLowerCase());
    this.packages = new PackageTable(this.filesWith(/defpackage|define-package|\((cl:)?export\s/));
  }

  filesWith(sought: string | RegExp): ProjectFile[] {
    const has = (text: string): boolean => (typeof sought === 'string' ? text.includes(sought) : sought.test(text));
    return [...this.texts].filter(([, text]) => has(text)).map(([file]) => file);
  }
}

export class Libraries {
  private readonly byPath = new Map<string, Library | undefined>();

  constructor(
    private readonly project: Project,
    /** The systems that the workspace says it needs. */
    private readonly dependencies: () => readonly string[],
    /** A file outside the workspace, which may be part of a system in a folder above it. */
    private readonly loneFile: string | undefined,
  ) {}

  /** Most packages have their system's name. The others are sought among the systems that are depended on. */
  definingPackage(name: string): Library | undefined {
    const [stem = name] = name.split(/[/.]/);
    for (const system of new Set([name, `cl-${name}`, stem, ...this.dependencies()])) {
      const library = this.ofSystem(system, name);
      if (library?.packages.get(name)?.isDefined) return library;
    }
    return undefined;
  }

  private ofSystem(system: string, packageName: string): Library | undefined {
    const { project } = this;
    const [primary] = system.split('/');
    const asd = this.asdNamed(`${primary}.asd`);
    if (!asd) return undefined;
    const systems = project.remember<Systems>(`systems in ${asd.path}`, () => systemsIn(asd));
    const inferred = systems.isInferred && packageName.startsWith(`${primary}/`);
    const paths = inferred
      ? inferredPath(systems, `${primary}/`, packageName)
      : [...systems.paths, ...systems.dependencies.flatMap((each) => inferredPath(systems, `${primary}/`, each))];
    const key = inferred ? (paths[0] ?? '') : asd.path;
    if (!this.byPath.has(key)) this.byPath.set(key, new Library(paths.flatMap((path) => project.file(path) ?? [])));
    return this.byPath.get(key);
  }

  private asdNamed(baseName: string): ProjectFile | undefined {
    const { project, loneFile } = this;
    for (let path = loneFile; path && dirname(path) !== path; path = dirname(path)) {
      const file = project.file(join(dirname(path), baseName));
      if (file) return file;
    }
    const [path] = project.pathsNamed(baseName);
    return path === undefined ? undefined : project.file(path);
  }
}

function inferredPath({ isInferred, sourceFolder }: Systems, prefix: string, system: string): string[] {
  return isInferred && system.startsWith(prefix) ? [join(sourceFolder, `${system.slice(prefix.length)}.lisp`)] : [];
}

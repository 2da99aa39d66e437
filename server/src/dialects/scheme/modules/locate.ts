// Where on disk a library or an included file may be.
import { basename, dirname, extname, isAbsolute, join, resolve, sep } from 'node:path';
import type { Project, ProjectFile } from '../../dialect';
import type { Inclusion } from './declarations';

const EXTENSIONS = ['.sld', '.sls', '.scm', '.ss'];

/** Some systems write the odd characters of a library's name as `%3a`. */
const decoded = (path: string): string =>
  path.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const encoded = (name: string): string => name.replace(/[:*!?<>]/g, (odd) => `%${odd.charCodeAt(0).toString(16)}`);

export const stemOf = (path: string): string => basename(path).replace(/\..*/, '');

/** A file's folder and those above it, up to the workspace's. */
export function foldersAbove(path: string, { root }: Project): string[] {
  const folders = [dirname(path)];
  for (let folder = dirname(path); root !== undefined && folder.startsWith(root + sep);) {
    folders.push((folder = dirname(folder)));
  }
  return folders;
}

/** The workspace's paths by each of the keys that `keysOf` gives. It is built on first use, and kept as `title`. */
export function pathIndex(
  title: string,
  project: Project,
  keysOf: (path: string) => Iterable<string>,
): ReadonlyMap<string, readonly string[]> {
  return project.remember(`scheme: paths by ${title}`, () => {
    const index = new Map<string, string[]>();
    for (const path of project.paths()) {
      for (const key of keysOf(path)) {
        const paths = index.get(key);
        if (!paths) index.set(key, [path]);
        else if (paths.at(-1) !== path) paths.push(path);
      }
    }
    return index;
  });
}

const pathsWithStem = (stem: string, project: Project): readonly string[] =>
  pathIndex('stem', project, (path) => [decoded(stemOf(path))]).get(stem) ?? [];

/** The workspace's files whose path spells the library's name, with the variant for `feature` first. */
export function pathsSpelling(library: string, feature: string | undefined, project: Project): string[] {
  // A collection of SRFIs is often kept under another name than `srfi`, and `:1` is telling enough.
  const ending = sep + library.replace(/^srfi\/(?=:)/, '').replaceAll('/', sep);
  const variants = [feature, '', 'chezscheme', 'guile'];
  const rank = (path: string): number => {
    const index = variants.indexOf(extname(basename(path, extname(path))).slice(1));
    return index < 0 ? variants.length : index;
  };
  return pathsWithStem(basename(library), project)
    .filter((path) => decoded(join(dirname(path), stemOf(path))).endsWith(ending))
    .sort((a, b) => rank(a) - rank(b));
}

export function pathsUnder(folders: readonly string[], library: string, feature: string | undefined): string[] {
  const endings = [`.${feature ?? 'chezscheme'}.sls`, ...EXTENSIONS];
  const spellings = [...new Set([library, encoded(library)])];
  return folders.flatMap((folder) => spellings.flatMap((name) => endings.map((end) => join(folder, name + end))));
}

/** The workspace's files whose text has this in it, and matches `pattern`. */
export function pathsMentioning(text: string, project: Project, pattern?: RegExp): string[] {
  return project.paths().filter((path) => {
    const source = project.textOf(path);
    return source.includes(text) && (!pattern || pattern.test(source));
  });
}

export const asPattern = (text: string): string => text.replace(/\W/g, '\\$&');

/** The workspace's files that have this name as a whole word. */
export function filesUsing(name: string, project: Project): ProjectFile[] {
  const word = new RegExp(`[\\s([',]${asPattern(name)}[\\s()\\]]`);
  return pathsMentioning(name, project, word).flatMap((path) => project.file(path) ?? []);
}

const LIBRARY_NAME = /\((?:define-module|define-library|library|module)\s+(?:\(([^()]*)|([^\s()]+))/g;

/** The files that may declare a library, although their paths do not say so. */
export function pathsDeclaring(library: string, project: Project): readonly string[] {
  const librariesIn = (path: string): string[] =>
    Array.from(project.textOf(path).matchAll(LIBRARY_NAME), ([, parts, symbol = '']) =>
      (parts?.trim().replace(/\s+/g, '/') ?? symbol.replaceAll('.', '/')).toLowerCase(),
    );
  return pathIndex('library', project, librariesIn).get(library.toLowerCase()) ?? [];
}

/** The files that name, in a string, a file with this one's stem. */
export function pathsQuoting(path: string, project: Project): readonly string[] {
  const stemsQuotedIn = (other: string): string[] => {
    const text = project.textOf(other);
    if (!/include|load|\(module /.test(text)) return [];
    return Array.from(text.matchAll(/["/]([^\s"/.]+)[\w.]*(?=")/g), ([, stem = '']) => stem);
  };
  const quoters = pathIndex('quoted stem', project, stemsQuotedIn).get(stemOf(path)) ?? [];
  const inclusion = new RegExp(`(?:include|load|\\(module )[^]{0,2000}?["/]${asPattern(stemOf(path))}[."]`);
  return quoters.filter((each) => each !== path && inclusion.test(project.textOf(each)));
}

/** A path counts from the including file or from the folder that the program is run in, which we must guess. */
export function includedFile({ path, isSearched }: Inclusion, from: string, project: Project): ProjectFile | undefined {
  if (path === '') return undefined;
  const names = [path, `${path}.scm`];
  for (const folder of [...foldersAbove(from, project), ...project.libraryFolders()]) {
    for (const name of names) {
      const file = project.file(resolve(folder, name));
      if (file) return file;
    }
  }
  if (isAbsolute(path)) return undefined;
  const namesakes = pathsWithStem(stemOf(path), project);
  const found = namesakes.find((each) => isSearched && names.some((name) => each.endsWith(sep + join(name))));
  return found === undefined ? undefined : project.file(found);
}

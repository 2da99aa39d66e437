import { basename } from 'node:path';
import type { Family } from '../dialects/dialect';
import { familyOfPath } from '../dialects/families';
import { MOST_FOLDERS } from './limits';
import type { LispFile } from './lisp-file';
import { foldersIn } from './listing';
import { isCandidate, NameIndex } from './name-index';

type Listing = ReadonlyMap<string, Family>;

/** The Lisp files of a workspace folder or a library folder. It lists and indexes them only when asked. */
export class Folder {
  private listing: Listing | undefined;
  private sorted: readonly string[] | undefined;
  private byBaseName: Map<string, string[]> | undefined;
  private readonly byFamily = new Map<Family, readonly string[]>();
  private readonly indexes = new Map<Family, { index: NameIndex; waiting: Set<string> }>();
  /** Rises when files come or go, so that a listing which was under way is not taken for current. */
  private epoch = 0;

  constructor(
    readonly path: string,
    private readonly familyOf: (path: string) => Family | undefined = familyOfPath,
  ) {}

  get paths(): readonly string[] {
    return (this.sorted ??= [...this.listed().keys()].sort());
  }

  pathsOf(family: Family): readonly string[] {
    let paths = this.byFamily.get(family);
    if (!paths) this.byFamily.set(family, (paths = this.paths.filter((path) => this.listed().get(path) === family)));
    return paths;
  }

  pathsNamed(baseName: string): readonly string[] {
    if (!this.byBaseName) {
      this.byBaseName = new Map();
      for (const path of this.paths) {
        const known = this.byBaseName.get(basename(path));
        if (known) known.push(path);
        else this.byBaseName.set(basename(path), [path]);
      }
    }
    return this.byBaseName.get(baseName) ?? [];
  }

  /**
   * The files that may define a name, sorted so that the order of indexing never shows. Those in `edited` are asked
   * directly, since indexing a long file anew at each keystroke would take longer than checking it.
   */
  candidatesFor(
    name: string,
    family: Family,
    fileAt: (path: string) => LispFile | undefined,
    edited: readonly LispFile[],
  ): string[] {
    const { index, waiting } = this.partialIndexOf(family);
    const direct: string[] = [];
    for (const path of waiting) {
      const file = fileAt(path);
      if (file && edited.includes(file)) {
        if (isCandidate(file.spelling.outline, name)) direct.push(path);
      } else {
        index.update(path, file?.spelling.outline);
        waiting.delete(path);
      }
    }
    return [...index.candidatesFor(name).filter((path) => !waiting.has(path)), ...direct].sort();
  }

  /** The index as far as it is built, and the paths that it still has to take in. */
  partialIndexOf(family: Family): { index: NameIndex; waiting: Set<string> } {
    let partial = this.indexes.get(family);
    if (!partial)
      this.indexes.set(family, (partial = { index: new NameIndex(), waiting: new Set(this.pathsOf(family)) }));
    return partial;
  }

  /** Notes that a file's text has changed. The index reads it again when it is next used. */
  touch(path: string): void {
    const family = this.listing?.get(path);
    if (family) this.indexes.get(family)?.waiting.add(path);
  }

  /** Undefined as long as nothing has needed the listing. */
  lists(path: string): boolean | undefined {
    return this.listing?.has(path);
  }

  /** Lists the folder in short steps, unless that is done. */
  *list(): Generator<void> {
    if (this.listing) return;
    const { epoch } = this;
    const listing = new Map<string, Family>();
    let count = 0;
    for (const { files } of foldersIn(this.path)) {
      for (const path of files) {
        const family = this.familyOf(path);
        if (family) listing.set(path, family);
      }
      if (++count === MOST_FOLDERS) break;
      yield;
    }
    if (epoch === this.epoch) this.listing ??= listing;
  }

  /** Call it when files may have come or gone. Gives the paths of those that have. */
  relist(): string[] {
    const before = this.listing;
    this.epoch++;
    if (!before) return [];
    this.listing = this.sorted = this.byBaseName = undefined;
    this.byFamily.clear();
    const after = this.listed();
    const gone = [...before].filter(([path, family]) => after.get(path) !== family);
    const come = [...after].filter(([path, family]) => before.get(path) !== family);
    for (const [path, family] of gone) {
      this.indexes.get(family)?.index.remove(path);
      this.indexes.get(family)?.waiting.delete(path);
    }
    for (const [path] of come) this.touch(path);
    return [...gone, ...come].map(([path]) => path);
  }

  private listed(): Listing {
    while (!this.listing) Array.from(this.list());
    return this.listing;
  }
}

import type { ProjectFile } from '../dialects/dialect';

const NO_FILES: readonly ProjectFile[] = [];

/** Finds a name in a set of files with one look, where asking each file in turn would take dozens. */
export class Definers {
  private readonly byName = new Map<string, ProjectFile[]>();
  private readonly indexed = new Set<ProjectFile>();
  private readonly ranksBySet = new WeakMap<ReadonlySet<ProjectFile>, Map<ProjectFile, number>>();

  /** `edited` gives the files whose names may have changed since they were indexed. */
  constructor(private readonly edited: () => readonly ProjectFile[]) {}

  among(files: ReadonlySet<ProjectFile>, name: string): readonly ProjectFile[] {
    if (files.size === 0) return NO_FILES;
    const ranks = this.ranksIn(files);
    let candidates = this.byName.get(name) ?? NO_FILES;
    for (const file of this.edited()) if (!candidates.includes(file)) candidates = [...candidates, file];
    if (candidates.length === 0) return NO_FILES;
    return candidates
      .filter((file) => ranks.has(file) && file.outline.definitionsOf(name).length > 0)
      .sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
  }

  private ranksIn(files: ReadonlySet<ProjectFile>): Map<ProjectFile, number> {
    let ranks = this.ranksBySet.get(files);
    if (ranks?.size === files.size) return ranks;
    this.ranksBySet.set(files, (ranks = new Map<ProjectFile, number>()));
    for (const file of files) {
      ranks.set(file, ranks.size);
      if (!this.indexed.has(file)) this.index(file);
    }
    return ranks;
  }

  private index(file: ProjectFile): void {
    this.indexed.add(file);
    for (const name of file.outline.names()) {
      const definers = this.byName.get(name);
      if (definers) definers.push(file);
      else this.byName.set(name, [file]);
    }
  }
}

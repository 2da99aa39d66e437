import type { Outline } from '../analysis/outline';

/** Most names have one file, and a list for each would double the index's size. */
type Table = Map<string, string | string[]>;

/** Which files may define each name, by the spelling of their own text. It holds on to nothing of the files. */
export class NameIndex {
  private readonly byName: Table = new Map();
  private readonly byStem: Table = new Map();
  private readonly keysByPath = new Map<string, { names: string[]; stems: string[] }>();

  /** Adds a file, or brings it up to date. Without an outline, it has no names. */
  update(path: string, outline: Outline | undefined): void {
    this.remove(path);
    const keys = {
      names: outline ? [...new Set([...outline.names(), ...outline.guessedNames])] : [],
      stems: [...new Set(outline?.guessedStems)],
    };
    this.keysByPath.set(path, keys);
    this.add(path);
  }

  /** Copies a file's names, which as slices of its text would keep all of that alive. */
  detach(path: string): void {
    const keys = this.keysByPath.get(path);
    if (!keys) return;
    this.remove(path);
    this.keysByPath.set(path, structuredClone(keys));
    this.add(path);
  }

  remove(path: string): void {
    this.forEachKey(path, (table, key) => {
      const others = pathsIn(table, key).filter((each) => each !== path);
      if (others.length > 0) table.set(key, others);
      else table.delete(key);
    });
    this.keysByPath.delete(path);
  }

  candidatesFor(name: string): string[] {
    const paths = new Set(pathsIn(this.byName, name));
    if (this.byStem.size > 0)
      for (const part of partsOf(name)) for (const path of pathsIn(this.byStem, part)) paths.add(path);
    return [...paths];
  }

  private add(path: string): void {
    this.forEachKey(path, (table, key) => {
      const known = table.get(key);
      if (Array.isArray(known)) known.push(path);
      else table.set(key, known === undefined ? path : [known, path]);
    });
  }

  private forEachKey(path: string, visit: (table: Table, key: string) => unknown): void {
    const keys = this.keysByPath.get(path);
    for (const name of keys?.names ?? []) visit(this.byName, name);
    for (const stem of keys?.stems ?? []) visit(this.byStem, stem);
  }
}

/** Whether the index would give a file with this outline for the name. */
export function isCandidate(outline: Outline, name: string): boolean {
  const { guessedNames, guessedStems } = outline;
  if (outline.definitionsOf(name).length > 0 || guessedNames.has(name)) return true;
  return guessedStems.size > 0 && partsOf(name).some((part) => guessedStems.has(part));
}

function pathsIn(table: Table, key: string): readonly string[] {
  const known = table.get(key) ?? [];
  return typeof known === 'string' ? [known] : known;
}

const MOST_WORDS = 12;

const WORD = /[\p{L}\p{N}]+/gu;

/** Each run of whole words in a name: a macro builds `make-point` from `point`. */
function partsOf(name: string): string[] {
  const starts = [0];
  const ends = [name.length];
  WORD.lastIndex = 0;
  for (let count = 0, word; count < MOST_WORDS && (word = WORD.exec(name)); count++) {
    if (word.index > 0) starts.push(word.index);
    if (WORD.lastIndex < name.length) ends.push(WORD.lastIndex);
  }
  // An ending of one letter keeps its hyphen, as in `-p`.
  if (name.at(-2) === '-') starts.push(name.length - 2);
  const parts: string[] = [];
  for (const start of starts) for (const end of ends) if (end > start) parts.push(name.slice(start, end));
  return parts;
}

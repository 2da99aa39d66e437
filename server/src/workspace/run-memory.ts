/** How many characters of the files that are yet to be checked may keep their trees. */
const MOST_AWAITED_LENGTH = 5_000_000;
/** How many characters of finished files are kept in case a later one imports them. */
const MOST_IDLE_LENGTH = 4_000_000;

/** Decides what a run over many files keeps: all of a small project, and of a large one what other files need. */
export class RunMemory {
  private awaited = new Set<string>();
  private awaitedLength = 0;
  private readonly consulted = new Set<string>();
  private idleLength = 0;

  /** Tells of the files that the run will check. Those that are read earlier, as imports, need not be parsed twice. */
  expect(paths: readonly string[]): void {
    this.awaited = new Set(paths);
  }

  noteConsulted(path: string): void {
    this.consulted.add(path);
  }

  /** For a file that has just been read. */
  keepsTreesOf(path: string, length: number): boolean {
    return this.awaited.delete(path) && (this.awaitedLength += length) <= MOST_AWAITED_LENGTH;
  }

  /** For a file that has been reported on. */
  keepsFinished(path: string, length: number): boolean {
    return this.consulted.has(path) || (this.idleLength += length) <= MOST_IDLE_LENGTH;
  }
}

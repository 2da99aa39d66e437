import type { Gate } from './gate';

const SLICE_MS = 5;

export interface Job {
  /** How long the editor must have been silent before each slice. */
  readonly quietMs: number;
  /** It may be interrupted wherever it yields. */
  steps(): Iterator<unknown>;
}

/** Runs long work in short slices while the editor is silent. The job that waits least goes first, and of equals the newest. */
export class Background {
  private readonly running = new Map<Job, Iterator<unknown>>();
  private cancelTimer: (() => void) | undefined;

  constructor(private readonly gate: Gate) {}

  /** Starts a job, unless it is under way. */
  start(job: Job): void {
    if (!this.running.has(job)) this.restart(job);
  }

  restart(job: Job): void {
    this.running.get(job)?.return?.();
    this.running.set(job, job.steps());
    this.wakeIn(Math.min(...[...this.running.keys()].map(({ quietMs }) => quietMs)));
  }

  /** Its steps are dropped where they stand, so a job may stop itself. */
  stop(job: Job): void {
    this.running.delete(job);
  }

  private wakeIn(delay: number): void {
    this.cancelTimer?.();
    if (delay > 0) {
      const timeout = setTimeout(() => this.runSlice(), delay);
      this.cancelTimer = () => clearTimeout(timeout);
    } else {
      const immediate = setImmediate(() => this.runSlice());
      this.cancelTimer = () => clearImmediate(immediate);
    }
  }

  private runSlice(): void {
    const [first] = [...this.running].reverse().sort(([a], [b]) => a.quietMs - b.quietMs);
    if (!first || this.gate.phase !== 'running') return;
    const [job, steps] = first;
    const start = performance.now();
    const wait = this.gate.lastActivity + job.quietMs - start;
    this.wakeIn(wait);
    // A job that throws is done at its next slice, and the fault is logged like any other.
    while (wait <= 0 && performance.now() < start + SLICE_MS) {
      if (steps.next().done) return void this.running.delete(job);
    }
  }
}

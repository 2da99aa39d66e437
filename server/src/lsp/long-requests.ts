// Requests whose work grows with the workspace. Typing goes ahead of them, and they can be cancelled.
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Steps } from '../features/steps';
import type { Background, Job } from './background';

/** Most requests are answered within this time, and so in their turn. */
const FIRST_SLICE_MS = 20;
/** Lets through all the messages that one keystroke brings. */
const QUIET_MS = 10;

interface Pending {
  readonly uri: string | undefined;
  readonly fail: (error: Error) => void;
}

export class LongRequests {
  private readonly pending = new Map<Job, Pending>();

  constructor(private readonly background: Background) {}

  /** `work` may be called again, to start over. `uri` is the document that the request's positions are in. */
  answer<T>(work: () => Steps<T>, token: CancellationToken, uri?: string): T | Promise<T> {
    const first = work();
    for (const end = performance.now() + FIRST_SLICE_MS; performance.now() < end;) {
      const step = first.next();
      if (step.done) return step.value;
    }
    return new Promise((resolve, reject) => {
      const unused = [first];
      const forget = (): void => {
        cancellation.dispose();
        this.pending.delete(job);
        this.background.stop(job);
      };
      const fail = (error: Error): void => {
        forget();
        reject(error);
      };
      const job: Job = { quietMs: QUIET_MS, steps: () => settling(unused.pop() ?? work()) };
      function* settling(steps: Steps<T>): Steps<void> {
        try {
          resolve(yield* steps);
          forget();
        } catch (error) {
          fail(error as Error);
        }
      }
      const cancellation = token.onCancellationRequested(() => fail(cancelled()));
      this.pending.set(job, { uri, fail });
      this.background.start(job);
    });
  }

  /** What has been found so far may no longer hold. A position in a changed document has lost its meaning. */
  takeChange(changedUri?: string): void {
    for (const [job, { uri, fail }] of this.pending) {
      if (uri === undefined || uri !== changedUri) this.background.restart(job);
      else fail(new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed meanwhile.'));
    }
  }

  cancelAll(): void {
    for (const { fail } of this.pending.values()) fail(cancelled());
  }
}

export const cancelled = (): ResponseError =>
  new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');

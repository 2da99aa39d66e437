// `‸` marks the cursor in a test's text.
import { relative } from 'node:path';
import type { Steps } from '../../server/src/features/steps';
import { dedent, opened } from '../support/lisp';

export function cursorIn(name: string, source: string, others: Record<string, string> = {}) {
  const text = dedent(source);
  const { workspace, file, root } = opened(name, text.replace('‸', ''), others);
  const nameOf = (path: string) => relative(root, path).replaceAll('\\', '/');
  return { document: { workspace, file }, offset: text.indexOf('‸'), nameOf };
}

export function given<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('expected an answer, but there is none');
  return value;
}

export function finished<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

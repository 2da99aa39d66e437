/** Long work that gives a `T`. Wherever it yields, the workspace is as the user left it, and the work may be dropped. */
export type Steps<T> = Generator<void, T, undefined>;

export function* mapInSteps<T, R>(items: readonly T[], convert: (item: T) => R): Steps<R[]> {
  const results: R[] = [];
  for (const item of items) {
    yield;
    results.push(convert(item));
  }
  return results;
}

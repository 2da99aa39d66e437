/** The number of insertions, deletions, replacements and swaps between two words, or `limit + 1` where it is more. */
export function slipsBetween(a: string, b: string, limit: number): number {
  return slipsFrom(a, 0, b, 0, limit);
}

function slipsFrom(a: string, startA: number, b: string, startB: number, limit: number): number {
  const excess = Math.abs(a.length - startA - (b.length - startB));
  if (excess > limit) return limit + 1;
  let i = startA;
  let j = startB;
  for (; i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j); i++) j++;
  if (i === a.length || j === b.length) return excess;
  if (limit === 0) return 1;
  const isSwap = i + 1 < a.length && j + 1 < b.length && a[i] === b[j + 1] && a[i + 1] === b[j];
  const afterSwap = isSwap ? slipsFrom(a, i + 2, b, j + 2, limit - 1) : limit;
  const afterOthers = Math.min(
    slipsFrom(a, i + 1, b, j + 1, limit - 1),
    slipsFrom(a, i + 1, b, j, limit - 1),
    slipsFrom(a, i, b, j + 1, limit - 1),
  );
  return 1 + Math.min(afterSwap, afterOthers);
}

const mostSlipsIn = (name: string): number => (name.length < 3 ? 0 : name.length < 8 ? 1 : 2);

/** Whether `name` could be a misspelling of the candidate. */
export function isNear(name: string, candidate: string): boolean {
  const limit = mostSlipsIn(name);
  if (candidate === name || Math.abs(candidate.length - name.length) > limit) return false;
  return slipsBetween(name.toLowerCase(), candidate.toLowerCase(), limit) <= limit;
}

/** The candidates that `name` could be a misspelling of, nearest first. Earlier candidates win ties. */
export function nearestNames(name: string, candidates: Iterable<string>): string[] {
  const limit = mostSlipsIn(name);
  const lowered = name.toLowerCase();
  const near = new Map<string, number>();
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const slips = slipsBetween(lowered, candidate.toLowerCase(), limit);
    if (slips <= limit && !near.has(candidate))
      near.set(candidate, slips - (hasSameLetters(name, candidate) ? 0.5 : 0));
  }
  return [...near].sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
}

export function hasSameLetters(a: string, b: string): boolean {
  return a.length === b.length && [...a].sort().join('') === [...b].sort().join('');
}

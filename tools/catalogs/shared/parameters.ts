import { acceptsCount, mostArguments, type Signature } from '../../../server/src/catalog/signature';

/** The least and the most arguments of one way to call a procedure; null is no limit. */
export type ArityRange = [least: number, most: number | null];

export function formatSignatures(signatures: readonly Signature[]): string {
  return [...new Set(signatures.map(formatSignature))].join(' | ').trim();
}

function formatSignature(signature: Signature): string {
  const { required, optional, rest, keywords = [], requiredKeywords = [], allowsOtherKeywords } = signature;
  const section = (marker: string, names: readonly string[]): string[] => (names.length > 0 ? [marker, ...names] : []);
  const optionalKeywords = keywords.filter((keyword) => !requiredKeywords.includes(keyword));
  return [
    ...required,
    ...section('&optional', optional),
    ...section('&rest', rest === undefined ? [] : [rest]),
    ...section('&required-key', requiredKeywords),
    ...section('&key', optionalKeywords),
    ...(allowsOtherKeywords ? [...(optionalKeywords.length > 0 ? [] : ['&key']), '&allow-other-keys'] : []),
  ].join(' ');
}

export function arityOf(signatures: readonly Signature[]): ArityRange[] {
  return signatures.map((signature) => [
    signature.required.length,
    signature.rest === undefined ? mostArguments(signature) : null,
  ]);
}

/** Signatures that accept exactly `arity`, with the names of the documented ones as far as they go. */
export function nameArity(arity: readonly ArityRange[], documented: readonly Signature[] = []): Signature[] {
  const ranges = joinAdjacent(arity);
  const usable = documented.filter((signature) => ranges.some((range) => contains(range, signature)));
  if (usable.length > 0 && haveSameArity(ranges, arityOf(usable))) return usable.reduce(foldIntoOptional, []);
  return ranges.map((range) => nameRange(range, documented));
}

export function haveSameArity(a: readonly ArityRange[], b: readonly ArityRange[]): boolean {
  return JSON.stringify(joinAdjacent(a)) === JSON.stringify(joinAdjacent(b));
}

const contains = ([least, most]: ArityRange, signature: Signature): boolean =>
  signature.required.length >= least && mostArguments(signature) <= (most ?? Infinity);

function joinAdjacent(arity: readonly ArityRange[]): ArityRange[] {
  const joined: ArityRange[] = [];
  for (const [least, most] of arity.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (!last || least > (last[1] ?? Infinity) + 1) joined.push([least, most]);
    else last[1] = most === null || last[1] === null ? null : Math.max(most, last[1]);
  }
  return joined;
}

/** Turns `a | a b` into `a &optional b`. */
function foldIntoOptional(folded: Signature[], next: Signature): Signature[] {
  const last = folded.at(-1);
  const names = last ? [...last.required, ...last.optional] : [];
  const extendsLast =
    last !== undefined &&
    last.rest === undefined &&
    next.required.length === names.length + 1 &&
    names.every((name, index) => next.required[index] === name);
  if (!extendsLast) return [...folded, next];
  const optional = [...next.required.slice(last.required.length), ...next.optional];
  return [...folded.slice(0, -1), { required: last.required, optional, rest: next.rest }];
}

function nameRange([least, most]: ArityRange, documented: readonly Signature[]): Signature {
  const fitting = documented.filter((signature) => most !== least || acceptsCount(signature, least));
  const [best] = fitting.toSorted((a, b) => Math.min(mostArguments(b), 99) - Math.min(mostArguments(a), 99));
  const known = best ? [...best.required, ...best.optional] : [];
  const names = Array.from(
    { length: most ?? Math.max(least, known.length) },
    (_, index) => known[index] ?? `x${index + 1}`,
  );
  return {
    required: names.slice(0, least),
    optional: names.slice(least),
    rest: most === null ? (best?.rest ?? 'more') : undefined,
  };
}

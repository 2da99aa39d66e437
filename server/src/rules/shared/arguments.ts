// Matches the arguments of a call with a signature.
import { mostArguments, type Signature } from '../../catalog/signature';
import type { Node } from '../../reader/node';
import { counted, listed } from './wording';

export type Misfit =
  | { readonly kind: 'too-few' | 'too-many'; readonly count: number; readonly at?: Node }
  | { readonly kind: 'unknown-keyword' | 'keyword-without-value'; readonly at: Node }
  | { readonly kind: 'missing-keyword'; readonly keyword: string };

/** `keywordsStandApart` is Racket's way. Elsewhere a keyword is a value, and its place decides what it means. */
export function misfitOf(args: readonly Node[], signature: Signature, keywordsStandApart: boolean): Misfit | undefined {
  return keywordsStandApart ? misfitAmongKeywords(args, signature) : misfitBeforeKeywords(args, signature);
}

export function fitsAny(args: readonly Node[], signatures: readonly Signature[], keywordsStandApart: boolean): boolean {
  for (const signature of signatures) if (!misfitOf(args, signature, keywordsStandApart)) return true;
  return false;
}

function countMisfit(positional: readonly Node[], signature: Signature): Misfit | undefined {
  const count = positional.length;
  if (count < signature.required.length) return { kind: 'too-few', count };
  const most = mostArguments(signature);
  const at = count > most ? positional[most] : undefined;
  return at && { kind: 'too-many', count, at };
}

export const isKeyword = ({ kind }: Node): boolean => kind === 'keyword';

const takesKeyword = ({ keywords, allowsOtherKeywords }: Signature, { text }: Node): boolean =>
  allowsOtherKeywords === true || keywords?.includes(text) === true;

function misfitAmongKeywords(args: readonly Node[], signature: Signature): Misfit | undefined {
  if (!signature.requiredKeywords && !args.some(isKeyword)) return countMisfit(args, signature);
  const positional: Node[] = [];
  for (let index = 0, arg; (arg = args[index]); index++) {
    if (arg.kind !== 'keyword') positional.push(arg);
    else if (!takesKeyword(signature, arg)) return { kind: 'unknown-keyword', at: arg };
    else if ((args[++index]?.kind ?? 'keyword') === 'keyword') return { kind: 'keyword-without-value', at: arg };
  }
  const keyword = signature.requiredKeywords?.find(
    (name) => !args.some((arg) => arg.kind === 'keyword' && arg.text === name),
  );
  return (
    countMisfit(positional, signature) ?? (keyword === undefined ? undefined : { kind: 'missing-keyword', keyword })
  );
}

function misfitBeforeKeywords(args: readonly Node[], signature: Signature): Misfit | undefined {
  const { required, optional, keywords, rest } = signature;
  if (!keywords || args.length < required.length) return countMisfit(args, signature);
  let first = required.length;
  // Some dialects let keywords follow without the optional arguments.
  while (first < required.length + optional.length && args[first]?.kind !== 'keyword') first++;
  const hasRest = rest !== undefined;
  const misfit = keywordMisfit(args, first, signature, hasRest);
  // The call is right if it fits either way.
  return misfit && keywordMisfit(args, required.length + optional.length, signature, hasRest) ? misfit : undefined;
}

function keywordMisfit(
  args: readonly Node[],
  first: number,
  signature: Signature,
  hasRest: boolean,
): Misfit | undefined {
  if (hasRest || args.some(({ kind, text }) => kind === 'keyword' && text === 'allow-other-keys')) return undefined;
  for (let index = first, arg; (arg = args[index]); index += 2) {
    const isLast = index === args.length - 1;
    if (arg.kind === 'keyword') {
      if (!takesKeyword(signature, arg)) return { kind: 'unknown-keyword', at: arg };
      if (isLast) return { kind: 'keyword-without-value', at: arg };
    } else if (isLast || (arg.kind !== 'symbol' && arg.kind !== 'list')) {
      return { kind: 'too-many', count: args.length, at: arg };
    }
  }
  return undefined;
}

export function acceptedCounts(signatures: readonly Signature[]): string {
  const least = Math.min(...signatures.map(({ required }) => required.length));
  const most = Math.max(...signatures.map(mostArguments));
  if (least === most) return counted(least, 'argument');
  if (signatures.every((each) => each.required.length === mostArguments(each))) {
    const counts = [...new Set(signatures.map(({ required }) => required.length))].sort((a, b) => a - b);
    return `${listed(counts.map(String))} arguments`;
  }
  if (most === Infinity) return `at least ${counted(least, 'argument')}`;
  return least === 0
    ? `at most ${counted(most, 'argument')}`
    : `${least} ${most === least + 1 ? 'or' : 'to'} ${most} arguments`;
}

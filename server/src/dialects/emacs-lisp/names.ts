// What the spelling of a name says. A package starts its names with a prefix of its own.
import { hasSameLetters, slipsBetween } from '../../analysis/spelling';

export const hasPrefix = (name: string): boolean => /[^-][-/:]+[^-]/.test(name);

export const firstWordOf = (name: string): string => /^[^-/:]*/.exec(name)?.[0] ?? name;

export const SHORTEST_SLIP = 6;

/**
 * Whether a name is a misspelling of another, and not a relative of it: names that differ in a digit, a plural
 * or one letter of a short word are often both real.
 */
export function isSlipFor(name: string, other: string): boolean {
  if (name.length < SHORTEST_SLIP || slipsBetween(name, other, 1) !== 1) return false;
  if (name.replaceAll('-', '') === other.replaceAll('-', '') && !(name + other).includes('--')) return hasPrefix(name);
  const [words, others] = [name.split(/[-/:]/), other.split(/[-/:]/)];
  const index = words.findIndex((word, at) => word !== others[at]);
  const [word = '', meant = ''] = [words[index], others[index]];
  if (words.length !== others.length || meant.length < 4 || /[^a-z]/.test(word + meant)) return false;
  if (hasSameLetters(word, meant)) return true;
  // A package's prefix may be one letter away from another's.
  if (
    (index === 0 && (words.length > 1 || word.length >= meant.length)) ||
    word[0] !== meant[0] ||
    `${word}s` === meant ||
    `${meant}s` === word
  )
    return false;
  return word.length !== meant.length || word.length > 5;
}

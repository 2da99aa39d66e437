// Racket's macros build names by whole words and by `format-id`, so its guesses differ from `Outline.mayDefine`.
import type { Outline } from '../../../analysis/outline';

const hasLetter = (text: string): boolean => /\p{L}/u.test(text);

/** Whether a macro could have made this name from the stem: `make-point` from `point`, but not from `in`. */
export function fitsStemOrFormat(name: string, stem: string): boolean {
  if (stem.includes('~a')) return fitsFormat(name, stem.split('~a'));
  // A C type `_point` has the accessor `point-x`, a unit `point@` the signature `point^`.
  const word = stem.replace(/^[^\p{L}\d]+(?=.)|(?<=.)[^\p{L}\d]+$/gu, '');
  if (word === '') return false;
  for (let at = name.indexOf(word); at >= 0; at = name.indexOf(word, at + 1)) {
    if (!hasLetter(name.charAt(at - 1)) && !hasLetter(name.charAt(at + word.length))) return true;
  }
  return false;
}

/** A format such as `~a-~a` would fit nearly any name, and the stems say enough of those. */
function fitsFormat(name: string, parts: readonly string[]): boolean {
  const fits = name.startsWith(parts[0] ?? '') && name.endsWith(parts.at(-1) ?? '');
  return fits && parts.some(hasLetter) && parts.every((part) => name.includes(part));
}

/** Whether a form of the file that we do not understand may define this name. */
export function mayDefine({ guessedNames, guessedStems }: Outline, name: string): boolean {
  if (guessedNames.has(name)) return true;
  for (const stem of guessedStems) if (fitsStemOrFormat(name, stem)) return true;
  return false;
}

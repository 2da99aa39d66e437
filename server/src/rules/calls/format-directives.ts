// Reads control strings, to tell how many arguments they take.
import type { FormatFunction } from '../../dialects/lore';

export interface Directives {
  /** The directive that takes each argument, as far as that can be told. */
  readonly takers: readonly string[];
  /** Whether it takes no more than those. */
  readonly isExact: boolean;
  /** A directive that the implementation refuses. */
  readonly bad?: string;
}

/** `text` is the string as it is written, with its escapes. */
export function readDirectives(text: string, notation: FormatFunction['notation']): Directives {
  if (notation === 'percent') return readPercents(text);
  return notation === 'tilde-simple' ? readSimpleTildes(text) : readTildes(text, notation === 'tilde');
}

function readPercents(text: string): Directives {
  const takers: string[] = [];
  for (const [directive, field, letter = ''] of text
    .replace(/\\\r?\n/g, '')
    .matchAll(/%(\d+\$)?[-+ #0]*\d*(?:\.\d*)?([^]?)/g)) {
    if (field) return { takers: [], isExact: false };
    if (!/^[%sSdioxXefgc]$/.test(letter)) return { takers, isExact: false, bad: directive };
    if (letter !== '%') takers.push(directive);
  }
  return { takers, isExact: true };
}

function readSimpleTildes(text: string): Directives {
  const takers: string[] = [];
  for (const [directive, letter = ''] of text.matchAll(/~\.?([^]?)/g)) {
    if (/^[asvecbox]$/i.test(letter)) takers.push(directive);
    else if (!/^[n%~\s\\]$/i.test(letter)) return { takers, isExact: false, bad: directive };
  }
  return { takers, isExact: true };
}

const TILDE = /~((?:'[^]|[-+\d,vV#])*)([:@]*)([^]?)/g;

/** Common Lisp's notation. The Schemes each have a part of it and some letters of their own, so none is refused there. */
function readTildes(text: string, isStandard: boolean): Directives {
  const takers: string[] = [];
  let depth = 0;
  for (const [directive, parameters = '', flags = '', letter = ''] of text
    .replace(isStandard ? /\\([^])/g : /\\([\\"])/g, '$1')
    .matchAll(TILDE)) {
    if (letter === '}') depth--;
    else if (depth > 0) depth += Number(letter === '{');
    else {
      takers.push(...(parameters.replace(/'[^]/g, '').match(/v/gi) ?? []).map(() => directive));
      if (/^[asdboxrcfeg$w]$/i.test(letter) || (/^p$/i.test(letter) && !flags.includes(':'))) takers.push(directive);
      else if (letter === '{' && !flags.includes('@') && !/\{~:?\}/.test(text)) {
        takers.push(directive);
        depth = 1;
      } else if (!(isStandard ? /^[%&|~\r\ntp()_i]$/i : /^[%&~\r\nn]$/).test(letter)) {
        const isRefused = isStandard && !/^[[\]<>{;*?^/\t]$/.test(letter);
        return { takers, isExact: false, bad: isRefused ? directive : undefined };
      }
    }
  }
  return { takers, isExact: depth === 0, bad: depth > 0 && isStandard ? '~{' : undefined };
}

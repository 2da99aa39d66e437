// Candidate repairs for a string that has lost one of its quotes.
import { applyEdits, type Edit, insert, replace } from '../reader/edit';
import type { Range } from '../reader/node';
import type { Syntax } from '../reader/syntax';
import { Layout } from './layout';
import { imbalanceOf, type Token, tokensOf } from './tokens';
import type { Candidate } from './trials';
import { TRAIT_WEIGHTS, type Traits, weighed } from './weights';

interface Place {
  /** The string as it is after the repair, in the offsets of the text as it stands. */
  readonly string: Range;
  readonly lost: 'closing' | 'opening';
}

export class QuoteRepair implements Candidate {
  readonly traits: Traits;
  readonly cost: number;
  /** A typographic quote that stands in the place of the lost one. */
  readonly standIn: Range | undefined;

  constructor(
    readonly place: Place,
    text: string,
    syntax: Syntax,
  ) {
    this.standIn = standInAt(place, text);
    const mended = applyEdits(text, this.edits());
    const tokens = tokensOf(mended, syntax);
    const words = tokens.filter(({ type }) => type === 'word').map(({ start, end }) => mended.slice(start, end));
    const neighbours =
      place.lost === 'closing'
        ? /^[^()[\]"\n;]*/.exec(text.slice(place.string.end, place.string.end + 200))?.[0]
        : /[^()[\]"\n]*$/
            .exec(text.slice(Math.max(0, place.string.start - 200), place.string.start))?.[0]
            .replace(/^\S+/, '');
    const isProse = (word: string): boolean =>
      /^(\p{L}+[.,:!?]*|.*[~%]\p{L}.*)$/u.test(word) &&
      !/^(t|nil)$/.test(word) &&
      words.indexOf(word) === words.lastIndexOf(word);
    this.traits = {
      ...traitsOfStrings(mended, tokens),
      ...traitsOfContent(
        text.slice(place.string.start, place.string.end).replace(/^[^"]*"(?=[^])|"$/, ''),
        new Set(words),
      ),
      proseInCode: neighbours?.split(/\s+/).filter(isProse).length,
      unbalanced: Math.abs(imbalanceOf(tokens)),
      lostOpeningQuote: Number(place.lost === 'opening'),
    };
    this.cost = new Layout(mended, tokens, syntax).cost + weighed(this.traits, TRAIT_WEIGHTS);
  }

  edits(): Edit[] {
    const { string, lost } = this.place;
    if (this.standIn) return [replace(this.standIn, '"')];
    return [insert(lost === 'closing' ? string.end : string.start, '"')];
  }
}

/** One that has a partner inside the string is a part of its text. */
function standInAt({ string: { start, end }, lost }: Place, text: string): Range | undefined {
  const at = lost === 'closing' ? end - 1 : start;
  const isUnpaired = (text.slice(start, end).match(/[“”„]/g)?.length ?? 0) % 2 === 1;
  return isUnpaired && /[“”„]/.test(text.charAt(at)) ? { start: at, end: at + 1 } : undefined;
}

const MOST_SUSPECTS = 6;
const MOST_PLACES = 60;
const LEAST_PLACES = 6;
/** How many characters may be read for all the places together. */
const READING_BUDGET = 2_000_000;

const isGlued = (text: string, at: number): boolean => /[^\s()[\]{}'`,@;#]/.test(text.charAt(at));

function isUnterminated(text: string, { start, end }: Token): boolean {
  if (end < text.length) return false;
  let backslashes = 0;
  while (text[end - 2 - backslashes] === '\\') backslashes++;
  return text[end - 1] !== '"' || backslashes % 2 === 1 || text.indexOf('"', start) === end - 1;
}

/** How much the strings look like the code between two strings. */
export function traitsOfStrings(text: string, tokens: readonly Token[]): Traits {
  const traits = { unterminatedString: 0, stringGluedToWord: 0, codeInString: 0 };
  for (const token of tokens) {
    if (token.type !== 'string') continue;
    const { start, end, line, endLine } = token;
    traits.unterminatedString += Number(isUnterminated(text, token));
    traits.stringGluedToWord += Number(isGlued(text, end)) + Number(text[start] === '"' && isGlued(text, start - 1));
    traits.codeInString += Number(
      endLine > line && /\)[ \t\r]*\n[ \t]+\(|\([^\s(]+ "$|\n[ \t]+"$/.test(text.slice(start, end)),
    );
  }
  return traits;
}

function traitsOfContent(content: string, wordsOfCode: ReadonlySet<string>): Traits {
  const count = (pattern: RegExp): number => content.match(pattern)?.length ?? 0;
  const words = content.match(/[^\s()[\]]+/g) ?? [];
  const isProse = words.length >= 4 && /^[A-Z][^]*\.$/.test(content);
  return {
    nameInString: words
      .slice(isProse ? -1 : 1)
      .filter((word) => wordsOfCode.has(word) || /^(#?[':]\w|#[tf]$|nil$|\*\w.*\*$|\d+$|\w+-\w)/.test(word)).length,
    listInString: isProse ? 0 : count(/[\s'][([]/g),
    bracketInString: Math.abs(count(/[([]/g) - count(/[)\]]/g)),
    lineInString: Math.min(2, count(/\n/g)),
    indentedLineInString: isProse ? 0 : Math.min(3, count(/\n[ \t]/g)),
    quoteAfterSpace: count(/(?:^|\S) $/g),
    quoteAfterPunctuation: count(/(?:[.:!?]|[~%\\]\S)$/g),
  };
}

export function quoteRepairs({ text, tokens }: Layout, syntax: Syntax): QuoteRepair[] {
  const strings = tokens.filter(({ type }) => type === 'string');
  const odd = strings.filter((token) => weighed(traitsOfStrings(text, [token]), TRAIT_WEIGHTS) > 0);
  const earlier = strings.filter(({ start }) => start < (odd[0]?.start ?? Infinity)).reverse();
  const tall = earlier.filter(({ line, endLine }) => endLine > line);
  // Where each string after the slip happens to start with a space or a bracket, only a bracket at its end shows it.
  const swallowing = earlier.filter(({ start, end }) =>
    /[)\]] +(?:[('`]+\S*\s*)*"$|\S {2}|\s\([^\s)]* ?"$/.test(text.slice(start, Math.min(end, start + 200))),
  );
  const suspects = new Set([
    ...odd.slice(0, 1),
    ...tall.slice(0, 2),
    ...earlier.slice(0, odd.length > 0 ? 2 : 0),
    ...swallowing.slice(-1),
    ...odd,
  ]);
  const repairs = [...suspects]
    .slice(0, MOST_SUSPECTS)
    .flatMap((token) => [...closings(text, token), ...openings(text, token, tokens)])
    .slice(0, Math.max(LEAST_PLACES, READING_BUDGET / text.length))
    .map((place) => new QuoteRepair(place, text, syntax));
  const typographic = repairs.filter(
    ({ standIn, traits }) => standIn && !traits.unterminatedString && !traits.unbalanced,
  );
  return typographic.length > 0 ? typographic : repairs;
}

/** A string ends before a space or a closer of its first line, or at the end of a later line. */
function closings(text: string, token: Token): Place[] {
  const first = text.indexOf('"', token.start) + 1;
  const content = text.slice(first, Math.min(token.end, first + 4000));
  const firstLineEnd = content.search(/[\n\r]|$/);
  const offsetsOf = (pattern: RegExp): number[] => [...content.matchAll(pattern)].map(({ index }) => index);
  const withinLine = offsetsOf(/(?<! {2})(?=[\s)\]]|$)|(?<= {2})(?= \S|[)\]\n\r])/g).filter((at) => at <= firstLineEnd);
  const atLineEnds = offsetsOf(/(?<=\S)(?=[)\]]{0,30}(?:[\n\r]|$))/g).filter((at) => at > firstLineEnd);
  const offsets = [...withinLine.slice(0, MOST_PLACES), ...atLineEnds.slice(0, MOST_PLACES / 2)];
  return offsets
    .filter((at) => first + at < token.end || isUnterminated(text, token))
    .map((at) => ({ string: { start: token.start, end: first + at }, lost: 'closing' }));
}

/** Where a word runs up to the quote, the quote may be a closing one. */
function openings(text: string, token: Token, tokens: readonly Token[]): Place[] {
  if (text[token.start] !== '"' || !(isGlued(text, token.start - 1) || /[\s)]/.test(text.charAt(token.start + 1))))
    return [];
  const before = tokens.filter(
    ({ line, start, type }) => line === token.line && start < token.start && type === 'word',
  );
  return before
    .slice(-MOST_PLACES / 4)
    .map(({ start }) => ({ string: { start, end: token.start + 1 }, lost: 'opening' }));
}

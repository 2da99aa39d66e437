// Finds where one form ends and the next starts, without building trees.
import { headAt, looksTopLevel } from './heads';
import { Lexer, type Token } from './lexer';
import { isLineStart, lineStartAt } from './lines';
import { startOfPushedForm } from './pushed-form';
import type { Syntax } from './syntax';

export interface Bounds {
  readonly end: number;
  /** Whether its brackets, strings and comments all close. Only then does its end not depend on later text. */
  readonly isClosed: boolean;
  readonly hasSurplusCloser: boolean;
  /** Whether it holds an opener in column 0. */
  readonly hasFlushBody: boolean;
  readonly hasInsideOutString: boolean;
  /** How far from the start the closer of its first list is. */
  readonly firstCloser: number | undefined;
}

/** Whether the text from an offset on is known to be a row of closed forms. That saves reading it at each keystroke. */
type IsSettled = (offset: number) => boolean;

const NEVER: IsSettled = () => false;

export function boundsOfForm(lexer: Lexer, start: number, isSettled = NEVER): Bounds {
  const { text, syntax } = lexer;
  const mayStopAt: IsSettled = syntax.containers.has(headAt(text, start))
    ? NEVER
    : (at) => isSettled(at) && looksTopLevel(text, at);
  const bounds = skim(lexer, start, mayStopAt);
  if (bounds.isClosed) return bounds;
  const wideEnd = endOfBrokenForm(lexer, start, bounds.end, mayStopAt);
  const end = (syntax.namesPrecedeOpeners ? undefined : startOfPushedForm(lexer, start, wideEnd)) ?? wideEnd;
  return end === bounds.end
    ? bounds
    : { ...skim(new Lexer(lexer.text.slice(start, end), syntax), 0), isClosed: false, end };
}

/** Whether every bracket, string and comment of a text closes. */
export function closesAll(text: string, syntax: Syntax): boolean {
  const lexer = new Lexer(text, syntax);
  for (let start = 0; start < text.length;) {
    const bounds = skim(lexer, start);
    if (!bounds.isClosed) return false;
    start = bounds.end;
  }
  return true;
}

const startsDatum = (token: Token): boolean =>
  token === 'open' || token === 'prefix' || token === 'feature' || token === 'discard' || token === 'convert';

/** How many data must follow a token that is a prefix. */
export const dataOwedBy = (token: Token): number =>
  token === 'feature' ? 2 : token !== 'open' && (startsDatum(token) || token === 'label') ? 1 : 0;

/** Reads on to the first opener in column 0 that is outside every list. */
function skim(lexer: Lexer, start: number, mayStopAt = NEVER): Bounds {
  let hasInsideOutString = false;
  let depth = 0;
  let dataOwed = 0;
  let isClosed = true;
  let hasSurplusCloser = false;
  let hasFlushBody = false;
  let firstCloser: number | undefined;
  lexer.end = start;
  for (let token; (token = lexer.next()) !== 'end';) {
    if (startsDatum(token) && lexer.start > start && isLineStart(lexer.text, lexer.start)) {
      if (depth === 0 && dataOwed === 0) break;
      hasFlushBody ||= depth > 0;
      if (depth > 0 && mayStopAt(lexer.start)) lexer.start = lexer.end = lexer.text.length;
    }
    if (token === 'string') hasInsideOutString ||= lexer.isInsideOut;
    if (lexer.isUnterminated) isClosed = false;
    if (token === 'close') {
      if (depth === 1) firstCloser ??= lexer.start - start;
      if (depth > 0) depth--;
      else hasSurplusCloser = true;
      continue;
    }
    if (depth === 0 && token !== 'comment') dataOwed = Math.max(0, dataOwed - 1) + dataOwedBy(token);
    if (token === 'open') depth++;
  }
  isClosed &&= depth === 0 && dataOwed === 0 && !hasSurplusCloser;
  return { end: lexer.start, isClosed, hasSurplusCloser, hasFlushBody, hasInsideOutString, firstCloser };
}

/**
 * Confines a fault: the form ends at the first line that looks like a new top-level form, where no later closer
 * belongs to what is open. Too wide a form costs only time, since the repair still finds the place within it.
 */
function endOfBrokenForm(lexer: Lexer, start: number, limit: number, mayStopAt: IsSettled): number {
  const { text, syntax } = lexer;
  const head = headAt(text, start);
  const container = syntax.containers.get(head);
  const { cuts, trustedEnd, bodyEnd } = possibleCuts(lexer, start, limit, container === 'group', mayStopAt);
  const openers = /[\n\r]\(/g;
  openers.lastIndex = start;
  for (let tries = 0; openers.test(text) && openers.lastIndex <= limit;) {
    const at = openers.lastIndex - 1;
    if (container === 'file' ? headAt(text, at) !== head : !looksTopLevel(text, at)) continue;
    const isCut =
      at < trustedEnd ? cuts.has(at) : at > bodyEnd && (++tries > MOST_RESTARTS || skim(lexer, at).isClosed);
    if (isCut) return Math.max(start + 1, withPrefixLine(text, at));
  }
  return limit;
}

/** A line that holds only a prefix such as `#+sbcl` belongs to the form after it. */
function withPrefixLine(text: string, at: number): number {
  const previous = lineStartAt(text, at - (text.startsWith('\r\n', at - 2) ? 2 : 1));
  return /^#(?:[-+](?:[\w:.-]+|\([^()]*\))|;)\s*$/.test(text.slice(previous, at)) ? previous : at;
}

/** How many places are tried for reading afresh after a lost quote, which bounds the work on any text. */
const MOST_RESTARTS = 8;

/** The openers in column 0 after which nothing open is closed, as far as strings can be told from code.
 * Past that, the scan goes on as if one quote were not there, to see whether a body in column 0 ends later. */
function possibleCuts(
  lexer: Lexer,
  start: number,
  limit: number,
  mayHaveFlushBody: boolean,
  mayStopAt: IsSettled,
): { cuts: Set<number>; trustedEnd: number; bodyEnd: number } {
  let trustedEnd: number | undefined;
  let bodyEnd = 0;
  let cuts: { at: number; depth: number }[] = [];
  let depth = 0;
  lexer.end = start;
  for (let token; (token = lexer.next()) !== 'end' && lexer.start < limit;) {
    if (token === 'string' && lexer.isInsideOut) {
      if (trustedEnd !== undefined || cuts.length === 0) break;
      trustedEnd = lexer.start;
      lexer.end = lexer.text.indexOf('"', lexer.start) + 1;
    } else if (token === 'open') {
      if (trustedEnd === undefined && isLineStart(lexer.text, lexer.start)) cuts.push({ at: lexer.start, depth });
      if (cuts.at(-1)?.at === lexer.start && mayStopAt(lexer.start))
        return { cuts: new Set(cuts.map(({ at }) => at)), trustedEnd: limit, bodyEnd };
      depth++;
    } else if (token === 'close') {
      depth--;
      while ((cuts.at(-1)?.depth ?? -Infinity) > depth) {
        bodyEnd = lexer.start;
        if (mayHaveFlushBody) cuts = [];
        else cuts.pop();
      }
    }
  }
  return { cuts: new Set(cuts.map(({ at }) => at)), trustedEnd: trustedEnd ?? lexer.start, bodyEnd };
}

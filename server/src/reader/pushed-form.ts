// Typing at the start of a form pushes that form along. It is still a form of its own, and needs no repair.
import { headAt, startsDefinition } from './heads';
import { Lexer } from './lexer';
import { isLineStart, lineStartAt } from './lines';
import type { Syntax } from './syntax';

const MOST_TRIES = 30;
const LONGEST_TYPED_TEXT = 2000;
/** A shorter list with no definer at its head is more likely an item with a slip of its own. */
const LONG_FORM = 400;
const VERY_LONG_FORM = 2000;

/** Where such a form starts in a broken text: it closes, it ends the text, and it is laid out as if in column 0. */
export function startOfPushedForm(lexer: Lexer, start: number, end: number): number | undefined {
  const { text, syntax } = lexer;
  const limit = Math.min(end, start + LONGEST_TYPED_TEXT);
  for (let tries = 0, at = start; tries < MOST_TRIES && (at = text.indexOf('(', at + 1)) > 0 && at < limit;) {
    const [before, form] = [text.slice(start, at), text.slice(at, end)];
    const column = at - lineStartAt(text, at);
    if (!isHalfTyped(before, form, column, syntax)) continue;
    tries++;
    // A half-typed string turns the text after it inside out, so the broken text then reaches further.
    const mayGoOn = startsDefinition(form, 0) && /"[^"\n]*$/.test(before);
    if (isOutOfPlace(before, form, column) && isOneDatum(lexer, at, end, mayGoOn)) return at;
  }
  return undefined;
}

/** A list that has lost one closer also runs to the end of the form around it. So one lost closer must not explain the text. */
function isHalfTyped(before: string, form: string, column: number, syntax: Syntax): boolean {
  const [isDefinition, isLong] = [startsDefinition(form, 0), form.length > LONG_FORM];
  if (column === 0) return isLong && (depthAfter(before, syntax) > 1 || (BARE_HEADER.test(before) && isIndented(form)));
  // The typed text breaks off at its first opener, within a name, or before the indentation of a body.
  if (/^\($|\w$|\w-$|\)\n $/.test(before)) return true;
  if (!isDefinition && !isLong) return false;
  if ((isDefinition && isWithinHeader(before)) || (isLong && hasFlushBody(form, column, syntax))) return true;
  return (before.endsWith(')') && (isDefinition || form.length > VERY_LONG_FORM)) || depthAfter(before, syntax) > 1;
}

/** No definition stands where the name or the parameters of another belong. */
const isWithinHeader = (before: string): boolean =>
  startsDefinition(before, 0) && /^\(\S+ (?:[^\s()]+ )?$/.test(before);

const BARE_HEADER = /^\((?:define|(?:cl-)?def(?:un|macro) [^\s()]+) \([^()\n]*\)\r?\n$/;

const isIndented = (form: string): boolean => /\n[ \t]+\(/.test(form);

/** Whether the body of a definition or a `let` starts on a line of its own, no further right than the form's opener. */
function hasFlushBody(form: string, column: number, syntax: Syntax): boolean {
  const head = headAt(form, 0);
  let itemsBeforeBody = /^(?:cl-)?def(?:un|macro)$/.test(head)
    ? 3
    : /^(?:define|let(?:rec)?(?:\*|-.*)?)$/.test(head)
      ? 2
      : 0;
  if (itemsBeforeBody === 0) return false;
  const lexer = new Lexer(form, syntax, 1);
  for (let depth = 0; depth >= 0 && lexer.next() !== 'end'; depth += depthChangeAt(lexer)) {
    if (depth > 0 || lexer.token === 'comment' || lexer.token === 'prefix' || itemsBeforeBody-- > 0) continue;
    const margin = form.slice(lineStartAt(form, lexer.start), lexer.start);
    return lexer.token !== 'close' && margin.length <= column && /^ *$/.test(margin);
  }
  return false;
}

function isOutOfPlace(before: string, form: string, column: number): boolean {
  if (column === 0 || (/\S$/.test(before) && startsDefinition(form, 0))) return true;
  return new RegExp(`\\n {1,${Math.min(Math.max(column, 3), 4)}}[^\\s;]`).test(form);
}

const depthChangeAt = ({ token }: Lexer): number => (token === 'open' ? 1 : token === 'close' ? -1 : 0);

function depthAfter(text: string, syntax: Syntax): number {
  let depth = 0;
  for (const lexer = new Lexer(text, syntax); lexer.next() !== 'end';) depth += depthChangeAt(lexer);
  return depth;
}

/** With `mayGoOn`, a form in column 0 may follow it. */
function isOneDatum(lexer: Lexer, start: number, end: number, mayGoOn: boolean): boolean {
  let depth = 0;
  for (lexer.end = start; lexer.next() !== 'end' && lexer.start < end; depth += depthChangeAt(lexer)) {
    if (lexer.isUnterminated || lexer.end > end) return false;
    if (depth === 0 && lexer.start > start && lexer.token !== 'comment')
      return mayGoOn && lexer.token === 'open' && isLineStart(lexer.text, lexer.start);
  }
  return depth === 0;
}

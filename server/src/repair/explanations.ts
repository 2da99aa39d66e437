// Puts repairs into words, at the place of the slip.
import type { Range } from '../reader/node';
import type { Finding, Note } from '../rules/rule';
import { capitalised, lineOf } from '../rules/shared/wording';
import type { BracketRepair } from './brackets';
import type { Slip } from './changes';
import type { Layout } from './layout';
import type { QuoteRepair } from './quotes';

/** One mistake. A repair may mend several. */
export interface Explanation extends Pick<Finding, 'code' | 'message' | 'start' | 'end'> {
  readonly title: string;
  readonly related: readonly Note[];
}

const LONGEST_NAME = 30;

const shortened = (brackets: string): string =>
  brackets.length > LONGEST_NAME ? `${brackets.slice(0, 3)}…` : brackets;

function wordAt({ text, tokens }: Layout, index: number): string | undefined {
  const token = tokens[index];
  return token?.type === 'word' && token.end - token.start <= LONGEST_NAME
    ? text.slice(token.start, token.end)
    : undefined;
}

/** As `the \`let\` on line 3`. */
function nameOfList(layout: Layout, opener: number | undefined): string {
  const token = layout.tokens[opener ?? -1];
  if (opener === undefined || !token) return 'the form';
  const head = wordAt(layout, opener + 1);
  return `${head ? `\`${token.bracket}${head} …\`` : 'the list'} on line ${lineOf(token.start)}`;
}

/** The token before a place, or only its last character where it spans lines. */
function rangeBefore({ tokens }: Layout, index: number): Range {
  const { start = 0, end = 1, line, endLine } = tokens[index - 1] ?? {};
  return { start: line === endLine ? start : end - 1, end };
}

function noteAtOpener({ tokens }: Layout, opener: number | undefined): Note[] {
  const token = tokens[opener ?? -1];
  return token ? [{ start: token.start, end: token.end, message: 'The list opens here.' }] : [];
}

/** Slips of one kind that touch are one mistake. */
export function groupsOf({ slips }: BracketRepair): Slip[][] {
  const groups: Slip[][] = [];
  for (const slip of slips) {
    const last = groups.at(-1)?.at(-1);
    if (last?.change.kind === slip.change.kind && slip.change.index - last.change.index <= 1) groups.at(-1)?.push(slip);
    else groups.push([slip]);
  }
  return groups;
}

export function explainSlips(layout: Layout, group: readonly Slip[]): Explanation | undefined {
  const [first] = group;
  if (!first) return undefined;
  const { kind, index } = first.change;
  const token = layout.tokens[index];
  const opener = group.at(-1)?.opener;
  const written = shortened(group.map(({ edit }) => edit.text).join(''));
  const list = nameOfList(layout, opener);
  const related = noteAtOpener(layout, opener);
  if (kind === 'add-closer') {
    const range = rangeBefore(layout, index);
    const evidence =
      token?.startsLine && token.type !== 'close' && layout.isIndented
        ? `: line ${lineOf(token.start)} is indented as if it had ended`
        : '';
    const message = `${capitalised(list)} is never closed. It needs \`${written}\` here${evidence}.`;
    return {
      ...range,
      code: 'unclosed-paren',
      message,
      title: `Insert \`${written}\` ${placeOf(layout, index)}`,
      related,
    };
  }
  if (!token) return undefined;
  const range = {
    start: token.start,
    end:
      kind === 'add-opener' && token.line !== token.endLine
        ? token.start + 1
        : (layout.tokens[group.at(-1)?.change.index ?? index]?.end ?? token.end),
  };
  if (kind === 'add-opener') {
    const word = wordAt(layout, index);
    const place = word ? `before \`${word}\`` : 'here';
    const message = `This form has a closer with no opener. A \`${written}\` is missing ${place}.`;
    return {
      ...range,
      code: 'unexpected-close',
      message,
      title: `Insert \`${written}\` ${place} on line ${lineOf(token.start)}`,
      related: [],
    };
  }
  const text = shortened(layout.text.slice(range.start, range.end).replace(/\s+/g, ''));
  if (kind === 'refit') {
    const message =
      token.type === 'close'
        ? `This \`${text}\` closes ${list}, which needs \`${written}\`.`
        : `This list opens with \`${text}\` and closes with another kind of bracket.`;
    return {
      ...range,
      code: 'mismatched-bracket',
      message,
      title: `Change \`${text}\` to \`${written}\``,
      related: token.type === 'close' ? related : [],
    };
  }
  const title = `Remove the \`${text}\` ${placeOf(layout, index)}`;
  if (token.type === 'open')
    return {
      ...range,
      code: 'unclosed-paren',
      message: `This \`${text}\` is one too many: nothing closes it.`,
      title,
      related: [],
    };
  const next = layout.tokens.slice(index).find(({ type }) => type !== 'close');
  const effect =
    next && opener !== undefined
      ? `it ends ${list} too early${next.startsLine ? `, before line ${lineOf(next.start)}` : ''}`
      : 'every list is already closed';
  return {
    ...range,
    code: 'unexpected-close',
    message: `This \`${text}\` is ${group.length > 1 ? group.length : 'one'} too many: ${effect}.`,
    title,
    related: next ? related : [],
  };
}

/** Tells apart the titles of rival fixes. */
function placeOf(layout: Layout, index: number, withoutWord = 'on'): string {
  let before = index - 1;
  while (layout.tokens[before]?.type === 'close') before--;
  const word = wordAt(layout, before);
  const line = `line ${lineOf(layout.tokens[index - 1]?.end ?? 0)}`;
  return word ? `after \`${word}\` on ${line}` : `${withoutWord} ${line}`;
}

const titleOfMove = (layout: Layout, closer: string, index: number): string =>
  `Move the \`${closer}\` to ${placeOf(layout, index, 'the end of')}`;

export function explainMove({ layout, slips: [first, second] }: BracketRepair): Explanation | undefined {
  if (!first || !second) return undefined;
  const { tokens } = layout;
  const { kind, index } = first.change;
  const list = nameOfList(layout, first.opener);
  const next = tokens.slice(index).find(({ type }) => type !== 'close');
  const line = next?.startsLine && layout.isIndented ? `line ${lineOf(next.start)}` : undefined;
  const code = 'misplaced-paren';
  const related = noteAtOpener(layout, first.opener);
  if (kind === 'add-closer') {
    const message = `${capitalised(list)} should end here, but its \`${first.edit.text}\` comes later${line ? `: ${line} is indented as if it had ended` : ''}.`;
    return {
      ...rangeBefore(layout, index),
      code,
      message,
      title: titleOfMove(layout, first.edit.text, index),
      related,
    };
  }
  const { start = 0, end = 1, bracket = ')' } = tokens[index] ?? {};
  const message = `This \`${bracket}\` ends ${list} too early${line ? `: ${line} is indented as a part of it` : ''}.`;
  return {
    start,
    end,
    code,
    message,
    title: titleOfMove(layout, bracket, second.change.index),
    related,
  };
}

export function explainQuote({ place: { string, lost }, standIn }: QuoteRepair, text: string): Explanation {
  if (standIn) {
    const message = `This is a typographic quote, which ${lost === 'closing' ? 'ends' : 'starts'} no string. Type \`"\` instead.`;
    return { ...standIn, code: 'unterminated-string', message, title: 'Change to a plain quote', related: [] };
  }
  const lineEnd = string.start + text.slice(string.start, string.end).search(/[\n\r]|$/);
  const content = text.slice(string.start, string.end).replace(/\s+/g, ' ');
  const ending = content.length > LONGEST_NAME ? `…${content.slice(-LONGEST_NAME)}` : content;
  return {
    start: string.start,
    end: lineEnd,
    code: 'unterminated-string',
    message: `This string has lost its ${lost} \`"\`, so the code after it reads as text.`,
    title: lost === 'closing' ? `Close the string: \`${ending}"\`` : `Open the string: \`"${ending}\``,
    related: [],
  };
}

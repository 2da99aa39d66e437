// Quick-fixes and edits that several rules offer.
import { type Edit, insert, remove, replace } from '../../reader/edit';
import type { Node, Range } from '../../reader/node';
import type { Fix, FormContext } from '../rule';

/** Removes an item of a list with the space that set it apart. What follows never ends up in a comment. */
export function removalOf({ start, end }: Range, text: string): Edit {
  const before = text.slice(0, start).trimEnd();
  if (/[([]$/.test(before)) return remove({ start, end: text.length - text.slice(end).trimStart().length });
  const isAfterComment = before.slice(before.lastIndexOf('\n') + 1).includes(';');
  return remove({ start: isAfterComment ? start : before.length, end });
}

export const changeTo = (range: Range, text: string): Fix => ({
  title: `Change to \`${text}\``,
  edits: [replace(range, text)],
});

export const insertWord = (before: Range, word: string): Fix => ({
  title: `Insert \`${word}\``,
  edits: [insert(before.start, `${word} `)],
});

export const quoteList = (list: Range): Fix => ({ title: 'Quote the list', edits: [insert(list.start, "'")] });

/** The two ways in which a Lisp-2 passes a function by its name. */
export const asFunction = ({ name, start }: Node): Fix[] =>
  ["#'", "'"].map((mark) => ({ title: `Write \`${mark}${name}\``, edits: [insert(start, mark)] }));

export const withApply = (head: Range, { dialect }: FormContext): Fix => ({
  title: 'Spread the list with `apply`',
  edits: [insert(head.start, dialect.hasTwoNamespaces ? "apply #'" : 'apply ')],
});

export function withoutQuote(quotation: Node): Edit[] {
  const [, datum = quotation] = quotation.items;
  const sides = [
    { start: quotation.start, end: datum.start },
    { start: datum.end, end: quotation.end },
  ];
  return sides.filter(({ start, end }) => start < end).map(remove);
}

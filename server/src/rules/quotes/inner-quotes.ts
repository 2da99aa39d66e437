// Quotes under another quote, for `quote-mistake`.
import type { SpecialUse } from '../../analysis/facts';
import { insert, remove, replace } from '../../reader/edit';
import { type Node, unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { withoutQuote } from '../shared/fixes';
import { excerpt } from '../shared/wording';
import { isQuoted } from './unquoting';

/** `'('a 'b)` and `'(1 '(2 3))`. A list that starts with a symbol may be code, where inner quotes are right. */
export function checkInnerQuotes({ items }: Node, { parent }: SpecialUse, context: FormContext, report: Report): void {
  const quoted = items.filter(isQuoted);
  const [first] = quoted;
  const [, datum] = first?.items ?? [];
  if (!first || !datum || items.length < 2 || items[0]?.kind === 'symbol') return;
  const isNumbers =
    datum.items.length > 0 && [...items, ...datum.items].every((each) => each.kind === 'number' || isQuoted(each));
  const isCall = context.facts.callAt(parent) !== undefined;
  const isData = isCall
    ? /^(?:mem|ass|add-to-list)/.test(parent?.head ?? '')
    : /^(?:setq|define|defparameter)$/.test(parent?.head ?? '');
  if (!isNumbers && !(quoted.length === items.length && isData)) return;
  const text = excerpt(context.form.text, datum);
  report({
    ...rangeOf(first),
    severity: 'warning',
    message: `The outer quote covers the whole list, so this element is a list of \`quote\` and ${text}. Remove the inner quote.`,
    fixes: () => [{ title: 'Remove the inner quotes', edits: quoted.flatMap(withoutQuote) }],
  });
}

/** `'(#'car #'cdr)` and `'((first . #'car))`. */
export function checkQuotedFunctions({ node }: SpecialUse, { form }: FormContext, report: Report): void {
  const entries = node.items[1]?.items ?? [];
  const markOf = (entry: Node): number => {
    const { start } = entry.isAbbreviated ? entry : (entry.tail ?? entry.items[1] ?? entry);
    const isLast = entry.isAbbreviated || /\.\s*$/.test(form.text.slice(entry.start, start));
    return isLast && form.text.startsWith("#'", start) ? start : -1;
  };
  if (!entries[0] || !node.isAbbreviated || markOf(entries[0]) < 0) return;
  const marks = entries.map(markOf);
  if (marks.includes(-1) || node.items[1]?.isAbbreviated) return;
  const mark = { start: node.start, end: node.start + 1 };
  report({
    ...rangeOf(node),
    severity: 'warning',
    message:
      "Under this quote, `#'` gives no function, only a list that starts with `function`. Leave out the `#'`, or use a backquote and commas.",
    fixes: () => [
      { title: 'Use a backquote and commas', edits: [replace(mark, '`'), ...marks.map((at) => insert(at, ','))] },
      { title: "Remove each `#'`", edits: marks.map((start) => remove({ start, end: start + 2 })) },
      ...(entries[0]?.isAbbreviated
        ? [{ title: 'Build it with `list`', edits: [replace({ ...mark, end: mark.end + 1 }, '(list ')] }]
        : []),
    ],
  });
}

/** The lists whose entries end in a plain name. Those of others, such as font-lock's, end in an expression. */
const PLAIN_ALIST = /^(?:(?:auto|magic|interpreter)-mode|(?:default|initial)-frame)-alist$/;

/** `'("pattern" . 'mode)`. */
export function checkQuotedTails({ node, parent }: SpecialUse, { form }: FormContext, report: Report): void {
  const place = parent?.items[parent.head === 'push' ? 2 : 1];
  const [, datum] = node.items;
  if (!datum || !PLAIN_ALIST.test((unquoted(place) ?? place)?.name ?? '')) return;
  const marks = [datum, ...datum.items].flatMap(({ items, tail }) => {
    const mark = tail ?? items[1];
    return mark && form.text[mark.start] === "'" ? [{ start: mark.start, end: mark.start + 1 }] : [];
  });
  const [first] = marks;
  if (!first) return;
  report({
    ...first,
    severity: 'warning',
    message: 'The outer quote covers the whole entry, so this one puts the symbol `quote` into it. Remove it.',
    fixes: () => [{ title: 'Remove the inner quotes', edits: marks.map(remove) }],
  });
}

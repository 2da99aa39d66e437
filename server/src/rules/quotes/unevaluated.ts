// How `quote-mistake` words a variable or call that a quote keeps from being evaluated.
import type { Call, SpecialUse } from '../../analysis/facts';
import { shifted } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { excerpt } from '../shared/wording';
import { evaluating, homeOf } from './unquoting';

export function reportUnevaluated(
  quotation: Node,
  datum: Node,
  place: Call | SpecialUse,
  consequence: string,
  context: FormContext,
  report: Report,
): void {
  const text = excerpt(context.form.text, datum);
  const found =
    datum.kind === 'symbol' ? `${text} is only a symbol, not its value` : `${text} is only a list, and never runs`;
  const advice =
    quotation.items[1] === datum ? 'Remove the quote.' : 'Build the list with `list`, or with a backquote and commas.';
  report({
    ...rangeOf(quotation),
    severity: 'warning',
    message: `Under this quote, ${found}${consequence && `, and ${consequence}`}. ${advice}`,
    fixes: () => evaluating(quotation, datum, place, context, context.form.text),
  });
}

/** The quote that `argument` has its value from may stand in another form. */
export function reportQuoted(
  argument: Node,
  quotation: Node,
  datum: Node,
  call: Call,
  consequence: string,
  context: FormContext,
  report: Report,
): void {
  if (context.facts.quotations.includes(quotation))
    return reportUnevaluated(quotation, datum, call, consequence, context, report);
  const found = datum.kind === 'symbol' ? `\`${datum.name}\` is only a symbol` : `\`(${datum.head} …)\` is only a list`;
  report({
    ...rangeOf(argument),
    severity: 'warning',
    message: `${excerpt(context.form.text, argument)} comes from a quote, under which ${found}, and ${consequence}. ${quotation.items[1] === datum ? 'Remove that quote.' : 'Build it with `list`.'}`,
    fixes: (file) => {
      const home = homeOf(quotation, file);
      if (!home) return [];
      return evaluating(quotation, datum, call, context, home.form.text).map(({ title, edits }) => ({
        title,
        edits: [],
        fileEdits: edits.map((edit) => shifted(edit, home.start)),
      }));
    },
  });
}

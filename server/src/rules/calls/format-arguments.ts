import type { Call } from '../../analysis/facts';
import { describeKinds, KIND } from '../../analysis/values/kinds';
import type { FormatFunction } from '../../dialects/lore';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { isMeantToFail, isPlainCall, isSpliced, valuesOf } from '../shared/inspection';
import { counted, excerpt } from '../shared/wording';
import { readDirectives } from './format-directives';

export const formatArguments: Rule = {
  code: 'format-arguments',
  finds:
    'A call of `format`, `printf`, `message` or their kin whose control string and arguments do not agree: too few ' +
    "or too many arguments, a directive that does not exist or is another language's, or text where `%d` needs a number.",
  example: {
    file: 'lap.rkt',
    wrong: '#lang racket\n(printf "Lap ~a took ~a seconds~n" 3)',
    right: '#lang racket\n(printf "Lap ~a took ~a seconds~n" 3 61)',
  },
  check(context, report) {
    for (const call of context.facts.calls) {
      const name = call.callee?.builtin?.name;
      const formatter = name === undefined ? undefined : context.dialect.lore.formats.get(name);
      if (formatter && isPlainCall(call)) checkCall(call, formatter, context, report);
    }
  },
};

function checkCall(call: Call, { notation, places }: FormatFunction, context: FormContext, report: Report): void {
  const { args, head, node } = call;
  const place = places.find((index) => args[index]?.kind === 'string');
  const control = place === undefined ? undefined : args[place];
  if (place === undefined || !control || control.origin) return;
  // Racket's `error` formats only after a symbol.
  if (place > 0 && head.name.endsWith('error') && args[0]?.head !== 'quote') return;
  if (args.some(isSpliced)) return;
  const given = args.slice(place + 1);
  const { takers, isExact, bad } = readDirectives(control.text, notation);
  const mark = notation === 'percent' ? '%' : '~';
  const plain = notation === 'percent' ? '%s' : '~a';
  const complain = (at: Node, message: string): void => {
    if (!isMeantToFail(node, context)) report({ ...rangeOf(at), severity: 'warning', message });
  };
  if (bad === '~{') return complain(control, 'This `~{` is never closed with `~}`.');
  if (bad !== undefined)
    return complain(
      control,
      `\`${bad.trim()}\` is no directive of \`${head.name}\`. A value is shown with \`${plain}\`, and the sign itself with \`${mark}${mark}\`.`,
    );
  const counts = `The directives of this string take ${isExact ? '' : 'at least '}${counted(takers.length, 'argument')}, but \`${head.name}\` is given ${given.length || 'none'}.`;
  if (given.length < takers.length)
    return complain(control, `${counts} Nothing is left for \`${takers[given.length]}\`.`);
  const surplus = isExact ? given[takers.length] : undefined;
  if (surplus) {
    const foreign = (notation === 'percent' ? /~[asd]/i : /%[sdf]|\{\d?\}/).exec(control.text)?.[0];
    return complain(
      surplus,
      `${counts} ${foreign ? `\`${foreign}\` means nothing here: write` : 'To show this one, add'} \`${plain}\`.`,
    );
  }
  for (const [index, taker] of takers.entries()) {
    const arg = given[index];
    const value =
      arg &&
      /^%.*[dioxXefgc]$/.test(taker) &&
      valuesOf(context).where(arg, ({ kinds }) => !(kinds & (KIND.number | KIND.character)));
    if (value)
      complain(
        arg,
        `\`${taker}\` needs a number, but ${excerpt(context.form.text, arg)} is ${describeKinds(value.kinds, true)}. \`%s\` shows any value.`,
      );
  }
}

// What `dolist`, `dotimes` and `loop` are given to go through, for `argument-type`.
import type { SpecialUse } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { describeKinds, KIND, type Kinds } from '../../analysis/values/kinds';
import { type Node, unquoted } from '../../reader/node';
import { type Fix, type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { isMeantToFail, valuesOf, variableNamed } from '../shared/inspection';
import { excerpt } from '../shared/wording';

const LIST = { noun: 'a list', kinds: KIND.pair | KIND.empty };
const NUMBER = { noun: 'a number', kinds: KIND.number | KIND.character };
const ARRAY = { noun: 'a vector or string', kinds: KIND.vector | KIND.string | KIND.other };

const NEEDS = new Map(
  Object.entries({ dolist: LIST, dotimes: NUMBER, in: LIST, across: ARRAY, to: NUMBER, below: NUMBER }),
);

export function checkIterated(use: SpecialUse, context: FormContext, report: Report): void {
  const { name, node, isSure, definition } = use;
  const isLoop = name === 'loop' || name === 'cl-loop';
  if ((!isLoop && name !== 'dolist' && name !== 'dotimes') || !isSure || node.origin || !definition?.builtin) return;
  const { items } = node;
  if (!isLoop) return checkSource(items[0], items[1]?.items[1], use, context, report);
  for (let index = 3; index < items.length; index++) {
    // In `:from from :below to`, the symbols are variables.
    if (items[index - 1]?.kind === 'keyword') continue;
    if (items[index - 2]?.name === 'for' || items[index - 2]?.name === 'from')
      checkSource(items[index], items[index + 1], use, context, report);
  }
}

function checkSource(
  word: Node | undefined,
  source: Node | undefined,
  use: SpecialUse,
  context: FormContext,
  report: Report,
): void {
  const need = word && NEEDS.get(word.name);
  const value = need && source && valuesOf(context).where(source, ({ kinds }) => !(kinds & need.kinds));
  if (!word || !need || !source || !value || isMeantToFail(source, context)) return;
  // A quoted variable is for `quote-mistake`.
  if (word.name === 'dolist' && variableNamed(unquoted(source), use, context)) return;
  const better = wordFor(
    word.name,
    value.kinds,
    /^\s+(?:to|below|upto|downto)\s/i.test(context.form.text.slice(source.end)),
  );
  const counts = need === NUMBER && value.kinds & KIND.pair;
  const fixes: Fix[] = [
    ...(better ? [changeTo(word, better)] : []),
    ...(counts ? [{ title: 'Take its `length`', edits: wrap(source, source, 'length') }] : []),
  ];
  report({
    ...rangeOf(source),
    severity: 'warning',
    message: `\`${word.name}\` needs ${need.noun}, but ${excerpt(context.form.text, source)} is ${describeKinds(value.kinds, true)}.${better ? ` For that, use \`${better}\`.` : ''}`,
    fixes: () => fixes,
  });
}

function wordFor(word: string, kinds: Kinds, isRange: boolean): string | undefined {
  if (kinds & LIST.kinds) return word === 'dotimes' ? 'dolist' : word === 'across' ? 'in' : undefined;
  if (kinds & KIND.number) return word === 'dolist' ? 'dotimes' : isRange ? 'from' : 'below';
  return word === 'in' && kinds & ARRAY.kinds ? 'across' : undefined;
}

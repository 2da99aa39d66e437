// Quotes where nothing is evaluated in the first place, for `quote-mistake`.
import type { SpecialUse } from '../../analysis/facts';
import { byName } from '../../dialects/lore';
import { replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type Fix, type FormContext, rangeOf, type Report } from '../rule';
import { withoutQuote } from '../shared/fixes';
import { textOf } from '../shared/inspection';
import { isQuoted } from './unquoting';

type Names = (args: readonly Node[]) => readonly (Node | undefined)[];

/** In `(let (items '()) …)`, the quote is a value's, and it is the parentheses that are wrong. */
const isFlat = ({ items: [name, value, more] }: Node): boolean => name?.kind === 'symbol' && isQuoted(value) && !more;
const bindingNames: Names = ([list]) =>
  list?.isBracketed && !isFlat(list) ? list.items.map((item) => (item.isBracketed ? item.items[0] : item)) : [];
const parameters = (list: Node | undefined): readonly (Node | undefined)[] => (list?.isBracketed ? list.items : [list]);

const NAMES = byName<Names>({
  'setq setf setq-default setq-local setopt psetq': (args) => args.filter((_, index) => index % 2 === 0),
  'set! defvar defparameter defconstant defconst defcustom defvar-local incf decf cl-incf cl-decf pop': ([name]) => [
    name,
  ],
  'push pushnew cl-pushnew': (args) => [args[1]],
  'let let* letrec do': bindingNames,
  'dolist dotimes': ([clause]) => [clause?.items[0]],
  'define lambda λ': ([first]) => parameters(first),
  'defun defmacro': ([name, list]) => [name, ...parameters(list)],
});

export function checkQuotedNames(context: FormContext, report: Report): void {
  for (const use of context.facts.specialUses) {
    if (!use.isSure || use.node.origin || !use.definition?.builtin) continue;
    if (use.name.endsWith('case') && /^(?:cl-)?[ec]?case$/.test(use.name)) checkKeys(use, context, report);
    const quoted = NAMES.get(use.name)?.(use.node.items.slice(1)).filter(isQuoted);
    const first = quoted?.[0];
    if (!quoted || !first || use.node.isConditional) continue;
    report({
      ...rangeOf(first),
      severity: 'warning',
      message: `\`${use.node.head}\` takes \`${textOf(first.items[1] ?? first, context)}\` as it is written, without evaluating it. Remove the quote.`,
      covers: use.node,
      hides: use.node,
      fixes: () => [
        {
          title: 'Remove the quote',
          edits: quoted.flatMap(withoutQuote),
          isSafe: quoted.every(({ items }) => items[1]?.kind === 'symbol'),
        },
      ],
    });
  }
}

function checkKeys({ node }: SpecialUse, context: FormContext, report: Report): void {
  const keys = node.items.slice(2).flatMap((clause) => (clause.isBracketed ? clause.items.slice(0, 1) : []));
  const quoted = keys.flatMap((key) => (key.isBracketed ? key.items : [key]).filter(isQuoted));
  const [first] = quoted;
  if (!first) return;
  const isLone = (key: Node): boolean => keys.includes(key) && key.items[1]?.kind !== 'list';
  const fix = (wraps: boolean): Fix => ({
    title: wraps ? 'Write the keys as lists, without quotes' : 'Remove the quotes from the keys',
    edits: quoted.flatMap((key) => {
      const text = textOf(key.items[1] ?? key, context);
      // A lone `t` or `nil` would mean every key, or none.
      return isLone(key) && (wraps || text === 't' || text === 'nil') ? [replace(key, `(${text})`)] : withoutQuote(key);
    }),
  });
  const text = textOf(first.items[1] ?? first, context);
  const effect =
    keys.includes(first) && isLone(first) ? 'also matches the symbol `quote`' : `does not match \`${text}\``;
  report({
    ...rangeOf(first),
    severity: 'warning',
    message: `The keys of \`${node.head}\` are not evaluated, so \`'${text}\` reads as \`(quote ${text})\` and ${effect}. Leave out the quote.`,
    covers: quoted,
    fixes: () => (context.dialect.hasTwoNamespaces ? [fix(false), fix(true)] : [fix(true)]),
  });
}

import type { SpecialUse } from '../../analysis/facts';
import { byName } from '../../dialects/lore';
import { type Node, type Range, sameDatum } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { removalOf } from '../shared/fixes';
import { hasNoEffect } from '../shared/inspection';
import { localsAt } from '../shared/lookups';
import { excerpt, lineOf } from '../shared/wording';

export const unreachableClause: Rule = {
  code: 'unreachable-clause',
  finds:
    'A clause that can never be chosen, since the first that fits wins: it follows one that takes everything, its ' +
    'test repeats an earlier test or is covered by one, or its `case` key is already taken.',
  example: {
    file: 'size.lisp',
    wrong: "(defun size (n)\n  (cond ((< n 10) 'small)\n        (t 'medium)\n        ((> n 1000) 'large)))",
    right: "(defun size (n)\n  (cond ((< n 10) 'small)\n        ((> n 1000) 'large)\n        (t 'medium)))",
  },
  check(context, report) {
    for (const use of context.facts.specialUses) {
      const { name, node, isSure, definition } = use;
      if (node.items.length < 3 || !isSure || node.origin || node.isConditional || !definition?.builtin) continue;
      if (name === 'or') checkAlternatives(use, context, report);
      const check = CHECKS.get(name);
      if (!check) continue;
      const clauses = node.items.slice(name === 'cond' ? 1 : 2);
      if (!clauses.every((each) => each.isBracketed && each.items.length > 0 && !each.isConditional)) continue;
      check(clauses, use, context, (at, removed, reason) =>
        report({
          ...rangeOf(at),
          severity: 'warning',
          message: reason,
          covers: removed,
          fixes: () => [{ title: 'Remove it', edits: [removalOf(removed, context.form.text)] }],
        }),
      );
    }
  },
};

const CHECKS = byName({
  cond: checkTests,
  'case ecase ccase cl-case cl-ecase cl-ccase': checkKeys,
  'match pcase': checkPatterns,
});

/** `(eq? x (or 'a 'b))` compares with the first alone. */
function checkAlternatives({ node, parent }: SpecialUse, context: FormContext, report: Report): void {
  const [, first, second] = node.items;
  if (first?.kind === 'symbol' || (first?.kind === 'list' && first.head !== 'quote')) return;
  const isTrue = ({ kind, head, items: [, datum] }: Node): boolean =>
    /^(?:number|string|character)$/.test(kind) ||
    (head === 'quote' && datum?.kind === 'symbol' && datum.name !== 'nil');
  if (!first || !second || !node.items.slice(1).every(isTrue) || !/^(?:=|eq|string=|char=)/.test(parent?.head ?? ''))
    return;
  report({
    ...rangeOf(second),
    severity: 'warning',
    message: `This is never reached: \`or\` gives its first true value, which is always ${excerpt(context.form.text, first)}. Compare with each in turn, or use \`member\`.`,
  });
}

type Complain = (at: Node, removed: Range, reason: string) => void;

const firstOf = (clause: Node): Node => clause.items[0] ?? clause;

/** Reports the clause after the first that takes everything, and returns those up to there. */
function upToCatchAll(
  clauses: readonly Node[],
  takesAll: (clause: Node) => boolean,
  { form }: FormContext,
  complain: Complain,
): readonly Node[] {
  const index = clauses.findIndex(takesAll);
  const [catchAll, next] = index < 0 ? [] : clauses.slice(index);
  if (!catchAll || !next) return clauses;
  const test = excerpt(form.text, firstOf(catchAll));
  complain(
    firstOf(next),
    next,
    `This clause is never reached: ${test} on line ${lineOf(catchAll.start)} takes everything. Put that clause last.`,
  );
  return clauses.slice(0, index);
}

/** How many clauses before it each is compared with. A generated `cond` may have thousands. */
const MOST_COMPARED = 100;

function checkTests(all: readonly Node[], _use: SpecialUse, context: FormContext, complain: Complain): void {
  const isTrue = ({ items: [test] }: Node): boolean =>
    context.dialect.hasTwoNamespaces
      ? test?.name === 't'
      : (test?.kind === 'boolean' && /^#t/.test(test.text)) ||
        context.facts.referenceAt(test)?.definition?.builtin?.name === 'true';
  const clauses = upToCatchAll(all, isTrue, context, complain);
  for (let index = 1, clause; (clause = clauses[index]); index++) {
    const test = firstOf(clause);
    if (test.kind !== 'list' && (test.kind !== 'symbol' || /^(?:nil|else)$/.test(test.name))) continue;
    const recent = clauses.slice(Math.max(0, index - MOST_COMPARED), index);
    const earlier = recent.findIndex((other) => sameDatum(firstOf(other), test) || includesCase(firstOf(other), test));
    const between = earlier < 0 ? [] : [...recent.slice(earlier), clause];
    const [cause] = between;
    // A guard of SRFI 61 may turn a clause down after its test.
    if (!cause || cause.items[2]?.name === '=>' || !between.every((each) => hasNoEffect(firstOf(each), context)))
      continue;
    const reason = sameDatum(firstOf(cause), test)
      ? 'has the same test'
      : `tests ${excerpt(context.form.text, firstOf(cause))}, which then holds too`;
    complain(test, clause, `This clause is never chosen: the one on line ${lineOf(cause.start)} ${reason}.`);
  }
}

/** Whether `(> x 5)` holds wherever `(> x 10)` does, and so on. */
function includesCase(earlier: Node, later: Node): boolean {
  const [, subject, bound] = earlier.items;
  const [, laterSubject, laterBound] = later.items;
  if (later.head === 'and') return earlier.isBracketed && later.items.some((part) => sameDatum(part, earlier));
  if (earlier.head === 'list?' && (later.head === 'null?' || later.head === 'empty?'))
    return sameDatum(subject, laterSubject);
  if (bound?.kind !== 'number' || laterBound?.kind !== 'number' || earlier.items.length + later.items.length !== 6)
    return false;
  if (!/^[<>]=?$/.test(earlier.head) || !sameDatum(subject, laterSubject)) return false;
  if (later.head !== '=' && !(/^[<>]=?$/.test(later.head) && later.head[0] === earlier.head[0])) return false;
  const margin = (Number(laterBound.text) - Number(bound.text)) * (earlier.head.startsWith('>') ? 1 : -1);
  return margin > 0 || (margin === 0 && earlier.head.endsWith('='));
}

function checkKeys(all: readonly Node[], { name }: SpecialUse, context: FormContext, complain: Complain): void {
  const { dialect, form } = context;
  const hasCatchAll = dialect.hasTwoNamespaces && /^(?:cl-)?case$/.test(name);
  const clauses = upToCatchAll(
    all,
    ({ head }) => hasCatchAll && (head === 't' || head === 'otherwise'),
    context,
    complain,
  );
  const seen = new Map<string, Node>();
  for (const clause of clauses) {
    const first = firstOf(clause);
    const keys = first.isBracketed ? first.items : /^(?:nil|else|t)$/.test(first.name) ? [] : [first];
    // `((or :a :b) …)` is written as if it were a pattern, and does take both keys.
    for (const key of first.head === 'or' && keys.length > 2 ? keys.slice(1) : keys) {
      if (key.kind === 'list' || key.kind === 'opaque' || key.kind === 'vector') continue;
      if (key.kind === 'string' && dialect.hasTwoNamespaces) {
        complain(
          key,
          clause,
          `This key never matches: \`${name}\` compares with \`eql\`, which does not look at a string's text. Use \`cond\` with \`equal\`.`,
        );
        return;
      }
      const spelling = `${key.kind} ${key.qualifier} ${key.name || key.text}`;
      const earlier = seen.get(spelling);
      if (!earlier) seen.set(spelling, clause);
      else if (earlier !== clause)
        complain(
          key,
          keys.length > 1 ? key : clause,
          `The key ${excerpt(form.text, key)} never leads here: the clause on line ${lineOf(earlier.start)} already takes it.`,
        );
    }
  }
}

/** A name in a pattern matches anything, even if it is `empty` or a variable's. */
function checkPatterns(clauses: readonly Node[], _use: SpecialUse, context: FormContext, complain: Complain): void {
  const takesAll = ({ items: [pattern, next] }: Node): boolean => {
    if (pattern?.kind !== 'symbol' || next?.kind === 'keyword' || next?.head === '=>' || next?.head === 'guard')
      return false;
    return pattern.name === '_' || localsAt(pattern, context).length > 0;
  };
  upToCatchAll(clauses, takesAll, context, complain);
}

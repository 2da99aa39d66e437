// The `match` family and its patterns.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { checkDefinitionContext, parametersOf, QUIET_VARIABLE, requiredBody } from '../../shared/lisp1-forms';
import { withoutType } from './annotations';
import { comesFrom, taking } from './helpers';
import { fieldsOf } from './struct-details';

const REPEATER = /^(_|\.\.\.|___|\.\.\d+|__\d+)$/;
const COMBINATOR =
  /^(list|list-rest|list\*|list-no-order|vector|cons|mcons|box|and|or|not|var|unquote|unquote-splicing)$/;

/** Walks a pattern from left to right: an expression in it sees the names before it. */
function walkPattern(walker: Walker, pattern: Node, bind: (name: Node) => void, isOld = false): void {
  const all = (patterns: readonly Node[]): void => patterns.forEach((each) => walkPattern(walker, each, bind, isOld));
  if (pattern.kind === 'opaque' || (pattern.kind === 'symbol' && !REPEATER.test(pattern.name))) return bind(pattern);
  const { head, items, tail } = pattern;
  const [type, first, ...rest] = items;
  const args = items.slice(1);
  if (tail) all([tail]);
  if (pattern.kind !== 'list') return all(items);
  if (!type || head === 'quote') return;
  if (head === 'quasiquote') return all(unquotedIn(pattern));
  if (COMBINATOR.test(head)) return all(args);
  if (head === '==') return walker.expressions(args);
  if (/^(\?|app|regexp|pregexp)$/.test(head) || (isOld && head === '=')) {
    walker.expression(first);
    return all(rest);
  }
  // In the patterns of `mzlib/match`, a plain list matches a list.
  if (isOld) return all(head === '$' ? rest : items);
  if (head === 'struct' || head === 'struct*') {
    walker.expression(first);
    return all(
      head === 'struct' ? (rest[0]?.items ?? rest) : (rest[0]?.items.flatMap((field) => field.items.slice(1)) ?? []),
    );
  }
  if (head === 'hash-table') return all(args.flatMap((entry) => (entry.kind === 'list' ? entry.items : entry)));
  if (head === 'hash' || head === 'hash*') return walkHashPattern(walker, head, args, all);
  walker.later(() => checkStructPattern(walker, pattern, type));
  // A match expander's parts may be anything, so all its names are taken to be bound.
  if (walker.resolve(type, 'value')?.kind === 'macro') walker.unsurely(() => all(args));
  else all(args);
}

function walkHashPattern(walker: Walker, head: string, args: readonly Node[], all: (nodes: Node[]) => void): void {
  const options = args.findIndex(({ kind }) => kind === 'keyword');
  const entries = options < 0 ? args : args.slice(0, options);
  for (const [index, entry] of entries.entries()) {
    if (head === 'hash*') walker.expressions(entry.items.toSpliced(1, 1));
    else if (index % 2 === 0) walker.expression(entry);
    all(head === 'hash*' ? entry.items.slice(1, 2) : index % 2 === 1 ? [entry] : []);
  }
  all(args.slice(entries.length));
}

function checkStructPattern(walker: Walker, pattern: Node, type: Node): void {
  if (type.kind !== 'symbol' || walker.isOutline) return;
  walker.reference(type, 'value');
  const fields = fieldsOf(walker, type, true);
  const count = pattern.items.length - 1;
  if (!fields || fields.length === count || pattern.tail || walker.resolve(type, 'value')?.builtin) return;
  walker.malformed(pattern, {
    at: type,
    message: `A \`${type.name}\` has ${fields.length} field${fields.length === 1 ? '' : 's'}, but this pattern has ${count}. It is matched as \`(${[type.name, ...fields].join(' ')})\`.`,
  });
}

/** The patterns under the unquotes of a quasi-pattern. */
function unquotedIn({ items, tail }: Node): Node[] {
  const at = items.findIndex(({ name }, index) => /^unquote(-splicing)?$/.test(name) && index === items.length - 2);
  const data = at < 0 ? [...items, ...(tail ? [tail] : [])] : items.slice(0, at);
  return [
    ...data.flatMap((item) => (item.kind === 'opaque' ? item : unquotedIn(item))),
    ...(at < 0 ? [] : items.slice(-1)),
  ];
}

function bindPatterns(walker: Walker, form: Node, patterns: readonly Node[]): void {
  const isOld = comesFrom(walker, form, /^mzlib\/match$/);
  for (const pattern of patterns) walkPattern(walker, pattern, (name) => walker.bind(name, QUIET_VARIABLE), isOld);
}

/** `patternsOf` gives the patterns of a clause's first item: itself, or several in a list. */
function walkClauses(
  walker: Walker,
  form: Node,
  clauses: readonly Node[],
  patternsOf: (first: Node) => readonly Node[],
): void {
  for (const clause of clauses) {
    const [first, ...rest] = clause.items;
    if (!clause.isBracketed || !first || (rest.length === 0 && !clause.tail && first.kind !== 'opaque')) {
      const message = `Each clause of \`${form.head}\` is a pattern and a body in one pair of brackets: \`[pattern body…]\`.`;
      walker.malformed(form, { at: clause, message });
      walker.guess([clause]);
      continue;
    }
    walker.scoped(() => {
      bindPatterns(walker, form, patternsOf(first));
      walkClauseBody(walker, rest);
    });
  }
}

function walkClauseBody(walker: Walker, parts: readonly Node[]): void {
  const [first, second] = parts;
  if (first?.head === '=>') {
    walker.bind(first.items[1], QUIET_VARIABLE);
    walkClauseBody(walker, parts.slice(1));
  } else if (first?.kind === 'keyword') {
    walker.body(first.text === 'do' ? (second?.items ?? []) : parts.slice(1, 2), () =>
      walkClauseBody(walker, parts.slice(2)),
    );
  } else walker.body(parts);
}

const one = (pattern: Node): Node[] => [pattern];
const several = (list: Node): Node[] =>
  list.kind === 'list' ? [...list.items, ...(list.tail ? [list.tail] : [])] : [list];

const match =
  (subjectsOf: typeof one, patternsOf: typeof one): FormHandler =>
  (walker, form, [subject, ...clauses]) => {
    if (!subject) return complain(walker, form, `\`${form.head}\` needs a value to match, and clauses after it.`);
    walker.expressions(subjectsOf(subject));
    walkClauses(walker, form, form.head.endsWith('/derived') ? clauses.slice(1) : clauses, patternsOf);
  };

const matchLambda =
  (patternsOf: typeof one, isUnary = false): FormHandler =>
  (walker, form, clauses) =>
    walker.procedure(form, { signature: isUnary ? taking('value')[0] : undefined, parameters: [] }, () =>
      walkClauses(walker, form, clauses, patternsOf),
    );

function matchLet(order: 'parallel' | 'sequential' | 'recursive', patternsOf: typeof one): FormHandler {
  return (walker, form, args) => {
    const loopName = args[0]?.kind === 'symbol' ? args[0] : undefined;
    const [list, ...body] = loopName ? args.slice(1) : args;
    const pairs = list?.items.map(({ items }) => items) ?? [];
    if (list?.kind !== 'list' || pairs.some(({ length }) => length !== 2)) {
      if (!list?.items.some(({ kind }) => kind === 'opaque'))
        complain(walker, form, `\`${form.head}\` needs bindings of the shape \`([pattern value]…)\`.`);
      return walker.guess(args);
    }
    if (order === 'parallel') for (const [, value] of pairs) walker.expression(value);
    walker.scoped(() => {
      walker.bind(loopName, { kind: 'function' });
      for (const [pattern, value] of pairs) {
        if (order === 'sequential') walker.expression(value);
        bindPatterns(walker, form, pattern ? patternsOf(pattern) : []);
      }
      if (order === 'recursive') for (const [, value] of pairs) walker.expression(value);
      requiredBody(walker, form, body);
    });
  };
}

const matchDefine =
  (patternsOf: typeof one): FormHandler =>
  (walker, form, [pattern, ...values]) => {
    checkDefinitionContext(walker, form);
    if (!pattern || values.length !== 1) complain(walker, form, `\`${form.head}\` takes a pattern and one expression.`);
    const isOld = comesFrom(walker, form, /^mzlib\/match$/);
    const names = new Map<string, Node>();
    for (const each of pattern ? patternsOf(pattern) : [])
      walkPattern(walker, each, (name) => names.set(name.name, name), isOld);
    for (const name of names.values()) walker.define(name, { kind: 'variable', mayBeUnused: true });
    walker.expressions(values);
  };

const defineMatch: FormHandler = (walker, form, args) => {
  const [header, ...clauses] = withoutType(args, 1);
  const lists = [];
  let name = header;
  for (; name?.kind === 'list'; name = name.items[0]) lists.unshift(walker.language.lambdaList(parametersOf(name)));
  const signature = lists[0]?.signature;
  walker.define(name, { kind: 'function', signatures: signature && [signature] });
  walker.procedure(form, { signature, parameters: lists.flatMap(({ parameters }) => parameters) }, () => {
    // The clauses use the parameters by their places.
    walker.data(header);
    walkClauses(walker, form, clauses, several);
  });
};

const checkMatch: FormHandler = (walker, form, [value, pattern, ...tests]) => {
  walker.expression(value);
  walker.scoped(() => {
    bindPatterns(walker, form, pattern ? [pattern] : []);
    walker.expressions(tests);
  });
};

export const MATCH_FORMS = forms({
  'match match/derived': match(one, one),
  'match* match*/derived': match(several, several),
  'match/values': match(one, several),
  'match-lambda match-λ': matchLambda(one, true),
  'match-lambda* match-λ*': matchLambda(one),
  'match-lambda** match-λ**': matchLambda(several),
  'match-let': matchLet('parallel', one),
  'match-let*': matchLet('sequential', one),
  'match-letrec': matchLet('recursive', one),
  'match-let-values': matchLet('parallel', several),
  'match-let*-values': matchLet('sequential', several),
  'match-letrec-values': matchLet('recursive', several),
  'match-define': matchDefine(one),
  'match-define-values': matchDefine(several),
  'define/match': defineMatch,
  'check-match': checkMatch,
});

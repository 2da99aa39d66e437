// Pattern matching: Wright's, as in `(ice-9 match)`, `matchable`, `(chibi match)` and `util.match`,
// and the kind that marks its variables with commas, as in `pmatch` and `sxml-match`.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, visitNodes } from '../../../reader/node';
import { eachClause } from '../../shared/common-forms';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';

const NOT_A_VARIABLE = /^(?:_|\.\.\.|___|\*\*\*|\*\*1|(?:\.\.|__)\d+|\.\.=|\.\.\*|=\.\.|\*\.\.|->)$/;

/** The variables of a pattern, and the expressions in it. */
class PatternParts {
  readonly variables: Node[] = [];
  readonly expressions: Node[] = [];

  pattern(node: Node | undefined): void {
    if (!node) return;
    const { head, items } = node;
    if (node.kind === 'symbol' || node.kind === 'opaque') {
      if (!NOT_A_VARIABLE.test(node.name)) this.variables.push(node);
    } else if (head === 'quasiquote') this.template(items[1]);
    else if (head !== 'quote') this.sequence(node.kind === 'list' ? this.withoutOperator(items) : items, node.tail);
  }

  /** Only what is after a comma is a pattern. */
  template(node: Node | undefined): void {
    if (!node) return;
    visitNodes(node, ({ items }) => {
      const comma = items.findIndex(({ name }) => name === 'unquote' || name === 'unquote-splicing');
      if (comma >= 0) this.pattern(items[comma + 1]);
      return comma !== 0;
    });
  }

  private sequence(items: readonly Node[], tail: Node | undefined): void {
    for (const item of items) this.pattern(item);
    this.pattern(tail);
  }

  private withoutOperator(items: readonly Node[]): readonly Node[] {
    const [operator, operand] = items;
    const name = operator?.name ?? '';
    if (/^(?:and|or|not|set!|get!)$/.test(name)) return items.slice(1);
    // The other record patterns, `@`, `object` and `struct`, are read as lists: that only binds a few names more.
    if (!operand || !/^[?=$]$/.test(name)) return items;
    this.expressions.push(operand);
    return items.slice(2);
  }
}

function bindParts(walker: Walker, parts: PatternParts): void {
  for (const name of parts.variables) walker.bind(name, QUIET_VARIABLE);
}

/** An expression in a pattern sees the pattern's variables, but `(= length length)` means the outer one first. */
function bindPattern(walker: Walker, pattern: Node | undefined): void {
  const parts = new PatternParts();
  parts.pattern(pattern);
  const outer = parts.expressions.filter((each) => each.kind === 'symbol' && walker.resolve(each, 'value'));
  walker.expressions(outer);
  bindParts(walker, parts);
  walker.expressions(parts.expressions.filter((each) => !outer.includes(each)));
}

function wrightClauses(walker: Walker, form: Node, clauses: readonly Node[]): void {
  eachClause(walker, form, clauses, (pattern, body) =>
    walker.scoped(() => {
      bindPattern(walker, pattern);
      const hasEscape = body[0]?.head === '=>';
      if (hasEscape) walker.bind(body[0]?.items[1], { kind: 'function' });
      walker.body(body.slice(hasEscape ? 1 : 0));
    }),
  );
}

/** In `,(f -> a b)` and `,(a)`, the variables stand for the results of matching a part. */
function bindAfterCommas(walker: Walker, pattern: Node | undefined): void {
  const parts = new PatternParts();
  if (!pattern) return;
  visitNodes(pattern, ({ head, items: [, operand] }) => {
    if (!operand || (head !== 'unquote' && head !== 'unquote-splicing')) return true;
    const arrow = operand.items.findIndex(({ name }) => name === '->');
    for (const part of arrow < 0 ? [operand] : operand.items.slice(arrow + 1)) parts.pattern(part);
    return false;
  });
  walker.data(pattern);
  bindParts(walker, parts);
}

function commaClauses(walker: Walker, form: Node, clauses: readonly Node[]): void {
  eachClause(walker, form, clauses, (pattern, body) =>
    walker.scoped(() => {
      bindAfterCommas(walker, pattern);
      const hasGuard = body[0]?.head === 'guard' && body.length > 1;
      if (hasGuard) walker.expressions(body[0]?.items.slice(1) ?? []);
      walker.body(body.slice(hasGuard ? 1 : 0));
    }),
  );
}

function hasBareComma(pattern: Node | undefined): boolean {
  if (!pattern || /^(?:quasiquote|quote|\?|=)$/.test(pattern.head)) return false;
  return pattern.head === 'unquote' || pattern.items.some(hasBareComma) || hasBareComma(pattern.tail);
}

const match: FormHandler = (walker, form, [subject, ...clauses]) => {
  walker.expression(subject);
  const hasCommas = clauses.some(({ items }) => hasBareComma(items[0]));
  (hasCommas ? commaClauses : wrightClauses)(walker, form, clauses);
};

function matchLet(order: 'parallel' | 'sequential' | 'recursive', bind = bindPattern): FormHandler {
  return (walker, _form, args) => {
    const loopName = args[0]?.kind === 'symbol' ? args[0] : undefined;
    const [list, ...body] = args.slice(loopName ? 1 : 0);
    const bindings = list?.items.map(({ items }) => items) ?? [];
    if (order === 'parallel') for (const [, value] of bindings) walker.expression(value);
    walker.scoped(() => {
      walker.bind(loopName, { kind: 'function' });
      walker.bind(list?.kind === 'opaque' ? list : list?.items.find(({ kind }) => kind === 'opaque'));
      for (const [pattern, value] of bindings) {
        if (order === 'sequential') walker.expression(value);
        bind(walker, pattern);
      }
      if (order === 'recursive') for (const [, value] of bindings) walker.expression(value);
      walker.body(body);
    });
  };
}

export const MATCH_FORMS = forms({
  'match stream-match': match,
  'match-lambda match-lambda*': wrightClauses,
  'match-let': matchLet('parallel'),
  'match-let*': matchLet('sequential'),
  'match-letrec': matchLet('recursive'),
  'match-let1': (walker, _form, [pattern, value, ...body]) => {
    walker.expression(value);
    walker.scoped(() => {
      bindPattern(walker, pattern);
      walker.body(body);
    });
  },
  'match-define': (walker, _form, [pattern, value]) => {
    const parts = new PatternParts();
    parts.pattern(pattern);
    for (const name of parts.variables) walker.define(name, { kind: 'variable' });
    walker.expressions(value ? [...parts.expressions, value] : []);
  },
  'pmatch sxml-match': (walker, form, [subject, ...clauses]) => {
    walker.expression(subject);
    commaClauses(walker, form, clauses);
  },
  'sxml-match-let': matchLet('parallel', bindAfterCommas),
  'sxml-match-let*': matchLet('sequential', bindAfterCommas),
});

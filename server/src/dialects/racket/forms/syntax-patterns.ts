// The patterns and templates in a transformer's code: `syntax-case`, `syntax-parse` and their kin.
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node } from '../../../reader/node';
import { template } from '../../shared/common-forms';
import { parametersOf, QUIET_VARIABLE } from '../../shared/lisp1-forms';
import { leadingOptions } from './helpers';

/**
 * A pattern variable may only stand in a template, where nothing is checked. So it is bound just where it hides
 * nothing: then a literal that we take for a variable does no harm.
 */
function patternVariables(walker: Walker, pattern: Node | undefined): Node[] {
  if (!pattern || walker.isOutline) return [];
  return symbolsIn(pattern).filter((symbol) => /^[^~_.][^:]*$/.test(symbol.name) && !walker.resolve(symbol, 'value'));
}

function bindPattern(walker: Walker, pattern: Node | undefined): void {
  for (const name of patternVariables(walker, pattern)) walker.bind(name, QUIET_VARIABLE);
  walker.data(pattern);
}

/** `before` is how many parts stand between the subject and the clauses. */
const syntaxCase =
  (before: number): FormHandler =>
  (walker, _form, [subject, ...rest]) => {
    walker.expression(subject);
    for (const part of rest.slice(0, before)) walker.data(part);
    for (const [pattern, ...results] of rest.slice(before).map(({ items }) => items)) {
      walker.scoped(() => {
        bindPattern(walker, pattern);
        walker.expressions(results.slice(0, -1));
        walker.body(results.slice(-1));
      });
    }
  };

const withSyntax: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    for (const [pattern, ...values] of list?.items.map(({ items }) => items) ?? []) {
      walker.expressions(values);
      bindPattern(walker, pattern);
    }
    walker.body(body);
  });

const definePattern: FormHandler = (walker, _form, [pattern, ...rest]) => {
  walker.data(pattern);
  walker.expressions(rest);
};

/** The definitions that `~do` makes inside a pattern. */
function definitionsIn(pattern: Node): Node[] {
  return pattern.head === '~do' ? pattern.items.slice(1) : pattern.items.flatMap(definitionsIn);
}

/** A clause of `syntax-parse` or a syntax class: a pattern, directives, and a body. */
function walkParseClause(walker: Walker, [pattern, ...rest]: readonly Node[]): void {
  if (!pattern) return;
  walker.body(definitionsIn(pattern), () => {
    bindPattern(walker, pattern);
    walkDirectives(walker, rest);
  });
}

function walkDirectives(walker: Walker, parts: readonly Node[]): void {
  const [keyword, first, second] = parts;
  if (keyword?.kind !== 'keyword') return walker.body(parts);
  const goOn = (count: number): void => walkDirectives(walker, parts.slice(count));
  switch (keyword.text) {
    case 'do':
      return walker.body(first?.items ?? [], () => goOn(2));
    case 'with':
    case 'attr':
      walker.expression(second);
      return walkParseClause(walker, [first ?? keyword, ...parts.slice(3)]);
    case 'and':
    case 'post':
      return walkParseClause(walker, parts.slice(1));
    case 'fail-when':
    case 'fail-unless':
      walker.expressions(parts.slice(1, 3));
      return goOn(3);
    case 'declare':
      walker.data(second);
      return goOn(3);
    case 'cut':
      return goOn(1);
    case 'undo':
      walker.expressions(first?.items ?? []);
      return goOn(2);
    default:
      walker.expression(first);
      return goOn(2);
  }
}

const FLAGS = /^(opaque|commit|no-delimit-cut|auto-nested-attributes|disable-colon-notation|track-literals)$/;

function clausesAfterOptions(walker: Walker, parts: readonly Node[]): Node[] {
  const [clauses, options] = leadingOptions(parts, FLAGS);
  for (const [keyword, value] of options)
    walker[/^(context|description)$/.test(keyword) ? 'expression' : 'data'](value);
  return clauses;
}

export const syntaxParser: FormHandler = (walker, _form, args) => {
  for (const { items } of clausesAfterOptions(walker, args)) walkParseClause(walker, items);
};

const defineSyntaxClass: FormHandler = (walker, form, [target, ...rest]) => {
  walker.define(target?.items[0] ?? target, { kind: 'macro' });
  const parameters = target?.kind === 'list' ? parametersOf(target) : listAt([], form);
  walker.procedure(form, walker.language.lambdaList(parameters), () => {
    for (const { items } of clausesAfterOptions(walker, rest)) walkParseClause(walker, items.slice(1));
  });
};

const quasisyntax = template('quasisyntax', 'unsyntax', 'unsyntax-splicing');

/** `leading` is how many expressions stand before the template. */
const syntaxTemplate =
  (leading: number, isQuasi: boolean): FormHandler =>
  (walker, form, args) => {
    walker.expressions(args.slice(0, leading));
    for (const part of args.slice(leading)) walker.data(part);
    if (isQuasi) quasisyntax(walker, form, args.slice(leading));
  };

export const SYNTAX_PATTERN_FORMS = forms({
  'syntax-case datum-case kernel-syntax-case kernel-syntax-case/phase': syntaxCase(1),
  'syntax-case* kernel-syntax-case* kernel-syntax-case*/phase': syntaxCase(2),
  'with-syntax with-syntax* with-datum': withSyntax,
  'define/with-syntax define/syntax-parse define/with-datum': definePattern,
  'syntax-parser': syntaxParser,
  'syntax-parse': (walker, form, [subject, ...rest]) => {
    walker.expression(subject);
    syntaxParser(walker, form, rest);
  },
  'define-syntax-class define-splicing-syntax-class': defineSyntaxClass,
  'quote-syntax quote-syntax/prune syntax-id-rules': 'data*',
  'syntax/loc': syntaxTemplate(1, false),
  quasisyntax: syntaxTemplate(0, true),
  'quasisyntax/loc': syntaxTemplate(1, true),
});

export const TEMPLATE_LIBRARY_FORMS = forms({
  'attribute template datum quasidatum quote-syntax/keep-srcloc': 'data*',
  'template/loc': syntaxTemplate(1, false),
  quasitemplate: syntaxTemplate(0, true),
  'quasitemplate/loc': syntaxTemplate(1, true),
});

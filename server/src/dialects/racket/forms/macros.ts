// Macro definitions, and the code that runs in them. What a macro does to its uses is learnt in shared/macros.
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import type { Macro } from '../../../analysis/macro';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node } from '../../../reader/node';
import { template } from '../../shared/common-forms';
import { macroOfDefineSyntax } from '../../shared/macros/definers';
import { macroOfTransformer } from '../../shared/macros/transformers';
import { writtenList, writtenSymbol } from '../../shared/macros/written';
import { atCompileTime } from '../regions';
import { define } from './core';
import { leadingOptions, QUIET_VARIABLE, sharedForm } from './helpers';

const compileTime =
  (handler: FormHandler): FormHandler =>
  (walker, form, args) =>
    atCompileTime(walker, () => handler(walker, form, args));

/** Walks `name transformer` or `(name parameter…) body…`. */
function walkTransformer(walker: Walker, form: Node, target: Node | undefined, rest: readonly Node[]): void {
  const enter = (header: Node | undefined, walkBody: () => void): void => {
    if (header?.kind !== 'list') return walkBody();
    const lambdaList = walker.language.lambdaList(listAt(header.items.slice(1), header, header.tail));
    enter(header.items[0], () => walker.procedure(form, lambdaList, walkBody));
  };
  atCompileTime(walker, () => enter(target, () => walker[target?.kind === 'list' ? 'body' : 'expressions'](rest)));
}

/** `(make-rename-transformer #'target)` makes a macro that stands for its target. */
function aliasOf(transformer: Node | undefined): Macro | undefined {
  const quoted = transformer?.head === 'make-rename-transformer' ? transformer.items[1] : undefined;
  const [quoter, target] = (quoted?.head === 'syntax-property' ? quoted.items[1] : quoted)?.items ?? [];
  if (!transformer || !/^(quote-)?syntax$/.test(quoter?.name ?? '') || target?.kind !== 'symbol') return undefined;
  const expand: Macro['expand'] = (expansion) =>
    writtenList(
      [writtenSymbol(target.name, expansion), ...expansion.use.items.slice(1)],
      expansion,
      expansion.use.tail,
    );
  return { source: transformer, isHygienic: true, isExact: false, expand };
}

const defineSyntax: FormHandler = (walker, form, [target, ...rest]) => {
  walker.define(innermostName(target), { kind: 'macro', macro: aliasOf(rest[0]) ?? macroOfDefineSyntax(form) });
  walkTransformer(walker, form, target, rest);
};

const innermostName = (node: Node | undefined): Node | undefined =>
  node?.kind === 'list' ? innermostName(node.items[0]) : node;

/** For the forms that bind a name to something that only the compiler sees. */
const defineTransformer =
  (kind: 'macro' | 'function'): FormHandler =>
  (walker, form, [target, ...rest]) => {
    walker.define(innermostName(target), { kind });
    walkTransformer(walker, form, target, rest);
  };

const defineSyntaxes: FormHandler = (walker, _form, [names, ...values]) => {
  const [only, other] = names?.items ?? [];
  const macro = only && !other ? macroOfTransformer(values[0]) : undefined;
  for (const name of names?.kind === 'list' ? names.items : [names]) walker.define(name, { kind: 'macro', macro });
  atCompileTime(walker, () => walker.expressions(values));
};

function bindMacros(walker: Walker, list: Node | undefined): void {
  for (const binding of list?.items ?? []) {
    const [target = binding, transformer] = binding.items;
    const macro = target.kind === 'symbol' ? macroOfTransformer(transformer) : undefined;
    atCompileTime(walker, () => walker.expression(transformer));
    for (const name of target.kind === 'list' ? target.items : [target])
      walker.bind(name, { kind: 'macro', macro, mayBeUnused: true });
  }
}

const letSyntax: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    bindMacros(walker, list);
    walker.body(body);
  });

const letSyntaxesAndValues: FormHandler = (walker, form, [list, ...rest]) =>
  walker.scoped(() => {
    bindMacros(walker, list);
    sharedForm('letrec-values')(walker, form, rest);
  });

const syntaxParameterize: FormHandler = (walker, _form, [list, ...body]) => {
  for (const { items } of list?.items ?? []) atCompileTime(walker, () => walker.expressions(items.slice(1)));
  walker.body(body);
};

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

const syntaxParser: FormHandler = (walker, _form, args) => {
  for (const { items } of clausesAfterOptions(walker, args)) walkParseClause(walker, items);
};

const defineSyntaxClass: FormHandler = (walker, form, [target, ...rest]) => {
  walker.define(target?.items[0] ?? target, { kind: 'macro' });
  const parameters = target?.kind === 'list' ? listAt(target.items.slice(1), target, target.tail) : listAt([], form);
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

export const MACRO_FORMS = forms({
  'define-syntax': defineSyntax,
  'define-syntaxes': defineSyntaxes,
  'define-syntax-parser': (walker, form, args) => {
    sharedForm('define-syntax-parser')(walker, form, args);
    compileTime(syntaxParser)(walker, form, args.slice(1));
  },
  'define-syntax-parameter define-rename-transformer-parameter define-match-expander': defineTransformer('macro'),
  'define-require-syntax define-provide-syntax define-splicing-for-clause-syntax': defineTransformer('macro'),
  'define-sequence-syntax': defineTransformer('function'),
  'define-signature-form define-template-metafunction define-fun-syntax': (walker, _form, [target]) =>
    void walker.define(innermostName(target), { kind: 'macro' }),
  'define-literal-set define-conventions define-eh-alternative-set': 'def-macro data*',
  'let-syntax letrec-syntax let-syntaxes letrec-syntaxes': letSyntax,
  'letrec-syntaxes+values': letSyntaxesAndValues,
  'syntax-parameterize': syntaxParameterize,
  'begin-for-syntax': compileTime(sharedForm('begin')),
  'define-for-syntax': compileTime(define),
  'define-values-for-syntax': compileTime(sharedForm('define-values')),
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

export const MACRO_LIBRARY_FORMS = forms({
  'attribute template datum quasidatum quote-syntax/keep-srcloc': 'data*',
  'template/loc': syntaxTemplate(1, false),
  quasitemplate: syntaxTemplate(0, true),
  'quasitemplate/loc': syntaxTemplate(1, true),
});

// The forms that define macros. What a macro does to its uses is learnt in shared/macros.
import type { FormHandler } from '../../../analysis/language';
import type { Macro } from '../../../analysis/macro';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { parametersOf, sharedForm } from '../../shared/lisp1-forms';
import { macroOfDefineSyntax } from '../../shared/macros/definers';
import { macroOfTransformer } from '../../shared/macros/transformers';
import { writtenList, writtenSymbol } from '../../shared/macros/written';
import { atCompileTime } from '../regions';
import { define } from './core';
import { syntaxParser } from './syntax-patterns';

const compileTime =
  (handler: FormHandler): FormHandler =>
  (walker, form, args) =>
    atCompileTime(walker, () => handler(walker, form, args));

/** Walks `name transformer` or `(name parameter…) body…`. */
function walkTransformer(walker: Walker, form: Node, target: Node | undefined, rest: readonly Node[]): void {
  const enter = (header: Node | undefined, walkBody: () => void): void => {
    if (header?.kind !== 'list') return walkBody();
    const lambdaList = walker.language.lambdaList(parametersOf(header));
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
});

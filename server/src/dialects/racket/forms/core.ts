// The binding and control forms of `racket/base` and the small libraries around it.
import type { FormHandler } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms, shape } from '../../../analysis/shape';
import { type Edit, insert } from '../../../reader/edit';
import type { Node } from '../../../reader/node';
import { complain, ifForm } from '../../shared/common-forms';
import { cut, QUIET_VARIABLE, requiredBody, sharedForm } from '../../shared/lisp1-forms';
import { listLike, typedLet, typedProcedure, withoutBindingTypes, withoutType } from './annotations';
import { comesFrom, leadingOptions, nameLike } from './helpers';

const twoArmedIf = ifForm({ sequence: 'begin', needsElse: true });
const anyIf = ifForm({ sequence: 'begin' });

const racketIf: FormHandler = (walker, form, args) =>
  (args.length === 2 && comesFrom(walker, form, /^(mzscheme|r5rs|sicp|lazy)/) ? anyIf : twoArmedIf)(walker, form, args);

export const define = typedProcedure((walker, form, args) => {
  const [name] = args;
  if (args.length === 1 && name?.kind === 'symbol' && !form.tail)
    complain(walker, form, `\`${name.name}\` needs a value after it: \`(${form.head} ${name.name} value)\`.`);
  sharedForm('define')(walker, form, args);
});

const lambda = typedProcedure(sharedForm('lambda'));

/** For the forms that have a list of type variables first, or may have. */
const polymorphic =
  (plain: FormHandler, hasVariables: (second: string | undefined) => boolean = () => true): FormHandler =>
  (walker, form, args) =>
    plain(walker, form, args[0]?.kind === 'list' && hasVariables(args[1]?.name) ? args.slice(1) : args);

const caseLambda: FormHandler = (walker, form, clauses) =>
  sharedForm('case-lambda')(
    walker,
    form,
    clauses.map((clause) => (clause.items[1]?.name === ':' ? listLike(clause, withoutType(clause.items, 1)) : clause)),
  );

const doLoop: FormHandler = (walker, form, args) => {
  const [bindings, ...rest] = withoutType(args, 0);
  sharedForm('do')(walker, form, bindings ? [withoutBindingTypes(bindings), ...rest] : []);
};

const definitionsWrapped = ({ start, end, text }: Node): Edit[] =>
  text === '[' ? [insert(start + 1, '('), insert(end - 1, ')')] : wrap({ start, end }, { start, end });

const local: FormHandler = (walker, form, [definitions, ...body]) => {
  if (!definitions?.isBracketed || definitions.items[0]?.kind === 'symbol') {
    complain(
      walker,
      form,
      '`local` needs its definitions in one pair of brackets: `(local [(define …) …] body)`.',
      definitions?.head === 'define'
        ? [{ title: 'Put the definition in parentheses', edits: definitionsWrapped(definitions) }]
        : [],
    );
    return walker.guess(form.items.slice(1));
  }
  walker.body(definitions.items, () => requiredBody(walker, form, body));
};

/** The bindings are taken to be definitions of the surrounding body, as those of the form's own body are. */
function splicing(kind: 'variable' | 'macro'): FormHandler {
  return (walker, _form, [bindings, ...body]) => {
    for (const [target, ...values] of bindings?.items.map(({ items }) => items) ?? []) {
      for (const name of target?.kind === 'list' ? target.items : [target])
        walker.define(name, { ...QUIET_VARIABLE, kind, isDeclaration: true });
      for (const value of values) walker[kind === 'macro' ? 'data' : 'expression'](value);
    }
    walker.splice(body);
  };
}

const plainEscape = shape('name:var body+');
const escape: FormHandler = (walker, form, args) => plainEscape(walker, form, withoutType(args, 1));

const bodyAfterOptions: FormHandler = (walker, _form, args) => {
  const [body, options] = leadingOptions(args);
  walker.expressions(options.map(([, value]) => value));
  walker.body(body);
};

const thunk: FormHandler = (walker, form, body) =>
  walker.procedure(form, { signature: { required: [], optional: [] }, parameters: [] }, () => walker.body(body));

const application: FormHandler = (walker, form, args) => walker.call(listLike(form, args));

const recursiveBindings: FormHandler = (walker, _form, [bindings, ...body]) =>
  walker.scoped(() => {
    const pairs = bindings ? withoutBindingTypes(bindings).items : [];
    for (const pair of pairs) walker.bind(pair.items[0] ?? pair, QUIET_VARIABLE);
    for (const { items } of pairs) walker.expressions(items.slice(1));
    walker.body(body);
  });

/** `(rec name value)`, or `(rec (name parameter…) body…)`. */
const recursiveValue: FormHandler = (walker, form, args) => {
  const definition = listLike(form, [nameLike(form, 'define'), ...args]);
  walker.body([definition], () => walker.data(args[0]));
};

const defineRuntimePath: FormHandler = (walker, _form, [name, ...rest]) => {
  const [values, options] = leadingOptions(rest);
  walker.define(name, { kind: 'variable' });
  walker.scoped(() => {
    for (const [, flag] of options) walker.bind(flag, QUIET_VARIABLE);
    walker.expressions(values);
  });
};

export const CORE_FORMS = forms({
  if: racketIf,
  'define define-inline trace-define': define,
  'define: pdefine:': polymorphic(define, (second) => second !== ':'),
  'lambda λ #%plain-lambda lambda: λ: opt-lambda opt-lambda:': lambda,
  'plambda: popt-lambda:': polymorphic(lambda),
  'case-lambda case-lambda:': caseLambda,
  'pcase-lambda:': polymorphic(caseLambda),
  'let let: trace-let': typedLet(sharedForm('let')),
  'plet:': polymorphic(typedLet(sharedForm('let'))),
  'let* let*:': typedLet(sharedForm('let*')),
  'letrec letrec:': typedLet(sharedForm('letrec')),
  'let-values let-values:': sharedForm('let-values'),
  'let*-values let*-values:': sharedForm('let*-values'),
  'letrec-values letrec-values:': sharedForm('letrec-values'),
  'do do:': doLoop,
  'case/eq case/eqv case/equal case/equal-always': sharedForm('case'),
  local,
  shared: recursiveBindings,
  'let/cc let/ec let/cc: let/ec:': escape,
  'begin0 #%expression': 'expr+',
  'begin-encourage-inline #%module-begin #%plain-module-begin #%printing-module-begin': sharedForm('begin'),
  'set!-values': '(name:place*) value:expr',
  'parameterize*': sharedForm('parameterize'),
  'parameterize-break': 'expr body+',
  'with-handlers with-handlers*': '((predicate:expr handler:expr)*) body+',
  'with-continuation-mark': 'key:expr value:expr result:expr',
  'delay delay/name delay/strict delay/sync delay/thread delay/idle': bodyAfterOptions,
  thunk,
  '#%app #%plain-app': application,
  '#%variable-reference #%declare #%datum #%top': 'data*',
  'splicing-let splicing-letrec splicing-let-values splicing-letrec-values': splicing('variable'),
  'splicing-let-syntax splicing-letrec-syntax splicing-let-syntaxes splicing-letrec-syntaxes': splicing('macro'),
  'splicing-local': (walker, _form, [definitions, ...body]) =>
    walker.conditionally(() => walker.splice([...(definitions?.items ?? []), ...body])),
  'splicing-parameterize splicing-syntax-parameterize': (walker, _form, [bindings, ...body]) => {
    walker.data(bindings);
    walker.splice(body);
  },
});

/** Forms whose names programs also use for macros of their own. */
export const CORE_LIBRARY_FORMS = forms({
  'time lazy block thunk* in-generator infinite-generator stream-lazy #%stratified-body': bodyAfterOptions,
  'begin-with-definitions with-disappeared-uses with-autorelease with-assert-unreachable': 'body',
  'implies nand nor stream stream* stream-cons cons-stream amb begin-lifted trace untrace': 'expr*',
  'log-fatal log-error log-warning log-info log-debug % convert-compile-time-error': 'expr*',
  'prompt prompt0 reset reset0 prompt-at prompt0-at reset-at reset0-at': 'expr*',
  'shift shift0 control control0': 'var body',
  'shift-at shift0-at control-at control0-at': 'expr var body',
  'place place/context': 'var body',
  generator: 'params body',
  'with-limits': 'expr expr body',
  'with-deep-time-limit': 'expr body',
  'fluid-let': '((place expr)*) body',
  recur: sharedForm('let'),
  rec: recursiveValue,
  receive: 'params expr body',
  'cut cute': cut,
  'define-namespace-anchor': 'def-variable',
  'define-runtime-path define-runtime-path-list define-runtime-module-path-index': defineRuntimePath,
  'define-runtime-module-path': 'def-variable data',
  'define-runtime-paths': '(def-variable*) expr',
  'define-member-name': 'data expr',
  'quote-module-name quote-module-path quote-srcloc quote-source-file struct-field-index': 'data*',
});

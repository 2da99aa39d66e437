// The implementations' own forms that bind, define or evaluate.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import { listAt, symbolAt } from '../../../reader/node';
import { eachClause } from '../../shared/common-forms';
import { define, lambda, QUIET_VARIABLE, sharedForm } from '../../shared/lisp1-forms';
import { defineProcedure, defineType } from './generated';
import { namedLambda } from './standard-forms';

/** The handler of a shared form, for a form that has `count` more arguments in front. */
function skipping(count: number, name: string): FormHandler {
  return (walker, form, args) => sharedForm(name)(walker, form, args.slice(count));
}

/** `(let-optionals arguments ((name default)… . rest) body…)`, with `skipped` more arguments before the bindings. */
function letOptionals(skipped: number): FormHandler {
  return (walker, _form, [list, ...rest]) => {
    const [bindings, ...body] = rest.slice(skipped);
    walker.expression(list);
    walker.scoped(() => {
      for (const binding of bindings?.items ?? []) {
        const [name = binding, ...others] = binding.items;
        // Some versions take a test of the value, and a name for whether it was given.
        walker.guess(others.slice(0, 1));
        for (const each of name.kind === 'list' ? name.items : [name]) walker.bind(each, QUIET_VARIABLE);
        walker.guess(others.slice(1, 2));
        walker.bind(others[2], QUIET_VARIABLE);
      }
      walker.bind(bindings?.kind === 'list' ? bindings.tail : bindings, QUIET_VARIABLE);
      walker.body(body);
    });
  };
}

const guileWhile: FormHandler = (walker, form, args) =>
  walker.scoped(() => {
    for (const name of ['break', 'continue'])
      walker.bind(symbolAt(name, form.items[0] ?? form), { kind: 'function', isGenerated: true, mayBeUnused: true });
    walker.expression(args[0]);
    walker.body(args.slice(1));
  });

/** Chicken's `(condition-case expression (variable? (kind…) body…)…)`. */
const conditionCase: FormHandler = (walker, form, [expression, ...clauses]) => {
  walker.expression(expression);
  eachClause(walker, form, clauses, (first, rest) =>
    walker.scoped(() => {
      const hasVariable = first.kind === 'symbol' && first.name !== 'else';
      if (hasVariable) walker.bind(first, QUIET_VARIABLE);
      walker.body(rest.slice(hasVariable ? 1 : 0));
    }),
  );
};

/** Chez's `(record-case list ((key…) parameters body…)…)`. */
const recordCase: FormHandler = (walker, form, [subject, ...clauses]) => {
  walker.expression(subject);
  eachClause(walker, form, clauses, (keys, rest) =>
    keys.name === 'else' ? walker.body(rest) : sharedForm('lambda')(walker, form, rest),
  );
};

const defineWrappedPointerType: FormHandler = (walker, _form, [type, predicate, wrap, unwrap, printer]) => {
  defineType(walker, type);
  for (const name of [predicate, wrap, unwrap]) defineProcedure(walker, name, ['object']);
  walker.expression(printer);
};

const defineForeignObjectType: FormHandler = (walker, _form, [type, constructor, slots, ...options]) => {
  defineType(walker, type);
  for (const name of [constructor, ...(slots?.items ?? [])]) defineProcedure(walker, name);
  walker.expressions(options);
};

/** The grammar is a string, in which each rule starts with `name <-`. */
const definePegStringPatterns: FormHandler = (walker, form, [grammar]) => {
  for (const [, name = ''] of grammar?.text.matchAll(/([\w-]+)\s*</g) ?? [])
    walker.define(symbolAt(name, grammar ?? form), { kind: 'function', isGenerated: true });
};

const spliceAfterFirst: FormHandler = (walker, _form, args) => walker.splice(args.slice(1));

/** Gauche's `^x`, for a `lambda` of the one parameter `x`. */
const SHORT_LAMBDAS = [...'abcdefghijklmnopqrstuvwxyz_'].map((letter): [string, FormHandler] => [
  `^${letter}`,
  (walker, form, body) =>
    walker.scoped(() => {
      walker.bind(symbolAt(letter, form.items[0] ?? form), { ...QUIET_VARIABLE, isGenerated: true });
      walker.body(body);
    }),
]);

const GUILE_FORMS = forms({
  'define* define-public define*-public define-private define-inlinable define-once': define(),
  'lambda*': lambda(),
  'case-lambda*': sharedForm('case-lambda'),
  'let-optional let-optional* let-optionals let-optionals*': letOptionals(0),
  'let-keywords let-keywords*': (walker, form, args) =>
    letOptionals(args[1]?.kind === 'boolean' ? 1 : 0)(walker, form, args),
  'let/ec let-escape-continuation let/cc shift': 'name:fn body',
  'with-fluids': '((fluid:expr value:expr)*) body',
  'eval-when': (walker, form, args) => walker.conditionally(() => spliceAfterFirst(walker, form, args)),
  'begin-deprecated begin-for-syntax': sharedForm('begin'),
  while: guileWhile,
  letpar: sharedForm('let'),
  'reset begin-thread monitor future parallel make-thread add-to-load-path begin0 time %': 'expr*',
  'with-mutex start-stack': 'expr body',
  'false-if-exception': 'guess*',
  'define-wrapped-pointer-type': defineWrappedPointerType,
  'define-foreign-object-type': defineForeignObjectType,
  'define-peg-pattern': 'def-function data*',
  'define-peg-string-patterns': definePegStringPatterns,
  'read-set! print-set! debug-set!': 'option:data value:expr',
});

const CHEZ_FORMS = forms({
  'trace-define': define(),
  'trace-lambda': skipping(1, 'lambda'),
  'trace-case-lambda': skipping(1, 'case-lambda'),
  'trace-let': sharedForm('let'),
  'trace-do': sharedForm('do'),
  'exclusive-cond': sharedForm('cond'),
  meta: (walker, form, args) => walker.splice([listAt(args, form)]),
  'meta-cond': (walker, _form, clauses) =>
    walker.unsurely(() => clauses.forEach(({ items }) => walker.splice(items.slice(1)))),
  alias: (walker, _form, [name, original]) => {
    walker.define(name, { kind: 'unknown' });
    walker.data(original);
  },
  'record-case': recordCase,
  'critical-section with-interrupts-disabled pariah': 'body',
  'with-continuation-mark': 'expr*',
  'define-property': 'name:data key:data value:expr',
  'foreign-procedure foreign-callable ftype-ref ftype-&ref ftype-set! ftype-sizeof make-ftype-pointer $primitive':
    'data*',
});

const CHICKEN_FORMS = forms({
  'define-inline define-constant': define(),
  // Phases are not told apart, and each may have a definition of the name.
  'define-for-syntax': (walker, form, args) => walker.conditionally(() => define()(walker, form, args)),
  'condition-case': conditionCase,
  'handle-exceptions': (walker, _form, [name, handler, ...body]) => {
    walker.scoped(() => {
      walker.bind(name, QUIET_VARIABLE);
      walker.expression(handler);
    });
    walker.body(body);
  },
  'optional nth-value ensure': 'expr*',
  'set!-values': '(name:place*) value:expr',
  the: 'type:data expr',
  'define-record-printer': (walker, form, args) =>
    args[0]?.kind === 'list' ? namedLambda(walker, form, args) : walker.expression(args[1]),
  'define-foreign-variable define-location': 'def-variable data*',
  ': foreign-lambda foreign-lambda* foreign-safe-lambda foreign-safe-lambda* foreign-primitive foreign-value': 'data*',
  'foreign-declare foreign-code define-foreign-type define-specialization define-interface': 'data*',
});

const MIT_AND_GAMBIT_FORMS = forms({
  'define-integrable': define(),
  'named-lambda': namedLambda,
  'local-declare': spliceAfterFirst,
  access: 'name:data environment:expr',
  'c-lambda c-declare c-initialize c-define-type': 'data*',
});

const GAUCHE_FORMS = forms({
  '^': lambda(),
  'let1 rlet1 and-let1': 'var value:expr body',
  'if-let1': 'var test:expr then:inner else:inner?',
  'dolist dotimes': '(var? expr result:inner?) body',
  'with-module': 'module:data guess*',
});

export const EXTENSION_FORMS = [
  ...GUILE_FORMS,
  ...CHEZ_FORMS,
  ...CHICKEN_FORMS,
  ...MIT_AND_GAMBIT_FORMS,
  ...GAUCHE_FORMS,
  ...SHORT_LAMBDAS,
];

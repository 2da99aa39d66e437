// The remaining special forms, and the standard macros that wrap a body.
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { insert } from '../../../reader/edit';
import { type Node, visitNodes } from '../../../reader/node';
import { complain, eachClause } from '../../shared/common-forms';
import { bindLoosely, LOOSE } from '../../shared/descriptions';
import { progn } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { deferred, GUARDED } from '../regions';
import { bindImplicit, readingPlace } from './variables';

const conditionCase: FormHandler = (walker, form, args) => {
  const [name, body, ...handlers] = args;
  if ((name?.kind !== 'symbol' && name?.kind !== 'opaque' && name?.items.length !== 0) || !body) {
    const usage = `(${form.head} variable form (condition body…)…)`;
    complain(
      walker,
      form,
      `\`${form.head}\` takes a variable or \`nil\` first, then one form: \`${usage}\`.`,
      name?.isBracketed ? [{ title: 'Insert `nil` for the variable', edits: [insert(name.start, 'nil ')] }] : [],
    );
    return walker.guess(args);
  }
  const catchesAbsence = handlers.some(({ items: [conditions] }) =>
    [conditions, ...(conditions?.items ?? [])].some((each) => /^(void-|wrong-number-of-arg)/.test(each?.name ?? '')),
  );
  const walk = (): void => {
    walker.expression(body);
    walker.scoped(() => {
      bindLoosely(walker, name);
      eachClause(walker, form, handlers, (_conditions, forms) => walker.body(forms));
    });
  };
  if (catchesAbsence) walker.unsurely(walk);
  else walk();
};

const letAlist: FormHandler = (walker, form, [alist, ...body]) => {
  walker.expression(alist);
  walker.scoped(() => {
    visitNodes(form, (node) => {
      if (node.name.startsWith('.') && walker.scope.own(node.name).length === 0) walker.bind(node, LOOSE);
    });
    walker.body(body);
  });
};

/** Of `rx` notation, only the arguments of `literal`, `regexp` and `eval` are Lisp. */
function walkRx(walker: Walker, nodes: readonly Node[]): void {
  for (const node of nodes) {
    if (/^(literal|regexp?|eval)$/.test(node.head)) walker.expressions(node.items.slice(1));
    else if (node.kind === 'opaque') walker.data(node);
    else walkRx(walker, node.items);
  }
}

/** Bindings as `(NAME VALUE)` or as a bare `NAME`, which stands for `(NAME NAME)`. */
const macroexpLet2: FormHandler = (walker, _form, [, bindings, ...body]) =>
  walker.scoped(() => {
    for (const binding of bindings?.items ?? []) {
      walker.expression(binding.items[1] ?? binding.items[0] ?? binding);
      walker.bind(binding.items[0] ?? binding, LOOSE);
    }
    walker.body(body);
  });

/** A named form with a lambda list and a body, which defines no function of that name. */
const expander: FormHandler = (walker, form, [, parameters, ...body]) => {
  if (parameters) walker.procedure(form, lisp2LambdaList(parameters, 'destructuring'), () => walker.body(body));
};

const afterLoad: FormHandler = (walker, form, [file, ...body]) => {
  walker.directive(form);
  walker.expression(file);
  walker.inRegion(GUARDED, () => walker.sequence(body));
};

/** The `syntax-propertize-rules` are `(REGEXP (GROUP SYNTAX)…)`, or the name of a constant with more rules. */
const syntaxRules: FormHandler = (walker, form, rules) =>
  deferred(walker, () => {
    bindImplicit(walker, form, 'start end');
    for (const rule of rules) {
      const [regexp = rule, ...highlights] = rule.items;
      walker.expression(regexp);
      for (const { items } of highlights) walker.expressions(items.slice(1));
    }
  });

export const CONTROL_FORMS = forms({
  while: 'test:expr body',
  dolist: '(var list:expr result:inner?) body',
  dotimes: '(var count:expr result:inner?) body',
  declare: 'data*',
  'eval-when-compile eval-and-compile': progn,
  'inline save-excursion save-restriction save-current-buffer save-match-data save-window-excursion': 'body',
  'save-selected-window save-mark-and-excursion with-temp-buffer with-output-to-string with-local-quit': 'body',
  'ignore-errors with-silent-modifications atomic-change-group combine-after-change-calls while-no-input': 'body',
  'track-mouse delay-mode-hooks with-demoted-errors with-undo-amalgamate thunk-delay iter-make': 'body',
  'with-current-buffer with-selected-window with-selected-frame with-syntax-table with-temp-file': 'expr body',
  'with-temp-message with-output-to-temp-buffer with-help-window with-file-modes with-case-table': 'expr body',
  'ignore-error': 'conditions:data body',
  // Their author knows of names and calls in them that look wrong.
  'with-no-warnings': (walker, _form, body) => walker.unsurely(() => walker.splice(body)),
  'with-suppressed-warnings': (walker, _form, [warnings, ...body]) =>
    warnings?.items.every(({ head }) => /^(obsolete|interactive-only|lexical|make-local|mapcar)$/.test(head))
      ? walker.splice(body)
      : walker.unsurely(() => walker.splice(body)),
  'condition-case condition-case-unless-debug eshell-condition-case': conditionCase,
  'handler-bind': '((conditions:data handler:expr)*) body',
  'with-timeout': '(seconds:expr expr*) body',
  'with-environment-variables': '((name:expr value:expr)*) body',
  'with-memoization': 'place body',
  'with-restriction without-restriction': 'expr*',
  'minibuffer-with-setup-hook': (walker, _form, [hook, ...body]) => {
    walker.expression(hook?.items[0]?.kind === 'keyword' ? hook.items[1] : hook);
    walker.sequence(body);
  },
  'dolist-with-progress-reporter dotimes-with-progress-reporter': '(var expr result:inner?) reporter:expr body',
  'seq-doseq iter-do': '(var expr result:inner?) body',
  push: readingPlace(1, shape('item:expr place')),
  pop: readingPlace(0, shape('place')),
  'let-alist': letAlist,
  rx: (walker, _form, args) => walkRx(walker, args),
  'rx-let': 'definitions:data body',
  'rx-define defgroup deftheme define-package def-edebug-spec gv-define-simple-setter': 'data*',
  defface: 'name:data guess*',
  'macroexp-let2': 'test:data var value:expr body',
  'macroexp-let2*': macroexpLet2,
  'gv-letplace': '(getter:var setter:var) place:expr body',
  'gv-ref': readingPlace(0, shape('place')),
  'gv-define-setter pcase-defmacro cl-deftype deftype cl-define-compiler-macro define-compiler-macro': expander,
  'gv-define-expander': 'name:data expr',
  'with-eval-after-load': afterLoad,
  'eval-after-load': (walker, form) => {
    walker.directive(form);
    walker.inRegion(GUARDED, () => walker.call(form));
  },
  'require provide load load-file load-library': (walker, form) => {
    walker.directive(form);
    walker.call(form);
  },
  'syntax-propertize-rules syntax-propertize-precompile-rules': syntaxRules,
  'lazy-completion-table': 'place guess',
});

// The macros of popular libraries and of SBCL's packages, known whether or not they are installed.
import type { Definition } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import { listAt, type Node, symbolAt } from '../../../reader/node';
import { byName } from '../../lore';
import { eachClause, headOf } from '../../shared/common-forms';
import { bindLoosely } from '../../shared/descriptions';
import { defun } from '../../shared/lisp2-forms';
import { destructure, letForm } from './control';
import { variableDefinition } from './definitions';
import { CFFI_FORMS } from './foreign';
import { clauseHandler, ITERATE_FORMS } from './iterate';

/** One binding may stand without the list around it. */
function conditionalLet(order: 'parallel' | 'sequential'): FormHandler {
  const bind = letForm(order);
  return (walker, form, [list, ...body]) => {
    if (!list) return;
    const bindings = list.items[0]?.kind === 'symbol' ? listAt([list], list) : list;
    // The branches of `if-let` are no sequence: the value of the first is not dropped.
    const branches = form.head.startsWith('if') ? [listAt([symbolAt('or', form), ...body], form)] : body;
    bind(walker, form, [bindings, ...bindings.items.flatMap(({ items }) => testOf(items[0])), ...branches]);
  };
}

/** Stands for the test that the macro makes of its variable, which counts as a use. */
const testOf = (name: Node | undefined): Node[] => (name ? [listAt([symbolAt('declare', name), name], name)] : []);

const bindsNames: FormHandler = (walker, _form, [names, ...body]) =>
  walker.scoped(() => {
    for (const entry of names?.kind === 'list' ? names.items : [names]) {
      walker.data(entry);
      bindLoosely(walker, entry?.items[0] ?? entry);
    }
    walker.body(body);
  });

const switchForm: FormHandler = (walker, form, [spec, ...clauses]) => {
  walker.expression(spec?.items[0]);
  walker.guess(spec?.items.slice(1) ?? []);
  eachClause(walker, form, clauses, (key, body) => {
    if (key.name !== 'otherwise') walker.expression(key);
    walker.sequence(body);
  });
};

const destructuringCase: FormHandler = (walker, form, [key, ...clauses]) => {
  walker.expression(key);
  eachClause(walker, form, clauses, (pattern, body) =>
    destructure(walker, form, listAt(pattern.items.slice(1), pattern, pattern.tail), body),
  );
};

/** `(nest (a) (b) c)` is `(a (b c))`. */
const nest: FormHandler = (walker, _form, args) => {
  const inside = (inner: Node, outer: Node): Node =>
    listAt([...outer.items, inner], { start: outer.start, end: inner.end });
  if (args.length > 0 && args.slice(0, -1).every(({ isBracketed }) => isBracketed))
    walker.expression(args.reduceRight(inside));
  else walker.guess(args);
};

const withTemporaryFile: FormHandler = (walker, _form, [options, ...body]) =>
  walker.scoped(() => {
    for (const [index, value] of options?.items.entries() ?? []) {
      const keyword = index % 2 === 1 ? options?.items[index - 1]?.text : undefined;
      if (keyword === 'stream' || keyword === 'pathname') bindLoosely(walker, value);
      else walker.expression(value);
    }
    walker.body(body);
  });

/** A register's variable may come with a function that converts it: `(#'parse-integer year month)`. */
const registerGroups: FormHandler = (walker, _form, [names, spec, ...body]) => {
  walker.expressions(spec?.items ?? []);
  walker.scoped(() => {
    for (const entry of names?.kind === 'list' ? names.items : [names])
      for (const name of entry?.kind === 'list' ? entry.items.slice(1) : [entry]) bindLoosely(walker, name);
    walker.body(body);
  });
};

/** Binds `it` around everything after the first argument. */
function anaphoric(walkRest: FormHandler): FormHandler {
  return (walker, form, [test, ...rest]) => {
    walker.expression(test);
    walker.scoped(() => {
      bindLoosely(walker, symbolAt('it', headOf(form)));
      walkRest(walker, form, rest);
    });
  };
}

const MODIFIES = 'place expr*';

/** Many projects write these for themselves, with the same meaning. */
export const COMMON_UTILITIES = forms({
  'with-gensyms with-unique-names once-only rebinding with-rebinding': bindsNames,
  'if*': (walker, _form, args) =>
    walker.expressions(args.filter(({ name }) => !/^(then|thenret|else|elseif)$/.test(name))),
  'define-constant': (walker, _form, [name, value, ...options]) => {
    const documentation = options.find(({ kind }) => kind === 'string')?.text;
    walker.define(name, { kind: 'constant', documentation });
    walker.expression(value);
    walker.guess(options);
  },
  'defglobal define-load-time-global define-global-var define-global-parameter': variableDefinition('variable', true),
  'with-upgradability': (walker, _form, args) => walker.splice(args.slice(1)),
});

const ALEXANDRIA = forms({
  'if-let when-let': conditionalLet('parallel'),
  'when-let*': conditionalLet('sequential'),
  'switch eswitch cswitch': switchForm,
  'destructuring-case destructuring-ccase destructuring-ecase': destructuringCase,
  'appendf nconcf unionf nunionf reversef nreversef removef deletef maxf minf coercef': MODIFIES,
  'remove-from-plistf delete-from-plistf': MODIFIES,
  'ensure-functionf': 'place*',
  'ensure-gethash xor whichever nth-value-or multiple-value-prog2': 'expr*',
  doplist: '(var var list:expr result:inner?) body',
  'ignore-some-conditions': 'types:data body',
  'named-lambda': 'fn params body',
  'unwind-protect-case': '(var?) inner guess*',
  'with-input-from-file with-output-to-file': '(var expr+) body',
});

const UIOP = forms({
  'if-let': conditionalLet('parallel'),
  appendf: MODIFIES,
  nest,
  'defun*': defun('ordinary'),
  'while-collecting': '(fn*) body',
  'os-cond': '(expr*)*',
  'with-temporary-file': withTemporaryFile,
  'with-input with-output with-input-file with-output-file with-null-input with-null-output': '(var expr*) body',
  'with-staging-pathname with-enough-pathname': '(var expr*) body',
  'with-current-directory with-safe-io-syntax with-pathname-defaults with-muffled-conditions': '(expr*) body',
  'with-fatal-condition-handler with-muffled-compiler-conditions with-muffled-loader-conditions': '(expr*) body',
});

const FIVEAM = forms({
  test: 'name:data body',
  'def-test': (walker, _form, [, options, ...body]) =>
    // A fixture binds what it likes.
    options?.items.some(({ text }) => text === 'fixture') ? walker.guess(body) : walker.body(body),
  'is is-true is-false finishes pass fail skip': 'expr*',
  // What must signal an error may be wrong on purpose.
  signals: 'type:data guess*',
  'for-all': '((pattern generator:expr guard:inner?)*) body',
  'def-suite def-suite* in-suite in-suite*': 'data*',
});

const FORMS_BY_PACKAGE = byName({
  'alexandria alexandria-2': ALEXANDRIA,
  uiop: UIOP,
  'fiveam it.bese.fiveam': FIVEAM,
  'sb-rt regression-test': forms({ deftest: 'name:data form:expr value:data*' }),
  iterate: ITERATE_FORMS,
  'cffi cffi-sys': CFFI_FORMS,
  'bordeaux-threads': forms({ 'with-lock-held with-recursive-lock-held with-timeout': '(expr*) body' }),
  'cl-ppcre': forms({
    'register-groups-bind do-register-groups': registerGroups,
    'do-matches-as-strings': '(var expr*) body',
    'do-matches': '(var var expr*) body',
    'do-scans': '(var var var var expr*) body',
    'define-parse-tree-synonym': 'data*',
  }),
  anaphora: forms({ 'aif awhen aprog1': anaphoric(shape('expr*')) }),
  'flexi-streams': forms({ 'with-input-from-sequence with-output-to-sequence': '(var expr*) body' }),
  usocket: forms({
    'with-client-socket': '(pattern pattern expr*) body',
    'with-connected-socket with-server-socket with-socket-listener': '(var expr*) body',
  }),
  'sb-ext': forms({
    'with-timeout': 'expr body',
    'without-package-locks': (walker, _form, args) => walker.splice(args),
    'with-locked-hash-table': '(expr) body',
    'truly-the': 'type:data expr',
    'atomic-incf atomic-decf atomic-pop cas compare-and-swap': MODIFIES,
    'atomic-push': 'expr place',
  }),
  'sb-sys': forms({
    'without-interrupts with-interrupts with-local-interrupts allow-with-interrupts without-gcing': 'body',
    'with-pinned-objects with-deadline': '(expr*) body',
  }),
  'sb-thread': forms({ 'with-mutex with-recursive-lock': '(expr*) body' }),
  'sb-int': forms({ 'with-float-traps-masked': 'traps:data body', 'named-lambda': 'name:data params body' }),
});

const HANDLERS = new Map([...FORMS_BY_PACKAGE].map(([name, entries]) => [name, new Map(entries)]));

/** The handler for a macro of a library, from the catalog or from the library's own source. */
export function libraryForm(definition: Definition): FormHandler | undefined {
  const { name, kind, builtin, region, scope } = definition;
  if (scope) return clauseHandler(definition);
  if (!builtin) return kind === 'macro' ? HANDLERS.get(region)?.get(name) : undefined;
  for (const module of builtin.modules) {
    const handler = HANDLERS.get(module)?.get(name);
    if (handler) return handler;
  }
  return undefined;
}

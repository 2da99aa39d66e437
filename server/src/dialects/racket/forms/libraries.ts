// The macros of the libraries that programs commonly use: testing, `2htdp/universe`, logging and the command line.
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node } from '../../../reader/node';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';
import { defineGenerated, leadingOptions, nameLike, noteDirective, taking, unknownForm } from './helpers';

/** A check takes a message after its own arguments. */
const defineCheck: FormHandler = (walker, form, [header, ...body]) => {
  if (header?.kind !== 'list') return unknownForm(walker, form, body);
  walker.define(header.items[0], { kind: 'function' });
  const parameters = header.items.slice(body.length === 0 ? 2 : 1);
  walker.procedure(form, walker.language.lambdaList(listAt(parameters, header)), () => walker.body(body));
};

const testSuite: FormHandler = (walker, _form, [name, ...rest]) => {
  const [body, options] = leadingOptions(rest);
  walker.expressions([name ?? [], options.map(([, value]) => value)].flat());
  walker.body(body);
};

const defineTestSuite: FormHandler = (walker, form, args) => {
  walker.define(args[0], { kind: 'variable' });
  if (form.head.includes('provide')) noteDirective(walker, form, 'provide', args.slice(0, 1));
  testSuite(walker, form, args);
};

/** A test that expects an error is often wrong on purpose. */
const expectsError: FormHandler = (walker, _form, args) => walker.guess(args);

/** `(big-bang state [on-tick handler]…)`. */
const bigBang: FormHandler = (walker, form, [state, ...clauses]) => {
  walker.expression(state);
  for (const clause of clauses) {
    const message = `After its first state, \`${form.head}\` takes clauses such as \`[on-tick handler]\`.`;
    if (!clause.isBracketed) walker.malformed(form, { at: clause, message });
    walker.expressions(clause.items);
  }
};

const defineLogger: FormHandler = (walker, _form, [name, ...options]) => {
  walker.expressions(options);
  if (!name) return;
  defineGenerated(walker, nameLike(name, `${name.name}-logger`), { kind: 'variable' });
  for (const level of ['fatal', 'error', 'warning', 'info', 'debug'])
    defineGenerated(walker, nameLike(name, `log-${name.name}-${level}`), { kind: 'function' });
};

const commandLine: FormHandler = (walker, form, args) => {
  let section = '';
  for (const [index, part] of args.entries()) {
    if (part.kind === 'keyword') section = part.text;
    else if (section === 'args') {
      const body = args.slice(index + 1);
      return walker.procedure(form, walker.language.lambdaList(part), () => walker.body(body));
    } else if (/^(multi|once-each|once-any|final)$/.test(section)) walkFlag(walker, part.items.slice(1));
    else walker.expression(part);
  }
};

/** After the flags: `=> handler help`, or names, help and a body. */
function walkFlag(walker: Walker, parts: readonly Node[]): void {
  if (parts[0]?.name === '=>') return walker.expressions(parts.slice(1));
  const help = Math.max(
    0,
    parts.findIndex(({ kind }) => kind !== 'symbol'),
  );
  walker.scoped(() => {
    for (const name of parts.slice(0, help)) walker.bind(name, QUIET_VARIABLE);
    walker.expressions(parts[help]?.items ?? []);
    walker.body(parts.slice(help + 1));
  });
}

const defineTokens: FormHandler = (walker, _form, [group, tokens]) => {
  walker.define(group, { kind: 'macro' });
  for (const token of tokens?.items ?? [])
    defineGenerated(walker, nameLike(token, `token-${token.name}`), { kind: 'variable' });
};

const defineRecordType: FormHandler = (walker, _form, [type, constructor, predicate, ...fields]) => {
  walker.define(type, { kind: 'type', mayRepeat: true, mayBeUnused: true });
  const parameters = constructor?.items.slice(1).map(({ name }) => name) ?? [];
  const procedure = (name: Node | undefined, ...required: string[]): unknown =>
    walker.define(name, { kind: 'function', signatures: taking(...required), mayBeUnused: true });
  procedure(constructor?.items[0], ...parameters);
  procedure(predicate, 'value');
  for (const [, accessor, modifier] of fields.map(({ items }) => items)) {
    procedure(accessor, 'record');
    procedure(modifier, 'record', 'value');
  }
};

const andLet: FormHandler = (walker, _form, [clauses, ...body]) =>
  walker.scoped(() => {
    for (const clause of clauses?.items ?? []) {
      walker.expression(clause.items.at(-1) ?? clause);
      if (clause.items.length === 2) walker.bind(clause.items[0], QUIET_VARIABLE);
    }
    walker.body(body);
  });

const onlyFrom =
  (module: RegExp, handler: FormHandler): FormHandler =>
  (walker, form, args) => {
    const modules = form.items[0] && walker.resolve(form.items[0], 'value')?.builtin?.modules;
    (modules?.some((each) => module.test(each)) ? handler : unknownForm)(walker, form, args);
  };

/** The functions that need a handler. */
export const LIBRARY_FUNCTIONS = forms({
  'check-exn test-exn': (walker, form) => walker.unsurely(() => walker.call(form)),
});

export const LIBRARY_FORMS = forms({
  'test-case test-suite': testSuite,
  'test-begin': 'body',
  'before after around delay-test test-within launch-many-worlds try': 'expr*',
  'with-check-info': '((expr expr)*) body',
  'define-check define-simple-check define-binary-check': defineCheck,
  'define-test-suite define/provide-test-suite': defineTestSuite,
  'check-expect check-random': 'actual:expr expected:expr',
  'check-satisfied': 'actual:expr predicate:expr',
  'check-within': 'actual:expr expected:expr tolerance:expr',
  'check-range': 'actual:expr low:expr high:expr',
  'check-member-of': 'actual:expr expected:expr+',
  'check-property test/pred ==>': 'expr*',
  'for-all': '((var data)*) body',
  test: onlyFrom(/^(plai|test-engine)/, shape('expr*')),
  'check-error test/exn test/regexp': expectsError,
  'big-bang universe': bigBang,
  'define-logger': defineLogger,
  'command-line': onlyFrom(/^racket\/cmdline/, commandLine),
  'define-primitive': 'def-function expr data?',
  'define-higher-order-primitive': 'def-function expr data',
  'provide-primitive provide-primitives': (walker, form, names) => noteDirective(walker, form, 'provide', names),
  'provide-higher-order-primitive': (walker, form, args) => noteDirective(walker, form, 'provide', args.slice(0, 1)),
  'bitmap include-bitmap': 'data*',
  'define-tokens define-empty-tokens': defineTokens,
  'define-record-type': onlyFrom(/^srfi\/9$/, defineRecordType),
  'and-let*': andLet,
});

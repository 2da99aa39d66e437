// Forms that make and name functions.
import type { Definition, Description } from '../../../analysis/definition';
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { acceptsCount } from '../../../catalog/signature';
import { insert, remove, replace } from '../../../reader/edit';
import { type Node, symbolAt, unquoted } from '../../../reader/node';
import { complain, headOf, letBindings } from '../../shared/common-forms';
import { docstringOf, LOOSE } from '../../shared/descriptions';
import { defun, lambda } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { deferred, regionOfBody } from '../regions';
import { interactive } from './interactive';
import { bindImplicit, rejectConstant } from './variables';

/** The `details` of an alias. */
export interface Alias {
  readonly target: string;
}

const isComputedDocstring = ({ items: [head] }: Node): boolean =>
  head?.kind === 'keyword' && head.text === 'documentation';

/** Wraps the handler of a form whose body may start with `(:documentation FORM)`. */
export function documented(handler: FormHandler): FormHandler {
  return (walker, form, args) => {
    const docstring = args.find(isComputedDocstring);
    walker.expressions(docstring?.items.slice(1) ?? []);
    handler(walker, form, docstring ? args.filter((arg) => arg !== docstring) : args);
  };
}

/** The first part of a lambda list that only `cl-defun` and its kin understand. */
function extensionIn({ items }: Node): Node | undefined {
  const optional = items.findIndex(({ name }) => name === '&optional');
  return items.find(
    (item, index) => /^&(key|aux|body)$/.test(item.name) || (optional >= 0 && index > optional && item.isBracketed),
  );
}

/** Wraps the handler of a `defun`, to mend Common Lisp's parameters, and a docstring that stands before them. */
function withHeaderChecks(handler: FormHandler): FormHandler {
  return (walker, form, args) => {
    const [name, docstring, parameters, ...body] = args;
    const extension = docstring && /^def(un|macro|subst)$/.test(form.head) ? extensionIn(docstring) : undefined;
    if (extension) {
      const twin = `cl-${form.head}`;
      walker.malformed(form, {
        at: extension,
        message: `\`${form.head}\` takes only plain names, \`&optional\` and \`&rest\`. For ${extension.isBracketed ? 'a default value' : `\`${extension.name}\``}, use \`${twin}\`.`,
        remedies: [{ title: `Change to \`${twin}\``, edits: [replace(headOf(form), twin)] }],
        isTolerated: !extension.isBracketed,
      });
      return defun('destructuring', form.head === 'defmacro' ? 'macro' : 'function')(walker, form, args);
    }
    if (!name || docstring?.kind !== 'string' || !parameters?.isBracketed || parameters.head === 'interactive') {
      for (const parameter of docstring?.items ?? []) rejectConstant(walker, form, parameter);
      return handler(walker, form, args);
    }
    const edits = [remove({ start: name.end, end: docstring.end }), insert(parameters.end, `\n  "${docstring.text}"`)];
    walker.malformed(form, {
      at: docstring,
      message: 'The docstring comes after the list of parameters, not before it.',
      remedies: [{ title: 'Move the docstring after the parameters', edits }],
    });
    handler(walker, form, [name, parameters, docstring, ...body]);
  };
}

function describeAliased(value: Node | undefined): Description {
  const inner = unquoted(value) ?? value;
  if (inner !== value && inner?.kind === 'symbol')
    return { kind: 'function', details: { target: inner.name } satisfies Alias };
  const parameters = inner?.head === 'lambda' ? inner.items[1] : undefined;
  const signature = parameters && lisp2LambdaList(parameters, 'plain').signature;
  const isMacro =
    inner?.head !== 'lambda' && inner !== undefined && symbolsIn(inner).some(({ name }) => name === 'macro');
  return { kind: isMacro ? 'macro' : 'function', signatures: signature && [signature] };
}

/** Notes what `defalias` and its kin define. They are functions, so their arguments are left to the caller. */
function defineAlias(walker: Walker, form: Node): void {
  const [, name, value, documentation] = form.items;
  const symbol = name?.kind === 'opaque' ? name : unquoted(name);
  const description: Description = form.head.includes('var') ? { kind: 'variable' } : describeAliased(value);
  walker.define(symbol, {
    ...description,
    documentation: form.head.includes('obsolete') ? undefined : docstringOf(documentation),
    definer: form,
    mayRepeat: true,
  });
}

const aliasCall: FormHandler = (walker, form) => {
  defineAlias(walker, form);
  walker.call(form);
};

const obsoleteAlias: FormHandler = (walker, form, args) => {
  defineAlias(walker, form);
  walker.expressions(args);
};

const namedLet: FormHandler = (walker, form, args) => {
  const [name, list, ...body] = args;
  const bindings = letBindings(walker, form, list);
  if (!bindings) return walker.guess(args);
  for (const { init } of bindings) walker.expression(init);
  walker.scoped(() => {
    const signatures = [{ required: bindings.map((each) => each.name.name), optional: [] }];
    walker.bind(name, { kind: 'function', signatures, mayBeUnused: true });
    for (const each of bindings) walker.bind(each.name, { kind: 'parameter', definer: form });
    walker.body(body);
  });
};

/** `(define-advice SYMBOL (HOW PARAMETERS [NAME DEPTH]) BODY…)`. */
const defineAdvice: FormHandler = (walker, form, [symbol, options, ...body]) => {
  const [, parameters, name] = options?.items ?? [];
  if (!symbol || !parameters)
    return complain(walker, form, '`define-advice` takes a name, then `(:how (parameter…))`, then its body.');
  if (name && name.name !== 'nil')
    walker.define(symbolAt(`${symbol.name}@${name.name || name.text}`, name), { kind: 'function', isGenerated: true });
  walker.procedure(form, lisp2LambdaList(parameters, 'plain'), () => walker.body(body));
};

/** The old `defadvice`, whose body sees the parameters of the advised function by their own names. */
const defadvice: FormHandler = (walker, form, [symbol, options, ...body]) =>
  deferred(walker, () => {
    const parameters = options?.items.find((item) => item.kind === 'list');
    const signatures = symbol && walker.resolve(symbol, 'function')?.signatures;
    const inherited = signatures?.flatMap(({ required, optional, rest }) =>
      [...required, ...optional, rest ?? []].flat(),
    );
    walker.scope.isOpen = !parameters && !inherited;
    bindImplicit(walker, form, ['ad-do-it ad-return-value', ...(inherited ?? [])].join(' '));
    bindImplicit(walker, form, 'ad-get-arg ad-get-args ad-set-arg ad-set-args', 'function');
    for (const name of parameters?.items ?? []) walker.bind(name, LOOSE);
    walker.expressions(body);
  });

/** The place of `add-function` may be `(local 'VAR)` or `(var VAR)`. */
function advisedPlace(index: number): FormHandler {
  return (walker, _form, args) =>
    args.forEach((arg, at) => {
      if (at !== index) walker.expression(arg);
      else if (arg.head === 'local') walker.expression(arg.items[1]);
      else walker.language.place(walker, arg.head === 'var' ? (arg.items[1] ?? arg) : arg);
    });
}

/** `define-inline` has a body that builds code, with `inline-quote` for a backquote. */
const inlineQuote: FormHandler = (walker, _form, args) => {
  const walk = (node: Node): void =>
    node.head.startsWith('unquote') ? walker.expression(node.items[1]) : node.items.forEach(walk);
  args.forEach(walk);
};

const inlineLetevals: FormHandler = (walker, _form, [variables, ...body]) => {
  const bindings = variables?.items.filter((item) => item.kind === 'list') ?? [];
  walker.data(variables);
  walker.scoped(() => {
    for (const binding of bindings) walker.bind(binding.items[0], LOOSE);
    walker.body(body);
  });
};

/** CEDET's functions that modes may override have `(:override …)` forms in their bodies. */
const overloadable: FormHandler = (walker, form, [name, parameters, ...body]) => {
  if (!parameters) return;
  const lambdaList = lisp2LambdaList(parameters, 'plain');
  const signatures = lambdaList.signature && [lambdaList.signature];
  walker.define(name, { kind: 'function', signatures, documentation: docstringOf(body[0]) });
  walker.unsurely(() => walker.procedure(form, lambdaList, () => walker.expressions(body)));
};

/** The handler for a use of the user's macro with too few or too many arguments, which it notes as a call. */
export function miscountedUse(macro: Definition, { items }: Node): FormHandler | undefined {
  const [head] = items;
  const fits = macro.signatures?.some((each) => each.keywords !== undefined || acceptsCount(each, items.length - 1));
  if (!head || macro.kind !== 'macro' || fits !== false) return undefined;
  return (walker, node, args) => {
    const { scope, region, isSure } = walker;
    if (isSure) walker.facts.calls.push({ node, head, args, callee: macro, scope, region, isSure, parent: undefined });
    walker.mayDefine(node);
    walker.guess(args);
  };
}

export const FUNCTION_FORMS = forms({
  // Naming a function does not call it, so it need not be loaded yet.
  function: (walker, _form, [named]) => {
    if (named?.kind === 'symbol')
      walker.inRegion(regionOfBody(walker.region), () => walker.reference(named, 'function'));
    else if (named?.head === 'lambda') walker.expression(named);
  },
  'define-overloadable-function': overloadable,
  'lambda iter-lambda': documented(lambda('plain')),
  'defun defsubst define-inline iter-defun': withHeaderChecks(documented(defun('plain'))),
  defmacro: withHeaderChecks(documented(defun('plain', 'macro'))),
  'defalias defvaralias': aliasCall,
  'define-obsolete-function-alias define-obsolete-variable-alias': obsoleteAlias,
  'named-let': namedLet,
  'define-advice': defineAdvice,
  defadvice,
  'add-function': advisedPlace(1),
  'remove-function': advisedPlace(0),
  'inline-quote': inlineQuote,
  'inline-letevals': inlineLetevals,
  // The survey notes what it declares.
  'declare-function': () => undefined,
  interactive,
});

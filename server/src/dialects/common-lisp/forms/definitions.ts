// The standard forms that define functions, variables and types.
import type { FormHandler } from '../../../analysis/language';
import type { Expansion, Macro } from '../../../analysis/macro';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, unquoted } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { defstruct, STANDARD_STRUCTURES } from '../../shared/defstruct';
import { bindLoosely, docstringOf } from '../../shared/descriptions';
import { assignment, defun, functionName, setterName } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { writtenList, writtenSymbol } from '../../shared/macros/written';
import { STANDARD } from '../builtins';
import { destructure } from './control';

export function variableDefinition(kind: 'variable' | 'constant', needsValue: boolean): FormHandler {
  return (walker, form, args) => {
    const [name, value, documentation, surplus] = args;
    const isName = name?.kind === 'symbol' || name?.kind === 'opaque';
    const isDocumentation =
      !documentation || /^(string|opaque)$/.test(documentation.kind) || documentation.name === 'nil';
    walker.define(isName ? name : (unquoted(name) ?? name?.items[0]), {
      kind,
      documentation: docstringOf(documentation),
      init: kind === 'constant' ? value : undefined,
      isDeclaration: !value,
    });
    if (isName && (value || !needsValue) && isDocumentation && !surplus) return walker.expression(value);
    const usage = `(${form.head} name ${needsValue ? 'value' : '[value]'} [documentation])`;
    complain(walker, form, `\`${form.head}\` takes a name and one value: \`${usage}\`.`);
    walker.guess(args);
  };
}

/** Those that people take for free names. */
const STANDARD_CONSTANTS = new Set(['t', 'nil', 'pi']);

/** Scripts make their globals by assigning to them at the top level, which every implementation allows. */
function scriptAssignment(takesPlaces: boolean): FormHandler {
  const assign = assignment(takesPlaces);
  return (walker, form, args) => {
    const names = args.filter(({ kind }, index) => index % 2 === 0 && kind === 'symbol');
    for (const name of walker.isTopLevel ? names : []) {
      if (name.qualifier === undefined)
        walker.define(name, { kind: 'variable', isDeclaration: true, implicitIn: 'script' });
    }
    assign(walker, form, args);
    // In an odd row, there is no telling the names from the values.
    for (const name of args.length % 2 === 0 ? names : args.slice(0, 1)) {
      if (!STANDARD_CONSTANTS.has(name.name) || !walker.resolve(name, 'value')?.builtin) continue;
      const message = `\`${name.name}\` is a built-in constant, so it cannot be assigned to. Choose another name.`;
      walker.malformed(form, { at: name, message });
    }
  };
}

/** Walks what `setf` and its kin assign to. */
export function place(walker: Walker, node: Node): void {
  if (node.kind === 'symbol') return walker.assign(node);
  const [head, ...args] = node.items;
  if (node.kind !== 'opaque' && (node.kind !== 'list' || node.head === 'quote'))
    refusePlace(walker, node, 'A constant');
  if (head?.kind !== 'symbol' || node.isAbbreviated) return walker.expression(node);
  if (head.name === 'values') return args.forEach((each) => place(walker, each));
  if (head.name === 'the' && args[1]) return place(walker, args[1]);
  walker.later(() => {
    // These change the variable that holds their argument.
    const holder = head.name === 'getf' ? args[0] : /^(ldb|mask-field)$/.test(head.name) ? args[1] : undefined;
    const local = holder?.kind === 'symbol' ? walker.scope.find(holder, 'value') : undefined;
    if (local) local.isAssigned = true;
    const setter = walker.resolve(setterName(head), 'function');
    const getter = walker.resolve(head, 'function');
    const standard =
      getter?.kind === 'function' && getter.builtin?.modules[0] === STANDARD ? getter.builtin : undefined;
    if (!setter && standard?.flags.includes('setf') === false)
      refusePlace(walker, node, `The result of \`${head.name}\``);
    if (!setter || getter?.kind === 'macro') return walker.expression(node);
    // A setter of its own need not take what the getter takes, and there may be no getter.
    if (getter) walker.reference(head, 'function', 'call');
    if (setter.scope) setter.isRead = true;
    if (setter.kind === 'macro') walker.guess(args);
    else walker.expressions(args);
  });
}

function refusePlace(walker: Walker, node: Node, subject: string): void {
  const message = `${subject} cannot be assigned to. This needs a place, such as a variable or \`(car list)\`.`;
  // A macro's template may have put it here.
  if (!walker.isInExpansion) walker.malformed(node, { at: node, message });
}

function defineSetter(walker: Walker, name: Node | undefined, kind: 'function' | 'macro'): void {
  if (name?.kind === 'symbol') walker.define(setterName(name), { kind, isGenerated: true, mayRepeat: true });
}

const defsetf: FormHandler = (walker, form, [name, parameters, stores, ...body]) => {
  defineSetter(walker, name, 'function');
  if (!parameters || !stores || stores.kind === 'string') return;
  walker.procedure(form, lisp2LambdaList(parameters, 'ordinary'), () => {
    for (const store of stores.items) bindLoosely(walker, store);
    walker.body(body);
  });
};

/** A form with a name, a macro's lambda list, and a body that runs at compile time. */
function expander(define: (walker: Walker, name: Node, documentation: string | undefined) => unknown): FormHandler {
  return (walker, form, [name, parameters, ...body]) => {
    if (!name || !parameters)
      return complain(walker, form, `\`${form.head}\` takes a name, then a list of parameters.`);
    define(walker, name, docstringOf(body[0]));
    if (!walker.isOutline) destructure(walker, form, parameters, body);
  };
}

export const DEFINITION_FORMS = forms({
  defun: defun('ordinary'),
  defmacro: defun('destructuring', 'macro'),
  defvar: variableDefinition('variable', false),
  defparameter: variableDefinition('variable', true),
  defconstant: variableDefinition('constant', true),
  defstruct: defstruct(STANDARD_STRUCTURES),
  setq: scriptAssignment(false),
  setf: scriptAssignment(true),
  deftype: expander((walker, name, documentation) => walker.define(name, { kind: 'type', documentation })),
  'define-compiler-macro': expander((walker, name) =>
    walker.unsurely(() => walker.reference(functionName(name) ?? name, 'function')),
  ),
  'define-setf-expander': expander((walker, name) => defineSetter(walker, name, 'macro')),
  defsetf,
  'define-symbol-macro': 'def-variable expansion:guess',
  'define-modify-macro': (walker, form, [name, parameters, operator, documentation]) => {
    const macro = parameters && modifyMacro(form);
    walker.define(name, { kind: 'macro', documentation: docstringOf(documentation), macro });
    if (operator) walker.unsurely(() => walker.reference(operator, 'function'));
  },
  'define-method-combination': 'data*',
});

/** A macro that updates its first argument, and evaluates the others. */
function modifyMacro(source: Node): Macro {
  const expand = (expansion: Expansion): Node => {
    const [, target, ...args] = expansion.use.items;
    const list = (head: string, ...items: Node[]): Node =>
      writtenList([writtenSymbol(head, expansion), ...items], expansion);
    return target ? list('setf', target, list('list', target, ...args)) : list('progn');
  };
  return { source, isHygienic: false, isExact: false, expand };
}

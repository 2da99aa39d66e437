// Binding, assigning and declaring variables.
import type { DefinitionKind } from '../../../analysis/definition';
import type { Remedy } from '../../../analysis/facts';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { insert, remove } from '../../../reader/edit';
import { type Node, symbolAt } from '../../../reader/node';
import { complain, headOf, letBindings } from '../../shared/common-forms';
import { docstringOf, LOOSE } from '../../shared/descriptions';
import { assignment } from '../../shared/lisp2-forms';
import { isSlipForBuiltin } from '../builtins';
import { hasPrefix } from '../names';
import { LOADING } from '../regions';
import { traitsOf } from '../traits';

/** Binds names that a macro makes up itself, such as `it`. */
export function bindImplicit(walker: Walker, at: Node, names: string, kind: DefinitionKind = 'variable'): void {
  const head = headOf(at);
  for (const name of names.split(' ')) walker.bind(symbolAt(name, head), { ...LOOSE, kind, isGenerated: true });
}

/** A variable with dynamic scope is read and set by the functions that the body calls. */
export function bindVariable(walker: Walker, name: Node, init: Node | undefined, mayRepeat: boolean): void {
  const known = name.kind === 'symbol' ? walker.resolve(name, 'value') : undefined;
  const isSpecial = known !== undefined && !known.scope;
  // A prefixed name that is given a plain value may be the option of a package that we cannot see.
  const looksSpecial = hasPrefix(name.name) && !init?.isBracketed;
  const mayBeUnused =
    isSpecial ||
    looksSpecial ||
    known?.mayBeUnused ||
    !traitsOf(walker.language).isLexical ||
    name.name.startsWith('_');
  walker.bind(name, { kind: 'variable', init: isSpecial ? undefined : init, mayBeUnused, mayRepeat });
}

export function rejectConstant(walker: Walker, form: Node, name: Node): void {
  if (name.name !== 't' && name.name !== 'nil') return;
  walker.malformed(form, { at: name, message: `\`${name.name}\` is a constant, not a variable. Choose another name.` });
}

export function letForm(order: 'parallel' | 'sequential' | 'recursive'): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    const bindings = letBindings(walker, form, list);
    if (!bindings) return walker.guess(args);
    for (const { name } of bindings) rejectConstant(walker, form, name);
    if (order === 'parallel') for (const { init } of bindings) walker.expression(init);
    walker.scoped(() => {
      for (const { name, init } of bindings) {
        if (order === 'sequential') walker.expression(init);
        bindVariable(walker, name, init, order === 'sequential' || name.name.startsWith('_'));
      }
      if (order === 'recursive') for (const { init } of bindings) walker.expression(init);
      walker.body(body);
    });
  };
}

/** Setting a global as the file loads creates it, unless the name is a slip for a built-in one. */
function createByAssignment(walker: Walker, name: Node): void {
  if (name.kind !== 'symbol' || walker.region !== LOADING || walker.scope.find(name, 'value')) return;
  if (!isSlipForBuiltin(name.name, 'value'))
    walker.define(name, { kind: 'variable', isDeclaration: true, mayRepeat: true });
}

function setting(takesPlaces: boolean): FormHandler {
  const assign = assignment(takesPlaces);
  return (walker, form, args) => {
    for (const name of args.filter((_, index) => index % 2 === 0)) {
      rejectConstant(walker, form, name);
      createByAssignment(walker, name);
    }
    assign(walker, form, args);
  };
}

const setq = assignment(false);

/** `setq-default` and its kin let the last value be left out. The survey notes the globals that they create. */
const globalSetting: FormHandler = (walker, form, args) =>
  setq(
    walker,
    form,
    args.length % 2 === 1 && form.head === 'setq-default' && !args.at(-1)?.isBracketed ? args.slice(0, -1) : args,
  );

/** Places that store into the variable that they are given. */
const NESTED_PLACE =
  /^(alist-get|plist-get|(cl-)?getf|map-elt|nthcdr|substring|(cl-|seq-)subseq|logand|if|cond|cons|eq)$/;

export function place(walker: Walker, node: Node): void {
  if (node.kind === 'symbol') return walker.assign(node);
  walker.later(() => {
    const [head, ...args] = node.items;
    // An accessor may exist only as a place.
    if (head?.kind === 'symbol' && walker.resolve(head, 'function')) walker.expression(node);
    else walker.guess([node]);
    if (!NESTED_PLACE.test(node.head)) return;
    for (const arg of args) {
      const local = arg.kind === 'symbol' ? walker.scope.find(arg, 'value') : undefined;
      if (local) local.isAssigned = true;
    }
  });
}

/** Wraps the handler of a form that reads its place as well as setting it. */
export function readingPlace(index: number, handler: FormHandler): FormHandler {
  return (walker, form, args) => {
    handler(walker, form, args);
    walker.data(args[index]);
  };
}

/** The remedy for a quote before a name that a macro takes as it stands. */
export function unquoting(name: Node | undefined): Remedy[] {
  const symbol = name?.isAbbreviated ? name.items[1] : undefined;
  if (!name || symbol?.kind !== 'symbol') return [];
  return [{ title: 'Remove the quote', edits: [remove({ start: name.start, end: symbol.start })] }];
}

export function missingDocstring(walker: Walker, form: Node, at: Node): void {
  walker.malformed(form, {
    at,
    message: `\`${form.head}\` needs a docstring here, before its keywords.`,
    remedies: [{ title: 'Insert a docstring', edits: [insert(at.start, '"Describe this." ')] }],
  });
}

function defineVariable(kind: 'variable' | 'constant', needsValue: boolean): FormHandler {
  return (walker, form, args) => {
    const [name, value, documentation, ...surplus] = args;
    const isOption = form.head === 'defcustom';
    if (name?.kind !== 'symbol' && name?.kind !== 'opaque') {
      const message = `\`${form.head}\` takes a name first, with no quote: \`(${form.head} name value)\`.`;
      complain(walker, form, message, unquoting(name));
      walker.define(name?.items[1], { kind, isDeclaration: true });
      return walker.guess(args);
    }
    if (needsValue && !value) complain(walker, form, `\`${form.head}\` needs a value after the name.`);
    else if (isOption && documentation?.kind === 'keyword' && surplus.length % 2 === 1)
      missingDocstring(walker, form, documentation);
    else if (surplus.length > 0 && !isOption)
      complain(walker, form, `\`${form.head}\` takes a name, one value and a docstring, and nothing more.`);
    walker.define(name, {
      kind,
      isDeclaration: !value,
      // An option is made buffer-local by a `defvar-local` beside its `defcustom`.
      mayRepeat: !value || form.head === 'defvar-local',
      documentation: docstringOf(documentation),
      // Options are there to be changed, and `nil` is a placeholder.
      init: isOption || (value?.name === 'nil' && kind === 'variable') ? undefined : value,
    });
    walker.expressions(args.slice(1));
  };
}

export const VARIABLE_FORMS = forms({
  'let dlet lexical-let thunk-let': letForm('parallel'),
  'let* lexical-let* thunk-let* let-when-compile': letForm('sequential'),
  letrec: letForm('recursive'),
  'setq cl-psetq psetq': setting(false),
  'setf cl-psetf psetf': setting(true),
  'setq-default setq-local setopt': globalSetting,
  'defvar defvar-local': defineVariable('variable', false),
  defconst: defineVariable('constant', true),
  defcustom: defineVariable('variable', true),
  'bound-and-true-p': (walker, _form, [name]) => walker.data(name),
});

// Macros that define modes, keymaps, menus and commands, with the names that they make up.
import type { Description } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Signature } from '../../../catalog/signature';
import { type Node, symbolAt, unquoted } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { docstringOf } from '../../shared/descriptions';
import { deferred } from '../regions';
import { bindImplicit, missingDocstring, unquoting } from './variables';

export interface Options {
  readonly values: ReadonlyMap<string, Node>;
  readonly body: readonly Node[];
}

/** Takes the leading keywords and their values off a body. */
export function splitOptions(nodes: readonly Node[]): Options {
  const values = new Map<string, Node>();
  let next = 0;
  for (let key, value; (key = nodes[next]) && key.kind === 'keyword' && (value = nodes[next + 1]); next += 2)
    values.set(key.text, value);
  return { values, body: nodes.slice(next) };
}

/** Defines names made from `name`, which stands for the `%` in each pattern. */
export function defineDerived(walker: Walker, name: Node, patterns: string, description: Description): void {
  for (const pattern of patterns.split(' ')) {
    const symbol = symbolAt(pattern.split('%').join(name.name), name);
    walker.define(symbol, { ...description, isGenerated: true, mayRepeat: true });
  }
}

const VARIABLE: Description = { kind: 'variable' };
const TOGGLE: Signature = { required: [], optional: ['arg'] };
const NO_ARGUMENTS: Signature = { required: [], optional: [] };

/** Wraps the handler of a form that needs a name first. */
export function named(walk: (walker: Walker, form: Node, name: Node, rest: readonly Node[]) => void): FormHandler {
  return (walker, form, args) => {
    const [name, ...rest] = args;
    if (name?.kind === 'symbol') return walk(walker, form, name, rest);
    if (name?.kind === 'opaque') walker.mayDefine(form);
    else complain(walker, form, `\`${form.head}\` needs a name first, with no quote or parentheses.`, unquoting(name));
    walker.data(form);
  };
}

/** Options that are no expressions. */
const DATA_OPTIONS = /^(lighter|variable|interactive|extra-args)$/;

function walkMode(walker: Walker, form: Node, { values, body }: Options, implicit?: string): void {
  deferred(walker, () => {
    if (implicit) bindImplicit(walker, form, implicit);
    for (const name of values.get('extra-args')?.items ?? []) bindImplicit(walker, form, name.name);
    for (const [key, value] of values) if (!DATA_OPTIONS.test(key)) walker.expression(value);
    walker.body(body);
  });
}

function defineToggle(walker: Walker, name: Node, { values }: Options, documentation: string | undefined): void {
  walker.define(name, { kind: 'function', signatures: values.has('extra-args') ? undefined : [TOGGLE], documentation });
  if (!values.has('variable')) defineDerived(walker, name, '%', { kind: 'variable', documentation });
  defineDerived(walker, name, '%-hook', VARIABLE);
  defineDerived(walker, name, '%-on-hook %-off-hook', { kind: 'variable', isDeclaration: true });
  if (values.has('keymap')) defineDerived(walker, name, '%-map', VARIABLE);
}

const minorMode = named((walker, form, name, parts) => {
  const [documentation] = parts;
  const lacksDocstring = documentation?.kind === 'keyword';
  if (lacksDocstring) missingDocstring(walker, form, documentation);
  const rest = parts.slice(lacksDocstring ? 0 : 1);
  // The old style gives up to three options by position.
  const positional = ['init-value', 'lighter', 'keymap'].flatMap((key, index): [string, Node][] => {
    const value = rest[index];
    return value && !rest.slice(0, index + 1).some(({ kind }) => kind === 'keyword') ? [[key, value]] : [];
  });
  const { values, body } = splitOptions(rest.slice(positional.length));
  const options = { values: new Map([...positional, ...values]), body };
  defineToggle(walker, name, options, docstringOf(documentation));
  walkMode(walker, form, options, 'arg');
});

const globalizedMode = named((walker, form, name, [mode, turnOn, ...rest]) => {
  const options = splitOptions(rest);
  defineToggle(walker, name, options, undefined);
  const helpers = '%-enable-in-buffers %-enable-in-buffer %-check-buffers %-cmhh';
  defineDerived(walker, name, helpers, { kind: 'function' });
  defineDerived(walker, name, '%-buffers', VARIABLE);
  if (options.values.has('predicate'))
    defineDerived(walker, symbolAt(name.name.replace(/-mode$/, ''), name), '%-modes', VARIABLE);
  if (mode) {
    defineDerived(walker, mode, '%-major-mode %-set-explicitly %--set-explicitly', VARIABLE);
    defineDerived(walker, mode, '%-set-explicitly', { kind: 'function' });
  }
  deferred(walker, () => {
    for (const node of [mode, turnOn]) {
      if (node?.kind === 'symbol') walker.reference(node, 'function');
      else walker.expression(node);
    }
  });
  walkMode(walker, form, options, 'arg');
});

function defineMajorMode(walker: Walker, form: Node, name: Node, rest: readonly Node[]): void {
  const documentation = docstringOf(rest[0]);
  walker.define(name, { kind: 'function', signatures: [NO_ARGUMENTS], documentation });
  defineDerived(walker, name, '%-hook %-map %-syntax-table %-abbrev-table', VARIABLE);
  walkMode(walker, form, splitOptions(rest.slice(documentation === undefined ? 0 : 1)));
}

const derivedMode = named((walker, form, name, [parent, title, ...rest]) => {
  if (!title || parent?.kind === 'string')
    complain(walker, form, "`define-derived-mode` takes a name, the parent mode or `nil`, and the mode's title.");
  deferred(walker, () => {
    if (parent && parent.name !== 'nil') walker.reference(parent, 'function');
    walker.expression(title);
  });
  defineMajorMode(walker, form, name, rest);
});

const keymap = named((walker, _form, name, rest) => {
  const { values, body } = splitOptions(rest);
  walker.define(name, { kind: 'variable', documentation: docstringOf(values.get('doc')) });
  const command = unquoted(values.get('prefix'));
  if (command) walker.define(command, { kind: 'function', mayRepeat: true });
  walker.expressions([...[...values].flatMap(([key, value]) => (key === 'repeat' ? [] : value)), ...body]);
});

const menu: FormHandler = (walker, _form, [name, ...rest]) => {
  if (name?.kind === 'symbol' && name.name !== 'nil') {
    walker.define(name, { kind: 'function', mayRepeat: true });
    defineDerived(walker, name, '%', VARIABLE);
  }
  walker.expressions(rest);
};

export const DEFINER_FORMS = forms({
  'define-minor-mode easy-mmode-define-minor-mode': minorMode,
  'define-globalized-minor-mode define-global-minor-mode easy-mmode-define-global-mode': globalizedMode,
  'define-derived-mode': derivedMode,
  'define-compilation-mode': named((walker, form, name, [, ...rest]) => defineMajorMode(walker, form, name, rest)),
  'define-generic-mode': (walker, _form, [name, ...rest]) => {
    const symbol = unquoted(name) ?? name;
    walker.define(symbol, { kind: 'function', signatures: [NO_ARGUMENTS] });
    if (symbol) defineDerived(walker, symbol, '%-hook', VARIABLE);
    deferred(walker, () => walker.expressions(rest));
  },
  'defvar-keymap': keymap,
  'easy-menu-define': menu,
  'easy-mmode-defmap easy-mmode-defsyntax defimage': 'def-variable guess*',
  'define-skeleton': 'def-function data*',
  'define-alternatives': 'def-function data*',
  'define-ccl-program': 'def-variable data*',
  'easy-mmode-define-navigation': named((walker, _form, name, rest) => {
    defineDerived(walker, name, '%-next %-prev', { kind: 'function' });
    walker.guess(rest);
  }),
});

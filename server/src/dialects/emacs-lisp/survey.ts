// What any part of a file, function bodies included, tells the rest of it.
import type { DefinitionKind, Namespace } from '../../analysis/definition';
import type { Walker } from '../../analysis/walker';
import { type Node, unquoted, visitNodes } from '../../reader/node';
import { emacsBuiltin, isAutoloaded, isSlipForBuiltin } from './builtins';
import { computedMark, DEFINES_LISTED_NAMES } from './computed-names';
import { DEFERRED } from './regions';
import { traitsOf } from './traits';

type Note = (walker: Walker, list: Node) => void;

/** The guessed name which says that the file calls something that loads a feature, or a package with this prefix. */
export const loadMark = (feature: string): string => `(load ${feature})`;

export const featureOfMark = (name: string): string | undefined => /^\(load (.*)\)$/.exec(name)?.[1];

function declaring(kind: DefinitionKind, namespace: Namespace, isQuoted: boolean): Note {
  return (walker, list) => {
    const name = isQuoted ? unquoted(list.items[1]) : list.items[1];
    if (name?.kind === 'symbol') walker.define(name, { kind, namespace, isDeclaration: true, definer: list });
    else if (/^(def|fset|make-)/.test(list.head)) guess(walker, [DEFINES_LISTED_NAMES]);
  };
}

function declaringBoth(isQuoted: boolean): Note {
  const notes = [declaring('function', 'function', isQuoted), declaring('variable', 'value', isQuoted)];
  return (walker, list) => notes.forEach((note) => note(walker, list));
}

/** A definition at the top level is the walk's to find. */
const nested =
  (note: Note): Note =>
  (walker, list) =>
    list.start > 0 && note(walker, list);

const guess = (walker: Walker, names: readonly string[]): void => void walker.facts.guesses.push({ names, stems: [] });

const intern: Note = (walker, { items: [, text] }) => {
  const mark = text && computedMark(text);
  if (mark) guess(walker, [mark]);
};

const declareFunction: Note = (walker, list) => {
  declaring('function', 'function', false)(walker, list);
  // It puts other names with its prefix in doubt, and only a guess has doubts looked at again.
  guess(walker, []);
};

const autoload: Note = (walker, list) => {
  const type = list.items[5];
  const isMacro = type?.name === 't' || unquoted(type)?.name === 'macro';
  declaring(isMacro ? 'macro' : 'function', 'function', true)(walker, list);
};

function assigning(isTarget: (index: number) => boolean): Note {
  return (walker, { items }) =>
    items.forEach((item, index) => {
      const { name } = unquoted(item) ?? item;
      if (name !== '' && isTarget(index)) walker.facts.assignedNames.push(name);
    });
}

const assigningPairs = assigning((index) => index % 2 === 1);

/** These name a global, which they create if need be. */
const settingGlobals: Note = (walker, list) => {
  assigningPairs(walker, list);
  for (const name of list.items.filter(({ kind }, index) => index % 2 === 1 && kind === 'symbol')) {
    if (!isSlipForBuiltin(name.name, 'value'))
      walker.define(name, { kind: 'variable', isDeclaration: true, definer: list });
  }
};

/** A `let` changes a global for the while. Without lexical binding, any name that it binds is seen by callees. */
const binding: Note = (walker, list) => {
  const { isLexical } = traitsOf(walker.language);
  for (const item of list.items[1]?.items ?? []) {
    const name = item.name || item.head;
    if (!isLexical || name.includes('-')) walker.facts.assignedNames.push(name);
  }
};

const NOTES = new Map(
  Object.entries<Note>({
    'require cc-require cc-require-when-compile featurep load load-file load-library with-eval-after-load eval-after-load use-package':
      (walker, list) => walker.inRegion(DEFERRED, () => walker.directive(list)),
    'declare-function cc-bytecomp-defun': declareFunction,
    'defun defsubst cl-defun define-derived-mode': nested(declaring('function', 'function', false)),
    'defvar defconst defvar-local defcustom': nested(declaring('variable', 'value', false)),
    'define-minor-mode easy-menu-define': nested(declaringBoth(false)),
    'define-prefix-command': declaringBoth(true),
    'bound-and-true-p cc-bytecomp-defvar': declaring('variable', 'value', false),
    'defalias fset': declaring('function', 'function', true),
    'fboundp functionp macrop': declaring('unknown', 'function', true),
    'boundp make-local-variable make-variable-buffer-local set set-default customize-set-variable define-abbrev-table':
      declaring('variable', 'value', true),
    autoload,
    intern,
    'setq setf': assigningPairs,
    'setq-default setq-local setopt': settingGlobals,
    'push cl-pushnew cl-callf': assigning((index) => index === 2),
    'pop cl-incf cl-decf incf decf add-to-list add-hook': assigning((index) => index === 1),
    'let let*': binding,
  }).flatMap(([heads, note]) => heads.split(' ').map((head) => [head, note] as const)),
);

const ENTERS_TOOLKIT = /^(cl-|seq-|map-|color-|make-ring$|ring-p$|defclass$)/;
const DEFERS = /^(cl-)?def|^(lambda|quote|quasiquote|declare-function|autoload)$/;

/** A call of an autoloaded function loads its library. One of a function that we do not know may load its package. */
function noteLoad(walker: Walker, name: string): void {
  const builtin = emacsBuiltin(name, 'function');
  const features = builtin ? (isAutoloaded(builtin) ? builtin.modules : []) : name.split('-').slice(0, 2);
  if (features.length > 0) guess(walker, features.map(loadMark));
}

export function survey(walker: Walker, list: Node): void {
  const { head } = list;
  NOTES.get(head)?.(walker, list);

  if (head === 'defun' && !traitsOf(walker.language).isLexical)
    for (const { name } of list.items[2]?.items ?? []) walker.facts.assignedNames.push(name);
  if (ENTERS_TOOLKIT.test(head)) noteLoad(walker, head);
  if (list.start > 0) return;
  visitNodes(list, (node) => {
    if (DEFERS.test(node.head)) return false;
    if (node.head !== '') noteLoad(walker, node.head);
    return true;
  });
}

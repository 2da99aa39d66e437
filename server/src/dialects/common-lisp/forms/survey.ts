// What joins files, and what defines names from inside functions, templates and code for other implementations.
import type { Walker } from '../../../analysis/walker';
import { type Node, symbolAt, unquoted, visitNodes } from '../../../reader/node';
import { OWN_INITIALIZERS } from '../../lore';
import { functionName } from '../../shared/lisp2-forms';
import { isNotationSwitch } from '../notations';
import {
  FUNCTION_CELLS,
  INTERNS,
  noteImports,
  noteListedNames,
  noteNameParts,
  noteSpeltNames,
  surveyReadTime,
} from './computed-names';
import { proclaim } from './declarations';

const words = (text: string): Set<string> => new Set(text.split(' '));

const DIRECTIVE_CALLS = words(
  'defpackage define-package make-package use-package export import shadow shadowing-import add-package-local-nickname ' +
    'load require quickload load-system set-macro-character set-dispatch-macro-character set-syntax-from-char',
);
const FUNCTION_DEFINERS = words('defun defgeneric defmethod');
const VARIABLE_DEFINERS = words('defvar defparameter defconstant define-constant defglobal define-symbol-macro');
const COMPOUND_DEFINERS = words('defstruct defclass define-condition defcfun defcvar');
const INITIALIZERS = words('initialize-instance shared-initialize allocate-instance make-instance');
const LOOPS = words('dolist loop map mapc mapcar');

/** The names that a form gives a value, which may be those of globals. */
function assignedIn({ head, items }: Node): string[] {
  if (/^p?set[qf]$/.test(head)) return items.filter((_, index) => index % 2 === 1).map(({ name }) => name);
  if (head !== 'let' && head !== 'let*') return [];
  return (items[1]?.items ?? []).map((each) => each.head || each.name).filter((name) => name.startsWith('*'));
}

export function survey(walker: Walker, list: Node): void {
  for (const name of assignedIn(list)) if (name !== '') walker.facts.assignedNames.push(name);
  const { head, items } = list;
  const [, first] = items;
  const declare = (name: Node | undefined, kind: 'function' | 'macro' | 'variable'): unknown =>
    name && walker.define(name, { kind, isDeclaration: true, definer: list });
  if (head === 'defmethod' && INITIALIZERS.has(first?.name ?? '')) walker.facts.assignedNames.push(OWN_INITIALIZERS);
  if (head === 'defun') noteFreeAssignments(walker, list);
  else if (head.startsWith('def') && !walker.language.forms.has(head)) noteSpeltNames(walker, list);
  if (isNotationSwitch(head) || (first && DIRECTIVE_CALLS.has(head))) walker.directive(list);
  else if (list.text.startsWith('#.(')) surveyReadTime(walker, list);
  else if (!first) return;
  else if (head === 'constant' && first.items[1]?.kind === 'string') declare(first.items[0], 'variable');
  else if (head === 'cstruct' || head === 'cunion') declare(symbolAt(`size-of-${first.name}`, list), 'variable');
  else if (FUNCTION_DEFINERS.has(head)) declare(functionName(first), 'function');
  else if (head === 'defmacro') declare(functionName(first), 'macro');
  else if (VARIABLE_DEFINERS.has(head)) declare(functionName(first), 'variable');
  else if (LOOPS.has(head)) noteListedNames(walker, list);
  else if (INTERNS.test(head)) noteNameParts(walker, list);
  else if (items[0]?.kind === 'keyword' && items[0].text.endsWith('import-from')) noteImports(walker, list);
  else if (COMPOUND_DEFINERS.has(head) && items.length > 2)
    walker.language.forms.get(head)?.(walker, list, items.slice(1));
  else if (head === 'fboundp' || head === 'ensure-generic-function') declare(functionName(unquoted(first)), 'function');
  else if (head === 'boundp' || head === 'set') declare(functionName(unquoted(first)), 'variable');
  else if (head === 'proclaim') proclaim(walker, unquoted(first) ?? first);
  else if (head === 'declaim') items.forEach((each) => proclaim(walker, each));
  else if (head === 'setf') {
    for (const cell of items.filter((each, index) => index % 2 === 1 && FUNCTION_CELLS.has(each.head)))
      declare(functionName(unquoted(cell.items[1])), cell.head === 'macro-function' ? 'macro' : 'function');
  }
}

/** A name that a function assigns to before it mentions it otherwise is no local of that function. */
function noteFreeAssignments(walker: Walker, definition: Node): void {
  const seen = new Set<string>();
  visitNodes(definition, (node) => {
    const target = node.head === 'setq' || node.head === 'setf' ? node.items[1] : undefined;
    if (target?.kind === 'symbol' && target.qualifier === undefined && !seen.has(target.name))
      walker.define(target, { kind: 'variable', isDeclaration: true, implicitIn: 'function', definer: node });
    if (node.kind === 'symbol') seen.add(node.name);
  });
}

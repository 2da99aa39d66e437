// The table of forms for one implementation.
import type { Definition } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, symbolAt } from '../../../reader/node';
import { ifForm } from '../../shared/common-forms';
import { caseForm, LISP1_FORMS, sharedForm } from '../../shared/lisp1-forms';
import type { Implementation } from '../implementations';
import { COMPREHENSION_FORMS } from './comprehensions';
import { condExpand, withConditionalDefinitions } from './cond-expand';
import { EXTENSION_FORMS } from './extensions';
import { MATCH_FORMS } from './match';
import { moduleForms } from './modules';
import { OBJECT_FORMS } from './objects';
import { RECORD_FORMS } from './records';
import { looseLet, STANDARD_FORMS } from './standard-forms';
import { structureForms } from './structures';
import { SYNTAX_FORMS } from './syntax-forms';

export function formsOf(implementation: Implementation): Map<string, FormHandler> {
  const { feature } = implementation;
  const isLoose = feature === 'mit' ? isMitLet : isOfSrfi71;
  const conditional = (standard: FormHandler): FormHandler => withConditionalDefinitions(standard, implementation);
  const replaceable = [
    ...STANDARD_FORMS,
    ...EXTENSION_FORMS,
    ...COMPREHENSION_FORMS,
    ...MATCH_FORMS,
    ...OBJECT_FORMS,
    ...RECORD_FORMS,
    ...structureForms(implementation),
    ...moduleForms(implementation),
  ];
  return new Map([
    ...LISP1_FORMS,
    ...SYNTAX_FORMS,
    ...replaceable.map(([name, handler]): [string, FormHandler] => [name, provisionally(handler)]),
    ...forms({
      if: conditional(ifForm({ sequence: 'begin' })),
      cond: conditional(sharedForm('cond')),
      'when unless': conditional(sharedForm('when')),
      case: caseForm({ allowsLoneKeys: feature === 'chezscheme' }),
      'cond-expand': condExpand(implementation),
      let: withSrfi5(looseLet('let', isLoose)),
      'let*': looseLet('let*', isLoose),
      letrec: looseLet('letrec', isLoose),
      ...(feature === 'mit' && { 'set!': 'name:place value:expr?' }),
    }),
  ]);
}

/** SRFI 5's `let` has a rest binding, and may hold its name among the bindings. */
function withSrfi5(standard: FormHandler): FormHandler {
  return (walker, form, args) => {
    const list = args[0]?.kind === 'symbol' ? args[1] : args[0];
    const isExtended = list?.tail !== undefined || list?.items.some(({ kind }) => kind === 'symbol');
    const head = isExtended ? form.items[0] : undefined;
    if (!head || walker.resolve(head, 'value')?.builtin?.modules[0] !== 'srfi/5') return standard(walker, form, args);
    walker.guess(args);
  };
}

/** MIT lets a binding lack its value. Bare names among lists are more likely a slip. */
function isMitLet(_walker: Walker, { items: [, first, second] }: Node): boolean {
  const bindings = (first?.kind === 'symbol' ? second : first)?.items;
  const fits = ({ kind, items }: Node): boolean => kind === 'list' && items.length <= 2;
  return bindings !== undefined && (bindings.every(fits) || bindings.every(({ name }) => name !== ''));
}

/** A catalog has one `let` for the core and for the SRFI, so another name of the SRFI shows that it is imported. */
function isOfSrfi71(walker: Walker, { items: [head] }: Node): boolean {
  if (!head) return false;
  const index = walker.resolve(head, 'value')?.builtin?.modules.findIndex((each) => each.endsWith('71')) ?? -1;
  return index === 0 || (index > 0 && walker.resolve(symbolAt('unlist', head), 'value') !== undefined);
}

/** A program may define a form of this name itself, so an outline that goes by the spelling needs a second look. */
function provisionally(handler: FormHandler): FormHandler {
  return (walker, form, args) => {
    if (walker.isOutline && !SETTLED.test(form.head)) walker.metUnknownForm = true;
    handler(walker, form, args);
  };
}

const SETTLED = /^(?:define-(?:module|public|inlinable|library)|define\*|library|import|use-modules|export)$/;

/** Procedures whose calls join files. */
const HANDLED_PROCEDURE = /load|^(?:require|set-current-module|module-use!)$/;

/** Names that programs and libraries give to macros of all shapes. */
const AMBIGUOUS = new Set(
  (
    '% : ^ access alias assert assume condition declare define-class define-generic define-method define-record ' +
    'define-structure define-type defstruct dolist dotimes ensure extend future lazy meta method module monitor ' +
    'optional parallel record-case reset set-field shift stream the time while define-enumeration datum ' +
    'define-constant define-inline'
  ).split(' '),
);

export function isHandled(name: string, definition: Definition | undefined): boolean {
  if (!definition?.builtin) return !AMBIGUOUS.has(name) || (!definition && name.startsWith('def'));
  if (name === 'record-case') return definition.builtin.catalog === 'chez';
  return definition.kind === 'macro' || HANDLED_PROCEDURE.test(name);
}

// The variant types of the textbooks' languages: eopl, plai, plai-typed and Advanced Student.
import type { FormHandler } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, unquoted } from '../../../reader/node';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';
import { comesFrom, defineGenerated, definesUnknownNames, nameLike, taking } from './helpers';
import { fieldsOf } from './struct-details';
import { defineStruct } from './structs';

function definePredicate(walker: Walker, type: Node | undefined, name = `${type?.name}?`): void {
  if (type)
    defineGenerated(walker, nameLike(type, name), { kind: 'function', signatures: taking('value'), mayRepeat: true });
}

function walkFieldContracts(walker: Walker, variants: readonly Node[]): void {
  for (const field of variants.flatMap(({ items }) => items.slice(1)))
    if (field.items.length === 2) walker.expression(field.items[1]);
}

/** `(define-type Name [variant (field contract)…]…)`, or with `(field : type)`, or with plain fields. */
const defineVariants: FormHandler = (walker, form, [target, ...rest]) => {
  const type = target?.items[0] ?? target;
  const variants = rest.filter(({ isBracketed }) => isBracketed);
  walker.define(type, { kind: 'type', mayRepeat: true });
  definePredicate(walker, type);
  const constructors = comesFrom(walker, form, /^lang\//) ? 'make' : 'both';
  for (const [name, ...fields] of variants.map(({ items }) => items))
    if (name?.kind === 'symbol') defineStruct(walker, { name, fields, constructors, isMutable: true });
  walkFieldContracts(walker, variants);
};

/** eopl's `(define-datatype name predicate (variant (field predicate)…)…)` makes constructors, and no accessors. */
const defineDatatype: FormHandler = (walker, form, args) => {
  if (!comesFrom(walker, form, /^eopl/)) return defineVariants(walker, form, args);
  const [type, predicate, ...variants] = args;
  walker.define(type, { kind: 'type', mayRepeat: true });
  walker.define(predicate, { kind: 'function', signatures: taking('value') });
  for (const [name, ...rest] of variants.map(({ items }) => items)) {
    const fields = rest.map(({ head }) => head);
    const struct = { fields, automaticFields: [], parent: undefined, names: [] };
    walker.define(name, {
      kind: 'function',
      signatures: taking(...fields),
      details: { struct },
      mayRepeat: name?.name === type?.name,
    });
  }
  walkFieldContracts(walker, variants);
};

/** Each production of the grammar is `(type (item…) variant)`. */
const defineGrammarTypes: FormHandler = (walker, form, [, grammar]) => {
  const productions = unquoted(grammar?.kind === 'symbol' ? walker.resolve(grammar, 'value')?.init : grammar);
  if (!productions || !grammar) return definesUnknownNames(walker, form);
  for (const { items, head } of productions.items) {
    definePredicate(walker, grammar, `${head}?`);
    defineGenerated(walker, nameLike(grammar, head), { kind: 'type', mayRepeat: true });
    defineGenerated(walker, nameLike(grammar, items[2]?.name ?? head), { kind: 'function', mayRepeat: true });
  }
};

/** A clause is `[variant (field…) body…]`, or in plait `[(variant field…) body…]`. */
const typeCase: FormHandler = (walker, form, [, subject, ...clauses]) => {
  walker.expression(subject);
  for (const [first, ...rest] of clauses.map(({ items }) => items)) {
    const isPlain = first?.name === 'else' || first?.name === 'empty';
    const [bare] = rest;
    if (!isPlain && first?.kind === 'symbol' && bare?.kind === 'symbol') {
      const last = rest.at(-2) ?? bare;
      walker.malformed(form, {
        at: bare,
        message: `The fields of a variant are named in a list, even where there is one or none: \`[${first.name} (field…) body]\`.`,
        remedies: [{ title: 'Put the fields in parentheses', edits: wrap(bare, last) }],
      });
      walker.guess(rest);
      continue;
    }
    const [variant, ...names] = isPlain
      ? []
      : first?.kind === 'list'
        ? first.items
        : [first, ...(rest.shift()?.items ?? [])];
    walker.scoped(() => {
      walker.expression(variant);
      const fields = variant && fieldsOf(walker, variant);
      if (fields && fields.length !== names.length) {
        const message = `\`${variant.name}\` has the fields \`(${fields.join(' ')})\`, but this clause names ${names.length}.`;
        walker.malformed(form, { at: variant, message });
      }
      for (const name of names) walker.bind(name, QUIET_VARIABLE);
      walker.body(rest);
    });
  }
};

const defineTypeName: FormHandler = (walker, _form, [target]) =>
  void walker.define(target?.items[0] ?? target, { kind: 'type', mayBeUnused: true });

export const DATATYPE_LIBRARY_FORMS = forms({
  'define-type': (walker, form, args) =>
    (comesFrom(walker, form, /^typed/) ? defineTypeName : defineVariants)(walker, form, args),
  'define-type-alias': defineTypeName,
  'define-datatype': defineDatatype,
  'cases type-case': typeCase,
  'sllgen:make-define-datatypes': defineGrammarTypes,
  'sllgen:make-string-parser sllgen:make-string-scanner sllgen:make-stream-parser sllgen:make-stream-scanner': 'expr*',
  'sllgen:list-define-datatypes sllgen:show-define-datatypes': 'expr*',
  ': signature declare-refinement make-predicate': 'data*',
  'ann cast inst row-inst has-type': 'expr data*',
  'define-predicate': 'def-function data',
  'define-new-subtype': 'def-type (def-function data)',
  'define-typed/untyped-identifier': 'def-variable data*',
  'with-asserts': '((expr+)*) body',
  assert: 'expr+',
});

// The implementations' own records, whose procedures take their names from the type and its fields.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import type { Implementation } from '../implementations';
import { schemeLambdaList } from '../lambda-list';
import { optionName } from '../modules/import-sets';
import { defineProcedure, defineType, generated } from './generated';

/** How a modifier is named after its accessor. */
type ModifierNaming = (accessor: string) => string;
const PREFIXED: ModifierNaming = (accessor) => `set-${accessor}!`;
const SUFFIXED: ModifierNaming = (accessor) => `${accessor}-set!`;

function defineAccessors(walker: Walker, prefix: string, fields: readonly Node[], namings: ModifierNaming[]): void {
  for (const field of fields) {
    const accessor = prefix + field.name;
    defineProcedure(walker, generated(accessor, field), ['record']);
    for (const naming of namings) defineProcedure(walker, generated(naming(accessor), field), ['record', 'value']);
  }
}

function defineBasics(walker: Walker, type: Node, parameters: readonly Node[] | undefined): void {
  const names = parameters?.map(({ name }) => name);
  defineProcedure(walker, generated(`make-${type.name}`, type), names);
  defineProcedure(walker, generated(`${type.name}?`, type), ['object']);
}

const firstOf = (node: Node): Node => node.items[0] ?? node;
const lastOf = (node: Node): Node => node.items.at(-1) ?? node;

/** `(define-record name slot…)`, where a slot may be `(setter slot)`. */
const chickenRecord: FormHandler = (walker, _form, [type, ...slots]) => {
  if (!type) return;
  defineType(walker, type);
  defineBasics(walker, type, slots.map(lastOf));
  defineAccessors(walker, `${type.name}-`, slots.map(lastOf), [SUFFIXED]);
};

/** `(define-record name parent? (field…) ((field value)…)? (option…)?)` */
const chezRecord: FormHandler = (walker, form, [type, ...rest]) => {
  if (!type) return;
  const [fields, computed, options] = rest.filter(({ kind }) => kind === 'list').map(({ items }) => items);
  defineType(walker, type);
  defineBasics(walker, type, rest[0]?.kind === 'list' ? fields?.map(lastOf) : undefined);
  defineAccessors(walker, `${type.name}-`, [...(fields ?? []), ...(computed ?? []).map(firstOf)].map(lastOf), [
    PREFIXED,
  ]);
  if (options?.length) walker.mayDefine(form);
  walker.data(form);
};

/** `(define-structure (name field…) ((field value)…)?)` */
const chezStructure: FormHandler = (walker, form, [header, computed]) => {
  const [type, ...fields] = header?.items ?? [];
  if (!type) return;
  defineBasics(walker, type, fields);
  defineAccessors(walker, `${type.name}-`, [...fields, ...(computed?.items ?? []).map(firstOf)], [PREFIXED]);
  walker.data(form);
};

/** `(define-structure (name option…) field…)` */
function mitStructure(namings: ModifierNaming[]): FormHandler {
  return (walker, form, [header, ...slots]) => {
    if (!header) return;
    const [type = header, ...options] = header.items;
    const named = (name: string): Node[] => options.filter((option) => firstOf(option).name === name);
    const nameFor = (option: string, usual: string): Node => named(option)[0]?.items[1] ?? generated(usual, type);
    const fields = slots.map(firstOf);
    const usualConstructor = generated(`make-${type.name}`, type);
    const constructors = [...named('constructor'), ...named('keyword-constructor')];
    for (const option of constructors.length > 0 ? constructors : [undefined]) {
      const [, name = usualConstructor, list] = option?.items ?? [];
      const signature = list && schemeLambdaList(list).signature;
      const isPositional = !option || firstOf(option).name === 'constructor';
      if (signature) walker.define(name, { kind: 'function', signatures: [signature], mayBeUnused: true });
      else defineProcedure(walker, name, isPositional ? fields.map((field) => field.name) : undefined);
    }
    defineType(walker, generated(`rtd:${type.name}`, type));
    defineProcedure(walker, nameFor('predicate', `${type.name}?`), ['object']);
    defineProcedure(walker, nameFor('copier', `copy-${type.name}`), ['record']);
    const prefix = named('conc-name')[0]?.items[1];
    const prefixText = !prefix ? `${type.name}-` : prefix.kind === 'boolean' ? '' : prefix.name || prefix.text;
    defineAccessors(walker, prefixText, fields, namings);
    walker.data(form);
  };
}

const GAMBIT_OPTIONS_WITH_VALUES =
  /^(?:id|constructor|constant-constructor|predicate|copier|extender|implementer|prefix|type-exhibitor)$/;

/** `(define-type name option-or-field…)` */
const gambitType: FormHandler = (walker, form, [type, ...rest]) => {
  if (!type) return;
  const isValue = (index: number): boolean => GAMBIT_OPTIONS_WITH_VALUES.test(optionName(rest[index - 1]) ?? '');
  const fields = rest.filter((each, index) => !optionName(each) && !isValue(index));
  const isPlain = fields.length === rest.length && fields.every(({ kind }) => kind === 'symbol');
  defineBasics(walker, type, isPlain ? fields : undefined);
  defineProcedure(walker, generated(`${type.name}-copy`, type), ['record']);
  defineAccessors(walker, `${type.name}-`, fields.map(firstOf), [SUFFIXED, (accessor) => `${accessor}-set`]);
  if (!isPlain) walker.mayDefine(form);
};

/** The `defstruct` egg, whose constructor takes keywords. */
const chickenStruct: FormHandler = (walker, form, [type, ...slots]) => {
  if (!type) return;
  defineBasics(walker, type, undefined);
  defineAccessors(walker, `${type.name}-`, slots.map(firstOf), [SUFFIXED]);
  for (const name of [`update-${type.name}`, `set-${type.name}!`, `${type.name}->alist`, `alist->${type.name}`])
    defineProcedure(walker, generated(name, type));
  walker.data(form);
};

/** Where the implementation is unknown, the form's own shape tells whose it is. */
const anyRecord: FormHandler = (walker, form, args) => {
  // With a quoted name, it is some program's own procedure.
  if (args[0]?.isAbbreviated) {
    walker.mayDefine(form);
    return walker.guess(args);
  }
  const isChez = args.slice(1, 3).some(({ kind, head }) => kind === 'list' && head !== 'setter');
  (isChez ? chezRecord : chickenRecord)(walker, form, args);
};

const anyStructure: FormHandler = (walker, form, args) => {
  const [header, computed] = args;
  const isChez = header?.kind === 'list' && (!computed || computed.items[0]?.kind === 'list');
  (isChez ? chezStructure : mitStructure([PREFIXED, SUFFIXED]))(walker, form, args);
};

export function structureForms({ feature }: Implementation): [string, FormHandler][] {
  if (feature === 'guile') return [];
  if (feature === 'gambit') return forms({ 'define-type define-structure': gambitType });
  if (feature === 'mit') return forms({ 'define-structure': mitStructure([PREFIXED]) });
  if (feature === 'chicken')
    return forms({ 'define-record': chickenRecord, defstruct: chickenStruct, 'define-type': () => undefined });
  return forms({ 'define-record': anyRecord, 'define-structure': anyStructure, 'define-type': gambitType });
}

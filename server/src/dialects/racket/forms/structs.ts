// `struct` and its kin, with the names that they generate.
import type { Description } from '../../../analysis/definition';
import type { Remedy } from '../../../analysis/facts';
import type { FormHandler } from '../../../analysis/language';
import { openerOf, wrap } from '../../../analysis/remedies';
import { forms } from '../../../analysis/shape';
import { nearestNames } from '../../../analysis/spelling';
import type { Walker } from '../../../analysis/walker';
import { insert, remove, replace } from '../../../reader/edit';
import type { Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { checkDefinitionContext } from '../../shared/lisp1-forms';
import { listLike } from './annotations';
import { comesFrom, defineGenerated, dependsOnImports, membersBody, nameLike, taking, unknownForm } from './helpers';
import { fieldsOf, type StructDetails, structDetailsOf } from './struct-details';

export interface StructSpec {
  readonly name: Node;
  readonly parent?: Node;
  readonly fields: readonly Node[];
  readonly options?: readonly Node[];
  /** What constructs it, where no option says: its own name, `make-NAME`, or either. */
  readonly constructors: 'name' | 'make' | 'both';
  readonly isMutable?: boolean;
}

const hasKeyword = (items: readonly Node[], text: string): boolean =>
  items.some((item) => item.kind === 'keyword' && item.text === text);

function optionValue(options: readonly Node[], text: string): Node | undefined {
  const index = options.findIndex((item) => item.kind === 'keyword' && item.text === text);
  return index < 0 ? undefined : options[index + 1];
}

/** Defines all the names of a structure type, and gives them. */
export function defineStruct(walker: Walker, spec: StructSpec): readonly string[] {
  const { name, parent, options = [] } = spec;
  const fields = spec.fields.map((field) => ({
    node: field.items[0] ?? field,
    isAutomatic: hasKeyword(field.items, 'auto'),
    isMutable: spec.isMutable || hasKeyword(options, 'mutable') || hasKeyword(field.items, 'mutable'),
  }));
  const given = fields.flatMap(({ node, isAutomatic }) => (isAutomatic ? [] : node.name));
  const hasUnknownFields = hasKeyword(options, 'super') || fields.some(({ node }) => node.kind !== 'symbol');
  if (parent) {
    dependsOnImports(walker);
    walker.reference(parent, 'value');
  }
  const inherited = hasUnknownFields ? undefined : parent ? fieldsOf(walker, parent) : [];
  const constructor: Description = { kind: 'function', signatures: inherited && taking(...inherited, ...given) };

  const built = (text: string, at?: Node): Node => nameLike(name, text, at);
  const ownConstructor = optionValue(options, 'constructor-name');
  const extraConstructor = optionValue(options, 'extra-constructor-name');
  const makes = spec.constructors !== 'name' && !ownConstructor && !extraConstructor;
  const generated: [Node | undefined, Description][] = [
    [makes ? built(`make-${name.name}`) : undefined, constructor],
    [built(`${name.name}?`), { kind: 'function', signatures: taking('value') }],
    [built(`struct:${name.name}`), { kind: 'variable' }],
    ...fields.flatMap(({ node, isMutable }): [Node | undefined, Description][] => [
      [built(`${name.name}-${node.name}`, node), { kind: 'function', signatures: taking(name.name) }],
      [
        isMutable ? built(`set-${name.name}-${node.name}!`, node) : undefined,
        { kind: 'function', signatures: taking(name.name, 'value') },
      ],
    ]),
  ];
  const typeName = optionValue(options, 'name') ?? name;
  const typeNames = [typeName, optionValue(options, 'extra-name') ?? []].flat();
  // Where there is a `make-` name, the type's name constructs only by way of the macro that this option omits.
  const isOmitted = hasKeyword(options, 'omit-define-syntaxes');
  const isOnlyMade = spec.constructors === 'make' || (isOmitted && (makes || extraConstructor !== undefined));
  const constructorNames = [ownConstructor ?? (isOnlyMade ? [] : name), extraConstructor ?? []].flat();
  const names = [...typeNames, ...constructorNames, ...generated.flatMap(([each]) => each ?? [])].map(
    (each) => each.name,
  );
  const struct: StructDetails = {
    fields: given,
    automaticFields: fields.flatMap(({ node, isAutomatic }) => (isAutomatic ? node.name : [])),
    parent: hasUnknownFields ? '' : parent?.name,
    names,
  };

  const isAmong = (nodes: readonly Node[], node: Node): boolean => nodes.some((each) => each.name === node.name);
  const definedTypes = isOmitted ? [] : typeNames;
  for (const each of definedTypes) {
    const description: Description = isAmong(constructorNames, each) ? constructor : { kind: 'type' };
    walker.define(each, { ...description, details: { struct }, mayBeUnused: true });
  }
  for (const each of constructorNames)
    if (!isAmong(definedTypes, each)) walker.define(each, { ...constructor, mayBeUnused: true });
  for (const [each, description] of generated) if (each) defineGenerated(walker, each, description);
  walker.define(optionValue(options, 'type-name'), { kind: 'type', mayBeUnused: true });
  walkOptions(walker, options);
  return names;
}

function walkOptions(walker: Walker, options: readonly Node[]): void {
  let keyword = '';
  for (const option of options) {
    if (option.kind === 'keyword') keyword = option.text;
    else if (keyword === 'methods' && option.kind === 'list') membersBody(walker, option.items);
    else if (!/^(extra-|type-)?(constructor-)?name$/.test(keyword)) walker.expression(option);
  }
}

function splitAtKeyword(args: readonly Node[]): [Node[], Node[]] {
  const index = args.findIndex(({ kind }) => kind === 'keyword');
  return index < 0 ? [[...args], []] : [args.slice(0, index), args.slice(index)];
}

const isName = (node: Node | undefined): node is Node => node?.kind === 'symbol';

/** For `(struct point x y)` and `(struct (point x y))`. */
function regroupings(form: Node): Remedy[] {
  const [parts] = splitAtKeyword(form.items.slice(1));
  const header = parts.length === 1 && parts[0]?.isBracketed ? parts[0] : undefined;
  const names = header?.items ?? parts;
  const [first, last] = [names[1], names.at(-1)];
  if (!first || !last || !names.every(isName)) return [];
  const edits = header ? [remove(openerOf(header)), insert(first.start, '(')] : wrap(first, last);
  return [{ title: 'Put the fields in a list of their own', edits }];
}

function checkedStruct(walker: Walker, form: Node, spec: StructSpec | undefined): void {
  checkDefinitionContext(walker, form);
  if (!spec)
    complain(
      walker,
      form,
      `\`${form.head}\` takes a name and a list of fields: \`(${form.head} name (field…))\`.`,
      regroupings(form),
    );
  if (spec) defineStruct(walker, spec);
  if (!spec || spec.fields.some(({ kind }) => kind === 'opaque')) unknownForm(walker, form, []);
}

const struct: FormHandler = (walker, form, args) => {
  const [parts, options] = splitAtKeyword(args);
  // Typed Racket puts type variables first.
  const [name, ...rest] = parts[0]?.kind === 'list' && parts.length > 2 ? parts.slice(1) : parts;
  const parent = isName(rest[0]) ? rest.shift() : undefined;
  const [fields, surplus] = rest;
  const fits = isName(name) && fields?.isBracketed && (!surplus || surplus.kind === 'opaque');
  const spec: StructSpec | undefined = fits
    ? { name, parent, fields: fields.items, options, constructors: 'name' }
    : undefined;
  checkedStruct(walker, form, spec);
};

const defineStructForm: FormHandler = (walker, form, args) => {
  const [parts, options] = splitAtKeyword(args);
  const hasTypeVariables =
    parts[0]?.kind === 'list' &&
    parts[2]?.kind === 'list' &&
    parts[2].items.every(({ items }) => items[1]?.name === ':');
  const [target, fields, ...inspector] = hasTypeVariables ? parts.slice(1) : parts;
  const [name, parent] = target?.kind === 'list' ? target.items : [target];
  dependsOnImports(walker);
  const isMutable = comesFrom(walker, form, /^(mzscheme|mzlib|lang\/(htdp-advanced|plt))/);
  const constructors = isMutable || comesFrom(walker, form, /^lang\//) ? 'make' : 'both';
  const spec: StructSpec | undefined =
    isName(name) && fields?.isBracketed
      ? { name, parent, fields: fields.items, options, constructors, isMutable }
      : undefined;
  checkedStruct(walker, form, spec);
  if (spec) walker.expressions(inspector);
};

/** For the forms whose fields are `[name contract]`. */
const withContracts =
  (plain: FormHandler): FormHandler =>
  (walker, form, args) => {
    const index = splitAtKeyword(args)[0].length - 1;
    const list = args[index];
    if (!list?.isBracketed) return plain(walker, form, args);
    for (const { items } of list.items) walker.expressions(items.slice(1));
    const fields = list.items.map((field) => field.items[0] ?? field);
    plain(walker, form, args.with(index, listLike(list, fields)));
  };

/** For a form that is `plain` with more arguments, which `drop` takes out. */
const withExtras =
  (plain: FormHandler, drop: (args: readonly Node[]) => readonly Node[]): FormHandler =>
  (walker, form, args) =>
    plain(walker, form, drop(args));

/** The version number stands before the fields, and the clauses for old versions after them. */
function withoutVersions(args: readonly Node[]): readonly Node[] {
  const index = args.findIndex(({ kind }) => kind === 'number');
  return index < 0 ? args : args.filter((_, at) => at !== index && at !== index + 2);
}

const structCopy: FormHandler = (walker, form, [type, original, ...updates]) => {
  walker.expressions([type, original].flatMap((node) => node ?? []));
  walker.later(() => {
    const details = type && structDetailsOf(walker.resolve(type, 'value'));
    for (const [field, ...rest] of updates.map(({ items }) => items)) {
      walker.expression(rest.at(-1));
      if (!details || details.parent === '' || !isName(field) || rest.length !== 1) continue;
      if ([...details.fields, ...details.automaticFields].includes(field.name)) continue;
      const advice = details.parent
        ? ` A field of its parent is written \`[${field.name} #:parent ${details.parent} value]\`.`
        : '';
      walker.malformed(form, {
        at: field,
        message: `\`${type.name}\` has no field \`${field.name}\` of its own.${advice}`,
        remedies: nearestNames(field.name, details.fields).map((name) => ({
          title: `Change to \`${name}\``,
          edits: [replace(field, name)],
        })),
      });
    }
  });
};

export const STRUCT_FORMS = forms({
  'struct struct: serializable-struct': struct,
  'define-struct define-struct: define-typed-struct define-serializable-struct': defineStructForm,
  'define-contract-struct': defineStructForm,
  'contract-struct': struct,
  'struct/derived': withExtras(struct, (args) => args.slice(1)),
  'define-struct/derived': withExtras(defineStructForm, (args) => args.slice(1)),
  'define-struct/exec define-struct/exec:': withExtras(defineStructForm, (args) => args.slice(0, 2)),
  'serializable-struct/versions': withExtras(struct, withoutVersions),
  'define-serializable-struct/versions': withExtras(defineStructForm, withoutVersions),
  'struct/contract': withContracts(struct),
  'define-struct/contract': withContracts(defineStructForm),
  'struct-copy': structCopy,
});

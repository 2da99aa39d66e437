// `defstruct`, and Emacs's `cl-defstruct`.
import type { FormHandler } from '../../analysis/language';
import type { Walker } from '../../analysis/walker';
import type { Signature } from '../../catalog/signature';
import { type Node, symbolAt } from '../../reader/node';
import { complain } from './common-forms';
import { docstringOf, LOOSE } from './descriptions';
import { lisp2LambdaList } from './lisp2-lambda-list';

export interface StructureRules {
  /** Whether `make-NAME` stays when a constructor with a lambda list is declared. */
  readonly keepsDefaultConstructor: boolean;
  /** Whether a slot's default may use the other slots by name. */
  readonly defaultsSeeSlots: boolean;
}

export const STANDARD_STRUCTURES: StructureRules = { keepsDefaultConstructor: false, defaultsSeeSlots: false };
export const EMACS_STRUCTURES: StructureRules = { keepsDefaultConstructor: true, defaultsSeeSlots: true };

/** The `details` of a structure's type. */
interface Layout {
  /** Its own slots, or undefined where they cannot all be told. */
  readonly slots: readonly string[] | undefined;
  readonly parent?: { readonly name: string; readonly qualifier?: string };
}

/** The arguments of each use of an option, by its keyword. */
type Options = (keyword: string) => (readonly Node[])[];

const MOST_ANCESTORS = 20;

const slotName = (slot: Node): Node => slot.items[0] ?? slot;

export function defstruct(rules: StructureRules): FormHandler {
  return (walker, form, [header, ...rest]) => {
    const [name, ...optionNodes] = header?.isBracketed ? header.items : header ? [header] : [];
    if (name?.kind === 'opaque') return walker.mayDefine(form);
    if (name?.kind !== 'symbol')
      return complain(walker, form, `\`${form.head}\` needs a name first: \`(${form.head} name slot…)\`.`);
    const options: Options = (keyword) =>
      optionNodes.filter((node) => slotName(node).text === keyword).map(({ items }) => items.slice(1));
    const documentation = docstringOf(rest[0]);
    const slots = rest.filter(({ kind }) => kind !== 'string');
    const ownNames = slots.map(slotName).map((node) => (node.kind === 'keyword' ? symbolAt(node.text, node) : node));
    const [parent, ...overrides] = options('include')[0] ?? [];
    const layout: Layout = {
      slots: ownNames.some(({ kind }) => kind !== 'symbol') ? undefined : ownNames.map((node) => node.name),
      parent: parent && { name: parent.name, qualifier: parent.qualifier },
    };
    walker.define(name, { kind: 'type', documentation, details: layout });

    const inherited = parent ? inheritedSlots(walker, parent) : [];
    const prefix = accessorPrefix(name, options);
    for (const slot of [...(inherited ?? []).map((each) => symbolAt(each, name)), ...ownNames]) {
      if (slot.kind === 'symbol') defineGenerated(walker, prefix + slot.name, slot, taking(name.name));
    }
    const allSlots = inherited && layout.slots && [...inherited, ...layout.slots];
    const stem = prefix.replace(/[^\p{L}\p{N}]+$/u, '');
    if (!allSlots && stem !== '') walker.facts.guesses.push({ names: [], stems: [stem] });
    if (optionNodes.some(({ kind }) => kind === 'opaque')) walker.mayDefine(form);

    defineConstructors(walker, name, options, form.isConditional ? undefined : allSlots, rules);
    defineOptional(walker, options('copier'), `copy-${name.name}`, name);
    if (options('type').length === 0 || options('named').length > 0 || parent)
      defineOptional(walker, options('predicate'), `${name.name}-p`, name);
    walkDefaults(walker, [...overrides, ...slots], options, rules);
  };
}

const taking = (parameter: string): Signature => ({ required: [parameter], optional: [] });

function inheritedSlots(walker: Walker, parent: Node): string[] | undefined {
  // The parent is only found once the globals are known.
  walker.metUnknownForm = true;
  walker.reference(parent, 'type');
  const slots: string[] = [];
  for (let symbol = parent, count = 0; count < MOST_ANCESTORS; count++) {
    const layout = walker.resolve(symbol, 'type')?.details as Layout | undefined;
    if (!layout?.slots) return undefined;
    slots.unshift(...layout.slots);
    if (!layout.parent) return slots;
    symbol = symbolAt(layout.parent.name, parent);
    symbol.qualifier = layout.parent.qualifier;
  }
  return undefined;
}

function accessorPrefix(name: Node, options: Options): string {
  const [given] = options('conc-name');
  if (!given) return `${name.name}-`;
  const [prefix] = given;
  if (!prefix || prefix.name === 'nil') return '';
  return prefix.name || prefix.text.slice(prefix.kind === 'character' ? -1 : 0).toLowerCase();
}

function defineGenerated(walker: Walker, name: string, at: Node, signature: Signature | undefined): void {
  const signatures = signature && [signature];
  walker.define(symbolAt(name, at), { kind: 'function', signatures, isGenerated: true, mayRepeat: true });
}

function defineNamed(walker: Walker, name: Node, signature: Signature | undefined): void {
  if (name.name !== 'nil') walker.define(name, { kind: 'function', signatures: signature && [signature] });
}

/** A function of one structure, which an option may rename or leave out. */
function defineOptional(walker: Walker, [given]: (readonly Node[])[], usualName: string, at: Node): void {
  if (given?.[0]) defineNamed(walker, given[0], taking('object'));
  else defineGenerated(walker, usualName, at, taking('object'));
}

function defineConstructors(
  walker: Walker,
  name: Node,
  options: Options,
  slots: readonly string[] | undefined,
  { keepsDefaultConstructor }: StructureRules,
): void {
  const byKeywords: Signature = { required: [], optional: [], keywords: slots ?? [], allowsOtherKeywords: !slots };
  const constructors = options('constructor');
  for (const [given, parameters] of constructors) {
    if (given) defineNamed(walker, given, parameters ? lisp2LambdaList(parameters, 'ordinary').signature : byKeywords);
  }
  const replacesDefault = ([given, parameters]: readonly Node[]): boolean =>
    given !== undefined && (!parameters || !keepsDefaultConstructor || given.name === `make-${name.name}`);
  if (!constructors.some(replacesDefault) || constructors.some(({ length }) => length === 0))
    defineGenerated(walker, `make-${name.name}`, name, byKeywords);
}

function walkDefaults(walker: Walker, slots: readonly Node[], options: Options, rules: StructureRules): void {
  if (walker.isOutline) return;
  const bindSlots = (): void => {
    for (const slot of rules.defaultsSeeSlots ? slots : []) walker.bind(slotName(slot), LOOSE);
  };
  const lambdaLists = options('constructor').flatMap(([, list]) => (list ? lisp2LambdaList(list, 'ordinary') : []));
  for (const { parameters } of lambdaLists) {
    walker.scoped(() => {
      bindSlots();
      for (const { name, init } of parameters) {
        walker.expression(init);
        walker.bind(name, LOOSE);
      }
    });
  }
  walker.scoped(() => {
    bindSlots();
    // A default is evaluated inside the constructors, so implementations let it see their parameters.
    for (const { parameters } of lambdaLists) for (const { name } of parameters) walker.bind(name, LOOSE);
    for (const slot of slots) walker.expression(slot.items[1]);
  });
  for (const [printer] of [...options('print-function'), ...options('print-object')]) {
    if (printer?.kind === 'symbol') walker.reference(printer, 'function');
    else walker.expression(printer);
  }
}

// Classes, conditions, generic functions and methods.
import type { Definition } from '../../../analysis/definition';
import type { Malformed } from '../../../analysis/facts';
import type { FormHandler, LambdaList } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Signature } from '../../../catalog/signature';
import { listAt, type Node } from '../../../reader/node';
import type { ClassDetails } from '../../lore';
import { complain, listItems } from '../../shared/common-forms';
import { bindLoosely, docstringOf } from '../../shared/descriptions';
import { functionBody, functionName } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { namedFunction } from './control';
import { flatSpecializer, incongruence, unknownSlotOption, valueAsSpecializer } from './object-slips';

const METHOD = 'method';

/** Whether a definition only adds to a generic function, which may be made elsewhere. */
export const isMethod = ({ details }: Definition): boolean => details === METHOD;

/** Any other method may add keywords, so a generic function refuses none. */
function genericSignatures({ signature }: LambdaList): Signature[] | undefined {
  return signature && [{ ...signature, allowsOtherKeywords: signature.keywords !== undefined }];
}

const keywordOf = (node: Node | undefined): string => (node?.kind === 'keyword' ? node.text : '');

const optionNamed = (options: readonly Node[], keyword: string): Node | undefined =>
  options.find(({ items }) => keywordOf(items[0]) === keyword)?.items[1];

function refuse(walker: Walker, form: Node, slip: Malformed | undefined): void {
  if (slip) walker.malformed(form, slip);
}

/** Walks the qualifiers, lambda list and body of a method, and gives its lambda list. */
function method(walker: Walker, form: Node, parts: readonly Node[], generic?: Node): LambdaList | undefined {
  const index = parts.findIndex(({ kind, name }) => kind === 'list' || kind === 'opaque' || name === 'nil');
  const parameters = parts[index];
  if (!parameters) return void complain(walker, form, 'This method needs a list of parameters.');
  const body = parts.slice(index + 1);
  const lambdaList = lisp2LambdaList(parameters, 'specialized');
  const required = parameters.items.slice(0, lambdaList.signature?.required.length ?? 0);
  for (const specializer of walker.isOutline ? [] : required.flatMap(({ items }) => items.slice(1, 2))) {
    if (specializer.head === 'eql') walker.expressions(specializer.items.slice(1));
    else if (specializer.kind === 'symbol') walker.reference(specializer, 'type');
    else refuse(walker, form, valueAsSpecializer(walker, specializer));
  }
  walker.procedure(form, lambdaList, () => {
    // The generic function decides on the parameters, so a method need not use them.
    for (const { name } of lambdaList.parameters) walker.data(name);
    if (lambdaList.fault || parameters.kind === 'opaque') walker.guess(body);
    else functionBody(walker, form, body);
    const count = lambdaList.signature?.required.length;
    if (generic && count !== undefined)
      refuse(
        walker,
        form,
        flatSpecializer(walker, parameters, body) ?? incongruence(walker, generic, parameters, count),
      );
  });
  return lambdaList;
}

const defmethod: FormHandler = (walker, form, args) => {
  const [name, ...parts] = args;
  if (!name || (name.kind !== 'opaque' && !functionName(name))) {
    complain(walker, form, '`defmethod` takes a name, then a list of parameters.');
    return walker.guess(args);
  }
  const lambdaList = method(walker, form, parts, functionName(name));
  const signatures = lambdaList && genericSignatures(lambdaList);
  walker.define(functionName(name) ?? name, { kind: 'function', signatures, mayRepeat: true, details: METHOD });
};

const defgeneric: FormHandler = (walker, form, [name, parameters, ...options]) => {
  if (!name || !parameters) return complain(walker, form, '`defgeneric` takes a name, then a list of parameters.');
  walker.define(functionName(name) ?? name, {
    kind: 'function',
    signatures: genericSignatures(lisp2LambdaList(parameters, 'ordinary')),
    documentation: docstringOf(optionNamed(options, 'documentation')),
  });
  for (const option of options)
    if (keywordOf(option.items[0]) === 'method') method(walker, option, option.items.slice(1));
};

function defineAccessor(walker: Walker, name: Node, required: string[], documentation: string | undefined): void {
  const signatures = [{ required, optional: [] }];
  const description = { kind: 'function', signatures, documentation, mayRepeat: true, details: METHOD } as const;
  walker.define(functionName(name) ?? name, description);
}

function slot(walker: Walker, form: Node, { items, isConditional, origin }: Node): void {
  const documentation = docstringOf(items[items.findIndex((each) => keywordOf(each) === 'documentation') + 1]);
  for (let index = 1, key; (key = items[index]); index += 2) {
    const value = items[index + 1];
    const option = keywordOf(key);
    if (key.kind === 'opaque') return walker.mayDefine(form);
    if (!value || (key.kind !== 'keyword' && key.kind !== 'symbol')) {
      const message = 'After its name, a slot takes options in pairs, such as `:initform 0` and `:accessor name`.';
      return isConditional || origin ? undefined : walker.malformed(form, { at: key, message });
    }
    if (option === 'reader' || option === 'accessor') defineAccessor(walker, value, ['object'], documentation);
    else if (option === 'writer') defineAccessor(walker, value, ['new-value', 'object'], documentation);
    else if (option === 'initform') walker.expression(value);
  }
}

/** Undefined where a metaclass, a macro or the reader may add to what is written. */
function detailsOf(form: Node): ClassDetails | undefined {
  const [, , parents, slots, ...options] = form.items;
  const isWritten = ({ kind, origin, isConditional }: Node): boolean => kind !== 'opaque' && !origin && !isConditional;
  if (form.head !== 'defclass' || !parents || !slots || optionNamed(options, 'metaclass')) return undefined;
  if (![form, ...form.items, ...slots.items].every(isWritten)) return undefined;
  if (parents.items.some(({ kind, qualifier }) => kind !== 'symbol' || qualifier !== undefined)) return undefined;
  return {
    parents: parents.items.map(({ name }) => name),
    slots: slots.items.map(({ head, name }) => head || name),
    initargs: slots.items.flatMap(({ items }) =>
      items.filter((_, index) => keywordOf(items[index - 1]) === 'initarg').map(keywordOf),
    ),
  };
}

function classDefinition(needsSlots: boolean): FormHandler {
  return (walker, form, args) => {
    const [name, parents, slots, ...options] = args;
    const documentation = docstringOf(optionNamed(options, 'documentation'));
    const details = detailsOf(form);
    walker.define(name, { kind: 'type', documentation, details: details && { class: details } });
    const slotList = slots || needsSlots ? listItems(walker, slots) : [];
    const isOption = slots && keywordOf(slots.items[0]) !== '';
    if (!listItems(walker, parents) || !slotList || isOption) {
      const message = `\`${form.head}\` takes a name, a list of superclasses and a list of slots, even empty ones: \`(${form.head} name () (slot…))\`.`;
      complain(walker, form, message);
      return walker.mayDefine(form);
    }
    for (const parent of parents?.items ?? []) walker.reference(parent, 'type');
    const flat = slotList.find(({ kind }) => kind === 'keyword');
    if (flat && slots && slotList[0] !== flat) {
      walker.malformed(form, {
        at: flat,
        message: 'A slot with options needs parentheses of its own, inside those of the list of slots.',
        remedies: [{ title: 'Put the slot in parentheses', edits: wrap(slots, slots) }],
      });
      slot(walker, form, listAt(slotList, slots));
    } else for (const each of slotList) slot(walker, form, each);
    for (const { items } of details && !flat && !walker.isOutline ? slotList : [])
      for (let index = 1, key; (key = items[index]) && items.length % 2 === 1; index += 2)
        refuse(walker, form, unknownSlotOption(key));
    if (slotList.some(({ kind }) => kind === 'opaque')) walker.mayDefine(form);
    for (const [key, ...values] of options.map(({ items }) => items)) {
      if (keywordOf(key) === 'report') namedFunction(walker, values[0]);
      else if (keywordOf(key) === 'default-initargs') walker.expressions(values.filter((_, index) => index % 2 === 1));
    }
  };
}

/** `with-slots`, or with `callsAccessors`, `with-accessors`. */
function slotBindings(callsAccessors: boolean): FormHandler {
  return (walker, form, args) => {
    const [list, object, ...body] = args;
    const entries = list?.kind === 'opaque' ? [list] : listItems(walker, list);
    if (!entries || !object) {
      complain(walker, form, `\`${form.head}\` takes a list of names, then the object, then its body.`);
      return walker.guess(args);
    }
    walker.expression(object);
    walker.scoped(() => {
      for (const entry of entries) {
        const [name = entry, accessor] = entry.items;
        bindLoosely(walker, name);
        if (callsAccessors && accessor) walker.unsurely(() => walker.reference(accessor, 'function'));
      }
      walker.body(body);
    });
  };
}

export const OBJECT_FORMS = forms({
  defclass: classDefinition(true),
  'define-condition': classDefinition(false),
  defgeneric,
  defmethod,
  'with-slots': slotBindings(false),
  'with-accessors': slotBindings(true),
  'call-method make-method': 'guess*',
});

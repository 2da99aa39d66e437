// Generic functions, EIEIO and closure types.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Signature } from '../../../catalog/signature';
import { listAt, type Node, symbolAt } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { docstringOf, LOOSE } from '../../shared/descriptions';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { deferred } from '../regions';
import { defineDerived, named, splitOptions } from './definers';
import { documented } from './functions';

const isParameterList = ({ kind, name }: Node): boolean => kind === 'list' || name === 'nil';

function signaturesOf(parameters: Node): Signature[] | undefined {
  const { signature } = lisp2LambdaList(withoutContext(parameters), 'specialized');
  // Other methods may take other keywords.
  return signature && [{ ...signature, allowsOtherKeywords: true }];
}

/** Walks what follows a method's name: qualifiers, specialized parameters and a body. */
function walkMethod(walker: Walker, form: Node, parts: readonly Node[]): void {
  const index = parts.findIndex(isParameterList);
  const parameters = parts[index];
  if (!parameters) return complain(walker, form, `\`${form.head}\` needs a list of parameters after its name.`);
  const lambdaList = lisp2LambdaList(withoutContext(parameters), 'specialized');
  walker.procedure(form, { ...lambdaList, parameters: [] }, () => {
    // A method takes the parameters of its generic function, whether it needs them or not.
    for (const { name, init } of lambdaList.parameters) {
      walker.expression(init);
      walker.bind(name, { kind: 'parameter', definer: form, mayBeUnused: true });
    }
    walker.body(parts.slice(index + 1));
  });
}

function withoutContext(parameters: Node): Node {
  let section = '';
  const kept = parameters.items.filter(({ name }) => (section = name.startsWith('&') ? name : section) !== '&context');
  return kept.length === parameters.items.length ? parameters : listAt(kept, parameters);
}

const defmethod: FormHandler = (walker, form, [name, ...rest]) => {
  const parameters = rest.find(isParameterList);
  const signatures = parameters && signaturesOf(parameters);
  walker.define(name, { kind: 'function', signatures, isDeclaration: true, mayRepeat: true });
  walkMethod(walker, form, rest);
};

const defgeneric: FormHandler = (walker, form, [name, parameters, ...rest]) => {
  if (!parameters) return complain(walker, form, `\`${form.head}\` takes a name, then a list of parameters.`);
  const signatures = signaturesOf(parameters);
  walker.define(name, { kind: 'function', signatures, documentation: docstringOf(rest[0]), mayRepeat: true });
  const isOption = ({ items }: Node): boolean => items[0]?.kind === 'keyword';
  for (const option of rest.filter(isOption))
    if (option.items[0]?.text === 'method') walkMethod(walker, option, option.items.slice(1));
  walkMethod(walker, form, [parameters, ...rest.filter((node) => !isOption(node))]);
};

const defclass = named((walker, _form, name, [, slots, ...options]) => {
  const documentation = docstringOf(options.find(({ kind }) => kind === 'string'));
  walker.define(name, { kind: 'function', documentation, mayRepeat: true });
  defineDerived(walker, name, '%', { kind: 'variable', documentation });
  defineDerived(walker, name, '%-p %-list-p %-child-p %--eieio-childp', { kind: 'function' });
  for (const slot of slots?.items ?? []) {
    for (const [key, value] of splitOptions(slot.items.slice(1)).values) {
      if (/^(accessor|reader|writer)$/.test(key) && value.name !== 'nil')
        walker.define(value, { kind: 'function', mayRepeat: true });
      else if (key === 'initform') deferred(walker, () => walker.guess([value]));
    }
  }
});

const withSlots: FormHandler = (walker, _form, [slots, object, ...body]) => {
  walker.expression(object);
  walker.scoped(() => {
    for (const slot of slots?.kind === 'opaque' ? [slots] : (slots?.items ?? []))
      walker.bind(slot.items[0] ?? slot, LOOSE);
    walker.body(body);
  });
};

const oclosureDefine: FormHandler = (walker, _form, [header, ...slots]) => {
  const [name = header, ...options] = header?.items ?? [];
  if (!name) return;
  for (const slot of slots.filter(({ kind }) => kind !== 'string')) {
    const slotName = slot.items[0] ?? slot;
    defineDerived(walker, symbolAt(slotName.name, slotName), `${name.name}--%`, { kind: 'function' });
  }
  for (const { items } of options)
    if (/^(predicate|copier)$/.test(items[0]?.text ?? '')) walker.define(items[1], { kind: 'function' });
};

const oclosureLambda: FormHandler = (walker, form, [header, parameters, ...body]) => {
  const slots = header?.items.slice(1) ?? [];
  for (const { items } of slots) walker.expression(items[1]);
  if (!parameters) return;
  walker.scoped(() => {
    for (const { items } of slots) walker.bind(items[0], LOOSE);
    walker.procedure(form, lisp2LambdaList(parameters, 'plain'), () => walker.body(body));
  });
};

export const OBJECT_FORMS = forms({
  'cl-defmethod defmethod': documented(defmethod),
  'cl-defgeneric defgeneric': defgeneric,
  defclass,
  'oref oref-default': 'object:expr slot:data',
  'oset oset-default': 'object:expr slot:data value:expr',
  'with-slots': withSlots,
  'oclosure-define': oclosureDefine,
  'oclosure-lambda': documented(oclosureLambda),
  'cl-generic-define-generalizer': 'def-variable expr*',
});

// CFFI, and SBCL's own foreign function interface.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import { type Node, symbolAt } from '../../../reader/node';
import { bindLoosely, docstringOf } from '../../shared/descriptions';

/** The Lisp name in `name`, `"c_name"`, `("c_name" name …)` or `(name "c_name" …)`. */
function lispName(spec: Node | undefined, earmuff = ''): Node | undefined {
  const parts = spec?.kind === 'list' ? spec.items.slice(0, 2) : spec ? [spec] : [];
  const [first] = parts;
  const symbol = parts.find(({ kind }) => kind === 'symbol');
  if (symbol || first?.kind !== 'string') return symbol;
  return symbolAt(earmuff + first.text.toLowerCase().replaceAll('_', '-') + earmuff, first);
}

const defcfun: FormHandler = (walker, _form, [spec, , ...rest]) => {
  const parameters = rest.filter(({ kind }) => kind !== 'string');
  const isFixed = parameters.every(({ isBracketed }) => isBracketed);
  const name = lispName(spec);
  walker.define(name, {
    // With `&rest` it is a macro, whose further arguments are types and values.
    kind: isFixed ? 'function' : 'macro',
    signatures: isFixed ? [{ required: parameters.map(({ head }) => head), optional: [] }] : undefined,
    documentation: docstringOf(rest[0]),
    isGenerated: name !== spec && !spec?.items.some((item) => item === name),
  });
};

const defcallback: FormHandler = (walker, _form, [, , parameters, ...body]) => {
  if (walker.isOutline) return;
  walker.scoped(() => {
    for (const parameter of parameters?.items ?? []) bindLoosely(walker, parameter.items[0] ?? parameter);
    walker.body(body);
  });
};

/** Types and values take turns, and the type of the result comes last. */
function foreignCall(leading: number): FormHandler {
  return (walker, _form, args) => {
    walker.expressions(args.slice(0, leading - 1));
    walker.expressions(args.slice(leading).filter((_, index) => index % 2 === 1));
  };
}

const withForeignSlots: FormHandler = (walker, _form, [spec, ...body]) => {
  const [names, pointer] = spec?.items ?? [];
  walker.expression(pointer);
  walker.scoped(() => {
    for (const entry of names?.kind === 'list' ? names.items : [names])
      bindLoosely(walker, entry?.items.find(({ kind }) => kind === 'symbol') ?? entry);
    walker.body(body);
  });
};

const defcstruct: FormHandler = (walker, _form, [spec, ...slots]) => {
  const option = spec?.items.findIndex(({ kind, text }) => kind === 'keyword' && text === 'conc-name') ?? -1;
  const prefix = option < 0 ? undefined : spec?.items[option + 1];
  for (const slot of prefix ? slots.filter(({ head }) => head !== '') : [])
    walker.define(symbolAt(`${prefix?.name}${slot.head}`, slot), { kind: 'function', isGenerated: true });
};

/** These define names, so they are known by their spelling alone, before any package is. */
export const FOREIGN_DEFINERS = forms({
  defcfun,
  defcvar: (walker, _form, [spec]) => void walker.define(lispName(spec, '*'), { kind: 'variable', isGenerated: true }),
  'defcstruct defcunion': defcstruct,
  'define-alien-routine defwrapper defwrapper*': (walker, _form, [spec]) =>
    void walker.define(lispName(spec), { kind: 'function', isGenerated: true }),
  'define-alien-variable': (walker, _form, [spec]) =>
    void walker.define(lispName(spec), { kind: 'variable', isGenerated: true }),
});

export const CFFI_FORMS = forms({
  defcallback,
  'foreign-funcall %foreign-funcall': foreignCall(1),
  'foreign-funcall-pointer': foreignCall(2),
  'with-foreign-object with-foreign-string with-foreign-array with-pointer-to-vector-data': '(pattern expr*) body',
  'with-foreign-objects with-foreign-strings': '((pattern inner*)*) body',
  'with-foreign-pointer': '(var size:expr var?) body',
  'with-foreign-pointer-as-string': '(pattern size:expr pattern*) body',
  'with-foreign-slots': withForeignSlots,
  'incf-pointer': 'place expr?',
  'callback defctype defcenum defbitfield define-foreign-library use-foreign-library': 'data*',
  'define-parse-method': 'name:data params body',
});

// The definers and function types of `ffi/unsafe`.
import type { Definition } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';
import { defineGenerated, leadingOptions, nameLike, noteDirective, taking } from './helpers';

/** Defines each pattern with `name` in place of its `~`. */
function defineBuilt(walker: Walker, model: Node, name: string, patterns: string): void {
  for (const pattern of patterns.split(' '))
    defineGenerated(walker, nameLike(model, pattern.split('~').join(name)), { kind: 'variable' });
}

const defineCStruct: FormHandler = (walker, _form, [target, fields, ...options]) => {
  const type = target?.items[0] ?? target;
  if (!type) return;
  const name = type.name.slice(1);
  walker.define(type, { kind: 'variable' });
  defineBuilt(
    walker,
    type,
    name,
    '_~-pointer _~-pointer/null ~? ~-tag make-~ list->~ list*->~ ~->list ~->list* struct:cpointer:~ ~ wrap-~ make-wrap-~',
  );
  for (const { items, head } of fields?.items ?? []) {
    const [accessor, setter] = [`${name}-${head}`, `set-${name}-${head}!`].map((each) =>
      nameLike(type, each, items[0]),
    );
    if (accessor) defineGenerated(walker, accessor, { kind: 'function', signatures: taking(name) });
    if (setter) defineGenerated(walker, setter, { kind: 'function', signatures: taking(name, 'value') });
    if (options.some(({ text }) => text === 'define-unsafe'))
      defineBuilt(walker, type, `${name}-${head}`, 'unsafe-~ unsafe-set-~! ~-offset');
    walker.expressions(items.slice(1));
  }
  walker.expressions(options);
};

const defineCPointerType: FormHandler = (walker, _form, [type, ...rest]) => {
  walker.define(type, { kind: 'variable' });
  if (type) defineBuilt(walker, type, type.name.slice(1), '_~/null ~? ~-tag');
  walker.expressions(rest);
};

const defineFfiDefiner: FormHandler = (walker, _form, [name, library, ...rest]) => {
  const provides = leadingOptions(rest)[1].some(([keyword]) => keyword === 'provide');
  walker.define(name, { kind: 'macro', details: { ffiDefiner: { provides } } });
  walker.expression(library);
};

const defineForeign: FormHandler = (walker, _form, [name, type, ...rest]) => {
  walker.define(name, { kind: 'variable' });
  walker.expression(type);
  for (const [keyword, value] of leadingOptions(rest)[1]) if (keyword !== 'c-id') walker.expression(value);
};

/** The handler for a macro that `define-ffi-definer` made. */
export function ffiDefinerHandler({ details }: Definition): FormHandler | undefined {
  const definer = (details as { ffiDefiner?: { provides: boolean } } | undefined)?.ffiDefiner;
  if (!definer?.provides) return definer && defineForeign;
  return (walker, form, args) => {
    defineForeign(walker, form, args);
    noteDirective(walker, form, 'provide', args.slice(0, 1));
  };
}

/** `(_fun [(name…) ::] [name : type = value]… -> [name : type] -> result)`. Custom types have notations of their own. */
const foreignFunction: FormHandler = (walker, _form, args) =>
  walker.scoped(() => {
    const [parts, options] = leadingOptions(args);
    const retry = options.find(([keyword]) => keyword === 'retry')?.[1];
    const formals = parts[1]?.name === '::' ? parts.splice(0, 2)[0] : undefined;
    const labels = parts.flatMap(({ items }) => (items[1]?.name === ':' ? items.slice(0, 1) : []));
    const names = [formals, formals?.tail, ...(formals?.items ?? []), ...(retry?.items ?? []), ...labels];
    for (const name of names)
      walker.bind(name?.kind === 'list' && name !== formals ? name.items[0] : name, QUIET_VARIABLE);
    const arrows = parts.filter(({ name }) => name === '->').length;
    if (arrows > 1) walker.expression(parts.pop());
    for (const part of parts) walker.data(part);
  });

export const FFI_LIBRARY_FORMS = forms({
  'define-cstruct define-serializable-cstruct': defineCStruct,
  'define-cpointer-type': defineCPointerType,
  'define-ffi-definer': defineFfiDefiner,
  'define-c': 'def-variable expr*',
  _fun: foreignFunction,
  'unsafe!': (walker, form) => noteDirective(walker, form, 'require', [nameLike(form, 'ffi/unsafe')]),
  'import-class import-protocol': 'def-variable*',
});

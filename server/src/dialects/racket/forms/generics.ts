// The generic interfaces of `racket/generic`.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node } from '../../../reader/node';
import { listLike } from './annotations';
import { defineGenerated, membersBody, nameLike, taking, unknownForm } from './helpers';

const defineGenerics: FormHandler = (walker, form, [name, ...parts]) => {
  if (name?.kind !== 'symbol') return unknownForm(walker, form, parts);
  defineGenerated(walker, nameLike(name, `gen:${name.name}`), { kind: 'variable' });
  defineGenerated(walker, nameLike(name, `${name.name}?`), { kind: 'function', signatures: taking('value') });
  defineGenerated(walker, nameLike(name, `${name.name}/c`), { kind: 'macro' });
  for (let index = 0, part; (part = parts[index]); index++) {
    if (part.kind !== 'keyword') {
      defineMethod(walker, part);
      continue;
    }
    const value = parts[++index];
    if (part.text.startsWith('defined-')) walker.define(value, { kind: 'function' });
    else if (part.text === 'fallbacks') membersBody(walker, value?.items ?? []);
    else if (part.text === 'derive-property') walker.expressions(parts.slice(index++, index + 1));
    else if (part.text.endsWith('defaults')) for (const { items } of value?.items ?? []) membersBody(walker, items);
  }
};

/** A method's optional parameters have no default: `[name]`. */
function defineMethod(walker: Walker, header: Node): void {
  const parameters = header.items
    .slice(1)
    .map((item) => (item.items.length === 1 ? listLike(item, [...item.items, ...item.items]) : item));
  const { signature } = walker.language.lambdaList(listAt(parameters, header, header.tail));
  walker.define(header.items[0] ?? header, { kind: 'function', signatures: signature && [signature] });
}

export const GENERIC_FORMS = forms({
  'define-generics': defineGenerics,
  'define/generic': 'def-function data',
});

// `pcase` and the forms that share its patterns.
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node, symbolAt, visitNodes } from '../../../reader/node';
import { complain, eachClause, listItems } from '../../shared/common-forms';
import { LOOSE } from '../../shared/descriptions';
import { deferred } from '../regions';
import { bindImplicit } from './variables';

type Bind = (name: Node) => void;

/** Walks a function that a pattern calls with the matched value: a name, a `lambda`, or a call that lacks it. */
function matcher(walker: Walker, node: Node | undefined): void {
  if (!node) return;
  if (node.head === 'not' && node.items.length === 2) return matcher(walker, node.items[1]);
  if (node.kind === 'symbol') {
    if (walker.scope.find(node, 'value')) return walker.data(node);
    return walker.reference(node, 'function');
  }
  if (node.head === 'lambda' || node.isAbbreviated) return walker.expression(node);
  walker.scoped(() => {
    bindImplicit(walker, node, '_');
    const hasPlaceholder = node.items.some(({ name }) => name === '_');
    walker.expression(hasPlaceholder ? node : listAt([...node.items, symbolAt('_', node.items[0] ?? node)], node));
  });
}

function quoted(walker: Walker, node: Node, bind: Bind): void {
  if (node.head === 'unquote') return pattern(walker, node.items[1], bind);
  for (const [index, item] of node.items.entries()) {
    // `(a unquote b)` is the same list as `(a . ,b)`.
    if (item.name === 'unquote' && index === node.items.length - 2) pattern(walker, node.items[index + 1], bind);
    else quoted(walker, item, bind);
  }
  if (node.tail) quoted(walker, node.tail, bind);
}

/** The parts of a `map` pattern: `key`, `:key`, or `(KEY PATTERN DEFAULT)`. */
function mapKeys(walker: Walker, keys: readonly Node[], bind: Bind): void {
  for (const key of keys) {
    if (key.kind === 'keyword') bind(symbolAt(key.text, key));
    else if (!key.isBracketed) pattern(walker, key, bind);
    else {
      walker.guess([...key.items.slice(0, 1), ...key.items.slice(2)]);
      pattern(walker, key.items[1], bind);
    }
  }
}

function pattern(walker: Walker, node: Node | undefined, bind: Bind): void {
  if (node?.kind === 'opaque' || (node?.kind === 'symbol' && !/^(_|t|nil|&rest)$/.test(node.name))) return bind(node);
  if (node?.kind !== 'list') return;
  const [, ...parts] = node.items;
  const [first, second] = parts;
  const each = (patterns: readonly (Node | undefined)[]): void =>
    patterns.forEach((part) => pattern(walker, part, bind));
  const slots = (specs: readonly Node[]): void => each(specs.map((slot) => slot.items[1] ?? slot));
  switch (node.head) {
    case 'quote':
    case 'cl-type':
      return;
    case 'quasiquote':
      return first && quoted(walker, first, bind);
    case 'and':
    case 'or':
    case 'seq':
      return each(parts);
    case 'pred':
      return matcher(walker, first);
    case 'guard':
      return walker.expression(first);
    case 'app':
      matcher(walker, first);
      return each([second]);
    case 'let':
      walker.expression(second);
      return each([first]);
    case 'map':
      return mapKeys(walker, parts, bind);
    case 'cl-struct':
      return slots(parts.slice(1));
    case 'eieio':
      return slots(parts);
    case 'rx':
      walker.data(node);
      return visitNodes(node, (part) => void (part.head === 'let' && each([part.items[1]])));
    default:
      // A pattern of someone's `pcase-defmacro`, which may bind any of its names and keywords.
      walker.data(node);
      visitNodes(node, (part) => void (part.kind === 'keyword' && bind(symbolAt(part.text, part))));
      parts.flatMap(symbolsIn).forEach((name) => pattern(walker, name, bind));
  }
}

function bindPattern(walker: Walker, node: Node | undefined): void {
  pattern(walker, node, (name) => walker.bind(name, LOOSE));
}

const pcase: FormHandler = (walker, form, [value, ...clauses]) => {
  walker.expression(value);
  eachClause(walker, form, clauses, (first, body) =>
    walker.scoped(() => {
      bindPattern(walker, first);
      walker.body(body);
    }),
  );
};

function pcaseLet(isSequential: boolean): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    const bindings = listItems(walker, list);
    if (!bindings || bindings.some(({ isAbbreviated }) => isAbbreviated)) {
      complain(
        walker,
        form,
        `\`${form.head}\` needs a list of bindings first: \`(${form.head} ((pattern value)) …)\`.`,
      );
      return walker.guess(args);
    }
    if (!isSequential) for (const { items } of bindings) walker.expression(items[1]);
    walker.scoped(() => {
      for (const binding of bindings) {
        if (isSequential) walker.expression(binding.items[1]);
        bindPattern(walker, binding.items[0] ?? binding);
      }
      walker.body(body);
    });
  };
}

/** A form that binds one pattern to one value around a body. */
function destructuring(walker: Walker, value: Node | undefined, body: readonly Node[], bind: () => void): void {
  walker.expression(value);
  walker.scoped(() => {
    bind();
    walker.body(body);
  });
}

export const PCASE_FORMS = forms({
  'pcase pcase-exhaustive': pcase,
  'pcase-let': pcaseLet(false),
  'pcase-let*': pcaseLet(true),
  'pcase-dolist': (walker, _form, [spec, ...body]) =>
    destructuring(walker, spec?.items[1], body, () => bindPattern(walker, spec?.items[0] ?? spec)),
  'pcase-lambda': (walker, _form, [parameters, ...body]) =>
    deferred(walker, () => {
      for (const parameter of parameters?.items ?? []) bindPattern(walker, parameter);
      walker.body(body);
    }),
  'pcase-setq': (walker, _form, args) =>
    walker.later(() =>
      args.forEach((arg, index) =>
        index % 2 === 1 ? walker.expression(arg) : pattern(walker, arg, (name) => walker.assign(name)),
      ),
    ),
  'map-let': (walker, _form, [keys, map, ...body]) =>
    destructuring(walker, map, body, () => mapKeys(walker, keys?.items ?? [], (name) => walker.bind(name, LOOSE))),
  'seq-let': 'names:pattern sequence:expr body',
  'seq-setq': (walker, _form, [names, value]) => {
    walker.expression(value);
    for (const name of names ? symbolsIn(names) : []) if (!/^[_&]/.test(name.name)) walker.assign(name);
  },
});

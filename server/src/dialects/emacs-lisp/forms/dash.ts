// The macros of dash, and the few of s, f and ht.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, symbolAt, unquoted } from '../../../reader/node';
import { headOf } from '../../shared/common-forms';
import { LOOSE } from '../../shared/descriptions';
import { deferred } from '../regions';
import { threaded, threading } from './chains';
import { bindImplicit } from './variables';

/** A macro that binds `names` around its arguments, except those at the `outer` indexes; -1 is the last. */
function anaphoric(names: string, ...outer: number[]): FormHandler {
  return (walker, form, args) => {
    const isOuter = (_: Node, index: number): boolean => outer.includes(index) || outer.includes(index - args.length);
    walker.expressions(args.filter(isOuter));
    walker.scoped(() => {
      bindImplicit(walker, form, names);
      walker.expressions(args.filter((arg, index) => !isOuter(arg, index)));
    });
  };
}

/** After a marker such as `&plist`, a key with no pattern after it binds its own name. */
function destructure(walker: Walker, pattern: Node | undefined, bind: (name: Node) => void): void {
  if (pattern?.kind === 'opaque' || (pattern?.kind === 'symbol' && !/^[&_]/.test(pattern.name))) return bind(pattern);
  let hasKeys = false;
  for (const item of pattern?.items ?? []) {
    hasKeys ||= /^&(?!as$|rest$)/.test(item.name);
    const key = unquoted(item) ?? item;
    if (!hasKeys || (key === item && item.kind !== 'keyword' && item.kind !== 'string')) {
      // A symbol here may also be a variable that holds a key.
      if (hasKeys) walker.data(item);
      destructure(walker, item, bind);
    } else bind(symbolAt(key.name || key.text, key));
  }
  if (pattern?.tail) destructure(walker, pattern.tail, bind);
}

function bindPattern(walker: Walker, pattern: Node | undefined): void {
  destructure(walker, pattern, (name) => walker.bind(name, LOOSE));
}

/** `(NAME &as PATTERN VALUE)` is a binding too, so its value is its last item. */
function bindAll(walker: Walker, bindings: readonly Node[], body: readonly Node[]): void {
  walker.scoped(() => {
    for (const binding of bindings) {
      const { items } = binding;
      if (items.length > 1) walker.expression(items.at(-1));
      for (const pattern of items.length > 1 ? items.slice(0, -1) : [items[0] ?? binding]) bindPattern(walker, pattern);
    }
    walker.expressions(body);
  });
}

const letMany: FormHandler = (walker, _form, [list, ...body]) =>
  bindAll(walker, list && list.kind !== 'list' && list.name !== 'nil' ? [list] : (list?.items ?? []), body);

const letOne: FormHandler = (walker, _form, [binding, ...body]) => bindAll(walker, binding ? [binding] : [], body);

/** Each step sees the value so far under a name. A bare function is called on it. */
function threadAs(walker: Walker, value: Node | undefined, name: Node, steps: readonly Node[]): void {
  walker.expression(value);
  walker.scoped(() => {
    walker.bind(name, { ...LOOSE, isGenerated: name.name === 'it' });
    for (const step of steps)
      walker.expression(step.kind === 'symbol' ? threaded(symbolAt(name.name, step), step, 'first') : step);
  });
}

const doto: FormHandler = (walker, form, [value, ...steps]) => {
  walker.expression(value);
  walker.scoped(() => {
    bindImplicit(walker, form, '<>');
    for (const step of steps) walker.expression(threaded(symbolAt('<>', step.items[0] ?? step), step, 'first'));
  });
};

const withDashes = (names: string): string => names.replace(/\S+/g, '--$&');

const OVER_A_LIST =
  'map filter select remove reject remove-first reject-first remove-last reject-last keep map-indexed map-when ' +
  'replace-where map-first map-last mapcat splice splice-list first find some any every last count any? some? any-p ' +
  'some-p all? every? all-p every-p none? none-p only-some? only-some-p take-while drop-while update-at split-with ' +
  'split-when separate partition-by partition-by-header partition-after-pred partition-before-pred group-by annotate ' +
  'find-index find-indices find-last-index fix unfold iterate tree-map tree-map-nodes tree-seq';
const REDUCING =
  'reduce reduce-from reduce-r reduce-r-from reductions reductions-from reductions-r reductions-r-from ' +
  'tree-mapreduce tree-mapreduce-from tree-reduce tree-reduce-from';

export const DASH_FORMS = forms({
  [withDashes(OVER_A_LIST)]: anaphoric('it it-index', -1),
  [withDashes(REDUCING)]: anaphoric('it it-index acc', -1),
  [withDashes('sort max-by min-by zip-with')]: anaphoric('it other', -1),
  [withDashes('each each-indexed each-while each-r each-r-while dotimes')]: anaphoric('it it-index', 0),
  [withDashes('if-let when-let doto')]: anaphoric('it', 0),
  '-> -some->': threading('first'),
  '->> -some->> s-with': threading('last'),
  '--> -some-->': (walker, form, [value, ...steps]) => threadAs(walker, value, symbolAt('it', headOf(form)), steps),
  '-as->': (walker, _form, [value, name, ...steps]) => name && threadAs(walker, value, name, steps),
  '-doto': doto,
  '-let': (walker, form, args) => (args[0]?.kind === 'vector' ? letOne : letMany)(walker, form, args),
  '-let* -if-let* -when-let*': letMany,
  '-if-let -when-let': letOne,
  '-lambda': (walker, _form, [parameters, ...body]) =>
    deferred(walker, () => {
      for (const parameter of parameters?.items ?? []) bindPattern(walker, parameter);
      walker.body(body);
    }),
  '-setq': (walker, _form, args) =>
    args.forEach((arg, index) =>
      index % 2 === 1 ? walker.expression(arg) : destructure(walker, arg, (name) => walker.assign(name)),
    ),
  '-cut': (walker, _form, args) => walker.guess(args),
  '!cons': 'item:expr place',
  '!cdr': 'place',
  '-split-on': 'expr expr',
  's-lex-format': (walker, _form, [template]) =>
    walker.later(() => {
      for (const local of walker.scope.visible('value')) local.isRead ||= template?.text.includes(`\${${local.name}}`);
    }),
  'f--entries f--directories f--files': anaphoric('it', 0),
  'f--traverse-upwards': anaphoric('it', 1),
  'f-with-sandbox': 'paths:expr body',
  ht: '(key:expr value:expr)*',
  'ht-amap ht-aeach': anaphoric('key value', -1),
});

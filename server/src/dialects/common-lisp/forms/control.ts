// The standard operators that bind, evaluate or jump.
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, visitNodes } from '../../../reader/node';
import { clauseTest, complain, headOf, ifForm, letBindings, listItems } from '../../shared/common-forms';
import { bindLoosely } from '../../shared/descriptions';
import { cond } from '../../shared/lisp2-cond';
import { assignment, caseForm, functionName, lambda } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { loop, STANDARD_LOOP } from '../../shared/loop';
import { withBlock } from './blocks';

const isStatement = ({ kind }: Node): boolean => kind !== 'symbol' && kind !== 'number' && kind !== 'keyword';

/** Gives a loop its block, and lets its body, from argument `bodyStart` on, hold the tags that its `go` forms name. */
function iteration(bodyStart: number, handler: FormHandler): FormHandler {
  return withBlock((walker, form, args) => {
    if (args.slice(bodyStart).every(isStatement)) return handler(walker, form, args);
    const tags = new Set<string>();
    visitNodes(form, (node) => void (node.head === 'go' && tags.add(node.items[1]?.name ?? '')));
    const isTag = (node: Node, index: number): boolean =>
      index >= bodyStart && !isStatement(node) && tags.has(node.name);
    handler(
      walker,
      form,
      args.filter((node, index) => !isTag(node, index)),
    );
  });
}

export function letForm(order: 'parallel' | 'sequential'): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    const bindings = letBindings(walker, form, list);
    if (!bindings) return walker.guess(args);
    if (order === 'parallel') for (const { init } of bindings) walker.expression(init);
    walker.scoped(() => {
      for (const { name, init } of bindings) {
        if (order === 'sequential') walker.expression(init);
        walker.bind(name, { kind: 'variable', init, mayRepeat: order === 'sequential' });
      }
      walker.body(body);
    });
  };
}

function prog(order: 'parallel' | 'sequential'): FormHandler {
  const bind = letForm(order);
  return (walker, form, args) => bind(walker, form, [...args.slice(0, 1), ...args.slice(1).filter(isStatement)]);
}

function doForm(order: 'parallel' | 'sequential'): FormHandler {
  return iteration(2, (walker, form, args) => {
    const [list, end, ...body] = args;
    const variables = listItems(walker, list);
    const ending = listItems(walker, end);
    const bad = variables?.find(
      (each) => each.isBracketed && !each.isConditional && (each.items.length > 3 || each.items[0]?.kind === 'list'),
    );
    const isFlat = variables?.some(({ kind }) => kind !== 'list' && kind !== 'symbol' && kind !== 'opaque');
    if (!variables || !ending || bad || isFlat) {
      const message = `\`${form.head}\` takes a list of variables, each \`(name first next)\`, then \`(end-test result…)\`, then its body.`;
      const remedies = isFlat && list ? [{ title: 'Put the variable in parentheses', edits: wrap(list, list) }] : [];
      walker.malformed(form, { at: (isFlat ? list : bad) ?? headOf(form), message, remedies });
      return walker.guess(args);
    }
    if (order === 'parallel') for (const { items } of variables) walker.expression(items[1]);
    walker.scoped(() => {
      for (const each of variables) {
        if (order === 'sequential') walker.expression(each.items[1]);
        const description = { kind: 'variable', mayBeUnused: true, mayRepeat: order === 'sequential' } as const;
        const binding = walker.bind(each.items[0] ?? each, description);
        if (binding) binding.isAssigned = true;
      }
      for (const { items } of variables) walker.expressions(items.slice(2));
      if (end && ending.length > 0) clauseTest(walker, form, end, () => walker.sequence(ending.slice(1)));
      statements(walker, body);
    });
  });
}

/** Forms that are all run for their effects. */
function statements(walker: Walker, body: readonly Node[]): void {
  if (walker.isSure) walker.facts.statements.push(...body);
  walker.expressions(body);
}

/** Walks `body` with the variables of a macro's kind of lambda list. */
export function destructure(walker: Walker, form: Node, pattern: Node, body: readonly Node[]): void {
  walker.scoped(() => {
    if (pattern.kind === 'symbol') bindLoosely(walker, pattern);
    else walker.bindParameters(form, lisp2LambdaList(pattern, 'destructuring'));
    walker.body(body);
  });
}

const destructuringBind: FormHandler = (walker, form, [pattern, value, ...body]) => {
  if (!pattern || !value) return complain(walker, form, `\`${form.head}\` needs a pattern, then a value.`);
  walker.expression(value);
  destructure(walker, form, pattern, body);
};

/** What could stand in `(function …)`: a name or a lambda. */
export function namedFunction(walker: Walker, node: Node | undefined): void {
  const name = functionName(node);
  if (!name) walker.expression(node);
  // The setter of an accessor or a built-in has no definition of its own.
  else if (name !== node) walker.unsurely(() => walker.reference(name, 'function'));
  else if (name.name !== 'nil') walker.reference(name, 'function');
}

const progv: FormHandler = (walker, _form, [names, values, ...body]) => {
  walker.expression(names);
  walker.expression(values);
  walker.scoped(() => {
    if (names?.head === 'quote') for (const name of symbolsIn(names).slice(1)) bindLoosely(walker, name);
    walker.body(body);
  });
};

export const CONTROL_FORMS = forms({
  if: ifForm({ sequence: 'progn' }),
  cond,
  'and or': 'expr*',
  'when unless': 'test:expr body',
  let: letForm('parallel'),
  'let*': letForm('sequential'),
  lambda: lambda('ordinary'),
  function: (walker, _form, [named]) => {
    if (named?.head === 'lambda' || functionName(named)) namedFunction(walker, named);
    else walker.data(named);
  },
  'case ecase ccase typecase etypecase ctypecase': caseForm,
  loop: withBlock(loop(STANDARD_LOOP)),
  do: doForm('parallel'),
  'do*': doForm('sequential'),
  dolist: iteration(1, shape('(var list:expr result:inner?) body')),
  dotimes: iteration(1, shape('(var count:expr result:inner?) body')),
  'do-symbols do-external-symbols': iteration(1, shape('(var package:expr? result:inner?) body')),
  'do-all-symbols': iteration(1, shape('(var result:inner?) body')),
  prog: withBlock(prog('parallel')),
  'prog*': withBlock(prog('sequential')),
  tagbody: (walker, _form, args) => statements(walker, args.filter(isStatement)),
  go: 'tag:data',
  throw: 'tag:expr value:expr',
  the: 'type:data value:expr',
  'eval-when': (walker, _form, args) => walker.splice(args.slice(1)),
  progv,
  'destructuring-bind': destructuringBind,
  'multiple-value-bind': '(var*) values:expr body',
  'multiple-value-setq': '(place*) values:expr',
  'multiple-value-call': 'function:expr expr*',
  'multiple-value-list time step': 'expr',
  'multiple-value-prog1': 'expr body',
  'nth-value': 'n:expr values:expr',
  'load-time-value': 'expr read-only:data?',
  psetq: assignment(false),
  psetf: assignment(true),
  'incf decf': 'place amount:expr?',
  push: 'item:expr place',
  pop: 'place',
  pushnew: 'item:expr place expr*',
  remf: 'place indicator:expr',
  rotatef: 'place*',
  shiftf: 'place+ value:expr',
  assert: 'test:expr places:data? expr*',
  'check-type': 'place type:data description:expr?',
  'ignore-errors with-standard-io-syntax': 'body',
  'with-compilation-unit': '(expr*) body',
  'with-open-file': '(var file:expr option:expr*) body',
  'with-open-stream': '(var stream:expr) body',
  'with-input-from-string': '(var string:expr option:expr*) body',
  'with-output-to-string': '(var expr*) body',
  'with-hash-table-iterator': '(fn table:expr) body',
  'with-package-iterator': '(fn packages:expr data*) body',
  'print-unreadable-object': '(object:expr stream:expr option:expr*) body',
  'pprint-logical-block': '(stream:expr list:expr option:expr*) body',
  'loop-finish pprint-pop pprint-exit-if-list-exhausted': '',
  'formatter trace untrace': 'data*',
});

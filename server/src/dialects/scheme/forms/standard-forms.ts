// The forms beyond the core that bind, define or evaluate: those of the standards and the SRFIs.
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import {
  condClauses,
  cut,
  define,
  lambda,
  parametersOf,
  QUIET_VARIABLE,
  requiredBody,
  sharedForm,
} from '../../shared/lisp1-forms';

const guard: FormHandler = (walker, form, [header, ...body]) => {
  const [name, ...clauses] = header?.items ?? [];
  if (!header || (name?.kind !== 'symbol' && name?.kind !== 'opaque')) {
    complain(walker, form, '`guard` starts with a variable and its clauses: `(guard (problem (test result)…) body…)`.');
    return walker.guess(body);
  }
  walker.scoped(() => {
    walker.bind(name, QUIET_VARIABLE);
    condClauses(walker, listAt([form.items[0] ?? name, ...clauses], header), clauses);
  });
  requiredBody(walker, form, body);
};

const receiveInto = shape('names:params producer:expr body+');

/** Chicken's `(receive producer)` gives the values as a list. */
const receive: FormHandler = (walker, form, args) =>
  args.length === 1 ? walker.expressions(args) : receiveInto(walker, form, args);

/** Chicken's `(assume ((name type)…) body…)` declares types. SRFI 145's takes a test. */
const assume: FormHandler = (walker, _form, args) => {
  const [first, ...body] = args;
  const declaresTypes = first?.kind === 'list' && first.items.every(({ kind }) => kind === 'list');
  if (!declaresTypes) return walker.expressions(args);
  walker.data(first);
  walker.body(body);
};

const andLet: FormHandler = (walker, form, [list, ...body]) => {
  if (list?.kind !== 'list' && list?.kind !== 'opaque')
    complain(walker, form, `\`${form.head}\` needs a list of clauses first.`);
  walker.scoped(() => {
    if (list?.kind === 'opaque') walker.bind(list);
    for (const clause of list?.items ?? []) {
      const [first, value] = clause.items;
      walker.expression(value ?? first ?? clause);
      if (value || clause.kind === 'opaque') walker.bind(first ?? clause, QUIET_VARIABLE);
    }
    walker.body(body);
  });
};

/** `(named-lambda (name parameter…) body…)` */
export const namedLambda: FormHandler = (walker, form, [header, ...body]) => {
  const parameters = header && parametersOf(header);
  sharedForm('lambda')(walker, form, parameters ? [parameters, ...body] : []);
};

const rec: FormHandler = (walker, form, [target, ...body]) =>
  walker.scoped(() => {
    walker.bind(target?.items[0] ?? target, { kind: 'function', mayBeUnused: true });
    if (target?.kind === 'list') namedLambda(walker, form, [target, ...body]);
    else walker.expressions(body);
  });

/** A `let` whose bindings may have several names (SRFI 71) or no value (MIT). */
export function looseLet(name: string, applies: (walker: Walker, form: Node) => boolean): FormHandler {
  const standard = sharedForm(name);
  const isOdd = ({ items, head }: Node): boolean => items.length !== 2 || head === '';
  return (walker, form, args) => {
    const [list, ...body] = args.slice(args[0]?.kind === 'symbol' ? 1 : 0);
    if (!list?.items.some(isOdd) || !applies(walker, form)) return standard(walker, form, args);
    const namesOf = (binding: Node): readonly Node[] => {
      const [first = binding] = binding.items;
      if (first.head === 'values') return first.tail ? [...first.items.slice(1), first.tail] : first.items.slice(1);
      return binding.items.length < 2 ? [first] : binding.items.slice(0, -1);
    };
    walker.scoped(() => {
      if (args[0] !== list) walker.bind(args[0], { kind: 'function' });
      if (name === 'letrec') for (const each of list.items.flatMap(namesOf)) walker.bind(each, QUIET_VARIABLE);
      for (const binding of list.items) {
        walker.expressions(binding.items.slice(1).slice(-1));
        if (name !== 'letrec') for (const each of namesOf(binding)) walker.bind(each, QUIET_VARIABLE);
      }
      walker.body(body);
    });
  };
}

export const STANDARD_FORMS = forms({
  guard,
  assume,
  'delay-force lazy assert cons-stream cons-stream* stream-cons stream circular-stream': 'expr*',
  receive,
  'and-let*': andLet,
  'cut cute': cut,
  rec,
  'fluid-let': '((name:place value:expr?)*) body+',
  'define-stream': define(),
  'stream-lambda': lambda(),
  'stream-let': sharedForm('let'),
  'test-assert test-equal test-eqv test-eq test-approximate test-begin test-end test-skip test-expect-fail': 'expr*',
  'test-group test-group-with-cleanup test-with-runner': 'name:expr body',
  // The code under test is meant to fail.
  'test-error': 'data*',
  'if3 if=? if<? if>? if<=? if>=? if-not=? refine-compare values->list values->vector': 'expr*',
});

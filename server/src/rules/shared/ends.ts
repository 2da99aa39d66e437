// The expressions in which a form or a function may end.
import { outcomesOf } from '../../analysis/values/outcomes';
import { contains, type Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { valuesOf } from './inspection';
import { perDefinition } from './lookups';

/** The expressions that may give a form's value. Undefined stands for none. */
export function endsOf(node: Node, context: FormContext): (Node | undefined)[] {
  const operator = context.facts.referenceAt(node.items[0])?.definition;
  const outcomes = operator?.builtin && operator.kind === 'macro' ? outcomesOf(node, operator.name) : undefined;
  if (!outcomes) return [node];
  return [...outcomes.nodes.flatMap((each) => endsOf(each, context)), ...(outcomes.mayFallThrough ? [undefined] : [])];
}

interface Ending {
  /** The last form of the body. */
  readonly last: Node | undefined;
  readonly ends: readonly (Node | undefined)[];
}

const endingOf = perDefinition((callee, context): Ending => {
  const written = valuesOf(context).written(callee, false);
  const last = written && context.facts.proceduresAt(written.form.start)[0]?.items.at(-1);
  return { last, ends: last ? endsOf(last, context) : [] };
});

/** The ways in which the function may end that `inner` calls, if the call stands in that function itself. */
export function endsOfOwnFunction(inner: Node | undefined, context: FormContext): Ending['ends'] {
  const callee = context.facts.referenceAt(inner?.items[0])?.definition;
  if (!inner || callee?.site?.form !== context.form) return [];
  const { last, ends } = endingOf(callee, context);
  return last && contains(last, inner) ? ends : [];
}

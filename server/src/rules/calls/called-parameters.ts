// The parameters that a user's function does nothing with but call, in a Lisp-1.
import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { type Node, visitNodes } from '../../reader/node';
import type { FormContext } from '../rule';
import { isPlainCall, valuesOf } from '../shared/inspection';
import { within } from '../shared/lookups';

const calledByFunction = new WeakMap<Node, ReadonlyMap<string, number[]>>();

/** The cheap test: the numbers of arguments in the lists that the parameter heads, if there are any. */
export function countsInText(callee: Definition, index: number, context: FormContext): readonly number[] | undefined {
  const parameters = callee.signatures?.[0]?.required ?? [];
  const written = context.dialect.hasTwoNamespaces ? undefined : valuesOf(context).written(callee, false);
  if (!written) return undefined;
  let called = calledByFunction.get(written.form);
  if (!called) {
    const heads = new Map<string, number[]>();
    const note = ({ head, items }: Node): void => {
      if (parameters.includes(head)) heads.set(head, [...(heads.get(head) ?? []), items.length - 1]);
    };
    for (const top of written.body) visitNodes(top, note);
    calledByFunction.set(written.form, (called = heads));
  }
  return called.get(parameters[index] ?? '');
}

/** None where it is also tested or handed to another function, since a flag may then decide whether it is called. */
export function callsOfParameter(callee: Definition, index: number, context: FormContext): Call[] {
  const name = callee.signatures?.[0]?.required[index];
  const { form, view } = valuesOf(context).written(callee) ?? {};
  if (!form || !view?.facts || name === undefined) return [];
  const isOnlyCalled = within(form, view.facts.references).every(
    ({ node, definition, role, isSure, parent }) =>
      node.name !== name ||
      (isSure && definition?.site?.start === form.start && (role === 'call' || parent?.head === callee.name)),
  );
  // A macro may add to the arguments that the text shows.
  const calls = within(form, view.facts.calls).filter(({ head }) => head.name === name);
  return isOnlyCalled && calls.every(isPlainCall) ? calls : [];
}

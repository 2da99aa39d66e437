// Which of the user's functions do nothing but give a value, for `discarded-value`.
import type { Definition } from '../../analysis/definition';
import type { Facts } from '../../analysis/facts';
import type { Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { valuesOf } from '../shared/inspection';
import { within } from '../shared/lookups';

const CHOOSES = /^(?:if|cond|case|and|or|let\*?|quote|define|lambda|λ)$/;

/** The cheap test, by spelling: most functions fail it at their first form. */
function looksPure(node: Node, name: string, context: FormContext): boolean {
  const { head, items } = node;
  if (node.kind !== 'list' || head === 'quote') return node.kind !== 'opaque';
  const all = (nodes: readonly Node[]): boolean => nodes.every((each) => looksPure(each, name, context));
  if (head === 'cond') return items.slice(1).every((clause) => clause.items.length <= 2 && all(clause.items));
  if (head === 'let' || head === 'let*')
    return (
      items.length === 3 && all([...(items[1]?.items.flatMap((each) => each.items.slice(1)) ?? []), ...items.slice(2)])
    );
  const isKnown =
    head === name || /^(?:if|and|or)$/.test(head) || context.dialect.lore.types.functions().get(head)?.isPure;
  return isKnown === true && all(items.slice(1));
}

function callsOnlyPure(callee: Definition, form: Node, facts: Facts, { dialect: { lore } }: FormContext): boolean {
  const isItself = (other: Definition | undefined): boolean =>
    other?.name === callee.name && other.site?.name.start === callee.site?.name.start;
  const isPure = (other: Definition | undefined): boolean =>
    lore.types.isPure(other) && !lore.types.ofFunction(other)?.leading.some(({ argumentCount }) => argumentCount);
  return (
    within(form, facts.calls).every((call) => isItself(call.callee) || isPure(call.callee)) &&
    within(form, facts.specialUses).every((use) => use.definition?.builtin && CHOOSES.test(use.name))
  );
}

/** One that only hands back a constant or an argument is a stub, or a hook to be filled in. */
export function isOwnPureFunction(callee: Definition, context: FormContext): boolean {
  if (context.dialect.hasTwoNamespaces || callee.kind !== 'function' || !callee.signatures?.[0]?.required.length)
    return false;
  const values = valuesOf(context);
  const [only, other] = values.written(callee, false)?.body ?? [];
  if (!only?.isBracketed || other || !looksPure(only, callee.name, context)) return false;
  const written = values.written(callee);
  return written?.view.facts !== undefined && callsOnlyPure(callee, written.form, written.view.facts, context);
}

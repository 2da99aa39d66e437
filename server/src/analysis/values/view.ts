// Looking at code in this form, or in the form of a definition that it uses.
import { type Node, pathTo } from '../../reader/node';
import type { Definition, Namespace } from '../definition';
import type { Facts } from '../facts';
import type { Name } from '../language';
import type { BuiltinTypes } from './builtin-types';

export interface ValueSources {
  readonly types: BuiltinTypes;
  readonly hasTwoNamespaces: boolean;
  lookup(name: Name, namespace: Namespace, region: string): Definition | undefined;
  isAssigned(name: string): boolean;
  isInThisFile(global: Definition): boolean;
  factsOf(global: Definition): Facts | undefined;
}

/** Without facts, a view is a sketch: it takes each head for a global, and knows no variable. */
export interface View {
  readonly facts: Facts | undefined;
  readonly region: string;
}

export function definitionOfHead(form: Node, view: View, sources: ValueSources): Definition | undefined {
  const [head] = form.items;
  if (head?.kind !== 'symbol') return undefined;
  if (!view.facts) return sources.lookup(head, sources.hasTwoNamespaces ? 'function' : 'value', view.region);
  const reference = view.facts.referenceAt(head);
  return reference?.isSure ? reference.definition : undefined;
}

/** A function that the user wrote out, and that nothing replaces. */
export interface WrittenFunction {
  readonly form: Node;
  readonly body: readonly Node[];
  readonly view: View;
}

const DEFINER = /^(?:define\*?|define-public|(?:cl-)?def(?:un|subst))$/;

/** `from` is the view that the definition was met in. Unless `isCareful`, another form is only sketched. */
export function writtenFunction(
  definition: Definition,
  from: View,
  sources: ValueSources,
  isCareful: boolean,
): WrittenFunction | undefined {
  const { site, init, scope, region, signatures } = definition;
  if (!site || definition.kind !== 'function' || signatures?.length !== 1) return undefined;
  if (definition.mayRepeat || definition.isAssigned || definition.isGenerated || site.name.origin) return undefined;
  if (!(init ? /^(?:lambda|λ)$/.test(init.head) : DEFINER.test(site.definerName))) return undefined;
  if (!scope && (!sources.isInThisFile(definition) || sources.isAssigned(definition.name))) return undefined;
  const facts = scope ? from.facts : isCareful ? sources.factsOf(definition) : undefined;
  if (isCareful && !facts) return undefined;
  const { start } = init ?? site;
  const candidates = facts ? facts.proceduresAt(start) : pathTo(site.form.tree.nodes, start);
  const form = candidates.find((node) => node.start === start && node.kind === 'list' && !node.origin);
  const isCurried = !init && form?.items[1]?.items[0]?.kind === 'list';
  if (!form || isCurried || form.isConditional) return undefined;
  return { form, body: form.items.slice(init || !sources.hasTwoNamespaces ? 2 : 3), view: { facts, region } };
}

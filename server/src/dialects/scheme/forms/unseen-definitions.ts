import type { Definition } from '../../../analysis/definition';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';

/** Hides procedures behind a local of the same name whose parameters are not known. */
export function hideSignatures(walker: Walker, name: Node, hidden: readonly Definition[]): void {
  // The uses may mean them all the same.
  for (const each of hidden) if (each.scope) each.isRead = true;
  walker.define(name, { kind: 'function', isDeclaration: true, isGenerated: true, mayRepeat: true, mayBeUnused: true });
}

/** In a body, an unknown `(define-traced name …)` most likely hides what the name means outside. */
export function noteUnseenDefinitions(walker: Walker, { head, items: [, target] }: Node): void {
  const name = target?.items[0] ?? target;
  if (walker.isTopLevel || !walker.isDefinitionContext || !head.startsWith('def') || name?.kind !== 'symbol') return;
  const outer = walker.resolve(name, 'value');
  if (outer?.kind === 'function' && outer.scope !== walker.scope) hideSignatures(walker, name, [outer]);
}

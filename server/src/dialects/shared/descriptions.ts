// What handlers say of the names that they bind.
import type { Description } from '../../analysis/definition';
import type { Walker } from '../../analysis/walker';
import type { Node } from '../../reader/node';

/** For a name that a pattern or a macro binds, which need not be read and may repeat. */
export const LOOSE: Description = { kind: 'variable', mayBeUnused: true, mayRepeat: true };

/** Binds such a name in a Lisp-2, where a pattern writes `nil` for what it passes over. */
export function bindLoosely(walker: Walker, name: Node | undefined): void {
  if (name?.name !== 'nil') walker.bind(name, LOOSE);
}

export const docstringOf = (node: Node | undefined): string | undefined =>
  node?.kind === 'string' ? node.text : undefined;

// What the checks of `malformed-form` give.
import type { Malformed } from '../../analysis/facts';
import type { Node, Range } from '../../reader/node';
import type { FormContext } from '../rule';
import { referencesTo } from '../shared/lookups';

/** It takes the place of what the form's handler has found. */
export interface Slip extends Malformed {
  readonly covers?: Range | readonly Range[];
  /** Where other findings of the handlers are its consequences too. */
  readonly replaces?: Range;
}

/** The places where names that were meant to be bound are found unbound. */
export function unboundUsesOf(names: readonly (string | undefined)[], context: FormContext): Node[] {
  return referencesTo(undefined, context).flatMap(({ node }) => (names.includes(node.name) ? node : []));
}

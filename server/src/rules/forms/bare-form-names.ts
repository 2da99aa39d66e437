// The name of a Lisp-1's special form where a value must stand, for `malformed-form`.
import type { Reference } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { contains } from '../../reader/node';
import type { FormContext } from '../rule';
import { isDropped, listsAround } from '../shared/lookups';
import type { Slip } from './slip';

const HOLDS_EXPRESSIONS = /^(?:define|lambda|λ|let\*?|cond|if|when|unless)$/;
const FORM_NAME = /^(?:if|cond|case|when|unless|define|lambda|let\*?|begin|set!)$/;

/** The name of a special form that stands as a value, most often for lack of its opener. */
export function bareFormName({ node, definition, isSure, parent }: Reference, context: FormContext): Slip | undefined {
  if (!definition?.builtin || !isSure || node.origin || !FORM_NAME.test(node.name) || !parent) return undefined;
  const { facts, form, tree } = context;
  // An export names forms as it does functions.
  if (!HOLDS_EXPRESSIONS.test(parent.head) && !facts.callAt(parent)) return undefined;
  // `if(…)` is for `call-syntax`, and a malformed form has its finding.
  if (form.text.charAt(node.end) === '(' || facts.malformed.some(({ at }) => contains(parent, at))) return undefined;
  const list = listsAround(node, tree.nodes).at(-1);
  const last = list?.items.at(-1);
  if (!last || (list !== parent && list?.items[0] === node)) return undefined;
  const range = { start: node.start, end: last.end };
  const isOpening = last !== node && isDropped(node, context);
  return {
    at: node,
    message: isOpening
      ? `\`${node.name}\` needs a parenthesis before it, and one after its last part: \`(${node.name} …)\`.`
      : `\`${node.name}\` is a special form and not a function, so it is no value to pass or store. Wrap it in a \`lambda\`.`,
    remedies: last === node ? [] : [{ title: `Put the \`${node.name}\` in parentheses`, edits: wrap(node, last) }],
    covers: isOpening ? range : node,
    replaces: range,
  };
}

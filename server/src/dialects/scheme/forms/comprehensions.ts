// SRFI 42's eager comprehensions, and SRFI 41's `stream-of`.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';

function walkQualifier(walker: Walker, qualifier: Node): void {
  const { head } = qualifier;
  const args = qualifier.items.slice(1);
  const [first, ...rest] = args;
  if (head === 'nested' || head === ':parallel') for (const arg of args) walkQualifier(walker, arg);
  else if (/^(?:if|not|and|or|begin)$/.test(head)) walker.expressions(args);
  else if (first && (head === ':while' || head === ':until')) {
    walkQualifier(walker, first);
    walker.expressions(rest);
  } else if (first?.kind === 'symbol') {
    const index = rest[0]?.head === 'index' ? rest.shift()?.items[1] : undefined;
    walker.expressions(rest);
    for (const name of [first, index]) walker.bind(name, QUIET_VARIABLE);
  } else {
    // `:do` and a program's own generators bind what they like.
    walker.scope.isOpen = true;
    walker.data(qualifier);
  }
}

/** `before` and `after` count the arguments around the qualifiers, of which the first after them sees their variables. */
function comprehension(before: number, after: number): FormHandler {
  return (walker, _form, args) => {
    const [result, ...procedures] = args.slice(-after);
    walker.expressions([...args.slice(0, before), ...procedures]);
    walker.scoped(() => {
      for (const qualifier of args.slice(before, -after)) walkQualifier(walker, qualifier);
      walker.expression(result);
    });
  };
}

const streamOf: FormHandler = (walker, _form, [result, ...clauses]) =>
  walker.scoped(() => {
    for (const clause of clauses) {
      const [name, word, value] = clause.items;
      const isBinding = word?.name === 'in' || word?.name === 'is';
      walker.expression(isBinding ? value : clause);
      if (isBinding) walker.bind(name, QUIET_VARIABLE);
    }
    walker.expression(result);
  });

export const COMPREHENSION_FORMS = forms({
  'do-ec list-ec append-ec string-ec string-append-ec vector-ec sum-ec product-ec min-ec max-ec any?-ec every?-ec':
    comprehension(0, 1),
  'vector-of-length-ec first-ec last-ec': comprehension(1, 1),
  'fold-ec': comprehension(1, 2),
  'fold3-ec': comprehension(1, 3),
  'stream-of': streamOf,
});

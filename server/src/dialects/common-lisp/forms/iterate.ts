// The `iterate` library. Its clauses may stand anywhere in the body, and bind variables for all of it.
import type { Definition } from '../../../analysis/definition';
import { symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, visitNodes } from '../../../reader/node';
import { bindLoosely } from '../../shared/descriptions';

const BINDERS = 'for as generate generating with';
const GATHERERS =
  'collect collecting adjoining appending nconcing unioning nunioning accumulate accumulating sum summing ' +
  'multiply multiplying count counting maximize maximizing minimize minimizing reducing finding';

const wordOf = ({ kind, name, text }: Node): string => (kind === 'keyword' ? text : name);
const isLoop = ({ head }: Node): boolean => head === 'iter' || head === 'iterate';

/** A clause is words, each with a value after it. */
function partsOf({ items }: Node): { word: string; value: Node }[] {
  return items.flatMap((item, index) => {
    const value = items[index + 1];
    return index % 2 === 0 && value ? { word: wordOf(item), value } : [];
  });
}

const isBinding = (word: string, index: number): boolean =>
  index === 0 ? BINDERS.split(' ').includes(word) : word === 'into' || word === 'with-index';

const clause: FormHandler = (walker, form) => {
  for (const [index, { word, value }] of partsOf(form).entries()) {
    if (isBinding(word, index)) continue;
    // A library's own clause may give any meaning to a value.
    if (index === 0 || STANDARD_WORDS.has(word)) walker.expression(value);
    else walker.guess([value]);
  }
};

const STANDARD_WORDS = new Set(
  (
    '= in on by from upfrom downfrom to downto above below in-vector in-string in-sequence in-hashtable in-file ' +
    'in-stream index-of-vector index-of-string index-of-sequence next do-next initially first then back ' +
    'using test initial-value such-that maximizing minimizing on-failure'
  ).split(' '),
);

/** `count` is a clause where it is not called as the standard function is. */
const count: FormHandler = (walker, form, args) =>
  args.length === 1 || wordOf(args[1] ?? form) === 'into' ? clause(walker, form, args) : walker.expressions(args);

const CLAUSES = new Map(
  forms({
    [`${BINDERS} ${GATHERERS}`]: clause,
    count,
    'repeat while until always never thereis leave finish terminate next-iteration': 'expr*',
    'initially finally finally-protected after-each else if-first-time': 'body',
    in: 'name:data body',
    'next declare-variables': 'data*',
    dsetq: 'pattern:data expr',
  }),
);

const CLAUSE = 'iterate clause';

/** The clauses are bound as local macros, since a program may reach them by any package or synonym. */
export function clauseHandler({ name, details }: Definition): FormHandler | undefined {
  return details === CLAUSE ? CLAUSES.get(name) : undefined;
}

function bindClause(walker: Walker, head: Node): void {
  if (!CLAUSES.has(head.name) || walker.scope.own(head.name).some(clauseHandler)) return;
  const meaning = walker.resolve(head, 'function');
  if (meaning?.kind !== 'function' || meaning.builtin || meaning.region === 'iterate')
    walker.bind(head, { kind: 'macro', details: CLAUSE, isGenerated: true, mayBeUnused: true });
}

const iter: FormHandler = (walker, form, args) => {
  const body = args[0]?.kind === 'list' ? args : args.slice(1);
  walker.scoped(() => {
    const bindFrom = (node: Node): boolean => {
      // An inner loop adds to this one only through `in`.
      if (isLoop(node) && node !== form) {
        visitNodes(node, (inner) => void (inner.head === 'in' && visitNodes(inner, bindFrom)));
        return false;
      }
      if (node.items[0]) bindClause(walker, node.items[0]);
      for (const [index, { word, value }] of partsOf(node).entries())
        if (isBinding(word, index)) for (const name of symbolsIn(value)) bindLoosely(walker, name);
      return true;
    };
    visitNodes(form, bindFrom);
    for (const node of body) {
      const [head] = node.items;
      // A macro of the program's may stand for a clause that binds.
      const operator = head?.kind === 'symbol' ? walker.resolve(head, 'function') : undefined;
      const isOwnMacro = operator?.kind === 'macro' && !operator.builtin && !operator.scope && !isLoop(node);
      walker.scope.isOpen ||= isOwnMacro || node.kind === 'opaque';
      if (head?.kind === 'keyword') clause(walker, node, []);
      else walker.expression(node);
    }
  });
};

export const ITERATE_FORMS = forms({ 'iter iterate': iter, 'defclause-sequence defsynonym': 'data*' });

// What a list whose head cannot be called may have been meant as, for `not-a-procedure`.
import type { Call } from '../../analysis/facts';
import { closerOf, openerOf } from '../../analysis/remedies';
import { KIND, type Kinds } from '../../analysis/values/kinds';
import { insert, remove, replace } from '../../reader/edit';
import { unquoted } from '../../reader/node';
import type { Fix, FormContext } from '../rule';
import { quoteList, withoutQuote } from '../shared/fixes';
import { operatorNamed } from '../shared/inspection';

/** Other languages index with the brackets that call. */
const GETTERS = new Map<Kinds | undefined, string>([
  [KIND.vector, 'vector-ref'],
  [KIND.table, 'hash-ref'],
]);

export function headFixes(call: Call, kinds: Kinds | undefined, context: FormContext): Fix[] {
  const { dialect } = context;
  const { node, head, args } = call;
  const predicate = args.length === 1 && /^(?:null|empty)$/.test(head.name) ? `${head.name}?` : undefined;
  if (predicate) return [{ title: `Change to \`${predicate}\``, edits: [insert(head.end, '?')] }];
  const headed = (name: string, title: string): Fix => ({ title, edits: [insert(head.start, `${name} `)] });
  const isGlued = call.parent?.items.some(({ end }) => end === node.start);
  const unwrapped: Fix = {
    title: 'Remove the outer parentheses',
    edits: [replace(openerOf(node), isGlued ? ' ' : ''), remove(closerOf(node))],
  };
  const list = headed('list', 'Make it a call to `list`');
  const quoted = quoteList(node);
  if (head.head === 'function')
    return [headed('funcall', 'Call it with `funcall`'), { title: "Remove `#'`", edits: withoutQuote(head) }];
  if (!head.isBracketed) {
    if (
      head.kind === 'number' &&
      /^[-+]/.test(head.text) &&
      args.length > 0 &&
      args.every(({ kind }) => kind === 'list' || kind === 'symbol')
    )
      return [{ title: 'Put a space after the operator', edits: [insert(head.start + 1, ' ')] }, list, quoted];
    if (operatorNamed(unquoted(head), call, context) && args.length > 0)
      return [{ title: 'Remove the quote', edits: withoutQuote(head) }, list];
    const getter = args.length === 1 && head.kind === 'symbol' ? GETTERS.get(kinds) : undefined;
    if (getter) return [headed(getter, `Look it up with \`${getter}\``), list];
    if (head.kind === 'symbol' || head.kind === 'list')
      return args.length === 0 ? [unwrapped, list] : [list, unwrapped];
    const isAllData = args.every((arg) => arg.kind !== 'list' && arg.kind !== 'symbol');
    return args.length === 0 && !node.tail
      ? [unwrapped, quoted]
      : node.tail || isAllData
        ? [quoted, list]
        : [list, quoted];
  }
  const { sequence } = dialect.words;
  const grouped = headed(sequence, `Run the forms in a row with \`${sequence}\``);
  const called = dialect.hasTwoNamespaces ? [headed('funcall', 'Call the result with `funcall`')] : [];
  if (args.length === 0) return [unwrapped, ...called, list];
  if (args.length === 1 && dialect.hasTwoNamespaces && /^(?:car|first)$/.test(head.head))
    return [headed('cons', 'Join them with `cons`'), ...called, list, grouped];
  const isSequence = kinds !== KIND.procedure && (kinds === KIND.unspecified || args.every((arg) => arg.isBracketed));
  const isBody = /^(?:defun|lambda|let\*?|when|unless|dolist|dotimes|progn)$/.test(call.parent?.head ?? '');
  return isSequence
    ? [...(isBody && dialect.hasTwoNamespaces ? [unwrapped, grouped] : [grouped, unwrapped]), ...called, list, quoted]
    : [...called, list, grouped, unwrapped];
}

// Names that seem bound, but not to what was meant or not for long enough, for `unbound-variable`.
import { insert } from '../../reader/edit';
import { contains, type Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { asFunction } from '../shared/fixes';
import { isDynamic, needAt } from '../shared/inspection';
import { listsAround, within } from '../shared/lookups';

/** Common Lisp's REPL keeps its history in variables named `+`, `-`, `*` and `/`, so these are bound, but to no function. */
export function reportBareOperators(context: FormContext, report: Report): void {
  for (const { node, definition, role, isSure, parent } of context.facts.references) {
    if (node.name.length !== 1 || role !== 'read' || !definition?.builtin || !'+-*/'.includes(node.name)) continue;
    const call = isSure && !node.origin ? context.facts.callAt(parent) : undefined;
    const takesFunction = call?.callee?.site
      ? /^(?:f|fn|op)$|fun|oper|comb/.test(call.callee.signatures?.[0]?.required[call.args.indexOf(node)] ?? '')
      : call && needAt(node, parent, context)?.word.startsWith('function');
    if (!takesFunction) continue;
    report({
      ...rangeOf(node),
      severity: 'warning',
      message: `\`${node.name}\` is read as a variable here, and functions are kept apart from variables. Write \`#'${node.name}\` for the function.`,
      fixes: () => asFunction(node),
    });
  }
}

const KEEPS_FUNCTION =
  /^(?:run-at-time|run-with-(?:idle-)?timer|(?:global|local)-set-key|set-process-(?:sentinel|filter)|defalias|fset)$/;

/** With dynamic scope, a `lambda` that outlives the function that made it has none of that function's variables. */
export function reportLostCaptures(context: FormContext, report: Report): void {
  const { facts, tree } = context;
  if (facts.locals.length === 0) return;
  for (const { name, node, isSure } of facts.specialUses) {
    if (name !== 'lambda' || !isSure || node.origin || !outlives(node, listsAround(node, tree.nodes))) continue;
    const captured = within(node, facts.references).find(
      ({ definition: local, isSure: isUsed, namespace }) =>
        isUsed &&
        namespace === 'value' &&
        local?.scope &&
        local.site &&
        !contains(node, local.site.name) &&
        /^(?:defun|let\*?|dolist|dotimes)$/.test(local.site.definerName) &&
        !isDynamic(local, context),
    );
    if (!captured) continue;
    report({
      ...rangeOf(captured.node),
      severity: 'warning',
      message: `\`${captured.node.name}\` is no longer bound when this \`lambda\` runs: without lexical binding, it keeps no variables. Put \`;;; -*- lexical-binding: t -*-\` on the first line.`,
      fixes: () => [
        { title: 'Turn on lexical binding', edits: [], fileEdits: [insert(0, ';;; -*- lexical-binding: t -*-\n')] },
      ],
    });
  }
}

/** Whether it is a function's result, or is kept to be run later. */
function outlives(lambda: Node, lists: readonly Node[]): boolean {
  let inner = lambda;
  for (const list of lists.toReversed()) {
    if (KEEPS_FUNCTION.test(list.head)) return inner === lambda || inner.head === 'function';
    if (list.items.at(-1) !== inner || !/^(?:defun|let\*?|function)$/.test(list.head)) return false;
    inner = list;
  }
  return inner.head === 'defun';
}

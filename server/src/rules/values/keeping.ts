// How to keep a value that is dropped, for `discarded-value`.
import type { Call } from '../../analysis/facts';
import { insert, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { Fix, FormContext } from '../rule';
import { changeTo } from '../shared/fixes';
import { textOf } from '../shared/inspection';

const TAKES_COLLECTION_LAST = /cons|^map|^rem|^del|filter|adjoin|^subst|replace-/;

/** The variables among the arguments, first the one that the call was most likely meant to change. */
export function likelyTargets({ args, head }: Call, { facts }: FormContext): Node[] {
  const variables = args.filter((arg) =>
    /^(?:variable|parameter)$/.test(facts.referenceAt(arg)?.definition?.kind ?? ''),
  );
  return TAKES_COLLECTION_LAST.test(head.name) ? variables.reverse() : variables;
}

const isComparison = ({ head, args }: Call): boolean =>
  /^(?:=|eq|equal|eq\?|equal\?)$/.test(head.name) && args.length === 2;

export function keepingAdvice(call: Call, context: FormContext): string {
  const { assignment } = context.dialect.lore.spellings;
  const [variable] = likelyTargets(call, context);
  if (isComparison(call)) return `It only compares: to assign, use \`${assignment}\`.`;
  if (call.head.name === 'format') return 'It only builds a string, and does not show it.';
  return variable
    ? `To keep it, write \`(${assignment} ${variable.name} …)\`.`
    : 'Use the value, or make this the last form.';
}

export function keepingFixes(call: Call, context: FormContext): Fix[] {
  const { node, head, args } = call;
  const { lore } = context.dialect;
  const { assignment } = lore.spellings;
  const [first] = args;
  if (isComparison(call)) return [{ title: `Assign with \`${assignment}\``, edits: [replace(head, assignment)] }];
  if (head.name === 'format' && first) {
    const printer = ['message', 'printf'].find((name) => lore.formats.has(name));
    const edit =
      first.kind === 'string'
        ? printer && replace(head, printer)
        : replace(first, first.kind === 'boolean' ? '#t' : 't');
    return edit ? [{ title: 'Print it', edits: [edit] }] : [];
  }
  const pushes = head.name === 'cons' && context.dialect.hasTwoNamespaces && args[1]?.kind === 'symbol';
  const pushed = pushes ? [changeTo(head, 'push')] : [];
  const assigned = likelyTargets(call, context).map((variable) => ({
    title: `Assign it to \`${variable.name}\``,
    edits: [insert(node.start, `(${assignment} ${textOf(variable, context)} `), insert(node.end, ')')],
  }));
  return [...pushed, ...assigned];
}

// Guesses at the names that a program defines without writing them out.
import { symbolsIn } from '../../../analysis/guesses';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node, visitNodes } from '../../../reader/node';
import { parse } from '../../../reader/parser';
import { designatedName } from '../designators';
import { COMMON_LISP_SYNTAX } from '../syntax';

/** The functions that build a symbol from parts. */
export const INTERNS =
  /^intern$|^read-from-string$|symbolicate|^(symb|mksym)$|(?<!find|make)-sym(bol)?(-in-package)?$|^symbol-(append|concat)/;

/** The literal words from which code builds symbols. A macro may define names that have them. */
export function noteNameParts(walker: Walker, call: Node): void {
  if (call.items.slice(2).some((each) => designatedName(each) === 'keyword' && call.head === 'intern')) return;
  const stems: string[] = [];
  visitNodes(call, (node) => {
    const literal = node.head === 'quote' ? node.items[1] : node.kind === 'symbol' ? undefined : node;
    const text = designatedName(literal)?.replace(/~[-\d,:@#v']*./g, ' ') ?? '';
    stems.push(...(text.match(/[a-z][-a-z\d]*[a-z\d]/g) ?? []));
    // One letter says too little, except as an ending such as `-p`.
    if (/^[ -]*[a-z]$/.test(text)) stems.push(`-${text.slice(-1)}`);
    // The first argument of these is a type, a stream or a package.
    if (!/^(concatenate|format-symbol)$/.test(node.head)) return true;
    for (const part of node.items.slice(2)) noteNameParts(walker, listAt([part], part));
    return false;
  });
  if (stems.length > 0) walker.facts.guesses.push({ names: [], stems });
}

/** A clause of `defpackage` under a feature expression may hold after all: programs add features of their own. */
export function noteImports(walker: Walker, { items }: Node): void {
  walker.facts.guesses.push({ names: items.slice(2).flatMap((each) => designatedName(each) ?? []), stems: [] });
}

export const FUNCTION_CELLS = new Set(['fdefinition', 'symbol-function', 'macro-function']);

function definesVariableName({ head, items: [, target] }: Node): boolean {
  if (head.startsWith('def')) return target?.head === 'unquote';
  return head === 'setf' && FUNCTION_CELLS.has(target?.head ?? '') && target?.items[1]?.head !== 'quote';
}

/** A loop over a quoted list may define each name in it, with `eval` or by setting its function. */
export function noteListedNames(walker: Walker, loop: Node): void {
  const parts = loop.head === 'dolist' ? (loop.items[1]?.items ?? []) : loop.items;
  const lists = parts.flatMap((part) => (part.head === 'quote' && part.items[1]?.kind === 'list' ? part.items[1] : []));
  const defines = (node: Node): boolean => definesVariableName(node) || node.items.some(defines);
  if (lists.length > 0 && defines(loop))
    walker.facts.guesses.push({ names: lists.flatMap(symbolsIn).map(({ name }) => name), stems: [] });
}

/** The code after `#.` may write definitions. */
export function surveyReadTime(walker: Walker, { text }: Node): void {
  const note = (node: Node): void => {
    const name = node.head.startsWith('def') ? node.items[1]?.name : undefined;
    if (name) walker.facts.guesses.push({ names: [name], stems: [] });
    else if (INTERNS.test(node.head)) noteNameParts(walker, node);
  };
  if (/\(def/i.test(text)) for (const node of parse(text.slice(2), COMMON_LISP_SYNTAX).nodes) visitNodes(node, note);
}

/** A definer may turn a string such as `"getTime"` or `"get_time"` into a name. */
export function noteSpeltNames(walker: Walker, { items }: Node): void {
  const stems = items
    .slice(1, 4)
    .filter(({ kind, text }) => kind === 'string' && /^[\w-]+$/.test(text))
    .map(({ text }) => text.replace(/_|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase());
  if (stems.length > 0) walker.facts.guesses.push({ names: [], stems });
}

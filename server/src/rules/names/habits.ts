// Advice for an unbound name that is another Lisp's word, or a helper that a textbook takes for granted.
import type { Reference } from '../../analysis/facts';
import { looksLikeDefiner } from '../../analysis/guesses';
import type { ProjectFile } from '../../dialects/dialect';
import type { Habit } from '../../dialects/lore';
import { type Edit, insert, remove, replace } from '../../reader/edit';
import { lineStartAt } from '../../reader/lines';
import { type Node, pathTo } from '../../reader/node';
import type { Fix, FormContext } from '../rule';
import { textOf } from '../shared/inspection';
import { listed } from '../shared/wording';
import { type Advice, importAdvice } from './unresolved';

/** The advice for a name that means something elsewhere, the best first. */
export function adviceFromElsewhere(reference: Reference, context: FormContext): (Advice | undefined)[] {
  const { node, namespace, region } = reference;
  const own = [habitAdvice(reference, context), helperAdvice(reference, context)];
  const [module = ''] = context.surroundings.modulesWith(node, namespace, region);
  // Some library has a name for nearly every letter, as `html` has `a`.
  const imported = /^[a-z]$/.test(node.name) ? undefined : importAdvice(reference, context);
  return context.dialect.lore.standardModules?.test(module) ? [imported, ...own] : [...own, imported];
}

/** Whether a name is so plainly another Lisp's, or a feature's, that no unseen library is likely to define it. */
export function isForeignWord(reference: Reference, context: FormContext): boolean {
  const { dialect } = context;
  const { node, isSure, role } = reference;
  if (!isSure || node.origin || role === 'assign' || node.qualifier !== undefined) return false;
  if (/^(?:require|provide)$/.test(reference.parent?.head ?? '') && dialect.hasTwoNamespaces) return role === 'read';
  if (role === 'read' && node.name.endsWith('-mode') && reference.parent?.head === 'add-hook') return true;
  if (!habitOf(reference, context)) return false;
  // A macro in the body may have defined it, unless this very form is what we could not follow.
  if (role === 'call' && reference.scope.isWithinOpenScope && !looksLikeDefiner(node.name)) return false;
  return dialect.lore.foreignWords.includes(node.name) || (/^(?:t|else)$/.test(node.name) && isLastTest(reference));
}

const isLastTest = ({ parent, node }: Reference): boolean =>
  parent?.head === 'cond' && parent.items.at(-1)?.items[0] === node;

function habitOf({ node, role, namespace }: Reference, { dialect }: FormContext): Habit | undefined {
  const { callHabits, valueHabits } = dialect.lore;
  if (role === 'assign' || node.qualifier !== undefined) return undefined;
  if (role === 'call' || namespace === 'function') return callHabits.get(node.name);
  const asCalled =
    dialect.hasTwoNamespaces || !/^[a-z]+[p?]$|^mapcar$/.test(node.name) ? undefined : callHabits.get(node.name);
  return valueHabits.get(node.name) ?? asCalled;
}

function habitAdvice(reference: Reference, context: FormContext): Advice | undefined {
  const { node, namespace, region, parent } = reference;
  const { dialect, surroundings } = context;
  const habit = habitOf(reference, context);
  if (habit?.advice) return { message: habit.advice, fixes: () => (parent ? withoutWord(node, parent) : []) };
  const isAtHand = (name: string): boolean =>
    /^['#]|^(?:t|nil|else)$/.test(name) || !!surroundings.lookup({ name }, namespace, region);
  const words = wordsInPlace(habit?.words ?? [], reference, context).filter(
    (name) => isAtHand(name) || surroundings.modulesWith({ name }, namespace, region).length > 0,
  );
  if (words.length === 0) return undefined;
  const fix = (word: string, file: ProjectFile): Fix => {
    const [offer] = isAtHand(word) ? [] : file.environment.importsFor({ name: word }, namespace, region);
    return {
      title: `Change to \`${word}\`${offer ? `, and import \`${offer.module}\`` : ''}`,
      edits: [replace(node, word), ...(parent?.items[0] === node ? reshaped(parent, word, context) : [])],
      fileEdits: offer && [offer.edit],
    };
  };
  return {
    message: `In ${dialect.title.replace(/ \(.*/, '')}, that is written ${listed(words.slice(0, 2).map((word) => `\`${word}\``))}.`,
    fixes: (file) => words.map((word) => fix(word, file)),
  };
}

function wordsInPlace(
  words: readonly string[],
  reference: Reference,
  { dialect, form }: FormContext,
): readonly string[] {
  if (words[0] === '#t' && isLastTest(reference)) return ['else', ...words];
  if (words[0] === 'defun' && reference.parent?.items.length === 3 && reference.parent.items[1]?.kind === 'symbol')
    return [dialect.lore.spellings.variable, ...(dialect.lore.spellings.variable === 'defvar' ? [] : ['defvar'])];
  const givesTruth = /^\(define \(\S+\? |[\s(](?:#t|t)[\s)\]]/.test(form.text);
  return words[1] === '#f' && givesTruth ? [...new Set(['#f', ...words])] : words;
}

/** `(defun f (a b)` and `(define (f a b)` differ in more than a word. */
function reshaped({ items: [head, first, second] }: Node, word: string, context: FormContext): Edit[] {
  const texts = (nodes: readonly Node[]): string[] => nodes.map((each) => textOf(each, context));
  if (word === 'defun' && first?.isBracketed && !first.tail) {
    const [name, ...parameters] = texts(first.items);
    return [replace(first, `${name} (${parameters.join(' ')})`)];
  }
  if (word !== 'define' || !/^def(?:u?n)$/.test(head?.name ?? '') || first?.kind !== 'symbol' || !second?.isBracketed)
    return [];
  return [replace({ start: first.start, end: second.end }, `(${texts([first, ...second.items]).join(' ')})`)];
}

function withoutWord(word: Node, { items, start, end }: Node): Fix[] {
  const [, operand] = items;
  const title = `Remove \`${word.name}\``;
  const next = items.indexOf(word) > 0 ? items[items.indexOf(word) + 1] : undefined;
  if (word.name === 'return' && next) return [{ title, edits: [remove({ start: word.start, end: next.start })] }];
  if (word.name === 'funcall' && operand)
    return [{ title, edits: [remove({ start: word.start, end: operand.start })] }];
  if (word.name !== 'return' || !operand || items.length > 2) return [];
  return [{ title, edits: [remove({ start, end: operand.start }), remove({ start: operand.end, end })] }];
}

function helperAdvice({ node, role }: Reference, { dialect, tree }: FormContext): Advice | undefined {
  const definition = role === 'assign' ? undefined : dialect.lore.helpers.get(node.name);
  if (definition === undefined) return undefined;
  return {
    message: 'Textbooks often take it for granted, but here the program has to define it.',
    fixes: (file, formStart) => {
      const path = pathTo(tree.nodes, node.start);
      const user = path.find(({ head }) => !dialect.syntax.containers.has(head)) ?? node;
      const { text } = file.source;
      const at = startOfComments(text, formStart + user.start);
      const margin = text.slice(lineStartAt(text, at), at).replace(/[^\t]/g, ' ');
      const written = `${definition.replaceAll('\n', `\n${margin}`)}\n\n${margin}`;
      return [{ title: `Define \`${node.name}\``, edits: [], fileEdits: [insert(at, written)] }];
    },
  };
}

/** Where the comments start that stand directly above a form in column 0. The file's own header is not among them. */
function startOfComments(text: string, formStart: number): number {
  if (lineStartAt(text, formStart) !== formStart) return formStart;
  let start = formStart;
  while (start > 0) {
    const above = lineStartAt(text, start - (text[start - 2] === '\r' ? 2 : 1));
    if (text[above] !== ';') return start;
    start = above;
  }
  return formStart;
}

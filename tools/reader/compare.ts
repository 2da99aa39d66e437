// Compares our trees with those of the real readers, which must be installed.
// Usage: tsx tools/reader/compare.ts FOLDER…
// Each side prints a file as one line of words: brackets, dots, symbols' names, and a mark for each other atom.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Family } from '../../server/src/dialects/dialect';
import { FAMILIES, familyOfPath } from '../../server/src/dialects/families';
import type { Node } from '../../server/src/reader/node';
import { Source } from '../../server/src/reader/source';
import { filesUnder } from '../files';

interface RealReader {
  /** It takes paths on standard input, and prints a line for each: `!` where the file does not read. */
  readonly command: readonly string[];
  readonly joinsStrings?: boolean;
  /** How this Lisp holds what we hold as the same atom, or under another name. */
  readonly words?: Readonly<Record<string, string>>;
}

const script = (name: string): string => join(__dirname, name);

const READERS: Readonly<Record<string, RealReader>> = {
  racket: { command: ['racket', script('shapes.rkt')], joinsStrings: true },
  scheme: { command: ['guile', '--no-auto-compile', script('shapes.scm')] },
  'common-lisp': { command: ['sbcl', '--script', script('shapes.lisp')], words: { nil: '( )' } },
  'emacs-lisp': {
    command: ['emacs', '-Q', '--script', script('shapes.el')],
    words: { nil: '( )', '#character': '#number', quasiquote: '`', unquote: ',', 'unquote-splicing': ',@' },
  },
};

function wordsOf(node: Node, words: string[]): string[] {
  if (node.kind === 'list' || node.kind === 'vector') {
    words.push(node.kind === 'list' ? '(' : '#(');
    let { items, tail } = node;
    // `#6(0)` repeats its last item.
    const length = Number(/^#(\d+)/.exec(node.text)?.[1] ?? 0);
    items = [...items, ...Array.from({ length: length - items.length }, () => items.slice(-1)).flat()];
    for (; tail?.kind === 'list'; tail = tail.tail) items = [...items, ...tail.items];
    for (const item of items) wordsOf(item, words);
    if (tail) wordsOf(tail, (words.push('.'), words));
    words.push(')');
  } else if (node.kind === 'symbol') words.push(node.name.replace(/[^!-~]/gu, '_'));
  else if (node.kind === 'keyword') words.push(`:${node.text.replace(/[^!-~]/gu, '_')}`);
  else if (node.text.startsWith('#<<')) words.push('#string');
  else words.push(/^(string|number|character)$/.test(node.kind) ? `#${node.kind}` : '#other');
  return words;
}

/** Undefined for a notation that we do not read. */
function ourShape(path: string, family: Family): string[] | '!' | undefined {
  const text = readFileSync(path, 'utf8');
  const dialect = family.dialectFor(text, path, { libraryPaths: [], scheme: 'guile' });
  if (dialect.checks !== 'everything') return undefined;
  const trees = new Source(text, dialect.syntax).wholeForms.map(({ form }) => form.tree);
  if (trees.some(({ errors }) => errors.length > 0)) return '!';
  return trees.flatMap(({ nodes }) => nodes.flatMap((node) => wordsOf(node, [])));
}

function normalised(words: readonly string[], reader: RealReader): string {
  const { words: spelling = {} } = reader;
  const spelt = words
    .map((word) => (word === '||' ? '' : Object.hasOwn(spelling, word) ? spelling[word] : word))
    .join(' ');
  // Racket's @-reader cuts text into a string for each line.
  return `${spelt} `.replaceAll(' . ( ) ', ' ').replace(/(#string )+/g, reader.joinsStrings ? '#string ' : '$&');
}

function compare(family: Family, paths: readonly string[]): number {
  const reader = READERS[family.id];
  const [program = '', ...args] = reader?.command ?? [];
  const run = spawnSync(program, args, { input: `${paths.join('\n')}\n`, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (!reader || run.status !== 0) throw new Error(`${program} failed: ${run.error?.message ?? run.stderr}`);
  const lines = run.stdout.split('\n');
  const tally = { same: 0, different: 0, 'not read by the Lisp': 0, 'in another notation': 0 };
  for (const [index, path] of paths.entries()) {
    const ours = ourShape(path, family);
    const line = lines[index] ?? '';
    if (!ours || line === '!') {
      tally[ours ? 'not read by the Lisp' : 'in another notation']++;
      continue;
    }
    const [left, right] = [
      ours === '!' ? 'an error' : normalised(ours, reader),
      normalised(line.split(' ').slice(0, -1), reader),
    ];
    tally[left === right ? 'same' : 'different']++;
    if (left === right) continue;
    let at = 0;
    while (left[at] === right[at]) at++;
    const around = (shape: string): string => shape.slice(Math.max(0, at - 40), at + 30);
    console.log(`${path}\n  ours:   ${around(left)}\n  theirs: ${around(right)}`);
  }
  console.log(family.id, tally);
  return tally.different;
}

const paths = process.argv.slice(2).flatMap(filesUnder);
for (const family of FAMILIES) {
  const own = paths.filter((path) => familyOfPath(path) === family).sort();
  if (own.length > 0 && compare(family, own) > 0) process.exitCode = 1;
}

import { expect, test } from 'vitest';
import { foldsOf } from '../../server/src/features/folding';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { selectionsAt } from '../../server/src/features/selection';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { type OutlineEntry, outlineOf, searchSymbols } from '../../server/src/features/symbols';
import { cursorIn, finished } from './support';

const names = (entries: OutlineEntry[]): string =>
  entries.map(({ name, children }) => (children.length > 0 ? `${name}(${names(children)})` : name)).join(' ');

test.each([
  [
    'a.scm',
    '(define (f x)\n  (define y 1)\n  (let loop ((z y)) z))\n(define-record-type p (mk a) p? (a p-a))',
    'f(y loop) p(mk p? p-a)',
  ],
  ['a.lisp', '(defun f () (flet ((g ()) (h ())) (g) (h)))\n(defstruct s a)', 'f(g h) s'],
  ['a.el', '(defvar declared)\n(defvar v 1)\n(defun f (x)\n  (when x\n\n(defun g ())', 'v f g'],
])('outline of %s', (name, source, expected) =>
  expect(names(outlineOf(cursorIn(name, source).document))).toBe(expected),
);

test('the search for symbols is fuzzy, and puts the closest first', () => {
  const { workspace, file } = cursorIn('a.scm', '(define purple 1)', {
    'b.scm': '(define (parse-line) 1)\n(define plan 1)\n(define other 1)',
  }).document;
  expect(finished(searchSymbols(workspace, file.view.project.paths(), 'pl')).map(({ name }) => name)).toEqual([
    'plan',
    'parse-line',
    'purple',
  ]);
});

test('forms, comments and sections fold', () => {
  const { document } = cursorIn(
    'a.el',
    ';;; One\n\n;; a\n;; b\n(defun f ()\n  (list 1\n        2))\n\n;;; Two\n\n(f)\n',
  );
  expect(foldsOf(document).map(({ first, last, kind }) => `${first}-${last} ${kind ?? 'form'}`)).toEqual([
    '0-6 region',
    '2-3 comment',
    '4-6 form',
    '5-6 form',
    '8-10 region',
  ]);
});

test('a selection grows by form', () => {
  const { document, offset } = cursorIn('a.scm', '(f \'(a "b‸c"))\n');
  expect(selectionsAt(document, offset).map(({ start, end }) => document.file.source.text.slice(start, end))).toEqual([
    'bc',
    '"bc"',
    'a "bc"',
    '(a "bc")',
    '\'(a "bc")',
    'f \'(a "bc")',
    '(f \'(a "bc"))',
    '(f \'(a "bc"))\n',
  ]);
});

test('tokens tell parameters, locals, macros, built-ins and data apart', () => {
  const { document } = cursorIn('a.lisp', "(defmacro m (list) (let ((x 'list)) (list list x)))\n(m 1)");
  const { text } = document.file.source;
  expect(
    semanticTokensOf(document).map(({ start, end, type, modifiers }) =>
      [text.slice(start, end), type, ...modifiers].join(' '),
    ),
  ).toEqual([
    'defmacro keyword defaultLibrary',
    'm macro declaration',
    'list parameter declaration',
    'let keyword defaultLibrary',
    'x variable declaration',
    'list enumMember',
    'list function defaultLibrary',
    'list parameter',
    'x variable',
    'm macro',
  ]);
});

test('only a far closer has a hint', () => {
  const source = `(define (near)\n  1)\n(define (far x)\n  (list${'\n   x'.repeat(25)}))‸\n`;
  const { document, offset } = cursorIn('a.scm', source);
  expect(inlayHintsIn(document, { start: 0, end: source.length })).toEqual([{ offset, label: 'define (far x)' }]);
});

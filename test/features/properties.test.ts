import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { completionsAt } from '../../server/src/features/completion';
import { foldsOf } from '../../server/src/features/folding';
import type { Document } from '../../server/src/features/form-view';
import { format, formatNewLine } from '../../server/src/features/formatting';
import { hoverAt } from '../../server/src/features/hover';
import { inlayHintsIn } from '../../server/src/features/inlay-hints';
import { definitionsAt } from '../../server/src/features/navigation/definition';
import { highlightsAt, referencesAt } from '../../server/src/features/navigation/occurrences';
import { rename } from '../../server/src/features/navigation/rename';
import { selectionsAt } from '../../server/src/features/selection';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelpAt } from '../../server/src/features/signature-help';
import { outlineOf } from '../../server/src/features/symbols';
import { applyEdits } from '../../server/src/reader/edit';
import { Lexer } from '../../server/src/reader/lexer';
import type { Range } from '../../server/src/reader/node';
import { cursorIn, finished, given } from './support';

const SEED = 6;
/** The features that search all names are tried at one offset in this many. */
const STRIDE = 25;
const TIMEOUT = 120_000;

const PROGRAMS = {
  'a.scm': `(import (scheme base) (rename (scheme char) (char-upcase up)))
;; Swaps.
(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
(define (f x . more) #| block |#
  (let loop ((y #\\() (z '#(1 "a;\n b")))
    (cond ((up y) => car) #;(gone) (else \`(,x ,@more)))))`,
  'a.rkt': `#lang racket
(provide (rename-out [f g]))
(struct point (x y))
(define (f x #:size [size 1]) ; margin
  (for/fold ([sum 0]) ([i x] #:when i)
    (match i [(point a _) (format "~a\n" a)] [_ #'|b c|])))`,
  'a.lisp': `(defpackage :p (:use :cl) (:export #:f))
(in-package :p)
(defmacro m ((x) &body body) "Doc\n string." \`(let ((,x 1)) ,@body))
(defmethod f :around ((x t) &key k)
  (flet ((g (y) #+sbcl y #-sbcl #\\)))
    (loop for i in x collect (m (z) (format t "~10a" (cl:car (g k)))))))`,
  'a.el': `(require 'subr-x)
;;; Code:
(defmacro m (x &rest body) (declare (indent 1)) \`(progn ,x ,@body))
(defun f (x &optional y) "Doc\n(string)."
  (let ((v [1 ?\\( :a]))
    (m v (message "%s" (mapcar #'car '(x . y))))))`,
};

/** Gives the same document with each new text. */
function editor(name: string) {
  const { workspace, file } = cursorIn(name, '').document;
  return (text: string): Document => ({ workspace, file: given(workspace.change(file.path, text)) });
}

function withSplices(text: string, pieces: string[], mostRemoved: number) {
  const splice = fc.tuple(fc.nat(text.length), fc.nat(mostRemoved), fc.constantFrom(...pieces));
  return fc
    .array(splice, { minLength: 1, maxLength: 4 })
    .map((splices) =>
      splices.reduce((each, [at, removed, piece]) => each.slice(0, at) + piece + each.slice(at + removed), text),
    );
}

const damaged = (text: string) =>
  withSplices(text, ['', '(', ')', '[', '"', "'", ',', '#', '|', ';', '\\', ' . ', ':', '\n', '\r\n', '😀'], 12);

/** The same tokens, with other white space where there was some. */
function relaid(text: string) {
  const gap = fc.constantFrom(' ', ' ', '\n ', '\n', '\n\t', '\n       ', '\r\n  ', '\n\n   ');
  const parts = text.split(/(?<!;.*|#lang) +/);
  return fc
    .array(gap, { minLength: parts.length, maxLength: parts.length })
    .map((gaps) => parts.map((part, index) => part + gaps[index]).join(''));
}

/** As a range, so that no form is spared for looking like a slip. */
const formatAll = (document: Document) => format(document, { start: 0, end: document.file.source.text.length });

function tokensOf({ file: { source } }: Document) {
  const tokens = [];
  for (const lexer = new Lexer(source.text, source.syntax); lexer.next() !== 'end';)
    tokens.push(source.text.slice(lexer.start, lexer.end));
  return tokens;
}

describe.each(Object.entries(PROGRAMS))('%s', (name, program) => {
  test(
    'formatting is idempotent, and keeps every token and line',
    () => {
      const withText = editor(name);
      let changed = 0;
      const property = fc.property(fc.oneof(relaid(program), relaid(program).chain(damaged)), (text) => {
        const tokens = tokensOf(withText(text));
        const once = applyEdits(text, formatAll(withText(text)));
        if (once !== text) changed++;
        expect(tokensOf(withText(once))).toEqual(tokens);
        expect(once.replace(/^[ \t]+/gm, '')).toBe(text.replace(/^[ \t]+/gm, ''));
        expect(applyEdits(once, formatAll(withText(once)))).toBe(once);
      });
      fc.assert(property, { seed: SEED, numRuns: 200 });
      expect(changed).toBeGreaterThan(60);
    },
    TIMEOUT,
  );

  test(
    'no feature fails at any offset of damaged text, or points outside it',
    () => {
      const withText = editor(name);
      const property = fc.property(damaged(program), fc.nat(STRIDE - 1), (text, phase) => {
        const document = withText(text);
        const ranges: (Range | undefined)[] = [
          ...outlineOf(document),
          ...semanticTokensOf(document),
          ...format(document),
        ];
        foldsOf(document);
        inlayHintsIn(document, { start: 0, end: text.length });
        for (let offset = 0; offset <= text.length; offset++) {
          ranges.push(hoverAt(document, offset), ...selectionsAt(document, offset), ...highlightsAt(document, offset));
          ranges.push(...formatNewLine(document, offset));
          ranges.push(...definitionsAt(document, offset).filter(({ file }) => file === document.file));
          signatureHelpAt(document, offset);
          if (offset % STRIDE !== phase) continue;
          ranges.push(completionsAt(document, offset), ...finished(referencesAt(document, offset)));
          finished(rename(document, offset, 'fresh'));
        }
        expect(
          ranges.filter(
            (range) => range && !(0 <= range.start && range.start <= range.end && range.end <= text.length),
          ),
        ).toEqual([]);
        expect(document.file.source.text).toBe(text);
      });
      fc.assert(property, { seed: SEED, numRuns: 3 });
    },
    TIMEOUT,
  );
});

type Term = string | { bind: string; init: Term; body: Term } | [Term, Term];

const NAMES = ['a', 'b', 'c'];
const variable = fc.constantFrom(...NAMES);
const { term } = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    { maxDepth: 4, depthSize: 'large' },
    variable,
    fc.record({ bind: variable, init: tie('term'), body: tie('term') }),
    fc.tuple(tie('term'), tie('term')),
  ),
}));

function written(each: Term): string {
  if (typeof each === 'string') return each;
  return Array.isArray(each)
    ? `(list ${each.map(written).join(' ')})`
    : `(let ((${each.bind} ${written(each.init)})) ${written(each.body)})`;
}

/** For each name of a term, in the order of the text, the place of its binder. It owes nothing to the analysis. */
function binders(shape: Term, text: string) {
  const names = text.match(/\b[a-d]\b/g) ?? [];
  const found: number[] = [];
  const scope = new Map(NAMES.map((_, index) => [names[index], found.push(index) - 1]));
  const walk = (each: Term, visible: Map<string, number>) => {
    const place = found.length;
    if (typeof each === 'string') return void found.push(visible.get(names[place]) ?? -1);
    if (Array.isArray(each)) return each.forEach((part) => walk(part, visible));
    found.push(place);
    walk(each.init, visible);
    walk(each.body, new Map([...visible, [names[place], place]]));
  };
  walk(shape, scope);
  return found;
}

test.each([
  ['a.scm', '(define (f a b c)'],
  ['a.rkt', '(define (f a b c)'],
  ['a.lisp', '(defun f (a b c)'],
  ['a.el', '(defun f (a b c)'],
])(
  'a rename in %s keeps every binding, and a fresh name is never refused',
  (name, header) => {
    const withText = editor(name);
    const property = fc.property(term, fc.nat(), fc.constantFrom(...NAMES, 'd'), (shape, choice, newName) => {
      const text = `${header} ${written(shape)})`;
      const places = [...text.matchAll(/\b[a-c]\b/g)];
      const { index } = places[choice % places.length];
      const answer = finished(rename(withText(text), index, newName));
      if ('refusal' in answer) return void expect(newName).not.toBe('d');
      const after = applyEdits(text, [...answer.changes.values()].flat());
      expect(after[index]).toBe(newName);
      expect(binders(shape, after)).toEqual(binders(shape, text));
    });
    fc.assert(property, { seed: SEED, numRuns: 80 });
  },
  TIMEOUT,
);

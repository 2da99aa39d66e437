import { describe, expect, test } from 'vitest';
import { definitionsAt } from '../../server/src/features/navigation/definition';
import { highlightsAt, referencesAt } from '../../server/src/features/navigation/occurrences';
import { rename } from '../../server/src/features/navigation/rename';
import { applyEdits } from '../../server/src/reader/edit';
import { cursorIn, finished } from './support';

type Files = Record<string, string>;

/** The first file is the one with the cursor. */
function open(files: Files) {
  const [[name, source], ...others] = Object.entries(files);
  return cursorIn(name, source, Object.fromEntries(others));
}

function places(find: typeof definitionsAt, files: Files) {
  const { document, offset, nameOf } = open(files);
  return find(document, offset).map(({ file, start }) => {
    const { line, character } = file.source.lines.positionAt(start);
    return `${nameOf(file.path)}:${line + 1}:${character + 1}`;
  });
}

test.each<[Files, string]>([
  [{ 'a.scm': '(define x 1)\n(lambda (x) ‸x)' }, 'a.scm:2:10'],
  [{ 'a.lisp': '(defstruct point\n  x)\n(poi‸nt-x nil)' }, 'a.lisp:2:3'],
  [
    {
      'a.rkt': '#lang racket\n(require (rename-in "b.rkt" [f g]))\n(‸g)',
      'b.rkt': '#lang racket\n(provide f)\n(define (f) 1)',
    },
    'b.rkt:3:10',
  ],
  [{ 'a.rkt': '#lang racket\n(require "b.‸rkt")', 'b.rkt': '#lang racket' }, 'b.rkt:1:1'],
  [{ 'a.el': "(require 'b)\n(add-hook 'x-hook 'b-‸run)", 'b.el': "(defun b-run ())\n(provide 'b)" }, 'b.el:1:8'],
  [{ 'a.scm': '(define-syntax def (syntax-rules () ((_ n) (define n 1))))\n(def one)\n(+ o‸ne' }, 'a.scm:2:6'],
])('definition in %j', (files, expected) => expect(places(definitionsAt, files)).toEqual([expected]));

test('highlights go by binding', () => {
  expect(places(highlightsAt, { 'a.lisp': '(defun f (li‸st)\n  (list list (let ((list 1)) list)))' })).toEqual([
    'a.lisp:1:11',
    'a.lisp:2:9',
  ]);
});

test("in Emacs's own source, a built-in has its references in all files, and keeps its name", () => {
  const files = { 'subr.el': '(defun ‸delete-dups (list) list)', 'simple.el': '(defun tidy (l) (delete-dups l))' };
  const references = (document, offset) => finished(referencesAt(document, offset));
  expect(places(references, files)).toEqual(['subr.el:1:8', 'simple.el:1:18']);
  const { document, offset } = open(files);
  expect(finished(rename(document, offset, 'drop-repeats'))).toEqual({ refusal: expect.stringContaining('built in') });
});

test('references follow an export under another name', () => {
  const files = {
    'b.rkt': '#lang racket\n(provide (rename-out [f g]))\n(define (‸f) 1)',
    'a.rkt': '#lang racket\n(require "b.rkt")\n(g)',
    'c.rkt': '#lang racket\n(define (g) 1)\n(g)',
  };
  expect(places((...at) => finished(referencesAt(...at)), files)).toEqual([
    'b.rkt:2:23',
    'b.rkt:2:25',
    'b.rkt:3:10',
    'a.rkt:3:2',
  ]);
});

describe('rename', () => {
  // `OLD` marks what must change. It is spelt `old`, like what must stay.
  test.each<Files>([
    { 'a.scm': "(define (f ‸OLD)\n  (list OLD 'old (lambda (old) old)))" },
    { 'a.scm': '(define (‸OLD) 1)\n(define-syntax m (syntax-rules () ((_) (OLD))))\n(m)' },
    {
      'a.lisp':
        '(defun ‸OLD (old) (declare (ignorable old)) (mapcar (quote OLD) old))\n(defmacro m () `(OLD old))\n(defun (setf OLD) (v) v)',
    },
    { 'a.lisp': '(defvar ‸OLD 1)\n(defun f () (let ((OLD 2)) OLD))' },
    { 'a.lisp': '(defun f (‸OLD) (declare (ignorable OLD)) #+ccl OLD #-ccl (list OLD))' },
    { 'a.lisp': '(defstruct ‸OLD x)\n(defun f () (OLD-x (make-OLD :x 1)))' },
    { 'a.rkt': '#lang racket\n(provide (struct-out OLD))\n(struct ‸OLD (x))\n(OLD? (OLD-x (OLD 1)))' },
    {
      'old.rkt': '#lang racket\n(provide (contract-out [OLD any/c]))\n(define (‸OLD) 1)',
      'a.rkt': '#lang racket\n(require (only-in "old.rkt" OLD))\n(OLD)',
      'b.rkt': '#lang racket\n(require (rename-in "old.rkt" [OLD my-old]))\n(my-old)',
      'c.rkt': '#lang racket\n(require (prefix-in p: "old.rkt"))\n(p:OLD)',
      'd.rkt': '#lang racket\n(require (except-in "old.rkt" OLD))\n(define (old) 2)\n(old)',
    },
    {
      'a.scm': '(import (scheme base) (only (old) OLD))\n(‸OLD)',
      'old.sld':
        '(define-library (old)\n  (export OLD (rename OLD other))\n  (import (scheme base))\n  (begin (define (OLD) 1)))',
    },
    {
      'old.scm': '(define-module (old) #:export (OLD))\n(define (‸OLD) 1)',
      'a.scm': '(use-modules ((old) #:select ((OLD . mine))))\n(mine)\n((@ (old) OLD))',
    },
    {
      'a.lisp': '(defpackage :p (:use :cl) (:export #:OLD))\n(in-package :p)\n(defgeneric ‸OLD (x))',
      'b.lisp': '(defpackage :q (:use :cl) (:import-from :p :OLD))\n(in-package :q)\n(defmethod OLD ((x t)) (p:OLD x))',
      'c.lisp': '(defpackage :r (:use :cl) (:export :old))\n(in-package :r)\n(defun old ())',
    },
    {
      'old.el': "(defun ‸OLD ())\n(provide 'old)",
      'a.el': "(require 'old)\n(add-hook 'x-hook 'OLD)\n(mapc #'OLD '(old))",
    },
  ])('%j', (files) => {
    const spelt = (name: string) =>
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll('OLD', name)]));
    const { document, offset, nameOf } = open(spelt('old'));
    const answer = finished(rename(document, offset, 'fresh'));
    if ('refusal' in answer) throw new Error(answer.refusal);
    const changed = [...answer.changes].map(([file, edits]) => [
      nameOf(file.path),
      applyEdits(file.source.text, edits),
    ]);
    const expected = Object.entries(spelt('fresh')).map(([path, text]) => [path, text.replace('‸', '')]);
    expect(Object.fromEntries(changed)).toEqual(
      Object.fromEntries(expected.filter(([, text]) => text.includes('fresh'))),
    );
  });

  test.each([
    ['a.scm', "(c‸ar '(1))", 'x', '`car` is built in'],
    ['a.scm', '(define (f ‸a) (lambda (b) (+ a b)))', 'b', '`b` on line 1 of a.scm would be captured'],
    ['a.scm', '(define (f ‸a) (list a))', 'list', '`list` on line 1 of a.scm would be captured'],
    ['a.scm', '(define (f ‸a b) 1)', 'b', 'already defined'],
    ['a.scm', '(define ‸a 1)', 'two words', 'is not a name'],
    ['a.scm', '(define ‸a 1)', '12', 'is not a name'],
    ['a.el', '(defun ‸f ())', 'car', 'would hide or replace it'],
    ['a.lisp', '(defun f (&key ‸size) size)', 'n', 'keyword'],
    ['a.lisp', '(defmethod print-‸object ((x t) s) s)', 'show', 'is built in'],
    ['a.lisp', '(defstruct point x)\n(poi‸nt-x nil)', 'px', '`defstruct` makes the name `point-x`'],
  ])('refuses in %s: %s to %s', (name, source, newName, reason) => {
    const { document, offset } = cursorIn(name, source);
    expect(finished(rename(document, offset, newName))).toEqual({ refusal: expect.stringContaining(reason) });
    expect(document.file.source.text).toBe(source.replace('‸', ''));
  });
});

test('between the steps of a rename, every file is as the user left it', () => {
  const callers = Object.fromEntries(['b', 'c', 'd'].map((name) => [`${name}.lisp`, '(old)']));
  const { document, offset } = cursorIn('a.lisp', '(defun ‸old () 1)', callers);
  const texts = () => document.file.view.project.paths().map((path) => document.workspace.textOf(path));
  const before = texts();
  const seen = Array.from(rename(document, offset, 'fresh'), texts);
  expect(seen.length).toBeGreaterThan(before.length);
  expect(seen).toEqual(seen.map(() => before));
});

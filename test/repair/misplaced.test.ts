import { expect, test } from 'vitest';
import { expectFindings, expectFix, opened } from '../support/lisp';

const FALLEN_OUT = `
  (define (report items)
    (let ((total (apply + items)))
      (display "Total: "))
      (display total))
`;

test('a closer that ends a let early is one finding, with its consequence as a note', () => {
  const alarms = opened('a.scm', FALLEN_OUT).diagnostics.filter(({ severity }) => severity !== 'hint');
  expect(alarms.map(({ code }) => code)).toEqual(['misplaced-paren']);
  expect(alarms[0].message).toContain('`total` is unbound');
  expect(alarms[0].related.map(({ message }) => message).join()).toContain('`total` is not bound');
});

test('its fix moves the closer', () =>
  expectFix(
    'a.scm',
    FALLEN_OUT,
    `
    (define (report items)
      (let ((total (apply + items)))
        (display "Total: ")
        (display total)))
    `,
  ));

test('a swallowed statement is found by its indentation alone', () =>
  expectFix(
    'a.el',
    `
    (defun tidy (quiet)
      (unless quiet
        (message "Tidying")
      (delete-trailing-whitespace))
      (save-buffer))
    `,
    `
    (defun tidy (quiet)
      (unless quiet
        (message "Tidying"))
      (delete-trailing-whitespace)
      (save-buffer))
    `,
  ));

test('on one line, arities show the move', () =>
  expectFix('a.scm', '(define (f xs) (cons (car xs (cdr xs))))', '(define (f xs) (cons (car xs) (cdr xs)))'));

test.each([
  '(defun f (x)\n(let ((y (car x)))\n(print y))\n(print x))',
  '(defun f (x)\n  (let ((y (car x)))\n    (print y)\n  )\n  (print x)\n)',
  '(defun f (x)\n\t(when x\n\t\t(print x))\n\t(terpri))',
  '(defun f (xs)\n  (mapcar (lambda (x)\n    (print x)\n    x) xs))',
  '(terpri)\n  (print 1)\n  (print 2)',
  '(eval-when (:execute)\n(defun f () 1)\n\n(defun g () 2))',
])('unusual layout of correct code is left alone: %j', (source) => expectFindings('a.lisp', source));

test('a line that is one column off is untidy, not a slip', () =>
  expectFindings(
    'a.lisp',
    `
    (defstruct (place (:type list)
                       (:constructor place (file line)))
      file line)
  `,
  ));

test('a script may indent its commands to show its structure', () =>
  expectFindings(
    'a.scm',
    `
    (assert (= 1 1))
      (display "first step")
      (display "second step")
  `,
  ));

test('code that is indented under a declaration is no part of it', () => {
  expectFindings('a.lisp', '(defun reset (box unused)\n  (declare (ignore unused))\n    (setf (car box) 0))');
  expectFindings('a.rkt', '#lang racket\n(provide one\n         two)\n\n  (define one 1)\n\n  (define two 2)');
});

test("a `lambda` may hang at the end of an unknown call's line", () =>
  expectFindings(
    'a.scm',
    `
    (use-modules (game triggers))
    (trigger-once 128 124 0.5 (lambda ()
      (open-door 1 2)
      (open-door 1 3)
      (open-door 1 4)
      (open-door 1 5)
      (open-door 2 3)))
  `,
  ));

import { expect, test } from 'vitest';
import { expectFindings, opened } from '../support/lisp';
import { testRule } from '../support/rule-table';

testRule('argument-type', {
  scm: [
    '(define (bind-key key action) (list key action))\n(bind-key "a" (lambda () 1))',
    '(string-append "n" «1») ⟹ (string-append "n" (number->string 1))',
    '(define (f xs) (string-append "n" «(length xs)»))',
    "(car «(car '(a b))»)",
    "(car «(cdr '(a))»)",
    "(car «'()»)",
    "(define xs '(1 2)) (+ 1 «xs»)",
    '(define (f xs) (map «3» xs))',
    "(map «'(1 2)» car) ⟹ (map car '(1 2))",
    '(define (twice f x) (f (f x))) (twice «3» 4)',
    '(define (sum xs) (if (null? xs) 0 (+ (car xs) (sum (cdr xs))))) (sum «5»)',
    "(define (size xs) (if (null? xs) 0 (+ 1 (size (cdr xs))))) (car «(size '(1))»)",
    '(define (f x) (+ 1 «(display x)»))',
    '(define (f x) (= x «"yes"»)) ⟹ (define (f x) (string=? x "yes"))',
    '(define (f xs) (append «1» xs)) ⟹ (define (f xs) (append (list 1) xs))',
    '(apply + «\'(1 "two")»)',
    '(define (all xs) (apply «and» xs))',
    '(define (f xs) (append xs 1))',
    "(define n 0) (define (reset!) (set! n '(1))) (define (f) (car n))",
    '(define (f) (let ((x "a")) (if (number? x) (+ x 1) x)))',
    '(define port #f) (define (f) (if port (+ port 1) 0))',
    '(define (f x) (if (pair? x) (car x) x)) (f 5)',
    "(define (pick c) (if c 1 '(1))) (car (pick #f))",
    '(define (car x) x) (car 5)',
    "(guard (e (#t 'caught)) (car 5))",
  ],
  rkt: [
    '(length «"abc"») ⟹ (string-length "abc")',
    '(first «empty»)',
    "(string-join «'(1 2)»)",
    '(define (f xs) (sort «<» xs)) ⟹ (define (f xs) (sort xs <))',
    "(sort #:key car '((1)) <)",
    '(require rackunit) (check-exn exn:fail? (λ () (car 5)))',
    "#lang lazy\n(car (map + '(1)))",
  ],
  lisp: [
    '(defun bind-key (key action) (list key action))\n(bind-key "a" (lambda () 1))',
    '(car «"Monday"»)',
    '(defun f (x) (format «"~a"» x)) ⟹ (defun f (x) (format t "~a" x))',
    '(defun f (x) (concatenate «"a"» x)) ⟹ (defun f (x) (concatenate \'string "a" x))',
    '(defun f (x) (+ 1 «(evenp x)»))',
    '(defun f (xs) (nth xs «0»)) ⟹ (defun f (xs) (nth 0 xs))',
    "(reduce «#'and» '(t t))",
    '(car nil)',
    '(defun f () (let ((x nil)) (when x (+ x 1))))',
    "(defvar *n* 0) (defun g () (setf *n* '(1))) (defun f () (let ((*n* 0)) (g) (car *n*)))",
    "(defun g (x) (dolist (y x) (return-from g y)) 0) (car (g '((1))))",
    "(string= 'a #\\a)",
  ],
  el: [
    '(string «"1 2"») ⟹ (concat "1 2")',
    '(concat "line " «(point)») ⟹ (concat "line " (number-to-string (point)))',
    '(global-set-key (kbd "C-c a") «\'(insert "a")») ⟹ (global-set-key (kbd "C-c a") (lambda () (interactive) (insert "a")))',
    '(global-set-key (kbd "C-c a") «(save-buffer)») ⟹ (global-set-key (kbd "C-c a") #\'save-buffer)',
    '(global-set-key [f5] «(lambda () (insert "a"))») ⟹ (global-set-key [f5] (lambda () (interactive) (insert "a")))',
    '(defun f () (insert "a")) (global-set-key [f5] «\'f»)',
    "(add-hook 'text-mode-hook «(auto-fill-mode 1)») ⟹ (add-hook 'text-mode-hook (lambda () (auto-fill-mode 1)))",
    '(require «"subr-x"») ⟹ (require \'subr-x)',
    '(define-key global-map [f5] \'(menu-item "Save" save-buffer))',
    "(define-key global-map [f5] (name-last-kbd-macro 'again))",
    "(add-hook 'mode-line-modes '(:eval mode-name))",
    "(add-hook 'text-mode-hook «'(:eval mode-name)»)",
    '(define-key global-map [f5] (make-sparse-keymap))',
    '(define-key input-decode-map "a" (lambda (_prompt) [f5]))',
    '(global-set-key [f5] nil)',
    '(insert ?a (+ ?a 1))',
    "(mapcar '(lambda (x) x) '(1))",
  ],
});

test('variables named `from` and `to` are no words of a loop', () =>
  expectFindings('a.lisp', '(defun span (from to)\n  (loop :for i :from from :below to :collect i))'));

test("advice's `interactive` may give a function", () =>
  expectFindings('a.el', '(defun my-advice (&rest args)\n  (interactive (lambda (spec) (list spec)))\n  args)'));

test.each([
  ['a.rkt', '#lang racket\n(require 2htdp/image)\n(image-width 3)', 'needs an image, but'],
  ['a.rkt', '#lang racket\n(random "a")', 'needs a number or a random generator, but'],
  ['a.scm', '(display 1 2)', 'needs a port to write to there, but'],
  ['a.el', '(buffer-name "a")', 'needs a buffer itself, but'],
])('what is needed is put in words: %s %s', (name, source, words) => {
  expect(opened(name, source).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

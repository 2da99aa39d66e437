import { testRule } from '../support/rule-table';

testRule('use-before-definition', {
  scm: [
    '(use-modules (ice-9 match))\n(display («twice» 1))\n(define-syntax-rule (twice e) (begin e e))',
    '(display «n»)\n(define n 1) ⟹ (define n 1)\n(display n)',
    '(define (main) (helper))\n(«main»)\n(define (helper) 1)',
    '(define (f) (define a («g»)) (define (g) 1) a) ⟹ (define (f) (define (g) 1)\n            (define a (g)) a)',
    '(define (f n) (define n (+ «n» 1)) n)',
    '(letrec ((a (+ «b» 1)) (b 2)) a)',
    '(define (f) (g))\n(define (g) 1)\n(f)',
    '(define ones (cons 1 (delay ones)))',
    '(define ones (cons-stream 1 ones))',
    '(define old-car car)\n(define (car x) (old-car x))',
    '(define (f x) (if x (g) 0))\n(f #f)\n(define (g) 1)',
    '(library (a) (export f) (import (rnrs)) (define (f) 1))',
  ],
  rkt: [
    '(«twice» (newline))\n(define-syntax-rule (twice e) (begin e e)) ⟹ (define-syntax-rule (twice e) (begin e e))\n(twice (newline))',
    '(«def» y)\n(define-syntax def (syntax-rules () [(_ x) (define x 1)]))',
    '(display (twice 1))\n(define y (twice 2))\n(define-syntax-rule (twice e) (begin e e))',
    '(module+ test (twice 1))\n(define-syntax-rule (twice e) (begin e e))',
    '(when 1 2)\n(define-syntax-rule (when a b) b)',
    "(show 1)\n(define-syntax (show stx) #'display)",
    '(define list («list» 1 2))',
    '(«dog» 1)\n(struct dog (age))',
    '(provide f)\n(module+ test (f))\n(define (f) 1)',
    '#lang htdp/bsl\n(check-expect (f 1) 1)\n(define (f x) x)',
  ],
  lisp: ['(print («f»))\n(defun f () 1)', '(print «*n*»)\n(defvar *n* 1)'],
  el: ["(add-hook 'text-mode-hook #'f)\n(defun f () 1)", '(setq n 1)\n(message "%d" n)\n(defvar n 2)'],
});

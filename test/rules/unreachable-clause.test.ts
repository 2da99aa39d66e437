import { testRule } from '../support/rule-table';

testRule('unreachable-clause', {
  scm: [
    '(define (f x) (cond ((null? x) 1) («(null? x)» 2) (else 3))) ⟹ (define (f x) (cond ((null? x) 1) (else 3)))',
    '(define (f x) (cond (#t 1) («x» 2)))',
    '(define (f x) (cond ((> x 5) 1) («(> x 10)» 2)))',
    '(define (f x) (case x ((a b) 1) ((c «a») 2))) ⟹ (define (f x) (case x ((a b) 1) ((c) 2)))',
    '(define (f x) (cond ((> x 10) 1) ((> x 5) 2) ((>= x 5) 3)))',
    '(define (f) (cond ((eof-object? (read)) 1) ((eof-object? (read)) 2)))',
  ],
  rkt: ['(define (f x) (match x [empty 0] [«(cons a _)» a]))', '(define (f x) (match x [n #:when (odd? n) 0] [_ 1]))'],
  lisp: [
    "(defpackage :p (:use :cl) (:export :x))\n(defpackage :q (:use :cl) (:export :x))\n(defun f (y) (cond ((eq y 'p:x) 1) ((eq y 'q:x) 2)))",
    '(defun f (x) (case x ((or :a :b) 1) ((or :c «:a») 2)))',
    '(defun f (x) (case x ((or and) 1) («or» 2)))',
    '(defun f (x) (case x (otherwise 1) («a» 2)))',
    '(defun f (x) (cond ((null x) 1) ((progn (pop x) nil) 2) ((null x) 3)))',
  ],
  el: ["(defun f (x) (pcase x (_ 1) («'a» 2)))"],
});

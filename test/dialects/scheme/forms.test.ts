import { describe, test } from 'vitest';
import { expectFindings } from '../../support/lisp';

const inScheme = (scheme: string | undefined, source: string) =>
  expectFindings('main.scm', source, { '.parenwise.json': JSON.stringify({ scheme }) });

describe('records', () => {
  test('R7RS', () =>
    inScheme(
      'r7rs',
      `
      (define-record-type <point> (make-point x y) point? (x point-x set-point-x!) (y point-y))
      (set-point-x! (make-point 1) (point-y (make-point 1 2)))
      ;              ^^^^^^^^^^ arity-mismatch
      (set-point-y! (make-point 1 2) 3)
      ;^^^^^^^^^^^^ unbound-variable
    `,
    ));

  test('R6RS, with inherited fields and a protocol', () =>
    inScheme(
      'r6rs',
      `
      (define-record-type point (fields x (mutable y)))
      (define-record-type (spot new-spot spot?) (parent point) (fields colour))
      (define-record-type span (fields from to) (protocol (lambda (new) (lambda (size) (new 0 size)))))
      (point-y-set! (new-spot 1 2 'red) (span-to (make-span 3)))
      (spot-colour (new-spot 'red))
      ;             ^^^^^^^^ arity-mismatch
      (point-x-set! (make-point 1 2) 3)
      ;^^^^^^^^^^^^ unbound-variable
    `,
    ));

  test('SRFI 99 makes up the names that are left out', () =>
    inScheme(
      'gauche',
      `
      (define-record-type point #t #t x (y))
      (point-y-set! (make-point 1 2) (point-x (make-point 1)))
      ;                                        ^^^^^^^^^^ arity-mismatch
    `,
    ));

  test('conditions', () =>
    inScheme(
      'r6rs',
      `
      (define-condition-type &late &error make-late late? (days late-days))
      (guard (problem ((late? problem) (late-days problem 1)))
      ;                                 ^^^^^^^^^ arity-mismatch
        (raise (condition (make-late 2) (make-message-condition problem))))
      ;                                                         ^^^^^^^ unbound-variable
    `,
    ));

  test("MIT's structures", () =>
    inScheme(
      'mit',
      `
      (define-structure (tree (constructor grow (label)) (conc-name tree/) copier) label (children '()))
      (set-tree/children! (copy-tree (grow 1)) (list (tree/label (grow 1 2))))
      ;                                                           ^^^^ arity-mismatch
    `,
    ));

  test.each([
    ['chicken', '(define-record point x y)', 'point-x-set!'],
    ['chez', '(define-record point (x y))', 'set-point-x!'],
    ['chez', '(define-structure (point x y))', 'set-point-x!'],
    ['gambit', '(define-type point x y)', 'point-x-set!'],
    [undefined, '(define-structure point x y)', 'set-point-x!'],
  ])('%s: %s', (scheme, definition, modifier) =>
    inScheme(
      scheme,
      `
      ${definition}
      (${modifier} (make-point 1 2) (point? (point-y (make-point 1 2))))
      (make-point 1)
      ;^^^^^^^^^^ arity-mismatch
    `,
    ),
  );

  test("a program's own macro outranks the implementations' form of that name", () =>
    inScheme(
      undefined,
      `
      (define-syntax define-record (syntax-rules () ((_ name maker) (define (maker) 'name))))
      (define-record point fresh-point)
      (fresh-point)
      (make-point 1)
      ;^^^^^^^^^^ unbound-variable
    `,
    ));
});

describe('binding forms', () => {
  test('those of the SRFIs', () =>
    inScheme(
      'guile',
      `
      (use-modules (srfi srfi-2) (srfi srfi-8) (srfi srfi-26) (srfi srfi-31) (srfi srfi-42) (srfi srfi-71))
      (receive (low . others) (values 1 2) (cons low others))
      (and-let* ((pair (assq 'a '())) ((pair? pair)) pair) (map (cut + <> step) pair))
      ;                                                                   ^^^^ unbound-variable
      (rec (down n) (if (> n 0) (down (- n 1))))
      (list-ec (: row (index at) 5) (:range column row) (if (odd? at)) (cons row cell))
      ;                                                                          ^^^^ unbound-variable
      (let ((whole part (floor/ 7 2))) (+ whole part))
    `,
    ));

  test("Guile's", () =>
    inScheme(
      'guile',
      `
      (use-modules (ice-9 control) (ice-9 optargs))
      (define* (pad text #:optional (width (string-length text)) #:key (fill #\\space))
        (let/ec return (while #t (if fill (break) (return width)))))
      (pad "a" 3 #:full #\\x)
      ;          ^^^^^^ arity-mismatch
      (define twice (lambda* (x #:optional y) (let-optional y ((z 1)) (* x z))))
      (twice)
      ;^^^^^ arity-mismatch
    `,
    ));

  test("MIT's, in either case", () =>
    inScheme(
      'mit',
      `
      (define Depth 0)
      (define ones (cons-stream 1 ones))
      (fluid-let ((depth 1)) (let ((later)) (set! later (named-lambda (down n #!optional m) (+ n m k)))))
      ;                                                                                            ^ unbound-variable
    `,
    ));

  test("Chicken's", () =>
    inScheme(
      'chicken',
      `
      (import (chicken condition))
      (condition-case (car 1) (problem (exn type) (print problem)) ((exn) (print problem)))
      ;                                                                          ^^^^^^^ unbound-variable
      (handle-exceptions trouble (print trouble) (print size: 3))
    `,
    ));

  test("Chez's", () =>
    inScheme(
      'chez',
      `
      (module stack (push) (define (push x) x))
      (import stack)
      (case (push 1) [1 'one] [else 'many])
      (record-case '(add 1 2) [(add) (a b) (+ a b)] [else a])
      ;                                                   ^ unbound-variable
    `,
    ));

  test("Chez's `dynamic-wind` may take a flag first", () =>
    inScheme('chez', '(dynamic-wind #t newline newline newline)'));

  test("Gauche's notation", () =>
    inScheme(
      'gauche',
      `
      (define (label name :key (mark "!"))
        (let1 size (string-length name) (and (#/^[a-z(]+$/ name) (map (^x (+ x size)) '(1)) #"~name~mark")))
      (label "a" :marks 1)
      ;          ^^^^^^ arity-mismatch
    `,
    ));

  test('GOOPS', () =>
    inScheme(
      'guile',
      `
      (use-modules (oop goops))
      (define-class <shape> () (sides #:init-value 0 #:accessor sides))
      (define-method (area (shape <shape>) . more) (set! (sides shape) (next-method)) more)
      (define-method (area (shape <shap>)) (area shape 1 2))
      ;                           ^^^^^^ unbound-variable
    `,
    ));
});

describe('other definers', () => {
  test('enumerations', () =>
    inScheme(
      'r6rs',
      `
      (define-enumeration colour (red green) colours)
      (define (paint) (colour red) (colours red green) red)
      ;                                                ^^^ unbound-variable
    `,
    ));

  test("Guile's grammars and foreign objects", () =>
    inScheme(
      'guile',
      `
      (use-modules (ice-9 peg) (system foreign-object))
      (define-peg-pattern word all (+ (range #\\a #\\z)))
      (define-peg-string-patterns "line <-- word*")
      (define-foreign-object-type <file> make-file (fd))
      (list word line (fd (make-file 1)) page)
      ;                                  ^^^^ unbound-variable
    `,
    ));

  test('a short name in an unknown definer puts only whole words in doubt', () =>
    inScheme(
      'chez',
      `
      (define-ftype pt (struct [x int]))
      (list pt-size script)
      ;             ^^^^^^ unbound-variable
    `,
    ));
});

describe('patterns', () => {
  test("Wright's", () =>
    inScheme(
      'guile',
      `
      (use-modules (ice-9 match))
      (match '(1)
        (('sum (? number? terms) ...) (apply + terms))
        (\`(pair ,left . ,right) (=> skip) (if left right (skip)))
        (#(first (= length size)) (list first size sum))
      ;                                            ^^^ unbound-variable
        ((? numbr? n) n))
      ;     ^^^^^^ unbound-variable
    `,
    ));

  test('those with commas', () =>
    inScheme(
      'guile',
      `
      (use-modules (system base pmatch))
      (pmatch '(1)
        ((lambda (,x) ,body) (guard (symbol? x)) (cons x body))
        ((plus ,a) plus))
      ;            ^^^^ unbound-variable
    `,
    ));
});

describe('macros', () => {
  test('a transformer is code, and its templates are not', () =>
    inScheme(
      undefined,
      `
      (define-syntax swap!
        (lambda (form)
          (syntax-case form ()
            ((_ a b) (identifier? #'a)
             (with-syntax (((old) (generate-temporaries #'(a))))
               #\`(let ((old a)) (anything #,(length parts))))))))
      ;                                             ^^^^^ unbound-variable
    `,
    ));

  test('a variable that holds a transformer is a macro', () =>
    inScheme(
      'guile',
      `
      (define with-pair (make-syntax-transformer 'with-pair 'macro (lambda (form) form)))
      (define (first-of items) (with-pair ((car items 1 2 3)) head))
      (eval-when (expand) (define (helper) 1))
      (eval-when (expand) (define (helper) 1))
    `,
    ));

  test('the definitions in a let-syntax belong to the body around it', () =>
    inScheme(
      'r6rs',
      `
      (let-syntax ((two (syntax-rules () ((_) 2))))
        (define (double x) (* (two) x)))
      (double)
      ;^^^^^^ arity-mismatch
    `,
    ));

  test('a macro that builds names may define those with its pieces', () =>
    inScheme(
      'guile',
      `
      (define-macro (define-flags)
        (cons 'begin (map (lambda (name) (list 'define (symbol-append name '-mask) 1)) '(low high))))
      (define-flags)
      (+ low-mask high-bit)
      ;           ^^^^^^^^ unbound-variable
    `,
    ));
});

describe('conditional code', () => {
  test('only the branch that an implementation takes is held to its names', () =>
    inScheme(
      'guile',
      `
      (cond-expand
        (chicken (define (say x y) (print x y)))
        (guile (define (say x) (print x))))
      ;                         ^^^^^ unbound-variable
      (say 1 2)
      ;^^^ arity-mismatch
    `,
    ));

  test('a probe for a feature may define a global, and any other test may not', () =>
    inScheme(
      'guile',
      `
      (if (not (defined? 'cube)) (define (cube x) (* x x x)))
      (if (defined? 'host-name) (display host-name))
      (if (> (cube 2) 1) (define big 1))
      ;                   ^^^^^^ malformed-form
    `,
    ));
});

// What one implementation or host allows, each beside a mistake that must still be found.
import { expect, test } from 'vitest';
import { expectFindings, opened } from '../../support/lisp';

const using = (scheme: string) => ({ '.parenwise.json': JSON.stringify({ scheme }) });

test('a library under a SRFI is not that SRFI', () => {
  expectFindings('a.scm', '(import (scheme base) (srfi 146 hash))\n(hashmap 1)');
  expectFindings('a.sps', '(import (rnrs) (srfi :171 meta))\n(define (rcons a) (reduced a))');
  expectFindings(
    'a.sps',
    `
    (import (rnrs) (srfi :133 vectors))
    (vector-index odd? (vector hashmap))
    ;                          ^^^^^^^ unbound-variable
  `,
  );
});

test('the source of a SRFI is found in a folder of any name', () =>
  expectFindings(
    'tests/a.sps',
    `
    (import (rnrs) (srfi :143 helpers))
    (define fx-width (fxdouble fx-least))
    ;                          ^^^^^^^^ unbound-variable
  `,
    { '%3a143/helpers.sls': '(library (srfi :143 helpers) (export fxdouble) (import (rnrs)) (define (fxdouble n) n))' },
  ));

test('a library is not told to import itself', () => {
  const { diagnostics } = opened('a.sld', '(define-library (shop) (export total) (import (scheme base)))');
  expect(diagnostics.map(({ code, message }) => [code, message.includes('(shop)')])).toEqual([
    ['unbound-variable', false],
  ]);
});

test("SRFI 5's let", () => {
  const loop = '(let (loop (n 0)) (loop n))';
  expectFindings('a.sps', `(import (except (rnrs) let) (srfi :5 let))\n${loop}`);
  expect(opened('a.sps', `(import (rnrs))\n${loop}`).diagnostics.map(({ code }) => code)).toContain('malformed-form');
});

test("Chibi's library declarations", () =>
  expectFindings(
    'a.scm',
    `
    (import (scheme base) (shop old))
    (total 1 2)
    ;^^^^^ arity-mismatch
  `,
    {
      'shop/old.sld': '(define-library (shop old) (alias-for (shop cart)))',
      'shop/cart.sld': '(define-library (shop cart) (export total) (import (scheme base)) (body (define (total a) a)))',
    },
  ));

test("Chez's records and unique symbols, and Gambit's markers", () =>
  expectFindings('a.scm', "(list '#[#{point a1b2-0} 1 2] '#{point  a1b2-0} #!unbound2)"));

test('a translated string, as a mark and as a call', () =>
  expectFindings('a.scm', '(define (_ text) text)\n(string-length (_"Open"))\n(string-length _"Close")'));

test('symbols end in commas only where the file shows that they do', () => {
  expectFindings('a.scm', "(define pitches (list 'c,, 'c, 'c))", using('guile'));
  expectFindings(
    'a.scm',
    `
    (define pitches (list 'c, 'd))
    ;                       ^ stray-comma
  `,
    using('guile'),
  );
});

test('a template of markup is not checked', () => {
  const { diagnostics } = opened('page.scm', '<!DOCTYPE html>\n<p>Hello, <?scm (display name) ?> :)</p>');
  expect(diagnostics.map(({ code }) => code)).toEqual(['unsupported-notation']);
});

test.each(['chez', 'chicken'])('in %s, a set! at the top level makes a variable', (scheme) =>
  expectFindings(
    'a.scm',
    `
    (set! limit 10)
    (let ((count 0))
      (set! next! (lambda () (set! tally (+ count limit)))))
      ;                            ^^^^^ unbound-variable
    (next!)
  `,
    using(scheme),
  ),
);

test('in Guile and in a library, it does not', () => {
  expectFindings('a.scm', '(set! limit 10)\n;     ^^^^^ unbound-variable', using('guile'));
  expectFindings(
    'a.sls',
    '(library (a) (export) (import (chezscheme))\n(set! limit 10))\n;     ^^^^^ unbound-variable',
  );
});

test("a program's own define-constant is not Chicken's", () =>
  expectFindings(
    'a.scm',
    `
    (define-syntax define-constant
      (lambda (form)
        (syntax-case form () ((_ type name value) #'(putprop 'name 'type value)))))
    (define-constant int width 1)
    (define-constant int height 2)
  `,
  ));

test('an unknown definer in a body hides an outer procedure', () =>
  expectFindings(
    'a.scm',
    `
    (import (rnrs) (tracing))
    (define (walk trees)
      (define-traced walk (lambda (tree depth) depth))
      (walk trees 0))
    (walk '() 0)
    ;^^^^ arity-mismatch
  `,
  ));

test("square brackets in an unknown macro's arguments are no call", () =>
  expectFindings(
    'a.scm',
    `
    (import (rnrs) (options))
    (options pad [char? fill 0] (char? fill 0))
    ;                            ^^^^^ arity-mismatch
  `,
  ));

test("Chez's modules in one body may share a private name", () =>
  expectFindings(
    'a.ss',
    `
    (let ()
      (module (one) (define (step a) a) (define (one) (step 1)))
      (module (two) (define (step a b) (+ a b)) (define (two) (step 1 2)))
      (+ (one) (two 1)))
      ;         ^^^ arity-mismatch
  `,
    using('chez'),
  ));

test("Chicken's assume declares types", () =>
  expectFindings(
    'a.scm',
    `
    (import (chicken type))
    (define (next n) (assume ((n fixnum)) (+ n step)))
    ;                                          ^^^^ unbound-variable
  `,
  ));

test('a macro may re-export a module', () =>
  expectFindings(
    'main.scm',
    `
    (use-modules (shop all))
    (total 1 2)
    ;^^^^^ arity-mismatch
  `,
    {
      'shop/cart.scm': '(define-module (shop cart))\n(define-public (total a) a)',
      'shop/all.scm': `
        (define-module (shop all))
        (define-syntax-rule (pass-on name)
          (module-use! (module-public-interface (current-module)) (resolve-interface 'name)))
        (pass-on (shop cart))
      `,
    },
  ));

test('the host of many scripts may have short names, and its own meaning for a rare built-in', () => {
  const level = [...'abcdefghijklmnop'].map((letter) => `(set-tile-${letter} 1)`).join('\n');
  const levels = Object.fromEntries([...'12345678'].map((number) => [`level${number}.scm`, level]));
  expectFindings(
    'last.scm',
    `
    (fog 1)
    (pipe 1 2 3)
    (car '(1) 2)
    ;^^^ arity-mismatch
  `,
    levels,
  );
});

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectFindings, expectFix, opened } from '../../support/lisp';
import { expectIn, expectInRacket } from './support';

const LIBRARY = {
  'lib.rkt': `
    #lang racket/base
    (require racket/contract racket/list)
    (provide (except-out (all-defined-out) secret)
             (prefix-out l: (all-from-out racket/list))
             (contract-out [rename secret told (-> number? any)]))
    (define (one x) x)
    (define (two x y) x)
    (define (secret x) x)
    (module+ extra (provide three) (define (three) (secret 3)))
  `,
};

describe('require and provide', () => {
  test('reshape what a module exports', () =>
    expectIn(
      'racket/base',
      `
      (require (prefix-in p. (except-in "lib.rkt" two)) (only-in "lib.rkt" [two pair]) (submod "lib.rkt" extra))
      (list (p.one 1) (p.told 1) (p.l:first '(1)) (pair 1 2) (three))
      (list p.two p.secret two)
      ;     ^^^^^ unbound-variable
      ;           ^^^^^^^^ unbound-variable
      ;                    ^^^ unbound-variable
      (pair 1)
      ;^^^^ arity-mismatch
      `,
      LIBRARY,
    ));

  test('have raw forms, in a module that has no #lang line', () =>
    expectFindings(
      'raw.rkt',
      `
      (module raw '#%kernel
        (#%require (rename "lib.rkt" uno one) (all-except "lib.rkt" one))
        (#%provide uno tow)
      ;                ^^^ unbound-variable
        (two (uno 1) 2))
      `,
      LIBRARY,
    ));

  test("let an import hide the language's name", () =>
    expectInRacket('(require "own.rkt")\n(first 1 2)', {
      'own.rkt': '#lang racket\n(provide first)\n(define (first a b) a)',
    }));

  test('do not trust the first value of a variable that its module assigns to', () =>
    expectInRacket('(require "hook.rkt")\n(hook 1 2)', {
      'hook.rkt': '#lang racket\n(provide hook)\n(define (hook) 1)\n(set! hook list)',
    }));

  test('end where modules require each other', () =>
    expectInRacket(
      `
      (require "a.rkt")
      (list nothing)
      ;     ^^^^^^^ unbound-variable
      `,
      {
        'a.rkt': '#lang racket\n(require "b.rkt")\n(provide (all-from-out "b.rkt"))',
        'b.rkt': '#lang racket\n(require "a.rkt")\n(provide (all-from-out "a.rkt"))',
      },
    ));

  test('follow an edit of the required file', () => {
    const { root, workspace, file, diagnostics } = opened(
      'a.rkt',
      '#lang racket\n(require "lib.rkt")\n(one 1)',
      LIBRARY,
    );
    expect(diagnostics).toEqual([]);
    workspace.open(join(root, 'lib.rkt'), '#lang racket\n(provide one)\n(define (one) 1)');
    expect(workspace.check(file).diagnostics.map(({ code }) => code)).toEqual(['arity-mismatch']);
  });
});

test('submodules see what their kind lets them', () =>
  expectInRacket(`
    (define outer 1)
    (module inner racket/base
      (provide given)
      (define given outer))
    ;               ^^^^^ unbound-variable
    (require 'inner)
    (module+ test (define shared-by-parts outer))
    (module+ test (list shared-by-parts given))
    (module* main racket/base (require (submod ".." inner)) given)
    (list shared-by-parts)
    ;     ^^^^^^^^^^^^^^^ unbound-variable
  `));

describe('a module that is not found', () => {
  test('puts in doubt only the names that could come from it', () =>
    expectInRacket(`
      (require (prefix-in x: acme/x) (only-in acme/y why) (for-syntax acme/z))
      ;                      ^^^^^^ unknown-module
      ;                                       ^^^^^^ unknown-module
      ;                                                               ^^^^^^ unknown-module
      (list (x:anything) (why) other)
      ;                        ^^^^^ unbound-variable
    `));

  test('may be imported by a macro that computes its names', () =>
    expectInRacket('(require "all.rkt")\n(one 1)', {
      ...LIBRARY,
      'all.rkt': `
        #lang racket
        (define-syntax (pass-on stx) (datum->syntax stx '(begin (require "lib.rkt") (provide one))))
        (pass-on)
      `,
    }));
});

describe('collections', () => {
  const util = '#lang racket/base\n(provide helper)\n(define (helper x) x)';
  const user = `
    (require acme/util)
    (helper)
    ;^^^^^^ arity-mismatch
  `;

  test('are named by info.rkt', () =>
    expectInRacket(user, { 'acme-lib/info.rkt': '#lang info\n(define collection "acme")', 'acme-lib/util.rkt': util }));

  test('are the folders of a package that has several', () =>
    expectInRacket(user, { 'lib/info.rkt': "#lang info\n(define collection 'multi)", 'lib/acme/util.rkt': util }));

  test('are found through libraryPaths', () =>
    expectInRacket(user, { '.parenwise.json': '{"libraryPaths": ["vendor"]}', 'vendor/pkg/acme/util.rkt': util }));
});

test('an included file gives its definitions, and is not blamed for what its includer defines', () => {
  const files = {
    'main.rkt': '#lang racket\n(define base 1)\n(include "part.rkt")\n(plus 1)',
    'part.rkt': '(define (plus x) (+ x base))',
  };
  expectFindings('main.rkt', files['main.rkt'], files);
  expectFindings('part.rkt', files['part.rkt'], files);
});

describe('the quick-fix for a missing import', () => {
  test('requires a neighbour', () =>
    expectFix('a.rkt', '#lang racket\n(two 1 2)', '#lang racket\n(require "lib.rkt")\n(two 1 2)', LIBRARY));

  test('requires for syntax in a macro', () =>
    expectFix(
      'a.rkt',
      '#lang racket/base\n(define-syntax (m stx) (cadr (syntax-e stx)))',
      '#lang racket/base\n(require (for-syntax racket/base))\n(define-syntax (m stx) (cadr (syntax-e stx)))',
    ));

  test('writes into the submodule that needs it', () =>
    expectFix(
      'a.rkt',
      '#lang racket\n(module+ test\n  (check-true #t))',
      '#lang racket\n(module+ test\n  (require rackunit)\n  (check-true #t))',
    ));
});

test('only its own module may assign to a variable', () =>
  expectInRacket(
    `
    (require "count.rkt")
    (set! total 1)
    ;     ^^^^^ malformed-form: another module
    (set! car cdr)
    ;     ^^^ malformed-form: another module
    `,
    { 'count.rkt': '#lang racket\n(provide total)\n(define total 0)' },
  ));

test('what an unknown require form imports may be passed on', () =>
  expectInRacket('(require "on.rkt")\n(define x (one 1))', {
    ...LIBRARY,
    'on.rkt':
      '#lang racket\n(require (except-in "lib.rkt" one) (lifted "lib.rkt" one))\n(provide (all-from-out "lib.rkt"))',
  }));

test("a library's own source outranks the catalog, and the catalog fills its gaps", () =>
  expectInRacket(
    `
    (require data/queue)
    (define q (make-queue 'first 'second))
    (enqueue! q)
    ;^^^^^^^^ arity-mismatch
    `,
    { 'data/queue.rkt': '#lang racket/base\n(provide make-queue)\n(define (make-queue . items) items)' },
  ));

test("an unknown definer takes over a built-in's name as soon as it is typed", () => {
  const text = '#lang racket\n(require (only-in acme define-checked))\n(define x (first 1 2))\n(define y 1)\n';
  const { workspace, file, diagnostics } = opened('a.rkt', text);
  expect(diagnostics.map(({ code }) => code)).toContain('arity-mismatch');
  workspace.change(file.path, `${text}(define-checked (first a b) a)\n`);
  expect(workspace.check(file).diagnostics.map(({ code }) => code)).toEqual(['unknown-module']);
});

test('a file is a fragment only where its whole name is included', () => {
  const including = (name: string) => ({ 'main.rkt': `#lang racket\n(include "${name}")` });
  expectFindings('util.rkt', '(list limit)', including('util.rkt'));
  expectFindings('util.rkt', '(list limit)\n;     ^^^^^ unbound-variable', including('my-util.rkt'));
});

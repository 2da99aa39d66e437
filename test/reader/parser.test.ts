import { describe, expect, test } from 'vitest';
import { familyOfPath } from '../../server/src/dialects/families';
import { parse } from '../../server/src/reader/parser';
import { Source } from '../../server/src/reader/source';

const syntaxOf = (file: string, text: string) => familyOfPath(file).dialectFor(text, file, { libraryPaths: [] }).syntax;

function shown(node) {
  if (node.kind === 'symbol') return node.qualifier ? `${node.qualifier}/${node.name}` : node.name;
  if (node.kind !== 'list' && node.kind !== 'vector') return `<${node.kind}>`;
  const items = [...node.items.map(shown), ...(node.tail ? ['.', shown(node.tail)] : [])];
  return `${node.kind === 'vector' ? '#' : ''}(${items.join(' ')})`;
}

test.each([
  ['a.scm', '(#\\( #\\; #\\space "a\\"b)" |odd (one)|)', '(<character> <character> <character> <string> odd (one))'],
  ['a.scm', '(a #| b #| ( |# c |# #;(d e) f . g)', '(a f . g)'],
  ['a.scm', '(1/2 -.5e3 #xff + ... 1+ #u8(1))', '(<number> <number> <number> + ... 1+ <literal>)'],
  ['a.rkt', '[a . < . b] #6(0) #\'x #:key #rx"("', '(< a b) #(<number>) (syntax x) <keyword> <literal>'],
  ['a.rkt', '#lang racket\n(f #<<END\n) "\nEND\n)', '(f <literal>)'],
  [
    'a.lisp',
    "(Foo pkg::Bar :key #'car #.(run) #1=(a) #1#)",
    '(foo pkg/bar <keyword> (function car) <opaque> (a) <opaque>)',
  ],
  ['a.el', '(?{ .?})', '(<character> . <character>)'],
  ['a.lisp', '(a #+(or) b #-(or) c)', '(a c)'],
  ['a.lisp', '`(a ,b ,@c)', '(quasiquote (a (unquote b) (unquote-splicing c)))'],
  ['a.el', '(?( ?\\C-x ?\\; [a b] a\\ b)', '(<character> <character> <character> #(a b) a b)'],
])('%s reads %j', (file, text, expected) => {
  const { nodes, errors } = parse(text, syntaxOf(file, text));
  expect(errors).toEqual([]);
  expect(nodes.map(shown).join(' ')).toBe(expected);
});

test('nesting past the limit is an error, not an overflow', () => {
  expect(parse('('.repeat(100_000), syntaxOf('a.scm', '')).errors.map(({ kind }) => kind)).toEqual(['too-deep']);
});

describe('forms', () => {
  const formsOf = (file: string, text: string) =>
    new Source(text, syntaxOf(file, text)).forms.map(({ form }) => form.text);

  test.each([
    ['a.scm', ['(define (f)\n  (define x (g)\n  (define y 2)\n  y)\n\n', '(define (h) 1)\n']],
    ['a.scm', ['(define (f)\n  (g\n\n', '(define (h) 1)\n']],
    ['a.scm', ['(define (f)\n  (display "a))\n\n', '(define (h) "b")\n']],
    ['a.el', ['(defun typed (x)\n  (car "te', '(defun pushed ()\n  "Text.")\n\n', '(defun g ())\n']],
    ['a.el', ['(defun f ()\n  "Text.\n(fn x)")\n', '(defun g ())\n']],
    ['a.lisp', ['(defun f ()\n  "a)\n\n', '#+sbcl\n(defun g () "b")\n']],
    ['a.rkt', ['(define u (unit (import)\n\n(define a "x)\n\n(define b "y")\n))\n\n', '(define c 1)\n']],
  ])('a fault is confined to its own form in %s: %j', (file, forms) =>
    expect(formsOf(file, forms.join(''))).toEqual(forms),
  );

  const longBody = '  (display "one line of a long body")\n'.repeat(60);

  test.each([
    ['a.el', '(defun half-', '(defun pushed ()\n  (car nil))\n'],
    ['a.el', '(defun typed ()\n  (list "te', '(defvar pushed \'("a" "b"))\n'],
    ['a.el', '(defun typed ', '(defun pushed ()\n  (car nil))\n'],
    ['a.scm', '(define (typed x)\n  ', `(define (pushed y)\n${longBody}  y)\n`],
    ['a.scm', '(define (typed x)\n  ', `(define (pushed y\n                z)\n${longBody}  y)\n`],
    ['a.scm', '(define (typed x)\n  ', `(let ((y 1)\n      (z 2))\n${longBody}  y)\n`],
    ['a.scm', '(define (typed x)\n', `(let ()\n${longBody}  1)\n`],
    ['a.scm', '(define (typed x)\n  (let ((y x))\n', `(let ()\n${longBody}  1)\n`],
  ])('in %s, typing %j leaves the form after it whole', (file, typed, pushed) =>
    expect(formsOf(file, `${typed}${pushed}(provide "c")\n(provide "d")`).slice(0, 2)).toEqual([typed, pushed]),
  );

  test('an inner definition that has lost a closer is not taken for a pushed form', () => {
    const text = `(define (outer x)\n  (define y (car x)\n${longBody}  y)\n`;
    expect(formsOf('a.scm', text)).toEqual([text]);
  });

  test('an edit keeps the forms that it does not touch', () => {
    const syntax = syntaxOf('a.scm', '');
    const before = new Source('(a)\n(b)\n(c)\n', syntax);
    const after = new Source('(a)\n(b 1)\n(c)\n', syntax, before);
    expect(after.forms.map(({ form }, index) => form === before.forms[index].form)).toEqual([true, false, true]);
  });
});

import { describe, expect, test } from 'vitest';
import { foldsOf } from '../../server/src/features/folding';
import { format } from '../../server/src/features/formatting';
import { isAlarm } from '../../server/src/rules/rule';
import { opened } from '../support/lisp';

const definitions = (write: (name: string, next: string) => string) =>
  Array.from({ length: 120 }, (_, index) => write(`step-${index}`, `step-${(index + 1) % 120}`)).join('\n\n');

const defines = (margin: string) =>
  definitions((name, next) => `${margin}(define (${name} items)\n${margin}  (${next} (cdr items)))`);

describe.each([
  ['a.sls', `(library (steps)\n  (export step-0)\n  (import (rnrs))\n${defines('  ')})\n`],
  [
    'a.sld',
    `(define-library (steps)\n  (export step-0)\n  (import (scheme base))\n  (begin\n${defines('    ')})) ; steps\n`,
  ],
  ['a.rkt', `(module steps racket/base\n  (provide step-0)\n${defines('  ')})\n`],
  [
    'a.lisp',
    `(eval-when (:execute)\n${definitions((name, next) => `  (defun ${name} (items)\n    (${next} (cdr items)))`)})\n`,
  ],
])('%s, which is one long form', (name, text) => {
  const alarmsIn = (source: string) => {
    const { diagnostics, file } = opened(name, source);
    return diagnostics.filter(isAlarm).map(({ code, start }) => `${code} ${file.source.lines.lineAt(start)}`);
  };
  const line = text.slice(0, text.indexOf('(step-60 (cdr')).split('\n').length - 1;

  test('is quiet', () => expect(alarmsIn(text)).toEqual([]));

  test('keeps the analysis of the definitions that an edit leaves alone', () => {
    const { workspace, file } = opened(name, text);
    const before = new Set(workspace.check(file).forms.map(({ facts }) => facts));
    workspace.change(file.path, text.replace('(step-60 (cdr items))', '(step-60 (cdr items)'));
    expect(workspace.check(file).forms.filter(({ facts }) => !before.has(facts)).length).toBeLessThanOrEqual(2);
  });

  test.each([
    ['(step-60 (cdr items) 1)', '', 'arity-mismatch'],
    ['(step-60 (cdr items)', '', 'unclosed-paren'],
    ['(step-60 (cdr items)))', '', 'unexpected-close'],
    ['(step-60 (cdr items)', ')', 'misplaced-paren'],
  ])('has one finding for %s %s', (mistake, ending, code) => {
    const source = text.replace('(step-60 (cdr items))', mistake).replace('(step-0 (cdr items))', `$&${ending}`);
    expect(alarmsIn(source)).toEqual([`${code} ${line}`]);
  });

  test('is formatted and folded as a whole', () => {
    const document = opened(name, text);
    expect(format(document)).toEqual([]);
    expect(foldsOf(document)[0]).toEqual({ first: 0, last: text.split('\n').length - 2 });
  });
});

test.each(['#+clisp', '#+(or clisp ecl)', '#-sbcl'])('a long wrapper is not cut between %s and its form', (feature) => {
  const body = definitions((name, next) => `  (defun ${name} (items)\n    (${next} (cdr items)))`);
  const text = `(progn\n  ${feature}\n  (defun first-step () (ext:run))\n${body}\n  ${feature}\n  (defun last-step () (ext:run)))\n`;
  expect(opened('a.lisp', text).diagnostics.filter(isAlarm)).toEqual([]);
});

import fc from 'fast-check';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyEdits } from '../../server/src/reader/edit';
import { Lexer } from '../../server/src/reader/lexer';
import { quickFixes } from '../../server/src/workspace/fixes';
import { Workspace } from '../../server/src/workspace/workspace';
import { damage, damaged, program, PROGRAMS } from '../support/damage';
import { folderWith } from '../support/lisp';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 150);

function stateOf(workspace: Workspace, path: string) {
  const file = workspace.file(path);
  return {
    forms: file.source.forms.map(({ start, form }) => ({ start, text: form.text, tree: form.tree })),
    diagnostics: workspace.check(file).diagnostics.map(({ start, end, code, severity, message, related }) => ({
      start,
      end,
      code,
      severity,
      message,
      related,
    })),
  };
}

function afresh(root: string, texts: Map<string, string>, path: string) {
  const workspace = new Workspace([root]);
  for (const [each, text] of texts) workspace.open(each, text);
  return stateOf(workspace, path);
}

test('after any edits, trees and findings equal those of a fresh look, and lie within the text', () => {
  const root = folderWith({});
  const property = fc.property(
    program,
    fc.nat(),
    fc.array(damage, { minLength: 1, maxLength: 5 }),
    ({ name, text }, pick, edits) => {
      const kin = PROGRAMS.filter((other) => other.name.endsWith(name.slice(-3)));
      const path = join(root, name);
      const workspace = new Workspace([root]);
      let current = text + kin[pick % kin.length].text.replace(/^#lang .*/, '');
      workspace.check(workspace.open(path, current));
      for (const edit of edits) {
        workspace.change(path, (current = damaged(current, edit)));
        const state = stateOf(workspace, path);
        expect(state).toEqual(afresh(root, new Map([[path, current]]), path));
        expect(state.diagnostics.filter(({ code }) => code === 'internal-error')).toEqual([]);
        for (const { start, end } of state.diagnostics)
          expect(0 <= start && start <= end && end <= current.length).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: SEED, numRuns: RUNS });
});

test('the same holds where an edit is undone', () => {
  const root = folderWith({});
  const property = fc.property(program, fc.array(damage, { minLength: 1, maxLength: 3 }), ({ name, text }, edits) => {
    const path = join(root, name);
    const workspace = new Workspace([root]);
    workspace.open(path, text);
    const state = stateOf(workspace, path);
    for (const edit of edits) {
      workspace.check(workspace.change(path, damaged(text, edit)));
      workspace.change(path, text);
      expect(stateOf(workspace, path)).toEqual(state);
    }
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS / 2 });
});

test('a form that comes back sees what has changed in other files meanwhile', () => {
  const root = folderWith({});
  const [a, b] = [join(root, 'a.scm'), join(root, 'b.scm')];
  const workspace = new Workspace([root]);
  workspace.open(b, '(define (half n) (/ n 2))\n');
  workspace.check(workspace.open(a, '(load "b.scm")\n(display (half 2))\n'));
  workspace.change(b, '(define (half n m) (/ n m))\n');
  workspace.check(workspace.change(a, '(load "b.scm")\n'));
  const { diagnostics } = workspace.check(workspace.change(a, '(load "b.scm")\n(display (half 2))\n'));
  expect(diagnostics.map(({ code }) => code)).toEqual(['arity-mismatch']);
});

test('the same holds at each key of a text that is typed before a form', () => {
  const root = folderWith({});
  const property = fc.property(program, fc.nat(), ({ name, text }, pick) => {
    const path = join(root, name);
    const workspace = new Workspace([root]);
    const { forms } = workspace.open(path, text).source;
    const at = forms[pick % forms.length].start;
    const typed = '(define (f x)\n  (g "a;" \'(x) #|(|# x)) ; (\n';
    for (let length = 1; length <= typed.length; length++) {
      const current = text.slice(0, at) + typed.slice(0, length) + text.slice(at);
      workspace.change(path, current);
      expect(stateOf(workspace, path)).toEqual(afresh(root, new Map([[path, current]]), path));
    }
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS / 10 });
});

test('the same holds after hundreds of names have been typed and forgotten', () => {
  const root = folderWith({});
  const path = join(root, 'a.scm');
  const workspace = new Workspace([root]);
  const user = '(define (f x) (helper x))\n(helper 1)\n';
  workspace.check(workspace.open(path, user));
  for (let serial = 0; serial < 300; serial++) workspace.check(workspace.change(path, `(typed-${serial})\n${user}`));
  const text = `(define (helper a b) (list a b))\n${user}`;
  workspace.change(path, text);
  const state = stateOf(workspace, path);
  expect(state.diagnostics.map(({ code }) => code)).toEqual(['arity-mismatch', 'arity-mismatch']);
  expect(state).toEqual(afresh(root, new Map([[path, text]]), path));
});

test('a file sees a definition at once that is typed into one that it loads', () => {
  const text = "(require 'b)\n(defun a-f () (b-twice 1))\n(provide 'a)\n";
  const root = folderWith({
    'a.el': text,
    'b.el': "(require 'a)\n(defmacro b-twice (x) `(a-double ,x))\n(provide 'b)\n",
  });
  const workspace = new Workspace([root]);
  const lookUp = () =>
    workspace.file(join(root, 'b.el')).view.environment.lookup({ name: 'a-double' }, 'function', '')?.name;
  workspace.check(workspace.open(join(root, 'a.el'), text));
  expect(lookUp()).toBeUndefined();
  workspace.change(join(root, 'a.el'), `${text}(defun a-double (n) (* 2 n))\n`);
  expect(lookUp()).toBe('a-double');
});

const JOINED_FILES = [
  {
    'a.rkt': '#lang racket\n(require "b.rkt")\n(def twice (half 2))\n(half twice)\n',
    'b.rkt':
      '#lang racket\n(provide half def)\n(define (half n) (/ n 2))\n(define-syntax-rule (def name value) (define name value))\n',
  },
  {
    'a.scm': '(load "b.scm")\n(display (half 2))\n(define (double n) (* n 2))\n',
    'b.scm': '(define (half n) (/ n 2))\n(define limit 3)\n',
  },
  {
    'a.el': "(require 'b)\n(b-def two)\n(defun a-f () (b-half (two)))\n",
    'b.el': "(defun b-half (n) (/ n 2))\n(defmacro b-def (name) `(defun ,name () 2))\n(provide 'b)\n",
  },
  {
    'a.lisp': '(in-package :b)\n(defun f () (half *limit*))\n',
    'b.lisp': '(defpackage :b (:use :cl))\n(in-package :b)\n(defvar *limit* 3)\n(defun half (n) (/ n 2))\n(f)\n',
  },
];

test('the same holds while two files that rely on each other are edited in turn', () => {
  const roots = JOINED_FILES.map((files) => folderWith(files));
  const steps = fc.array(fc.tuple(fc.nat(1), damage, fc.nat(1)), { minLength: 1, maxLength: 5 });
  const property = fc.property(fc.nat(roots.length - 1), steps, (index, turns) => {
    const root = roots[index];
    const texts = new Map(Object.entries(JOINED_FILES[index]).map(([name, text]) => [join(root, name), text]));
    const paths = [...texts.keys()];
    const workspace = new Workspace([root]);
    for (const [path, text] of texts) workspace.check(workspace.open(path, text));
    for (const [edited, edit, checked] of turns) {
      texts.set(paths[edited], damaged(texts.get(paths[edited]), edit));
      workspace.change(paths[edited], texts.get(paths[edited]));
      expect(stateOf(workspace, paths[checked])).toEqual(afresh(root, texts, paths[checked]));
    }
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS });
});

test('a fix removes its finding, keeps comments and line endings, and if safe leaves no more errors', () => {
  const root = folderWith({});
  const property = fc.property(program, damage, ({ name, text }, edit) => {
    const before = damaged(text, edit).replaceAll('\n', '\r\n');
    const path = join(root, name);
    const workspace = new Workspace([root]);
    const file = workspace.open(path, before);
    const { diagnostics } = workspace.check(file);
    const commentsOf = (source: string) => {
      const lexer = new Lexer(source, file.dialect.syntax);
      const comments = [];
      while (lexer.next() !== 'end')
        if (source[lexer.start] === ';') comments.push(source.slice(lexer.start, lexer.end).trim());
      return comments;
    };
    for (const diagnostic of diagnostics.slice(0, 3)) {
      for (const { edits, isSafe } of [...quickFixes(workspace, file, diagnostic)]) {
        const after = applyEdits(before, edits);
        const left = afresh(root, new Map([[path, after]]), path).diagnostics;
        const alike = (all) =>
          all.filter(({ code, message }) => code === diagnostic.code && message === diagnostic.message);
        expect(alike(left).length).toBeLessThan(alike(diagnostics).length);
        expect(after).not.toMatch(/(?<!\r)\n/);
        if (!/^unterminated|^invalid-token/.test(diagnostic.code))
          expect(commentsOf(after)).toEqual(expect.arrayContaining(commentsOf(before)));
        const errors = (all) => all.filter(({ severity }) => severity === 'error').length;
        if (isSafe) expect(errors(left)).toBeLessThanOrEqual(errors(diagnostics));
      }
    }
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS });
});

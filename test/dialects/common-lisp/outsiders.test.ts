import { expect, test } from 'vitest';
import { expectFindings, opened } from '../../support/lisp';

const APP = {
  'app.asd': '(defsystem "app" :components ((:file "package") (:file "backend")))',
  'package.lisp': `
    (defpackage :app (:use :cl))
    (defpackage :text (:use :cl) (:export #:pad))
    (in-package :text)
    (defun pad (s) s)
    (in-package :app)
    (defun render-window (w) w)`,
};

test("code in an unseen program's package may use its plain globals and its notation", () => {
  expectFindings('a.lisp', '(in-package :host)\n(defun f (x) (let ((precision (* 2 precision))) (list x depth #$x)))');
});

test('there, a local that is misspelt or out of its scope is still found', () => {
  expectFindings(
    'a.lisp',
    `
    (in-package :host)
    (defun f (items)
      (let ((size 1) (twice (* 2 size)))
      ;                          ^^^^ unbound-variable: \`let*\`
        (list twice itmes)))
        ;           ^^^^^ unbound-variable`,
  );
});

test.each([
  ['its mode line', ';;; -*- Mode: Lisp; Package: HOST -*-\n(defun f () (simplify epsilon))', {}],
  ["Maxima's names", '(defun $f () (simplify epsilon))', {}],
  ["Maxima's calls", '(defun f () (merror "no" (simplify epsilon)))', {}],
  ['the files beside it', '(defun f () (simplify epsilon))', { 'b.lisp': '(in-package :host)' }],
])('a file without `in-package` shows its host by %s', (_, source, others) => {
  expectFindings('a.lisp', source, others);
});

test.each([
  ["the user's package in its mode line", ';;; -*- Mode: Lisp; Package: CL-USER -*-\n', {}],
  ['a known package beside it', '', { 'b.lisp': '(defpackage :b (:use :cl))\n(in-package :b)' }],
  ['a host in another folder', '', { 'other/b.lisp': '(in-package :host)' }],
])('a file with %s has no host', (_, header, others) => {
  expectFindings('a.lisp', `${header}(simplify)\n;^^^^^^^^ undefined-function`, others);
});

test('a file that no system lists yet is checked in full, once it names its package', () => {
  expectFindings('new.lisp', '(in-package :app)\n(connect)\n;^^^^^^^ undefined-function', APP);
});

test("a folder may say that a system's files are for another implementation", () => {
  const others = { ...APP, 'mp.lisp': '(defpackage :mp (:use :cl))\n(in-package :mp)\n(defun wake (p) p)' };
  expectFindings('lispworks/backend.lisp', '(in-package :app)\n(list (connect) (mp:wake 1 2))', others);
  expectFindings('clisp/exercise.lisp', '(connect)\n;^^^^^^^ undefined-function');
});

test('data that starts with a comment is known with any line ending', () => {
  expect(opened('a.lisp', '; settings\r\n(:port 80)\r\n').file.dialect.title).toBe('Common Lisp data');
});

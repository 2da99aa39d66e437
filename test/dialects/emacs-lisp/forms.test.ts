import { describe, expect, test } from 'vitest';
import { expectFindings, expectFix, opened } from '../../support/lisp';
import { expectInLibrary } from './support';

describe('standard forms', () => {
  test('pcase patterns bind their names and call their predicates', () => {
    expectInLibrary(`
      (defun demo (event limit)
        (pcase event
          (\`(move ,x . ,rest) (list x rest))
          ((and n (pred (< limit)) (guard (> n 1))) n)
          ((app (nth _ limit) item) item)
          ((rx (let digits (+ digit))) digits)
          ((map :width (:height tall)) (list width tall))
          ((pred strinp) x)))
          ;      ^^^^^^ undefined-function
          ;              ^ unbound-variable
    `);
  });

  test('pcase-let binds in parallel, and pcase-let* in turn', () => {
    expectInLibrary(`
      (defun demo (pair)
        (pcase-let* ((\`(,a . ,b) pair) (c (+ a b)))
          (pcase-let ((d c) (e d))
          ;                    ^ unbound-variable
            (pcase-lambda (\`(,f)) (list d e f)))))
    `);
  });

  test('the if-let family takes bindings, bare tests and the single old form', () => {
    expectInLibrary(`
      (defun demo (file)
        (when-let* ((name (file-name-base file)) ((stringp name)) file)
          (if-let (size (length name)) size (list size))
          (while-let ((line (read-string name))) (insert line))
          size))
      ;   ^^^^ unbound-variable
    `);
  });

  test('threading counts the argument that it adds', () => {
    expectInLibrary(`
      (require 'subr-x)
      (defun demo (items)
        (thread-last items (mapcar #'car) nreverse (cons 1 2)))
        ;                                           ^^^^ arity-mismatch
    `);
  });

  test('condition-case binds its variable in the handlers only', () => {
    expectInLibrary(`
      (defun demo ()
        (condition-case problem (list problem)
        ;                             ^^^^^^^ unbound-variable
          ((quit error) problem)
          (:success problem)))
    `);
  });

  test('rx evaluates only its escapes', () => {
    expectInLibrary(`
      (defun demo (word)
        (rx bol (or (literal word) (regexp other)) (any "a") eol))
        ;                                  ^^^^^ unbound-variable
    `);
  });

  test('cl-loop has `it`, `finally (return …)` and paths without `being`', () => {
    expectInLibrary(`
      (require 'cl-lib)
      (defun demo (table)
        (cl-loop for key hash-keys of table
                 when (gethash key table) collect (car it) into found
                 finally (return (list found missing))))
                 ;                           ^^^^^^^ unbound-variable
    `);
  });

  test('local functions and macros of cl-lib', () => {
    expectInLibrary(`
      (require 'cl-lib)
      (defun demo (items)
        (cl-flet* ((same #'identity) (twice (x) (same (list x x))))
          (cl-macrolet ((with-head (name &rest body) \`(let ((,name (car items))) ,@body)))
            (cl-callf append items '(1))
            (with-head top (twice top top)))))
            ;               ^^^^^ arity-mismatch
    `);
  });

  test('a comma before a call in a template may have its space on the wrong side', () => {
    expectInLibrary('(defun demo (file) `("php", (expand-file-name file)))');
  });

  test('a computed docstring is no call', () => {
    expectInLibrary(`(defun demo (text) (lambda () (:documentation text) text))`);
  });

  test('a test for another editor, or `nil`, switches its code off', () => {
    expectInLibrary(`
      (defun demo ()
        (if (featurep 'xemacs) (make-extent 1 2 3) (point))
        (when nil (unfinished)))
    `);
  });

  test('code that catches a wrong number of arguments may try either', () => {
    expectInLibrary(`
      (defun demo (file)
        (condition-case nil (file-name-base file file) (wrong-number-of-arguments (file-name-base file))))
    `);
  });

  test('a character may be several bytes of a file that is no UTF-8', () => {
    expectInLibrary(`(defun demo (c) (eq c ?\u00e1\u008a\u00a0))`);
  });
});

describe('definers', () => {
  test('modes define their variables, hooks and maps', () => {
    expectInLibrary(`
      (define-minor-mode demo-mode "Doc." :lighter (" D" demo-count) :keymap (make-sparse-keymap) (list arg demo-mode))
      (define-globalized-minor-mode global-demo-mode demo-mode demo-mode :predicate t)
      (define-derived-mode demo-text-mode text-mode "Demo" "Doc." :group 'demo)
      (defvar-keymap demo-keys :prefix 'demo-prefix "a" #'demo-prefix)
      (defun demo ()
        (ignore demo-mode-map demo-mode-hook global-demo-modes demo-text-mode-syntax-table demo-keys)
        (demo-text-mode 1))
        ;^^^^^^^^^^^^^^ arity-mismatch
    `);
  });

  test('an alias has the parameters of its target', () => {
    expectInLibrary(`
      (defalias 'demo-first #'car)
      (defalias 'demo-when 'when)
      (defun demo (x) (demo-when x (demo-first x x)))
      ;                             ^^^^^^^^^^ arity-mismatch
    `);
  });

  test('an alias may be a macro that is put together by hand', () => {
    expectInLibrary(`
      (defalias 'demo-name (let ((f (lambda (name) (symbol-name name)))) (cons 'macro f)))
      (defun demo () (demo-name anything))
    `);
  });

  test('classes and methods', () => {
    expectInLibrary(`
      (require 'eieio)
      (defclass demo-shape () ((size :initarg :size :accessor demo-size)))
      (cl-defgeneric demo-area (shape))
      (cl-defmethod demo-area :around ((shape demo-shape) scale &context (major-mode text-mode))
        (with-slots (size) shape (* size scale (oref shape size) (demo-size shape))))
      (defun demo ()
        (list (demo-area (demo-shape :size 1)) (demo-area 1 2) (demo-area 1 2 3)))
        ;                                                       ^^^^^^^^^ arity-mismatch
    `);
  });

  test('an option may also have a defvar-local', () => {
    expectInLibrary(`(defvar-local demo-indent nil)\n(defcustom demo-indent nil "Doc." :type 'boolean)`);
  });

  test('advice sees its parameters', () => {
    expectInLibrary(`
      (define-advice kill-line (:around (original &rest args) demo) (apply original args))
      (defadvice kill-line (around demo activate) (when arg ad-do-it (ad-get-arg 0)))
      (defun demo () (advice-remove 'kill-line #'kill-line@demo))
    `);
  });

  test('a definition inside a function counts', () => {
    expectInLibrary(`
      (defun demo-setup () (easy-menu-define demo-menu nil "Doc." '("Demo")) (defvar demo-depth) (fset 'demo-run #'car))
      (defun demo () (list demo-menu demo-depth (demo-run nil)))
    `);
  });

  test('names that the file computes may be defined', () => {
    expectInLibrary(`
      (dolist (kind '("up" "down")) (defalias (intern (format "demo-move-%s" kind)) #'ignore))
      (defconst demo-locals '(demo-rows demo-columns))
      (dolist (name demo-locals) (eval \`(defvar ,name nil) t))
      (defun demo () (demo-move-up demo-rows) (list demo-cells))
      ;                                             ^^^^^^^^^^ unbound-variable
    `);
  });
});

describe('other built-in macros', () => {
  test('are read by their Edebug spec or their parameters', () => {
    expectInLibrary(`
      (require 'org)
      (defun demo (place)
        (org-with-point-at place (insert missing))
        ;                                ^^^^^^^ unbound-variable
        (with-minibuffer-selected-window (no-such-function)))
        ;                                 ^^^^^^^^^^^^^^^^ undefined-function
    `);
  });

  test('may bind names unasked', () => {
    expectInLibrary(`
      (require 'tramp)
      (defun demo (file)
        (with-parsed-tramp-file-name file nil (list v localname))
        (with-parsed-tramp-file-name file far (list far far-host host)))
        ;                                                        ^^^^ unbound-variable
    `);
  });
});

describe('popular libraries', () => {
  test('dash binds its anaphora and destructures', () => {
    expectInLibrary(`
      (require 'dash)
      (defun demo (items)
        (-let (((a . b) items) ((&plist :size :name title) items))
          (--reduce-from (+ acc it) 0 (list a b size title))
          (--> items (cons 1 it) length)
          (-when-let ([c d] items) (list c d))
          (--map (1+ it) it)))
          ;              ^^ unbound-variable
    `);
  });

  test('ERT, transient and hydra', () => {
    expectInLibrary(`
      (require 'ert)
      (require 'transient)
      (require 'hydra)
      (transient-define-prefix demo-menu (scope) "Doc." ["Group" ("a" "All" demo-all)] (interactive "P") (list scope))
      (defhydra demo-hydra (:color blue) ("a" demo-menu "menu"))
      (ert-deftest demo-test () :tags '(slow)
        (skip-unless (demo-hydra/body))
        (should-error (car 1 2))
        (should (demo-menu)))
        ;        ^^^^^^^^^ arity-mismatch
    `);
  });
});

describe('slips of shape', () => {
  test('`t` is no variable', () => {
    expectFindings(
      'demo.el',
      `
      (defun demo (t) (let ((nil 1)) 2))
      ;            ^ malformed-form: constant
      ;                      ^^^ malformed-form: constant
      `,
    );
  });

  test("a use of one's own macro has its arguments counted", () => {
    expectInLibrary(`
      (defmacro demo-pair (a b) \`(cons ,a ,b))
      (defun demo () (demo-pair 1))
      ;               ^^^^^^^^^ arity-mismatch
    `);
  });

  test('a keyword parameter may be marked as unused', () => {
    expectInLibrary(`(require 'cl-lib)\n(cl-defun demo (&key _size) (demo :size 1))`);
  });

  test.each([
    [`(defun demo (&optional (x 1)) x)`, `(cl-defun demo (&optional (x 1)) x)`],
    [`(defun demo (&key x) x)`, `(cl-defun demo (&key x) x)`],
    [`(defcustom demo 1 :type 'integer)`, `(defcustom demo 1 "Describe this." :type 'integer)`],
    [`(define-minor-mode demo-mode :global t)`, `(define-minor-mode demo-mode "Describe this." :global t)`],
    [`(use-package 'sparkle)`, `(use-package sparkle)`],
    [`(defvar 'demo 1)`, `(defvar demo 1)`],
    [`(condition-case (point) (error nil))`, `(condition-case nil (point) (error nil))`],
    [`(defun demo "Doc." (x)\n  x)`, `(defun demo (x)\n  "Doc."\n  x)`],
  ])('%s is mended', (before, after) => expectFix('demo.el', before, after));
});

test("a character's name in Common Lisp's spelling is only ever respelt as text", () => {
  const [finding] = opened('a.el', '(list #\\constructor)').diagnostics;
  expect(finding.message).toContain('write `?constructor`');
});

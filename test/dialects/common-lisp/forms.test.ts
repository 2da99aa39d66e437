import { expect, test } from 'vitest';
import { expectFindings, expectFix, opened } from '../../support/lisp';

const check = (source: string) => expectFindings('a.lisp', source);

test('the standard forms bind their variables, and no others', () => {
  check(`
    (defun f (path items)
      (declare (special level))
      (with-open-file (in path :direction :input)
        (destructuring-bind (a (b . c) &key (d a)) items
          (multiple-value-bind (line eof) (read-line in nil)
            (do* ((i 0 (1+ j)) (j i)) ((> i 3) (list b c d line eof level))
             again
              (when (zerop i) (go again)))))
        (handler-case (symbol-macrolet ((head (car items))) (incf head))
          (error (problem) (print problem) (print line))))
          ;                                       ^^^^ unbound-variable
      (restart-case (prog (x) top (setq x 1) (go top))
        (use-value (value) :report "Use it" (list value in))))
        ;                                               ^^ unbound-variable`);
});

test('classes, conditions and generic functions define functions', () => {
  check(`
    (defclass tank () ((level :accessor level :initform (deflaut))))
    ;                                                    ^^^^^^^ undefined-function
    (define-condition leak (error) ((rate :reader leak-rate)))
    (defgeneric top-up (vessel &key by) (:method (vessel &key by) (list vessel by)))
    (defmethod top-up :after ((vessel tank) &key by slowly)
      (with-slots (level) vessel (list level by slowly (call-next-method))))
    (defmethod print-object ((it tank) stream) (princ (level it) stream))
    (defun f (x) (top-up x :slowly t) (setf (level x) (leak-rate x x)) (top-up))
    ;                                                  ^^^^^^^^^ arity-mismatch
    ;                                                                   ^^^^^^ arity-mismatch`);
});

test('a place needs a setter, which may come without a getter', () => {
  check(`
    (defun (setf colour) (value thing) (list value thing))
    (define-modify-macro doublef () (lambda (n) (* 2 n)))
    (defun f (x)
      (setf (colour x) 1 (shade x) 2 (length x) 3)
      ;                   ^^^^^ undefined-function
      ;                              ^^^^^^^^^^ malformed-form: cannot be assigned to
      (doublef (car y)))
      ;             ^ unbound-variable`);
});

test('`return` outside a loop becomes `return-from`', () => {
  expectFix('a.lisp', '(defun f (x) (when x (return 1)) 2)', '(defun f (x) (when x (return-from f 1)) 2)');
  check('(defun f (x) (loop (when x (return 1))) (dolist (y x) (return y)) (block nil (return x)))');
});

test('a constant cannot be bound', () => {
  check(`
    (defun distance (v t) (let ((*print-base* 2)) (* v 2)))
    ;                  ^ shadowed-builtin`);
});

test('a variable that is only assigned is one finding', () => {
  const { diagnostics } = opened('a.lisp', '(setq x 1)\n(setq x (+ x 1))\n(setf *print-base* x)\n(defun f () x)');
  expect(diagnostics.map(({ code, severity, start }) => [code, severity, start])).toEqual([
    ['unbound-variable', 'information', 6],
  ]);
  check(`
    (defun reset () (setq total 0) (setq total (1+ total)))
    ;                     ^^^^^ unbound-variable
    (defun show () (print total))`);
});

test('definitions count inside functions, under guards and for other implementations', () => {
  check(`
    (defun setup () (defun later () 1) (setf (fdefinition 'alias) #'car))
    #+ccl (defstruct handle id)
    (declaim (special *depth*))
    (defun f () (list (later) (alias) (handle-id 1) *depth* (when (fboundp 'extra) (extra))))`);
});

test('a local macro at the top level may define functions', () => {
  check(`
    (macrolet ((unit (name factor) \`(defun ,name (n) (* n ,factor))))
      (unit dozens 12))
    (dozens 1 2)
    ;^^^^^^ arity-mismatch`);
});

test('a name that a macro may compute is unknown, unless it is a slip for another', () => {
  check(`
    (defun reader-name (size) (intern (format nil "READ-UINT~d" size)))
    (defun read-header (in) (list (read-uint2 in) (read-heder in) (parse in)))
    ;                                              ^^^^^^^^^^ undefined-function
    ;                                                              ^^^^^ undefined-function`);
});

test('a computed name may end in one letter', () => {
  check(`
    (defun tester (kind) (intern (format nil "~a-P" kind)))
    (defun f (x) (list (tag-p x) (tag-q x) p))
    ;                             ^^^^^ undefined-function
    ;                                      ^ unbound-variable`);
});

test("popular libraries' macros are understood without their source", () => {
  check(`
    (defpackage :app (:use :cl :alexandria :iterate :cffi :cl-ppcre))
    (in-package :app)
    (defcfun "get_time" :long (clock :int))
    (defun f (text rows)
      (when-let ((size (length text)))
        (register-groups-bind (key (#'parse-integer n)) ("(.)(.)" text)
          (with-foreign-object (buffer :int size) (list key n buffer (get-time)))))
          ;                                                           ^^^^^^^^ arity-mismatch
      (iter outer (for (a . b) in rows)
        (count (oddp a) into odd)
        (iter (for c in b) (in outer (collect c into all)))
        (finally (return (list odd all c)))))
        ;                              ^ unbound-variable
    (fiveam:test lengths (fiveam:is (= 1 (lenght "a"))))
    ;                                     ^^^^^^ undefined-function`);
});

test("a program's own macro is not taken for a library's of the same name", () => {
  check('(defmacro test (var &body body) `(let ((,var 1)) ,@body))\n(test x (print x))');
});

test('names may be built from strings, from arguments and at read time', () => {
  check(`
    (defmacro define-limit (name n) \`(defconstant ,(lispify name) ,n))
    (defun lispify (name) (intern name))
    (define-limit "MaxDepth" 3)
    (defmacro part (name) \`(defun ,(lispify name) () 1))
    (part year)
    #.(let ((name (intern (format nil "~:r-BYTE" 1)))) \`(defun ,name (n) n))
    (defun f () (list +max-depth+ (time-year) (first-byte 1) +min-size+))
    ;                                                        ^^^^^^^^^^ unbound-variable`);
});

test('a misspelt marker of a lambda list is respelt', () => {
  expectFix('a.lisp', '(defun f (a &optinal b) (list a b))', '(defun f (a &optional b) (list a b))');
});

test("a library's function is not the standard's macro of the same name", () =>
  expectFindings('a.lisp', '(defun now () (sb-posix:time))'));

test("a slot's type in an unknown macro is no call", () =>
  expectFindings(
    'a.lisp',
    '(defmacro def-slots (&rest slots) (build slots))\n(defun build (x) x)\n(def-slots (unit 8 :type (member 8 16 32)))',
  ));

test('the block of a loop or a `prog` is around its first values too', () => {
  expectFindings(
    'a.lisp',
    `
    (defun f (xs) (prog ((x (or xs (return 0)))) (print x)))
    (defun g (xs) (dolist (x (or xs (return 0))) (print x)))
    (defun h (xs) (do ((x (or xs (return 0)))) (x)))`,
  );
});

test('a macro may compute which definer it writes', () => {
  expectFindings(
    'a.lisp',
    `
    (defmacro defconst (name type value)
      \`(,(if (subtypep type 'number) 'defconstant 'defvar) ,name ,value))
    (defconst +end+ cons (list 1))
    (list +end+ +start+)
    ;           ^^^^^^^ unbound-variable`,
  );
});

test('a loop may define the names of a quoted list', () => {
  expectFindings(
    'a.lisp',
    `
    (dolist (name '(left right)) (setf (fdefinition name) #'identity))
    (loop for (name value) in '((*width* 1)) do (eval \`(defparameter ,name ,value)))
    (dolist (name '(up)) (print name))
    (list (left 1) *width* (up 1))
    ;                       ^^ undefined-function`,
  );
});

test('a constant is refused in any pair of an assignment', () => {
  expectFindings('a.lisp', '(defun f (r) (setq r 1 pi 3) r)\n;                      ^^ malformed-form');
});

test('`:=` in an assignment is removed as `=` is', () => {
  expectFix('a.lisp', '(defun f (n) (setq n := 1) n)', '(defun f (n) (setq n 1) n)');
});

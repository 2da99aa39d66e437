import { test } from 'vitest';
import { expectFindings } from '../../support/lisp';

test('a structure has the functions that its options name, and the slots of its ancestors', () => {
  expectFindings(
    'a.lisp',
    `
    (defstruct (body (:conc-name sky-) (:copier nil)) name (mass 1))
    (defstruct (planet (:include body) (:constructor new-planet (name &optional moons))) moons)
    (defstruct (giant (:include planet (mass 300))) rings)
    (defun f (p)
      (list (sky-mass p) (planet-name p) (giant-mass p) (body-p p) (copy-giant p) (new-planet "a")
            (make-giant :name "b" :moons nil :ring 1)
            ;                                ^^^^^ arity-mismatch
            (make-planet) (copy-body p)
            ;^^^^^^^^^^^ undefined-function
            ;              ^^^^^^^^^ undefined-function
            (giant-size p) body))
            ;^^^^^^^^^^ undefined-function
            ;              ^^^^ unbound-variable`,
  );
});

test('a structure whose parent is unknown may have any slot', () => {
  expectFindings('a.lisp', '(defstruct (dog (:include animal)) breed)\n(dog-age (make-dog :age 1))');
});

test('a character may be the prefix of the accessors', () => {
  expectFindings('a.lisp', '(defstruct (point (:conc-name #\\P)) x)\n(px (make-point))');
});

// Conditionals, whose tests may ask what this Emacs has.
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, unquoted } from '../../../reader/node';
import { cond } from '../../shared/lisp2-cond';
import { GUARDED } from '../regions';

const PROBES = new Set(
  'fboundp boundp featurep functionp macrop require bound-and-true-p locate-library package-installed-p'.split(' '),
);
const CONNECTIVES =
  /^(and|or|not|null|[<>]=?|\/?=|eq|memq|(string|version)[<=]=?|eval-when-compile|string-match(-p)?)$/;
const VERSIONS = /^emacs-(major-|minor-)?version$/;

/** `foreign` is a test for another editor, whose functions differ even where their names do not. */
type Probe = 'presence' | 'foreign' | undefined;

function probeIn(test: Node | undefined): Probe {
  if (!test) return undefined;
  if (test.kind === 'symbol')
    return /xemacs/i.test(test.name) ? 'foreign' : VERSIONS.test(test.name) ? 'presence' : undefined;
  const { head } = test;
  if (PROBES.has(head)) {
    const subject = head === 'bound-and-true-p' || head === 'locate-library' ? test.items[1] : unquoted(test.items[1]);
    return subject && (/xemacs/i.test(subject.name) ? 'foreign' : 'presence');
  }
  return CONNECTIVES.test(head) ? strongest(test.items) : undefined;
}

function strongest(tests: readonly (Node | undefined)[]): Probe {
  let found: Probe;
  for (const test of tests) found = found === 'foreign' ? found : (probeIn(test) ?? found);
  return found;
}

/** Runs `walk` for code that depends on these tests. */
export function underTests(walker: Walker, tests: readonly (Node | undefined)[], walk: () => void): void {
  // A test that is `nil` switches code off.
  const probe = tests[0]?.name === 'nil' ? 'foreign' : strongest(tests);
  if (!probe) return walk();
  walker.inRegion(GUARDED, probe === 'foreign' ? () => walker.unsurely(walk) : walk);
}

function guarded(testsOf: (args: readonly Node[]) => readonly (Node | undefined)[], handler: FormHandler): FormHandler {
  return (walker, form, args) => underTests(walker, testsOf(args), () => handler(walker, form, args));
}

const first = (args: readonly Node[]): readonly Node[] => args.slice(0, 1);

export const CONDITIONAL_FORMS = forms({
  'if static-if': guarded(first, shape('test:expr then:expr else:body', false)),
  'when unless static-when static-unless': guarded(first, shape('test:expr body', false)),
  'and or': guarded(
    (args) => args,
    (walker, _form, args) => walker.expressions(args),
  ),
  cond: guarded((clauses) => clauses.map(({ items }) => items[0]), cond),
});

// Whether a name is evaluated as soon as the code around it is.
import type { Facts, Reference, SpecialUse } from '../../analysis/facts';
import { contains, type Node, type Range } from '../../reader/node';
import type { CheckedForm } from '../rule';
import { countBefore, listsAround } from '../shared/lookups';

/** The special forms that evaluate their parts there and then. Any other may put them off, as `lambda` and `delay` do. */
const ALWAYS =
  'begin progn let let* letrec letrec* let-values let*-values define define-values define-public local set! setq setf setq-default defvar defparameter defconstant defconst quasiquote library define-library module';
const SOMETIMES = 'if cond case when unless and or do dolist dotimes while for for* for/list';
const EVALUATES = new Map([
  ...ALWAYS.split(' ').map((name) => [name, 'always'] as const),
  ...SOMETIMES.split(' ').map((name) => [name, 'sometimes'] as const),
]);

/** The facts may be those of a repaired reading, whose nodes are others in the same places. */
const isAt = (one: Node | undefined, other: Node): boolean => one?.start === other.start && !one.origin;

/** What starts at each offset of a form. */
interface Starts {
  readonly procedures: ReadonlySet<number>;
  readonly specialUses: ReadonlyMap<number, SpecialUse>;
  readonly calls: ReadonlySet<number>;
}

const startsByFacts = new WeakMap<Facts, Starts>();

function startsIn(facts: Facts): Starts {
  let starts = startsByFacts.get(facts);
  if (starts) return starts;
  const written = (nodes: readonly Node[]): Set<number> =>
    new Set(nodes.filter(({ origin }) => !origin).map(({ start }) => start));
  const uses = facts.specialUses.filter(({ node }) => !node.origin).reverse();
  starts = {
    procedures: written([...facts.procedures.keys()]),
    specialUses: new Map(uses.map((use) => [use.node.start, use])),
    calls: written(facts.calls.map(({ node }) => node)),
  };
  startsByFacts.set(facts, starts);
  return starts;
}

export const specialUseStartingAt = (start: number, facts: Facts): SpecialUse | undefined =>
  startsIn(facts).specialUses.get(start);

type Certainty = 'always' | 'sometimes' | undefined;

/** `lists` are those around the reference, outermost first, from where evaluation starts. */
export function isEvaluatedAtOnce({ node }: Reference, lists: readonly Node[], facts: Facts): Certainty {
  const { procedures, specialUses, calls } = startsIn(facts);
  let certainty: Certainty = 'always';
  for (const [index, list] of lists.entries()) {
    if (procedures.has(list.start)) return undefined;
    const use = specialUses.get(list.start);
    if (!use || isAt(list.items[0], node) || use.definition?.kind === 'function') continue;
    const evaluates = use.definition && !use.definition.builtin ? undefined : EVALUATES.get(use.name);
    if (!evaluates) return undefined;
    const next = lists[index + 1] ?? node;
    // The names in a library's `export` are not evaluated.
    const isCode = calls.has(next.start) || specialUses.has(next.start);
    if (!isCode && /library|module/.test(use.name)) return undefined;
    const isTest =
      use.name === 'cond' ? isAt(list.items[1]?.items[0], lists[index + 2] ?? node) : isAt(list.items[1], next);
    if (evaluates === 'sometimes' && !isTest) certainty = 'sometimes';
  }
  return certainty;
}

export const isEvaluated = ({ isSure, node, role, definition, namespace, scope }: Reference): boolean =>
  isSure &&
  // A form that we do not understand may have bound the name anew.
  !scope.isWithinOpenScope &&
  !node.origin &&
  role !== 'assign' &&
  definition?.site !== undefined &&
  (namespace === 'value' ? definition.kind !== 'macro' : role === 'call');

export const eagerInForm = (checked: CheckedForm): readonly Reference[] =>
  (checked.facts.eagerReferences ??= eagerReferences(checked, undefined));

const eagerByFacts = new WeakMap<Facts, Map<number, readonly Reference[]>>();

/** The user's globals that are surely evaluated when the function that starts at an offset of a form is called. */
export function eagerInCall(checked: CheckedForm, start: number): readonly Reference[] {
  const { facts, form } = checked;
  let known = eagerByFacts.get(facts);
  if (!known) eagerByFacts.set(facts, (known = new Map()));
  let references = known.get(start);
  if (references) return references;
  const [procedure] = facts.proceduresAt(start);
  const runsToItsEnd =
    procedure && facts.procedures.get(procedure)?.length === 1 && !/\((?:cl-)?return|call\/cc/.test(form.text);
  references = runsToItsEnd ? eagerReferences(checked, procedure) : [];
  known.set(start, references);
  return references;
}

/** The user's globals that are evaluated or expanded when a form is, or surely are when one of its functions is called. */
function eagerReferences({ facts, form }: CheckedForm, procedure: Node | undefined): readonly Reference[] {
  const isMacroUse = ({ definition, role, isSure, node }: Reference): boolean =>
    !procedure &&
    definition?.kind === 'macro' &&
    role === 'call' &&
    isSure &&
    !node.origin &&
    !definition.scope &&
    !!definition.site &&
    definition.site.form !== form;
  let deferred: readonly Range[] | undefined;
  const header = procedure?.items[1];
  return facts.references.filter((reference) => {
    const { node, definition } = reference;
    if (!definition?.site || definition.scope) return false;
    if (isMacroUse(reference)) return true;
    if (procedure && !contains(procedure, node)) return false;
    // A parameter's default is evaluated only where the call leaves it out.
    if (header && contains(header, node)) return false;
    deferred ??= outermost([...facts.procedures.keys()].filter((each) => !procedure || each.start > procedure.start));
    if ((deferred[countBefore(deferred, node.start + 1) - 1]?.end ?? 0) >= node.end) return false;
    if (!isEvaluated(reference)) return false;
    const lists = listsAround(node, form.tree.nodes).filter((list) => !procedure || list.start > procedure.start);
    const certainty = form.tree.errors.length === 0 && isEvaluatedAtOnce(reference, lists, facts);
    return procedure ? certainty === 'always' : certainty;
  });
}

/** The ranges that no other holds, in the order of the text. */
function outermost(ranges: Range[]): Range[] {
  const kept: Range[] = [];
  for (const range of ranges.sort((a, b) => a.start - b.start))
    if (range.end > (kept.at(-1)?.end ?? 0)) kept.push(range);
  return kept;
}

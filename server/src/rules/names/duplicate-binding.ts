import type { Definition } from '../../analysis/definition';
import { shifted } from '../../reader/edit';
import { type CheckedForm, type FileContext, rangeOf, type Rule } from '../rule';
import { indexOfForm } from '../shared/places';
import { lineOf } from '../shared/wording';
import { checkFields } from './repeated-fields';

export const duplicateBinding: Rule = {
  code: 'duplicate-binding',
  finds:
    'The same parameter, local, field or definition twice. That is an error where the implementation refuses it; elsewhere ' +
    'the later one silently replaces the earlier. Definitions under a condition, methods, and the bindings of a ' +
    '`let*` may repeat.',
  example: {
    file: 'area.rkt',
    wrong: '#lang racket\n(define (area side) (* side side))\n(define (area w h) (* w h))',
    right: '#lang racket\n(define (square-area side) (* side side))\n(define (area w h) (* w h))',
  },
  check(context, report) {
    const { facts, dialect } = context;
    checkFields(context, report);
    for (const local of facts.locals) {
      const { scope, site, name, kind } = local;
      if (!site || !scope || !isSingular(local)) continue;
      const namesakes = scope.own(name);
      if (namesakes.length < 2 || /^_|^ignored?$/.test(name)) continue;
      if (kind !== 'parameter' && !site.definerName.startsWith('define') && !PARALLEL_BINDER.test(site.definerName))
        continue;
      const earlier = namesakes.findLast(
        (other) =>
          isSingular(other) &&
          isSameName(other, local) &&
          (other.site?.name.start ?? Infinity) < site.name.start &&
          (kind === 'parameter') === (other.kind === 'parameter'),
      )?.site;
      if (!earlier || (kind === 'parameter' && isAfterAux(local))) continue;
      const noun = kind === 'parameter' ? 'parameter' : 'local';
      report({
        ...rangeOf(site.name),
        severity: dialect.lore.refusedRepeats.includes(noun) ? 'error' : 'warning',
        message:
          kind === 'parameter'
            ? `There is already a parameter \`${name}\`. Each needs a name of its own.`
            : `\`${name}\` is already bound here, on line ${lineOf(earlier.name.start)}. Rename one, or change its value with \`${dialect.lore.spellings.assignment}\`.`,
        related: [{ ...rangeOf(earlier.name), message: `The first \`${name}\`.` }],
      });
    }
  },
  checkFile(context, report) {
    const { outline, dialect } = context.file;
    const isRefused = dialect.lore.refusedRepeats.includes('global');

    for (const later of outline.repeatedDefinitions()) {
      if (!later.site || !isSingular(later)) continue;
      const namesakes = outline.definitionsOf(later.name);
      const earlier = namesakes
        .slice(0, namesakes.indexOf(later))
        .findLast((other) => isSingular(other) && isSameName(other, later) && other.region === later.region);
      if (!earlier?.site || (!isRefused && (later.isGenerated || earlier.isGenerated))) continue;
      if (earlier.site.form === later.site.form && earlier.site.start === later.site.start) continue;
      if (!isRefused && isAmendment(earlier, later)) continue;
      const from = indexOfForm(earlier.site.form, context);
      const to = indexOfForm(later.site.form, context);
      if (!isRefused && isReplacedOnPurpose(earlier, later, context.forms.slice(from, to + 1), context)) continue;
      const first = shifted(rangeOf(earlier.site.name), context.forms[from]?.start ?? 0);
      const advice = isRefused
        ? `A module may define a name only once: rename one${later.kind === 'variable' ? ', or use `set!`' : ''}.`
        : 'Only one of the two can be in force: rename or remove the other.';
      report({
        ...shifted(rangeOf(later.site.name), context.forms[to]?.start ?? 0),
        severity: isRefused ? 'error' : 'warning',
        message: `\`${later.name}\` is already defined on line ${lineOf(first.start)}. ${advice}`,
        related: [{ ...first, message: `The first definition of \`${later.name}\`.` }],
      });
    }
  },
};

const PARALLEL_BINDER = /^(?:let|letrec\*?|let-values|do|(?:cl-)?(?:flet|labels))$/;

const isSingular = ({ mayRepeat, isDeclaration, site, kind }: Definition): boolean =>
  !mayRepeat && !isDeclaration && !site?.name.origin && kind !== 'unknown';

const isSameName = (a: Definition, b: Definition): boolean =>
  a.namespace === b.namespace && a.site?.name.qualifier === b.site?.name.qualifier;

/** `defcustom` adds to `defvar-local`, and a wrapper such as `eval-when-compile` defines for a time of its own. */
function isAmendment({ site: one, kind }: Definition, { site: other }: Definition): boolean {
  const isWrapped =
    one?.form !== other?.form && [one, other].some((site) => site?.start !== site?.form.tree.nodes[0]?.start);
  return isWrapped || (kind === 'variable' && one?.definerName !== other?.definerName);
}

/** `&aux` variables are bound in turn, as those of a `let*` are. */
const isAfterAux = ({ site }: Definition): boolean =>
  /&aux\s/i.test(site?.form.text.slice(site.start, site.name.start) ?? '');

/** A script may replace a placeholder, or a definition that it has used, and a new function may wrap an old one. */
function isReplacedOnPurpose(
  earlier: Definition,
  later: Definition,
  forms: readonly CheckedForm[],
  { file }: FileContext,
): boolean {
  const isVariable = earlier.kind === 'variable' || later.kind === 'variable';
  const hasRun = ({ facts: { calls } }: CheckedForm): boolean => calls.some(({ parent }) => !parent);
  if (earlier.init?.kind === 'boolean' || (!file.dialect.hasTwoNamespaces && forms.slice(1, -1).some(hasRun)))
    return true;
  return forms.some(({ facts, form }) =>
    facts.references.some(({ node, role, definition }) => {
      if (node.name !== later.name || definition?.scope) return false;
      if (form === earlier.site?.form && node.start < earlier.site.end) return false;
      if (form === later.site?.form && node.start >= (isVariable ? later.site.end : later.site.start)) return false;
      return isVariable || (role === 'read' && !file.dialect.hasTwoNamespaces);
    }),
  );
}

import type { Definition, Site } from '../../analysis/definition';
import type { Reference } from '../../analysis/facts';
import { contains } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { listsAround } from '../shared/lookups';
import { moved, usedEarly, usedInItsOwn } from './early-uses';
import { isEvaluated, isEvaluatedAtOnce, specialUseStartingAt } from './evaluation-order';
import { checkGlobalOrder } from './global-order';

export const useBeforeDefinition: Rule = {
  code: 'use-before-definition',
  finds:
    'A name that is evaluated before its definition has run: at the top level, in a body or in `letrec`. Definitions ' +
    "run in order. A function's body may name what comes later, as long as the function is not called until then. " +
    'In Racket, a macro must be defined above a module-level form that starts with its name.',
  example: {
    file: 'circle.scm',
    wrong: '(define area (* 3.14 radius radius))\n(define radius 2)',
    right: '(define radius 2)\n(define area (* 3.14 radius radius))',
  },
  check(context, report) {
    if (!context.dialect.hasInternalDefinitions) return;
    const reported = new Set<Definition>();
    for (const reference of context.facts.references) {
      const { definition, node } = reference;
      if (!definition?.scope || !definition.site || node.start >= definition.site.end || reported.has(definition))
        continue;
      if (checkLocal(reference, definition.site, context, report)) reported.add(definition);
    }
  },
  checkFile: checkGlobalOrder,
};

function checkLocal(reference: Reference, site: Site, { tree, facts, form }: FormContext, report: Report): boolean {
  const { node, definition } = reference;
  const isDefined = /^define(?:-values)?$/.test(site.definerName);
  if (!definition?.scope || definition.kind === 'parameter' || !(isDefined || /^letrec\*?$/.test(site.definerName)))
    return false;
  if (!isEvaluated(reference) || site.name.origin || definition.mayRepeat) return false;
  const { range } = definition.scope;
  const lists = listsAround(node, tree.nodes).filter((list) => list.start > range.start);
  const owner = listsAround(site.name, tree.nodes).findLast((list) => !isDefined || list.start === site.start);
  if (!owner || node.start >= owner.end || !isEvaluatedAtOnce(reference, lists, facts)) return false;
  // The forms that bind in some other order, such as `class`, have definitions too.
  const holder = specialUseStartingAt(range.start, facts)?.name;
  if (!/^(?:define\*?|lambda|λ|let.*|local|when|unless|cond)$/.test(holder ?? '')) return false;
  const user = listsAround(owner, tree.nodes)
    .at(-1)
    ?.items.find((item) => contains(item, node));
  const isOwn = contains(owner, node);
  report({
    ...rangeOf(node),
    severity: 'error',
    message: isOwn ? usedInItsOwn(node.name) : usedEarly(node.name, site.name.start),
    fixes: () => (user && !isOwn ? [{ title: 'Move the definition up', edits: moved(owner, user, form.text) }] : []),
  });
  return true;
}

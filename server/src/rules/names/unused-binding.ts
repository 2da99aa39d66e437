import type { Definition, Site } from '../../analysis/definition';
import { insert } from '../../reader/edit';
import { lineStartAt } from '../../reader/lines';
import type { Node } from '../../reader/node';
import { type Fix, type FormContext, rangeOf, type Rule } from '../rule';
import { removalOf } from '../shared/fixes';
import { isDynamic } from '../shared/inspection';
import { listsAround, localsAt } from '../shared/lookups';

export const unusedBinding: Rule = {
  code: 'unused-binding',
  finds:
    'A local variable, local function or parameter that is never read. It is a hint, and editors show the name faded. ' +
    'A name that starts with `_`, or that Common Lisp declares to be ignored, is unused on purpose.',
  example: {
    file: 'pay.scm',
    wrong: '(define (pay hours rate)\n  (let ((overtime (- hours 40)))\n    (* hours rate)))',
    right: '(define (pay hours rate)\n  (let ((overtime (max 0 (- hours 40))))\n    (* (+ hours overtime) rate)))',
  },
  check(context, report) {
    for (const local of context.facts.locals) {
      const { site, name, kind, isAssigned } = local;
      if (local.isRead || local.mayBeUnused || local.isGenerated || local.isDeclaration || !site) continue;
      if (
        site.name.origin ||
        kind === 'macro' ||
        /^_|^(?:ignored?|unused|dummy)$/.test(name) ||
        mayBeReadUnseen(local, site, context)
      )
        continue;
      const noun = kind === 'parameter' ? 'parameter' : kind === 'function' ? 'local function' : 'local';
      report({
        ...rangeOf(site.name),
        severity: 'hint',
        isFaded: true,
        message: `The ${noun} \`${name}\` is ${isAssigned ? 'assigned, but never read' : 'never used'}.`,
        fixes: () => (isAssigned ? [] : fixesFor(local, site, context)),
      });
    }
  },
};

function mayBeReadUnseen(local: Definition, site: Site, context: FormContext): boolean {
  const { dialect, surroundings } = context;
  if (localsAt(site.name, context).some(({ isRead }) => isRead)) return true;
  if (local.namespace !== 'value' || !dialect.hasTwoNamespaces) return false;
  const mayBeSpecial =
    local.kind !== 'parameter' &&
    local.name.includes('-') &&
    (dialect.lore.hasDynamicScope === true || surroundings.isInDoubt(site.name, 'value', local.region));
  return mayBeSpecial || isDynamic(local, context);
}

function fixesFor({ kind, name }: Definition, site: Site, context: FormContext): Fix[] {
  const { form, tree, dialect } = context;
  const lists = listsAround(site.name, tree.nodes);
  const at = lists.findLastIndex(({ start }) => start === site.start);
  const [definer, list, binding = site.name] = at < 0 ? [] : lists.slice(at);
  const fixes: Fix[] = [];
  const removed =
    site.definerName === 'define'
      ? definer
      : /^(?:let\*?|letrec\*?|flet|labels)$/.test(site.definerName)
        ? binding
        : undefined;
  if (removed && kind !== 'parameter')
    fixes.push({ title: `Remove \`${name}\``, edits: [removalOf(removed, form.text)] });
  const ignoring = `Mark \`${name}\` as ignored`;
  if (dialect.lore.ignoring === 'underscore')
    return [...fixes, { title: ignoring, edits: [insert(site.name.start, '_')] }];
  const next = definer && list && definer.items[definer.items.indexOf(list) + 1];
  if (!next || kind === 'function' || !/^(?:let\*?|defun|defmacro|defmethod|lambda)$/.test(site.definerName))
    return fixes;
  return [
    ...fixes,
    { title: ignoring, edits: [insert(next.start, `(declare (ignore ${name}))${spaceBefore(next, form.text)}`)] },
  ];
}

function spaceBefore({ start }: Node, text: string): string {
  const margin = text.slice(lineStartAt(text, start), start);
  return margin.trim() === '' ? `\n${margin}` : ' ';
}

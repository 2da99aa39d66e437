// Commas that a macro's template lacks, for `quote-mistake`.
import { byName } from '../../dialects/lore';
import { insert } from '../../reader/edit';
import { contains, type Node, pathTo, visitNodes } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';

/** A macro's parameter that stands in its template without a comma, and is used nowhere. */
export function checkTemplate({ facts }: FormContext, report: Report): void {
  for (const { isRead, kind, site, name } of facts.locals) {
    if (isRead || kind !== 'parameter' || !site?.definerName.endsWith('defmacro') || site.name.origin) continue;
    const templates = facts.specialUses.filter(({ node }) => node.text === '`' && contains(site, node));
    const uses: Node[] = [];
    let isBound = false;
    for (const { node } of templates) {
      visitNodes(node, ({ items, head }) => {
        isBound ||= head === name;
        uses.push(...items.filter((item) => item.name === name));
      });
    }
    const [first] = uses;
    if (!first || isBound) continue;
    const marker = /^(?:body|forms)$/.test(name) ? ',@' : ',';
    report({
      ...rangeOf(first),
      severity: 'warning',
      message: `Without a comma, the template holds the symbol \`${name}\`, and not what the macro is given. Write \`${marker}${name}\`.`,
      fixes: () => [
        { title: `Insert \`${marker}\``, edits: [...new Set(uses)].map(({ start }) => insert(start, marker)) },
      ],
    });
  }
}

/** How many items come before the body, in the forms that templates put one in. */
const BODY_STARTS = byName({
  'progn save-excursion': 1,
  'let let* when unless lambda while dolist dotimes': 2,
  'do defun': 3,
});

/** `,body` for `,@body`. */
export function checkSplices({ facts, form }: FormContext, report: Report): void {
  const [macro] = facts.globals;
  const name = macro?.kind === 'macro' ? macro.signatures?.[0]?.rest : undefined;
  if (name === undefined) return;
  for (const { node, definition, parent, isSure } of facts.references) {
    if (node.name !== name || !definition?.site?.definerName.endsWith('defmacro') || definition.isAssigned || !isSure)
      continue;
    if (!parent || form.text[node.start - 1] !== ',') continue;
    const [list, comma] = pathTo([parent], node.start).slice(-3);
    // A macro may take its rest for one call, as in `(later print 1)`.
    if (
      !list ||
      !comma ||
      !/body|forms|exp/.test(name) ||
      list.items.indexOf(comma) < (BODY_STARTS.get(list.head) ?? Infinity)
    )
      continue;
    report({
      ...rangeOf(comma),
      severity: 'warning',
      message: `\`${name}\` is a list of forms, and \`,\` puts it in with its parentheses, which makes a call of it. Splice it in with \`,@${name}\`.`,
      fixes: () => [{ title: 'Change to `,@`', edits: [insert(node.start, '@')] }],
    });
  }
}

// A package that is entered without the standard's names, for `undefined-function`.
import type { Directive } from '../../analysis/facts';
import { insert, shifted } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FileContext, rangeOf, type Report } from '../rule';

const nameOf = (node: Node | undefined): string => ((node?.name ?? '') || (node?.text ?? '')).toLowerCase();

export function checkBarePackages({ file, forms }: FileContext, report: Report): void {
  const { outline, dialect } = file;
  const { packages } = dialect.lore;
  if (!packages) return;
  const { definer, enterer, plainOptions, laterImport, standard, standardClause, strictImplementation } = packages;
  const importsNothing = ({ items: [option] }: Node): boolean =>
    option?.kind === 'keyword' && plainOptions.includes(option.text);
  /** The index of the form that a directive is, and not only a part of. */
  const placeOf = (directive: Directive): number =>
    outline.forms.findIndex(
      ({ directives }, index) =>
        directives.includes(directive) && forms[index]?.form.tree.nodes[0]?.start === directive.node.start,
    );
  for (const directive of outline.directives) {
    if (directive.node.head !== definer || directive.node.isConditional) continue;
    const [, name, ...clauses] = directive.node.items;
    if (!name || !clauses.every(importsNothing) || laterImport.test(file.source.text)) continue;
    const entry = outline.directives.find(
      ({ node }) => node.head === enterer && nameOf(node.items[1]) === nameOf(name),
    );
    const start = forms[placeOf(directive)]?.start;
    const after = entry ? placeOf(entry) + 1 : 0;
    const next = after > 0 ? forms[after] : undefined;
    const head = next?.form.tree.nodes[0]?.items[0];
    if (start === undefined || !next || !head || head.qualifier !== undefined) continue;
    if (!file.environment.lookup(head, 'function', outline.forms[after]?.startRegion ?? '')?.builtin) continue;
    report({
      ...shifted(rangeOf(name), start),
      severity: 'warning',
      message: `This package does not use \`${standard}\`, so in ${strictImplementation} even \`${head.name}\` is undefined in it. Add \`${standardClause}\`.`,
      related: [{ ...shifted(rangeOf(head), next.start), message: 'The first standard name that is used in it.' }],
      fixes: () => [
        { title: `Add \`${standardClause}\``, edits: [], fileEdits: [insert(start + name.end, ` ${standardClause}`)] },
      ],
    });
  }
}

// What a file lacks: packages and files that cannot be found, and imports that would mend a name.
import { isAbsolute, resolve, dirname } from 'node:path';
import type { Directive } from '../../analysis/facts';
import { type Edit, insert } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { MissingModule, Project, ProjectFile } from '../dialect';
import { isImplementationPackage } from './builtins';
import { constantDesignators, designatedName, propertyOf } from './designators';
import { literalPath, loadedFile } from './loads';
import { isPackageDefinition } from './package-table';
import type { Packages } from './packages';

/** The packages whose symbols a directive makes accessible without a prefix. */
function usedPackages(node: Node): readonly Node[] {
  if (node.head === 'in-package') return node.items.slice(1, 2);
  if (node.head === 'use-package') return constantDesignators(node.items[1]) ?? [];
  if (!isPackageDefinition(node)) return [];
  return node.items
    .filter(({ items }) => /^(use|mix)/.test(items[0]?.text ?? ''))
    .flatMap(({ items }) => items.slice(1));
}

export function missingPackages({ node }: Directive, packages: Packages): MissingModule[] {
  return usedPackages(node).flatMap((at) => {
    const name = designatedName(at);
    const isMissing = name !== undefined && !at.origin && !packages.isKnown(name) && !isImplementationPackage(name);
    return isMissing ? { at, name, isRelativePath: false } : [];
  });
}

export function missingFiles(directive: Directive, file: ProjectFile, project: Project): MissingModule[] {
  const { head, items, start } = directive.node;
  const [, at] = items;
  const name = head === 'load' && at ? literalPath(at) : undefined;
  if (!at || name === undefined || at.origin || propertyOf(items, 'if-does-not-exist')) return [];
  // Under a condition or in a function, the file may be optional, or made by then.
  const index = file.outline.forms.findIndex(({ directives }) => directives.includes(directive));
  if (!file.source.forms[index]?.form.tree.nodes.some((node) => node.start === start)) return [];
  const isElsewhere = isAbsolute(name) || /^~|:/.test(name);
  if (isElsewhere || loadedFile(at, file.path, project) || project.exists(resolve(dirname(file.path), name)) !== false)
    return [];
  return [{ at, name, isRelativePath: true }];
}

/** Adds to the package's definition where the file has that, and otherwise calls `import` after `in-package`. */
export function importEdit(file: ProjectFile, region: string, from: string, name: string): Edit {
  const placed = file.outline.forms.flatMap(({ directives }, index) =>
    directives.map(({ node }) => ({ node, formStart: file.source.forms[index]?.start ?? 0 })),
  );
  const namesRegion = ({ node }: { node: Node }): boolean => !node.origin && designatedName(node.items[1]) === region;
  const definition = placed.find((each) => isPackageDefinition(each.node) && namesRegion(each));
  if (definition)
    return insert(definition.formStart + definition.node.end - 1, `\n  (:import-from #:${from} #:${name})`);
  const call = `(eval-when (:compile-toplevel :load-toplevel :execute)\n  (import '${from}::${name}))`;
  const anchor =
    placed.find((each) => each.node.head === 'in-package' && namesRegion(each)) ??
    placed.findLast(({ node }) => /^(load|require|quickload|load-system)$/.test(node.head));
  const form = anchor && file.source.forms[file.source.indexAt(anchor.formStart)];
  const end = form?.form.tree.nodes.find((node) => anchor && node.end >= anchor.node.end)?.end;
  return form && end !== undefined ? insert(form.start + end, `\n\n${call}`) : insert(0, `${call}\n\n`);
}

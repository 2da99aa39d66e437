import { catalogOf } from '../../catalog/catalog';
import type { Node } from '../../reader/node';
import type { Linkage, Listing } from '../conventions';
import { isPackageDefinition } from './package-table';

const nameOf = (node: Node | undefined): string => (node ? node.name || node.text.toLowerCase() : '');

function packageListing(atom: Node, clause: Node, definition: Node): Listing | undefined {
  const [option, first] = clause.items;
  if (atom === option) return undefined;
  if (/^(?:export|shadow|intern)$/.test(nameOf(option)))
    return { role: 'binding', qualifier: nameOf(definition.items[1]) };
  if (nameOf(option).endsWith('import-from') && atom !== first) return { role: 'binding', qualifier: nameOf(first) };
  return /use|import-from|mix|reexport/.test(nameOf(option)) ? { role: 'module' } : undefined;
}

export const LINKAGE: Linkage = {
  listingOf(path) {
    const [atom, parent, grandparent] = path.slice(-3).reverse();
    if (!atom || !parent) return undefined;
    if (grandparent && isPackageDefinition(grandparent)) return packageListing(atom, parent, grandparent);
    if (parent.items[1] === atom && (isPackageDefinition(parent) || /^(?:in|use)-package$/.test(parent.head)))
      return { role: 'module' };
    const isSetfName = parent.head === 'setf' && parent.items.length === 2 && parent.items[1] === atom;
    const quote = path.findLastIndex(({ head }) => head === 'quote');
    return isSetfName || /^(?:export|import|shadow|shadowing-import)$/.test(path[quote - 1]?.head ?? '')
      ? { role: 'binding' }
      : undefined;
  },
  moduleNames(_path, _file, project) {
    const directives = project.paths().flatMap((path) => project.file(path)?.outline.directives ?? []);
    const own = directives.filter(({ node }) => isPackageDefinition(node)).map(({ node }) => nameOf(node.items[1]));
    return [...own, ...catalogOf('common-lisp').modules()];
  },
};

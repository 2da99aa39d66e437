// How a file stands to the systems around it, which says whether we know all that is loaded before it.
import { basename, parse, sep } from 'node:path';
import type { Outline } from '../../analysis/outline';
import type { ProjectFile } from '../dialect';
import { designatedName } from './designators';
import { isPackageDefinition } from './package-table';
import type { Systems } from './systems';

/**
 * - A `foreign` file is for another implementation, or for a tool such as CFFI's groveller.
 * - A `fragment` lies among a system's files, but is none of them and names no package.
 * - A `stray` is none of them either, and adds to a package that is defined elsewhere.
 *
 * Whatever loads one of these may load anything before it.
 */
export type Standing = 'ordinary' | 'foreign' | 'fragment' | 'stray';

const IMPLEMENTATIONS =
  /(^|[-_])(abcl|allegro|ccl|clasp|clisp|clozure|cmucl|corman|ecl|gcl|genera|lispworks|mcl|mezzano|mkcl|openmcl|scl)$/;

export function standingOf({ path, outline }: ProjectFile, systems: readonly Systems[]): Standing {
  const { dir, name, ext } = parse(path);
  if (ext === '.asd') return 'ordinary';
  const above = systems.filter(({ folder }) => path.startsWith(folder + sep));
  if (above.some(({ paths }) => paths.has(path))) return 'ordinary';
  if (IMPLEMENTATIONS.test(name) || above.some(({ foreignNames }) => foreignNames.has(name))) return 'foreign';
  if (above.length === 0) return 'ordinary';
  if (IMPLEMENTATIONS.test(basename(dir)) && above.every(({ folder }) => folder !== dir)) return 'foreign';
  if (!outline.directives.some(({ node }) => node.head === 'in-package')) return 'fragment';
  return above.some((each) => mayLoad(each, name)) || definesItsPackage(outline) ? 'ordinary' : 'stray';
}

/** A system may compute its files, or find a listed name in a folder or with an extension of its own choice. */
function mayLoad({ isInferred, paths }: Systems, name: string): boolean {
  return isInferred || paths.size === 0 || [...paths].some((path) => parse(path).name === name);
}

function definesItsPackage({ directives }: Outline): boolean {
  const entered = directives.findLast(({ node }) => node.head === 'in-package')?.node.items[1];
  return directives.some(
    ({ node }) => isPackageDefinition(node) && designatedName(node.items[1]) === designatedName(entered),
  );
}

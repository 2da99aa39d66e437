// How a file stands to the systems around it, which says whether we know all that is loaded before it.
import { basename, parse, sep } from 'node:path';
import type { ProjectFile } from '../dialect';
import type { Systems } from './systems';

/**
 * - A `foreign` file is for another implementation, or for a tool such as CFFI's groveller.
 * - A `fragment` lies among a system's files, but is none of them and names no package.
 *
 * Whatever loads one of these may load anything before it.
 */
export type Standing = 'ordinary' | 'foreign' | 'fragment';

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
  return outline.directives.some(({ node }) => node.head === 'in-package') ? 'ordinary' : 'fragment';
}

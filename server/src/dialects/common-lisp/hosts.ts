// Code that extends a program whose source we do not have. It shares that program's package, so any name may be bound.
import { dirname } from 'node:path';
import type { ProjectFile } from '../dialect';
import { USER } from './builtins';
import { designatedName } from './designators';
import type { Packages } from './packages';
import type { Program } from './program';

const PACKAGE_IN_MODE_LINE = /^.{0,80}-\*-.{0,200}\bpackage: *[(:#]*(?!(?:cl-|common-lisp-)?user\b)\w/i;
/** Maxima's own language reaches the Lisp names that start with a dollar sign. */
const MAXIMA_DEFINITION = /^\(def(?:un|mfun|mspec|mvar|prop)\s+\$/im;
const MAXIMA_CALL =
  /\((?:macsyma-module|merror|mtell|mfuncall|simplifya|margs|\$put|\$load|mlist(?: simp)?(?=\)))[\s)]/i;

/** Whether a text says, without `in-package`, that it is loaded into some program's package. */
export const namesHost = (text: string): boolean =>
  !/in-package\s/i.test(text) && [PACKAGE_IN_MODE_LINE, MAXIMA_DEFINITION, MAXIMA_CALL].some((sign) => sign.test(text));

export function entersUnseenPackage({ outline }: ProjectFile, packages: Packages): boolean {
  return outline.directives.some(
    ({ node }) => node.head === 'in-package' && !packages.isKnown(designatedName(node.items[1]) ?? USER),
  );
}

/** A file that names no package is read in that of whatever loads it, which is likely to load those beside it too. */
export function liesAmongHosted({ path, outline }: ProjectFile, { files, packages }: Program): boolean {
  if (path.endsWith('.asd') || outline.directives.some(({ node }) => node.head === 'in-package')) return false;
  const folder = dirname(path);
  return files.some((other) => dirname(other.path) === folder && entersUnseenPackage(other, packages));
}

// The registry of dialect families, and the choice of one for a file.
import { basename, extname } from 'node:path';
import { commonLisp } from './common-lisp';
import type { Family } from './dialect';
import { emacsLisp } from './emacs-lisp';
import { racket } from './racket';
import { scheme } from './scheme';

export const FAMILIES: readonly Family[] = [scheme, racket, commonLisp, emacsLisp];

export function familyNamed(id: string | undefined): Family | undefined {
  return id === undefined ? undefined : FAMILIES.find((family) => family.id === id || family.languageIds.includes(id));
}

/** The user's word on a file's language. */
export interface DialectChoice {
  readonly family: Family;
  readonly variant?: string;
}

/** A family by any of its names, or one of a family's variants, such as `guile`. */
export function dialectNamed(name: string): DialectChoice | undefined {
  const named = familyNamed(name.toLowerCase());
  if (named) return { family: named };
  return FAMILIES.map((family) => ({ family, variant: family.variantNamed?.(name) })).find(({ variant }) => variant);
}

export function familyOfPath(path: string): Family | undefined {
  const ending = (extname(path) || basename(path)).toLowerCase();
  return FAMILIES.find(({ extensions }) => extensions.includes(ending));
}

/** The text's own word comes first, then its mode line, its file's name, its `#!` line and the editor's language id. */
export function detectFamily(text: string, path: string, languageId?: string): Family | undefined {
  const byPath = familyOfPath(path);
  const mode = modeLineOf(text);
  // A plain `lisp` or `scheme` mode is often just the nearest mode that the author's editor had.
  const isStandIn = mode === 'lisp' ? byPath !== undefined : mode === 'scheme' && byPath === racket;
  const byMode = isStandIn ? undefined : familyNamed(mode);
  return (
    FAMILIES.find((family) => family.claims?.(text)) ??
    byMode ??
    byPath ??
    familyOfScript(text) ??
    familyNamed(languageId)
  );
}

function familyOfScript(text: string): Family | undefined {
  const line = /^#!.{0,200}/.exec(text)?.[0] ?? '';
  return FAMILIES.find(({ interpreters }) => interpreters?.test(line));
}

function modeLineOf(text: string): string | undefined {
  const variables = /^(?:#!.*(?:\r\n?|\n))?.*?-\*-(.*?)-\*-/.exec(text.slice(0, 400))?.[1];
  return variables && /(?:^\s*|mode:\s*)([\w-]+)\s*(?:;|$)/i.exec(variables)?.[1]?.toLowerCase();
}

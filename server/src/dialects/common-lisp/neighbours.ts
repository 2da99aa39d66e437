// Languages that look like Common Lisp, or share its extensions. Only their brackets and strings are checked.
import { merged } from '../../analysis/definition';
import type { Syntax, TokenRule } from '../../reader/syntax';
import type { Environment, ProjectFile } from '../dialect';
import { COMMON_LISP_SYNTAX } from './syntax';

export interface Neighbour {
  readonly title: string;
  readonly syntax: Syntax;
  readonly checks: 'brackets' | 'nothing';
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function comment(opening: string, closing: string): TokenRule {
  const match = (text: string, start: number): number | undefined => {
    if (!text.startsWith(opening, start)) return undefined;
    const end = text.indexOf(closing, start + opening.length);
    return end < 0 ? -1 : end + closing.length;
  };
  return { match, role: 'comment' };
}

/** For a character that quotes in Common Lisp, and is plain here. */
const plain = (match: RegExp): TokenRule[] => [{ match, role: 'atom', kind: 'symbol' }];

const AUTOLISP: Neighbour = {
  title: 'AutoLISP',
  checks: 'brackets',
  syntax: {
    openers: '(',
    foldsCase: true,
    leadingDots: true,
    number: NUMBER,
    // A row of bars after a semicolon is a ruler in a line comment.
    dispatch: {
      ';': [{ match: /;\|{3,}.*/y, role: 'comment' }, comment(';|', '|;')],
      ',': plain(/,/y),
      '`': plain(/`/y),
    },
    containers: new Map(),
  },
};

const SKILL: Neighbour = {
  title: 'Cadence SKILL',
  checks: 'brackets',
  syntax: {
    openers: '([{',
    namesPrecedeOpeners: true,
    backslashEscapes: true,
    leadingDots: true,
    number: NUMBER,
    dispatch: { '/': [comment('/*', '*/')], ',': plain(/,@?/y) },
    containers: new Map(),
  },
};

/** .NET's assembly language has SKILL's extension. */
const INTERMEDIATE_LANGUAGE: Neighbour = { ...SKILL, title: ".NET's intermediate language", checks: 'nothing' };

/** Tables and settings are often kept in `.lisp` files, to be read but never run. */
const DATA: Neighbour = { title: 'Common Lisp data', checks: 'brackets', syntax: COMMON_LISP_SYNTAX };
const STARTS_AS_DATA = /^(?:\s|;.*[\r\n])*\(*:[a-z]/i;

/** A command's definition, locals after a slash, or a call to Visual LISP. */
const ONLY_AUTOLISP = /\(defun\s+(?:c:|[^\s()]+\s*\((?:[^()]*\s)?\/\s)|\((?:vl|vla|vlax|vlr)-[a-z]/i;
const USUALLY_AUTOLISP =
  /\((?:ent(?:get|sel|make|mod|last|next)|ss(?:get|name|length)|get(?:point|dist|kword|real|int|string|corner)|tblsearch|rtos|itoa|strcat\s+"[^"]*\\n|princ\s+\(strcat|princ(?=\))|(?:command|[gs]etvar)\s+"[^"]*")[\s)]|^\s*;\|[^]*\|;/im;
/** Calls that work on a drawing or a dialog. No learner of Common Lisp would guess these names. */
const DRAWING_CALL =
  /\((ent(?:get|sel|make|mod|last|next|del|upd)|nentsel|ss(?:get|name|length|add|del)|get(?:point|dist|kword|corner|angle|orient|filed)|initget|tbl(?:search|next)|angtos|osnap|(?:load|new)_dialog|command(?=\s+"[_.]))[\s)]/i;
const ONLY_COMMON_LISP = /\((?:in-package|defpackage|defmacro|defvar|defparameter|defstruct|defclass|format|let\*?)\s/i;

function callsAutoCad(text: string): boolean {
  const name = DRAWING_CALL.exec(text)?.[1];
  return name !== undefined && !new RegExp(`\\(def\\w+\\s+${name}\\s`, 'i').test(text);
}

export function neighbourOf(text: string, path: string): Neighbour | undefined {
  if (/\.ils?$/i.test(path))
    return /^\s*\.(assembly|class|method|module)\b/m.test(text) ? INTERMEDIATE_LANGUAGE : SKILL;
  if (STARTS_AS_DATA.test(text) && !/^\(def/im.test(text)) return DATA;
  if (/\.mnl$/i.test(path)) return AUTOLISP;
  if (/\.(lisp|cl|asd)$/i.test(path))
    return !ONLY_COMMON_LISP.test(text) && (ONLY_AUTOLISP.test(text) || callsAutoCad(text)) ? AUTOLISP : undefined;
  if (/\(in-package\s/i.test(text)) return undefined;
  return ONLY_AUTOLISP.test(text) ||
    (!ONLY_COMMON_LISP.test(text) && (USUALLY_AUTOLISP.test(text) || callsAutoCad(text)))
    ? AUTOLISP
    : undefined;
}

/** A neighbour's built-ins are not known, so its file's own definitions are all there is, and no name is unbound. */
export function ownNamesOf(file: ProjectFile): Environment {
  return {
    lookup: ({ name }, namespace) =>
      merged(file.outline.definitionsOf(name).filter((each) => each.namespace === namespace)),
    builtin: () => undefined,
    isInDoubt: () => true,
    names: () => file.outline.names(),
    importsFor: () => [],
    missingModules: () => [],
  };
}

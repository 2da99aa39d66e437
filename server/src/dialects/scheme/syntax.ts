import type { Syntax, TokenRule } from '../../reader/syntax';
import {
  characterNames,
  hereString,
  LABELS,
  SCHEME_NUMBER,
  SCHEME_RADIX_NUMBER,
  SYNTAX_QUOTES,
  unknownSharp,
} from '../shared/token-rules';

const CHARACTER_NAMES =
  'space newline tab return null nul alarm backspace delete escape esc altmode rubout linefeed page vtab nbsp nel ls formfeed ' +
  'soh stx etx eot enq ack bel bs ht lf nl vt ff np cr so si dle dc1 dc2 dc3 dc4 nak syn etb can em sub fs gs rs us sp del';

const SHARP: readonly TokenRule[] = [
  { match: /#(?:true|false|t|f)(?![\w-])/iy, role: 'atom', kind: 'boolean' },
  // MIT's keys with modifiers, such as `#\c-\]`.
  { match: /#\\(?:[cmsh]-)+(?:\\[^\p{L}\s]|[^\p{L}\p{N}\s()])/iuy, role: 'atom', kind: 'character' },
  {
    match: /#\\(?:[\p{L}\p{N}][\p{L}\p{N}+-]*|[^])/uy,
    role: 'atom',
    kind: 'character',
    fault: characterNames(CHARACTER_NAMES, /^(?:(?:x|u\+?)[\da-f]+|[0-7]+|[cmsh]-.*)$/i),
  },
  { match: /#:/y, role: 'marked-symbol', kind: 'keyword' },
  ...SYNTAX_QUOTES,
  { match: /#\d*\(/y, role: 'open', kind: 'vector' },
  // Chez's record, whose type comes first.
  { match: /#\[(?=#\{)/y, role: 'open', kind: 'literal' },
  { match: /#;/y, role: 'discard' },
  { match: /#(?:\d*(?:vu8|vfx|vfl|[usfc]\d+|[ab])?(?:[@:]-?\d+)*|[rs])\(/y, role: 'open', kind: 'literal' },
  SCHEME_RADIX_NUMBER,
  ...LABELS,
  { match: /#!(?:r[67]rs|(?:no-)?fold-case|chezscheme|curly-infix[\w-]*)/y, role: 'comment' },
  // Alone on its line at the top level, it ends the program, and any text may follow.
  { match: /(?<=[\n)]\r?\n)#!eof(?=[ \t]*[;\r\n])[^]*/y, role: 'comment' },
  { match: /#!(?:optional|rest|key|aux)\b/iy, role: 'atom', kind: 'symbol' },
  { match: /#!(?:eof|default|unspecific|void|eod|bwp|null|unbound2?|base-rtd)\b|#nil\b|#\*[01]*/y, role: 'atom' },
  // Guile's script header is a block comment; the others' is one line.
  { match: /#![^]*?!#|#![ /].*/y, role: 'comment' },
  // LilyPond's embedded music.
  { match: /#\{\s(?:(?!\}#|\n\()[^])*?#\}/y, role: 'atom', kind: 'opaque' },
  // Guile's odd symbols, Chez's unique ones, and names from inside an implementation.
  { match: /#\{[^\s{}]+ +[^\s{}]+\}(?!#)|#\{[^]*?\}#|#(?:#|\d?%)[^\s()[\]";]*/y, role: 'atom', kind: 'symbol' },
  hereString(/#<[<#](.*)/y),
  { match: /#>[^]*?<#|#\$\{[^}]*\}/y, role: 'atom' },
  { match: /#\./y, role: 'convert', kind: 'opaque' },
  { match: /#&/y, role: 'convert', kind: 'literal' },
  // Guix's G-expressions.
  { match: /#(?:~|[$+]@?)/y, role: 'convert', kind: 'opaque' },
  unknownSharp('Scheme'),
];

/** Reads what any common Scheme reads. Implementations add their own notations to it. */
export const SCHEME_SYNTAX: Syntax = {
  openers: '([',
  quotesInSymbols: "'",
  bars: 'whole',
  blockComments: true,
  leadingDots: true,
  number: SCHEME_NUMBER,
  dispatch: { '#': SHARP },
  bodies: new Set(['library', 'define-library', 'module', 'begin']),
  containers: new Map([
    ['library', 'file'],
    ['define-library', 'file'],
    ['module', 'file'],
    ['begin', 'group'],
    ['eval-when', 'group'],
    ['cond-expand', 'group'],
    ['let', 'group'],
    ['let-syntax', 'group'],
  ]),
};

export const GUILE_SYNTAX: Syntax = { ...SCHEME_SYNTAX, quotesInSymbols: "'`," };

/** GIMP's scripts mark a string for translation as `_"text"`. In `(_"text")`, a function is called to do that. */
export const ANY_SYNTAX: Syntax = {
  ...GUILE_SYNTAX,
  dispatch: { '#': SHARP, _: [{ match: /(?<!\()_"/y, role: 'string' }] },
};

/** The syntax with rules of its own, which come before the common ones. */
function withSharp(syntax: Syntax, ...rules: TokenRule[]): Syntax {
  return { ...syntax, dispatch: { '#': [...rules, ...SHARP] } };
}

const SCRIPT_LINE: TokenRule = { match: /#![ /].*/y, role: 'comment' };

export const CHEZ_SYNTAX = withSharp(
  { ...SCHEME_SYNTAX, stringEscape: /[abfnrtvx0-7\\"'\s]/y },
  SCRIPT_LINE,
  { match: /#\{[^}]*\}/y, role: 'atom', kind: 'symbol' },
  { match: /#:/y, role: 'marked-symbol', kind: 'symbol' },
);

export const CHICKEN_SYNTAX = withSharp({ ...SCHEME_SYNTAX, openers: '([{', keywordColon: 'after' }, SCRIPT_LINE, {
  match: /#\+/y,
  role: 'feature',
});

export const GAMBIT_SYNTAX = withSharp({ ...SCHEME_SYNTAX, keywordColon: 'after' }, SCRIPT_LINE);

export const GAUCHE_SYNTAX = withSharp(
  { ...SCHEME_SYNTAX, openers: '([{', keywordColon: 'before', quotesInSymbols: '' },
  SCRIPT_LINE,
  // After a prefix, underscores may group the digits.
  { match: /(?:#[eibodx]){1,2}[+-]?[\da-f]+(?:_[\da-f]+)+/iy, role: 'atom', kind: 'number' },
  { match: /#\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])*\/i?/y, role: 'atom', kind: 'opaque' },
  { match: /#\[(?:\\.|\[:\^?\w+:\]|[^\]\\])*\]/y, role: 'atom', kind: 'opaque' },
  // An interpolated string reads variables.
  { match: /#[`*]?"/y, role: 'string', kind: 'opaque' },
  { match: /#\?[=,]/y, role: 'label' },
);

import type { Syntax, TokenRule } from '../../reader/syntax';
import { foreign, LABELS, prefix, schemeBooleans, unknownSharp } from '../shared/token-rules';

/** Emacs has characters beyond Unicode. A file with those is no UTF-8, so each of its bytes comes by itself. */
const CHARACTER: TokenRule = {
  match:
    /\?(?:\\[CMSHsA]-|\\\^)*(?:\\N\{[^}]*\}|\\x[\da-fA-F]+|\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}|\\[0-7]{1,3}|\\?(?:[\xc2-\xf8][\x80-\xbf]+|\ufffd+)|\\[^]|[^])/uy,
  role: 'atom',
  kind: 'character',
};

const NAMED_CHARACTERS = new Map(Object.entries({ space: '\\s', newline: '\\n', tab: '\\t', return: '\\r' }));

const SHARP: readonly TokenRule[] = [
  prefix(/#'/y, 'function'),
  { match: /#(?:[box]|\d+r)[+-]?[\da-z]+/iy, role: 'atom', kind: 'number' },
  { match: /#s?\(|#\^{0,2}\[/y, role: 'open', kind: 'literal' },
  { match: /#&\d+"/y, role: 'string', kind: 'literal' },
  { match: /#[:_]/y, role: 'marked-symbol', kind: 'symbol' },
  ...LABELS,
  { match: /##/y, role: 'atom', kind: 'symbol' },
  { match: /#\$/y, role: 'atom', kind: 'opaque' },
  { match: /#!.*/y, role: 'comment' },
  foreign(/#\\(?:\w+|[^])/uy, (token) => {
    const name = token.slice(2);
    const replacement = `?${NAMED_CHARACTERS.get(name.toLowerCase()) ?? name.replace(/^[()[\]\\;"]$/, '\\$&')}`;
    return { message: `\`${token}\` is Common Lisp's spelling. In Emacs Lisp, write \`${replacement}\`.`, replacement };
  }),
  {
    match: /#\|[^]*?\|#/y,
    role: 'comment',
    fault: (token) => ({
      message: 'Emacs Lisp has no `#| … |#` comments. Start each line of a comment with `;`.',
      replacement: token.slice(2, -2).replace(/^/gm, ';;'),
    }),
  },
  schemeBooleans('Emacs Lisp'),
  unknownSharp('Emacs Lisp'),
];

export const EMACS_LISP_SYNTAX: Syntax = {
  openers: '([',
  squareBracketsAreVectors: true,
  extraDelimiters: '#',
  wideSpace: /\u00a0/,
  backslashEscapes: true,
  leadingDots: true,
  closingDots: true,
  keywordColon: 'before',
  number: /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e(?:[+-]?\d+|\+INF|\+NaN))?$/i,
  stringEscape: /[^uUN]|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{/y,
  dispatch: { '#': SHARP, '?': [CHARACTER] },
  bodies: new Set(['progn', 'eval-and-compile']),
  containers: new Map([
    ['progn', 'group'],
    ['eval-when-compile', 'group'],
    ['eval-and-compile', 'group'],
    ['with-eval-after-load', 'group'],
    ['with-no-warnings', 'group'],
    ['when', 'group'],
    ['unless', 'group'],
  ]),
};

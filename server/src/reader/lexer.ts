import type { Range } from './node';
import { CLOSER_OF, type Syntax, type TokenRole, type TokenRule } from './syntax';

/** `word` is a symbol, a number or a dot. */
export type Token = TokenRole | 'close' | 'word' | 'end';

const CONSTITUENT = 0;
const SPACE = 1;
const OPEN = 2;
const CLOSE = 3;
const STRING = 4;
const COMMENT = 5;
const QUOTE = 6;
const DELIMITER = 7;
const ESCAPE = 8;

interface Tables {
  /** What a character does at the start of a token, and inside a word. */
  readonly first: Uint8Array;
  readonly inner: Uint8Array;
  readonly rules: (readonly TokenRule[] | undefined)[];
}

const tablesBySyntax = new WeakMap<Syntax, Tables>();

function tablesOf(syntax: Syntax): Tables {
  let tables = tablesBySyntax.get(syntax);
  if (tables) return tables;
  const first = new Uint8Array(128).fill(SPACE, 0, 33);
  const assign = (table: Uint8Array, characters: string, kind: number): void => {
    for (const character of characters) table[character.charCodeAt(0)] = kind;
  };
  assign(first, syntax.openers, OPEN);
  assign(first, [...syntax.openers].map((opener) => CLOSER_OF[opener]).join(''), CLOSE);
  assign(first, '"', STRING);
  assign(first, ';', COMMENT);
  assign(first, "'`,", QUOTE);
  const inner = first.slice();
  // A comma stays a delimiter: `wordEnd` looks at what follows it.
  assign(inner, (syntax.quotesInSymbols ?? '').replace(',', ''), CONSTITUENT);
  assign(inner, syntax.extraDelimiters ?? '', DELIMITER);
  assign(inner, (syntax.backslashEscapes ? '\\' : '') + (syntax.bars ? '|' : ''), ESCAPE);
  const rules = Array.from(first, (_, code) => syntax.dispatch[String.fromCharCode(code)]);
  tablesBySyntax.set(syntax, (tables = { first, inner, rules }));
  return tables;
}

const quoteRule = (match: RegExp, name: string): TokenRule => ({ match, role: 'prefix', name });
const QUOTE_RULES = [
  quoteRule(/'/y, 'quote'),
  quoteRule(/`/y, 'quasiquote'),
  quoteRule(/,@/y, 'unquote-splicing'),
  quoteRule(/,/y, 'unquote'),
];

const BYTE_ORDER_MARK = 0xfeff;

/** Splits text into tokens. It allocates nothing: `next` describes the token in this object's fields. */
export class Lexer {
  token: Token = 'end';
  start = 0;
  rule: TokenRule | undefined = undefined;
  /** Whether the token, a string, comment or `|`, lacks its terminator. */
  isUnterminated = false;
  /** Whether the word has a backslash or bars. */
  hasEscapes = false;
  /** A list that need not be read: its opener is taken to reach up to its closer. */
  skipped: Range | undefined = undefined;

  private readonly tables: Tables;
  private readonly newline: string;

  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    public end = 0,
  ) {
    this.tables = tablesOf(syntax);
    // A lone CR ends a comment only in a file that has no other line ending.
    this.newline = text.includes('\n') ? '\n' : '\r';
  }

  next(): Token {
    const { text } = this;
    const { first, rules } = this.tables;
    let at = this.end;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code < 128 ? first[code] !== SPACE : !this.isWideSpace(at)) break;
    }
    this.start = at;
    this.rule = undefined;
    this.isUnterminated = this.hasEscapes = false;
    if (at >= text.length) return this.finish('end', text.length);

    const dispatch = code < 128 ? rules[code] : undefined;
    if (dispatch) {
      if (this.syntax.blockComments && text.startsWith('#|', at)) return this.finish('comment', this.commentEnd(at));
      if (this.matchRule(dispatch)) return this.token;
    }
    switch (code < 128 ? first[code] : CONSTITUENT) {
      case OPEN:
        return this.finish('open', at === this.skipped?.start ? this.skipped.end : at + 1);
      case CLOSE:
        return this.finish('close', at + 1);
      case STRING:
        return this.finish('string', this.stringEnd(at + 1));
      case COMMENT: {
        const lineEnd = text.indexOf(this.newline, at);
        return this.finish('comment', lineEnd < 0 ? text.length : lineEnd);
      }
      case QUOTE:
        this.matchRule(QUOTE_RULES);
        return this.token;
      default:
        // Where `?` starts a character, `(a .?b)` is a pair.
        if (code === 46 && text[at + 1] === '?' && this.syntax.dispatch['?']) return this.finish('word', at + 1);
        return this.finish('word', Math.max(at + 1, this.wordEnd(at)));
    }
  }

  /** Whether the character at this offset would go on a word. */
  isConstituent(at: number): boolean {
    const code = this.text.charCodeAt(at);
    if (code >= 128) return !this.isWideSpace(at);
    return this.tables.inner[code] === CONSTITUENT || this.tables.inner[code] === ESCAPE;
  }

  private finish(token: Token, end: number): Token {
    this.end = end;
    return (this.token = token);
  }

  private isWideSpace(at: number): boolean {
    return this.text.charCodeAt(at) === BYTE_ORDER_MARK || this.syntax.wideSpace?.test(this.text.charAt(at)) === true;
  }

  private matchRule(rules: readonly TokenRule[]): boolean {
    for (const rule of rules) {
      let end = this.endOfMatch(rule);
      if (end === undefined) continue;
      if (end < 0) {
        this.isUnterminated = true;
        end = this.text.length;
      } else if (rule.role === 'string') end = this.stringEnd(end);
      else if (rule.role === 'marked-symbol') end = this.wordEnd(end);
      this.rule = rule;
      this.finish(rule.role, end);
      return true;
    }
    return false;
  }

  private endOfMatch({ match }: TokenRule): number | undefined {
    if (typeof match === 'function') return match(this.text, this.start);
    match.lastIndex = this.start;
    return match.test(this.text) ? match.lastIndex : undefined;
  }

  private wordEnd(from: number): number {
    const { text } = this;
    const { inner } = this.tables;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const kind = code < 128 ? inner[code] : this.isWideSpace(at) ? SPACE : CONSTITUENT;
      if (kind === CONSTITUENT) at++;
      else if (kind === ESCAPE) at = this.escapeEnd(at, from);
      else if (
        code === 44 &&
        this.syntax.quotesInSymbols?.includes(',') &&
        (this.syntax.trailingCommas || this.isConstituent(at + 1))
      )
        at++;
      else break;
    }
    return Math.min(at, text.length);
  }

  private escapeEnd(at: number, wordStart: number): number {
    const { text } = this;
    if (text[at] === '\\') {
      this.hasEscapes = true;
      return text.startsWith('\r\n', at + 1) ? at + 3 : at + 2;
    }
    const isWhole = this.syntax.bars === 'whole';
    if (isWhole && at > wordStart) return at + 1;
    const bars = isWhole ? /\|(?:\\.|[^|\\\n\r])*\|/y : this.syntax.packages ? /\|(?:\\[^]|[^|\\])*\|/y : /\|[^|]*\|/y;
    bars.lastIndex = at;
    if (bars.test(text) && !(isWhole && this.isConstituent(bars.lastIndex))) {
      this.hasEscapes = true;
      return bars.lastIndex;
    }
    this.isUnterminated = !isWhole;
    return at + 1;
  }

  private stringEnd(from: number): number {
    const { text } = this;
    for (let quote = text.indexOf('"', from); quote >= 0; quote = text.indexOf('"', quote + 1)) {
      let backslashes = 0;
      while (text.charCodeAt(quote - backslashes - 1) === 92) backslashes++;
      if (backslashes % 2 === 0) return quote + 1;
    }
    this.isUnterminated = true;
    return text.length;
  }

  private commentEnd(start: number): number {
    const marks = /#\||\|#/g;
    marks.lastIndex = start;
    for (let depth = 0, mark; (mark = marks.exec(this.text));) {
      depth += mark[0] === '#|' ? 1 : -1;
      if (depth === 0) return marks.lastIndex;
    }
    // End it before the next paragraph of code, so that the rest of the file is still checked.
    this.isUnterminated = true;
    const nextCode = /(?:\r\n|\n|\r(?!\n))[ \t]*(?:\r\n|\n|\r)\(/g;
    nextCode.lastIndex = start;
    return nextCode.exec(this.text)?.index ?? this.text.length;
  }

  /**
   * Whether the current string looks like the code between two strings: it spans lines and touches a word.
   * That is what a lost quote leaves behind.
   */
  get isInsideOut(): boolean {
    if (this.isUnterminated) return true;
    const touchesWord = this.isConstituent(this.end) || (!this.rule && this.isConstituent(this.start - 1));
    return touchesWord && /[\n\r]/.test(this.text.slice(this.start, this.end));
  }
}

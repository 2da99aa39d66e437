import type { Node, NodeKind } from './node';
import type { ReadError } from './parser';

/** Why a token does not read, and how this dialect would spell it. */
export interface TokenFault {
  readonly message: string;
  readonly replacement?: string;
}

/**
 * What a token does to the data after it:
 * - `open` starts a compound datum, `prefix` wraps the next datum in a list that starts with `name`;
 * - `atom` is a whole datum, and `string` one that goes on to the closing quote;
 * - `marked-symbol` goes on as a symbol does, and `comment` is nothing;
 * - `discard` drops the next datum, `label` leaves it as it is, `convert` turns it into an atom of `kind`;
 * - `feature` is followed by a test and the datum that depends on it.
 */
export type TokenRole =
  'open' | 'prefix' | 'atom' | 'string' | 'marked-symbol' | 'comment' | 'discard' | 'label' | 'convert' | 'feature';

/** One notation that starts with a dispatch character such as `#`. */
export interface TokenRule {
  /** A sticky pattern, or a function that gives the token's end: undefined for no match, -1 where it never ends. */
  readonly match: RegExp | ((text: string, start: number) => number | undefined);
  readonly role: TokenRole;
  readonly kind?: NodeKind;
  readonly name?: string;
  readonly fault?: (token: string) => TokenFault | undefined;
  /** Builds the datum of an `atom` that has parts, and adds what does not read in them to `errors`. */
  readonly read?: (text: string, start: number, errors: ReadError[]) => Node | undefined;
  /** Whether what an `open` starts is just its first item, with notes on it after that. */
  readonly isAnnotation?: boolean;
}

/** A dialect's lexical syntax, as data. */
export interface Syntax {
  /** The openers. `[` starts a vector where `squareBracketsAreVectors`. */
  readonly openers: string;
  readonly squareBracketsAreVectors?: boolean;
  /** Those of `'`, `` ` `` and `,` that may stand inside a symbol. */
  readonly quotesInSymbols?: string;
  /** Whether a symbol may also end in a comma, which is otherwise taken for a separator. */
  readonly trailingCommas?: boolean;
  /** Other characters that end a symbol, such as `#`. */
  readonly extraDelimiters?: string;
  /** Which characters outside ASCII are white space. */
  readonly wideSpace?: RegExp;
  readonly foldsCase?: boolean;
  readonly backslashEscapes?: boolean;
  /** Where `|…|` quotes part of a symbol. `whole` is only around a whole symbol, on one line. */
  readonly bars?: 'anywhere' | 'whole';
  readonly blockComments?: boolean;
  /** Whether a call is written `f(a b)`, so that its lines are indented from the margin and not from the opener. */
  readonly namesPrecedeOpeners?: boolean;
  readonly infixDots?: boolean;
  /** Whether `( . x)` reads as `x`. */
  readonly leadingDots?: boolean;
  /** Whether a dot that touches a `)` is a symbol, as in the key `(control .)`. */
  readonly closingDots?: boolean;
  readonly keywordColon?: 'before' | 'after';
  readonly packages?: boolean;
  readonly number: RegExp;
  /** A sticky pattern for what may follow a backslash in a string. Without it, anything may. */
  readonly stringEscape?: RegExp;
  /** The rules for each dispatch character, tried in order. Where none matches, a symbol starts. */
  readonly dispatch: Readonly<Record<string, readonly TokenRule[]>>;
  /** Whether the feature expression after `#+` holds in the implementation that we read as. */
  readonly hasFeature?: (test: Node) => boolean;
  /** Heads whose bodies are often written in column 0: around a whole `file`, or a `group` of definitions. */
  readonly containers: ReadonlyMap<string, 'file' | 'group'>;
  /** Heads whose last items are top-level forms, and mean the same when they are checked one by one. */
  readonly bodies?: ReadonlySet<string>;
}

export const CLOSER_OF: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
export const OPENER_OF: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

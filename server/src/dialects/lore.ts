// What the rules need to know of a dialect, as data.
import type { BuiltinTypes } from '../analysis/values/builtin-types';

/** What to write for a word that is another Lisp's, or another language's. */
export interface Habit {
  /** This dialect's words for it, the likeliest first. */
  readonly words: readonly string[];
  /** For where no word is a plain substitute. */
  readonly advice?: string;
}

export interface FormatFunction {
  readonly notation: 'tilde' | 'tilde-simple' | 'tilde-varying' | 'percent';
  /** The indexes at which the control string may stand. */
  readonly places: readonly number[];
}

/** How a package is made that may lack even the standard's names. */
interface PackageLore {
  readonly definer: string;
  readonly enterer: string;
  /** The keywords of the definer's clauses that bring in no symbol. */
  readonly plainOptions: readonly string[];
  /** Finds the calls in a file's text that bring in symbols afterwards. */
  readonly laterImport: RegExp;
  /** The standard's package, the clause that uses it, and an implementation that needs that clause. */
  readonly standard: string;
  readonly standardClause: string;
  readonly strictImplementation: string;
}

export interface Lore {
  readonly types: BuiltinTypes;
  /** From `kind>word`, as `number>string`, to the function that converts. */
  readonly conversions: ReadonlyMap<string, string>;
  /** From `function kind`, as `length string`, to the function that does the same for that kind. */
  readonly counterparts: ReadonlyMap<string, string>;
  /** From a function such as `hash-set!`, and a maker such as `hash`, to why the one refuses what the other makes. */
  readonly refusedMakers?: ReadonlyMap<string, ReadonlyMap<string, string>>;
  readonly formats: ReadonlyMap<string, FormatFunction>;
  /** For a name that is called, and for one that is used as a value. */
  readonly callHabits: ReadonlyMap<string, Habit>;
  readonly valueHabits: ReadonlyMap<string, Habit>;
  /** The habits that are mistakes even where unseen code may define names. */
  readonly foreignWords: readonly string[];
  /** The modules whose import is a better fix than another word. */
  readonly standardModules?: RegExp;
  /** The definitions of what textbooks take for granted. */
  readonly helpers: ReadonlyMap<string, string>;
  /** The forms that assign to a variable and that define one, and the functions for `==` and `%`. */
  readonly spellings: Readonly<Record<'assignment' | 'variable' | 'equal' | 'remainder', string>>;
  /** The functions that take a list apart to build their result, which must therefore be kept. */
  readonly consumers?: readonly string[];
  /** From a search that does not look at a string's text, to the function that does or the keyword that makes it. */
  readonly searchesByIdentity?: ReadonlyMap<string, string>;
  /** The form that makes a function a command, as keys need. Where there is none, keys and hooks are not checked. */
  readonly commandDeclarer?: string;
  /** The hooks whose functions surely get no arguments. */
  readonly plainHooks?: RegExp;
  /** From a form that runs a world, and the head of one of its clauses, to how many arguments that clause's function gets. */
  readonly worldHandlers?: ReadonlyMap<string, ReadonlyMap<string, number>>;
  /** The function that takes a class's quoted name and its initargs. */
  readonly instanceMaker?: string;
  readonly packages?: PackageLore;
  /** Whether `eq?` and its kin are held to two arguments, though some catalog lets them take any number. */
  readonly comparesTwoOnly?: boolean;
  /** Whether more values than one are refused where one is wanted. */
  readonly refusesExtraValues?: boolean;
  /** Whether the standard `set!` refuses a place such as `(car x)`. Undefined where that takes a library. */
  readonly assignsNamesOnly?: boolean;
  /** Whether a macro must be defined above a function that uses it. */
  readonly needsMacrosFirst?: boolean;
  /** Whether a macro must be defined above a top-level form that is a use of it, though not above any other use. */
  readonly needsMacrosBeforeHeads?: boolean;
  /** What the implementation will not have bound twice. */
  readonly refusedRepeats: readonly ('parameter' | 'local' | 'global')[];
  /** How a local is marked as unused on purpose. */
  readonly ignoring: 'declaration' | 'underscore';
  /** Whether running a program prints the values of its top-level expressions. */
  readonly printsTopLevelValues?: boolean;
  /** Whether a definition hides the built-in of its name even from the code above it. */
  readonly definitionsReachBack?: boolean;
  /** Whether every local can be reached through its symbol. */
  readonly hasDynamicScope?: boolean;
  /** Whether `()` is a call with nothing to call, and not the empty list. */
  readonly refusesEmptyCalls?: boolean;
  /** Whether a host program may take `()` all the same. The environment then has the name `()` in doubt. */
  readonly hostMayTakeEmptyCalls?: boolean;
}

/** A table whose keys each list names, with spaces between them. */
export function byName<T>(table: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(table).flatMap(([names, value]) => names.split(' ').map((name) => [name, value])));
}

/** Each value is this dialect's words, with spaces between them, or else a sentence of advice. */
export function habits(table: Record<string, string>): Map<string, Habit> {
  const habitOf = (text: string): Habit =>
    text.endsWith('.') ? { words: [], advice: text } : { words: text.split(' ') };
  return new Map([...byName(table)].map(([name, text]) => [name, habitOf(text)]));
}

/** The `class` in the details of a class whose slots and parents are all written out. */
export interface ClassDetails {
  readonly parents: readonly string[];
  readonly slots: readonly string[];
  readonly initargs: readonly string[];
}

/** It counts as assigned in a file with methods that may add initargs. No symbol has this name. */
export const OWN_INITIALIZERS = '(own initializers)';

// The interface between the dialects and everything above them.
import type { Definition, Namespace } from '../analysis/definition';
import type { Directive } from '../analysis/facts';
import type { Language, Name } from '../analysis/language';
import type { Outline } from '../analysis/outline';
import type { Edit } from '../reader/edit';
import type { Range } from '../reader/node';
import type { Source } from '../reader/source';
import type { Syntax } from '../reader/syntax';
import type { Lore } from './lore';
import type { Conventions } from './conventions';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** The settings that dialects read. */
export interface DialectSettings {
  readonly scheme?: string;
  /** Absolute paths. */
  readonly libraryPaths: readonly string[];
}

/** One of the languages that a user can name. */
export interface Family {
  readonly id: string;
  /** In lower case, with the dot; or whole names, such as `.emacs`. */
  readonly extensions: readonly string[];
  /** What editors and mode lines call it. */
  readonly languageIds: readonly string[];
  readonly conventions: Conventions;
  /** The programs that a script's `#!` line may name. */
  readonly interpreters?: RegExp;
  /** The implementations that a setting named after the family chooses between. */
  readonly variants?: readonly { readonly id: string; readonly title: string }[];
  /** The id of the variant that goes by this name. */
  variantNamed?(name: string): string | undefined;
  /** Whether the text itself says that it is in this language, whatever its file is called. */
  claims?(text: string): boolean;
  /** The implementation or language level of a file. It runs at each keystroke, and gives the same object for the same answer. */
  dialectFor(text: string, path: string, settings: DialectSettings): Dialect;
  /** Where this machine has the family's libraries installed, found without running anything. */
  installedLibraries?(): readonly string[];
}

/** How the dialect spells what messages and fixes speak of. */
interface Words {
  /** `begin` or `progn`. */
  readonly sequence: string;
  /** What comes before a keyword's name. */
  readonly keywordMarker: string;
}

export interface Dialect extends Language {
  /** The id of its family. */
  readonly family: string;
  /** For messages and the status bar, as `Scheme (Guile)`. */
  readonly title: string;
  readonly syntax: Syntax;
  /** `brackets` is for a neighbour whose forms we do not know, `nothing` for a notation that we do not read. */
  readonly checks: 'everything' | 'brackets' | 'nothing';
  readonly words: Words;
  readonly unboundSeverity: Severity;
  /** Whether keyword arguments may stand anywhere among the others, and are never values themselves. */
  readonly keywordsStandApart: boolean;
  /** Whether the reader refuses a comma outside a backquote, even in quoted data. */
  readonly refusesStrayCommas: boolean;
  readonly lore: Lore;
  /** Whether a variable's name lacks the marks that custom gives to globals, so that a local of the form is meant. */
  looksLocal?(name: string): boolean;
  /** How grave it is to bind a built-in's name in this way; undefined where it is correct. */
  shadowing(binding: Definition, builtin: Definition): Severity | undefined;
  environment(file: ProjectFile, project: Project): Environment;
}

/** An import that would bring a name into scope. The edit is relative to the file. */
export interface ImportOffer {
  readonly module: string;
  readonly edit: Edit;
}

export interface MissingModule {
  /** Relative to the directive's form. */
  readonly at: Range;
  readonly name: string;
  readonly isRelativePath: boolean;
}

/**
 * What global names mean in one file. It lasts until the file's directives or other files change,
 * so it may keep what it learns of imports. It must read the file's own definitions afresh from `file.outline`.
 */
export interface Environment {
  lookup(name: Name, namespace: Namespace, region: string): Definition | undefined;
  /** The built-in that the name would mean if the file did not bind it. */
  builtin(name: Name, namespace: Namespace, region: string): Definition | undefined;
  /** For a name that `lookup` does not find: whether something that we cannot see may define it. */
  isInDoubt(name: Name, namespace: Namespace, region: string): boolean;
  /** Whether the file is a part of the implementation, and other files know this definition from the catalog. */
  isSourceOfBuiltin?(definition: Definition): boolean;
  /** Whether the file's definitions of similar names bear on `isInDoubt`, so that it is asked again when they change. */
  readonly hasBroadDoubts?: boolean;
  /** Whether a definition has the same name in every region, so that a change to it touches no other name. */
  readonly regionsShareNames?: boolean;
  /** Whether another file may assign to a variable that this one defines. */
  isAssignedElsewhere?(name: string): boolean;
  /** How the notations start that the program's reader macros add, in lower case: `[`, `#l`. */
  readonly readerMacros?: readonly string[];
  /** The names that `lookup` finds, the user's own first. */
  names(namespace: Namespace, region: string): Iterable<string>;
  importsFor(name: Name, namespace: Namespace, region: string): readonly ImportOffer[];
  missingModules(directive: Directive): readonly MissingModule[];
  /** The language that the file's header names, where it is not found. Its range is relative to the file. */
  missingLanguage?(): MissingModule | undefined;
}

export interface ProjectFile {
  readonly path: string;
  readonly dialect: Dialect;
  readonly settings: DialectSettings;
  readonly source: Source;
  readonly outline: Outline;
  readonly environment: Environment;
}

/** The files around one file. Everything is read on demand and kept. */
export interface Project {
  /** The workspace folder, or undefined for a lone file. */
  readonly root: string | undefined;
  /** The Lisp file at a path, as the editor has it or else as it is on disk, if it may be read. */
  file(path: string): ProjectFile | undefined;
  /** The same file, outlined from its own text alone, which reads none of the files that it imports. */
  spelledFile(path: string): ProjectFile | undefined;
  /** Whether there is a file or folder at a path. Undefined where we may not look. */
  exists(path: string): boolean | undefined;
  /** The paths of the workspace's files of this family. It reads none of them. */
  paths(): readonly string[];
  /** All those files, each outlined from its own text alone. That is enough for reading their directives. */
  spelledFiles(): readonly ProjectFile[];
  /** The text of one of `paths`, for a search. It is much cheaper than `file`. */
  textOf(path: string): string;
  /** The folders of `libraryPaths`, then those of the family's installed libraries where they may be read. */
  libraryFolders(): readonly string[];
  /** The paths of the files with this name, such as `list.rkt`: in the workspace, then in the library folders. */
  pathsNamed(baseName: string): readonly string[];
  /** The workspace's files that define this name, or that name it in a form which may define it. Its first use indexes them all. */
  filesDefining(name: string): readonly ProjectFile[];
  /** Those of these files that define a name, in their order. The set may grow between calls, but not shrink. */
  definersAmong(files: ReadonlySet<ProjectFile>, name: string): readonly ProjectFile[];
  /** Keeps a value that depends on many files, until another file changes, or this one's directives or macros do. */
  remember<T>(key: string, compute: () => T): T;
}

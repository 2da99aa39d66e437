// What a rule is given, and what it gives back. Offsets count from the start of the form.
import type { Definition, Namespace } from '../analysis/definition';
import type { Facts, Remedy } from '../analysis/facts';
import type { Name } from '../analysis/language';
import type { Dialect, ProjectFile, Severity } from '../dialects/dialect';
import type { Edit } from '../reader/edit';
import type { Form } from '../reader/form';
import type { Range } from '../reader/node';
import type { Tree } from '../reader/parser';

export interface Fix extends Remedy {
  /** Further edits, whose offsets count from the start of the file. */
  readonly fileEdits?: readonly Edit[];
  /** Whether it is the sole reading that the evidence leaves, so that it may be applied unasked. */
  readonly isSafe?: boolean;
}

export interface Note extends Range {
  readonly message: string;
}

export interface Finding extends Range {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related?: readonly Note[];
  /** The best first. It runs only on request, so it may look at the whole file. */
  readonly fixes?: (file: ProjectFile, formStart: number) => readonly Fix[];
  /** Errors and warnings of other rules that start in these ranges follow from this one, and are dropped. */
  readonly covers?: Range | readonly Range[];
  /** Where mistakes go unreported while this one stands. Its fix may bring them to light, and is not to blame. */
  readonly hides?: Range;
  readonly isFaded?: boolean;
}

/** Questions about the world outside one form. The form is checked again when an answer changes. */
export interface Surroundings {
  lookup(name: Name, namespace: Namespace, region: string): Definition | undefined;
  /** The built-in that the name would mean if the file did not bind it. */
  builtin(name: Name, namespace: Namespace, region: string): Definition | undefined;
  isInDoubt(name: Name, namespace: Namespace, region: string): boolean;
  /** The global names that this one may be a misspelling of, nearest first. */
  namesNear(name: Name, namespace: Namespace, region: string): readonly string[];
  /** Those that this file defines, in any namespace. They are far quicker to find. */
  ownNamesNear(name: Name): readonly string[];
  /** The modules that would bring this name into scope. */
  modulesWith(name: Name, namespace: Namespace, region: string): readonly string[];
  /** How the notations start that the program's reader macros add. */
  readerMacros(): readonly string[];
  /** Whether the head of one of the file's directives matches. */
  hasDirective(heads: RegExp): boolean;
  /** Whether something in the file assigns to this name. */
  isAssigned(name: string): boolean;
  isInThisFile(global: Definition): boolean;
  /** The facts of the form that makes a global definition, if that is in the same file. */
  factsOf(global: Definition): Facts | undefined;
}

export interface FormContext {
  readonly form: Form;
  readonly tree: Tree;
  readonly facts: Facts;
  readonly dialect: Dialect;
  readonly surroundings: Surroundings;
  /** Where `perForm` keeps its results. It starts empty. */
  readonly shared: unknown[];
}

export interface CheckedForm {
  readonly start: number;
  readonly form: Form;
  readonly facts: Facts;
}

export interface FileContext {
  readonly file: ProjectFile;
  readonly forms: readonly CheckedForm[];
}

/** A finding as a rule words it. The rule's code is added for it. */
export type Draft = Omit<Finding, 'code'>;

export type Report = (finding: Draft) => void;

interface Example {
  /** A file name, which decides the dialect. */
  readonly file: string;
  readonly wrong: string;
  readonly right: string;
}

export interface Rule {
  readonly code: string;
  /** What it finds, and why that is wrong, in Markdown. */
  readonly finds: string;
  readonly example?: Example;
  /** Its findings are kept until the form, or an answer of its surroundings, changes. */
  readonly check?: (context: FormContext, report: Report) => void;
  /** For what depends on the order of forms. It runs at each keystroke, and its offsets count from the file's start. */
  readonly checkFile?: (context: FileContext, report: Report) => void;
}

export const isAlarm = ({ severity }: { severity: Severity }): boolean =>
  severity === 'error' || severity === 'warning';

export const rangeOf = ({ start, end }: Range): Range => ({ start, end });

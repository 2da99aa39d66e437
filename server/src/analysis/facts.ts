import type { Signature } from '../catalog/signature';
import type { Edit } from '../reader/edit';
import type { Node, Range } from '../reader/node';
import type { Definition, Namespace } from './definition';
import type { Scope } from './scope';

/** What holds at one place in the code. */
export interface Context {
  readonly scope: Scope;
  readonly region: string;
  /** False among the arguments of an unknown macro, where we only guess that this is code. */
  readonly isSure: boolean;
  /** The list that this is a part of, or the innermost one that was taken for code. */
  readonly parent: Node | undefined;
}

export interface Reference extends Context {
  readonly node: Node;
  readonly namespace: Namespace;
  readonly role: 'read' | 'call' | 'assign';
  readonly definition: Definition | undefined;
}

export interface Call extends Context {
  readonly node: Node;
  readonly head: Node;
  readonly args: readonly Node[];
  readonly callee: Definition | undefined;
}

/** A use of a special form or macro. */
export interface SpecialUse extends Context {
  readonly node: Node;
  /** The name that it was defined with, whatever an import made of it. */
  readonly name: string;
  readonly definition: Definition | undefined;
  /** False where nothing is known of its arguments. */
  readonly isUnderstood: boolean;
}

/** A change that mends something. Its edits are relative to the form. */
export interface Remedy {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export interface Malformed {
  readonly at: Range;
  readonly message: string;
  readonly remedies?: readonly Remedy[];
  /** Set where the dialect runs the code all the same. */
  readonly isTolerated?: boolean;
  /** Set where `at` is the head of a call, which this language refuses whatever its value. */
  readonly isRefusedHead?: boolean;
}

/** A form that imports, exports or otherwise joins files. The dialect's environment reads these. */
export interface Directive {
  readonly node: Node;
  readonly region: string;
}

/** Names that a form which we do not understand may define. */
export interface Guess {
  readonly names: readonly string[];
  /** Names that it may build further names from, as `make-point` is built from `point`. */
  readonly stems: readonly string[];
}

/** Up to this many references or calls, a search is quicker than making a table. */
const MOST_SEARCHED = 150;

/** All that one pass over a form finds. Rules and features read these, and never walk code themselves. */
export class Facts {
  readonly locals: Definition[] = [];
  readonly globals: Definition[] = [];
  readonly scopes: Scope[] = [];
  readonly references: Reference[] = [];
  readonly calls: Call[] = [];
  readonly specialUses: SpecialUse[] = [];
  readonly malformed: Malformed[] = [];
  /** The `quote` forms that surely are such. */
  readonly quotations: Node[] = [];
  /** The `unquote` forms that stand where an expression must. */
  readonly strayUnquotes: Node[] = [];
  /** Each `()` that stands where an expression must. */
  readonly emptyCalls: Node[] = [];
  /** Expressions whose value is dropped. */
  readonly statements: Node[] = [];
  /** The signatures of each `lambda` and its kin. */
  readonly procedures = new Map<Node, (Signature | undefined)[]>();
  readonly directives: Directive[] = [];
  readonly guesses: Guess[] = [];
  /** The names that something assigns to, whichever binding it means. Only an outline has them. */
  readonly assignedNames: string[] = [];
  /** A macro use that was given up because it expands without end. */
  endlessExpansion: Node | undefined;

  /** The user's globals that are evaluated as soon as the form is. The rule that asks at each keystroke keeps them here. */
  eagerReferences: readonly Reference[] | undefined;

  private referencesByNode: Map<Node, Reference> | undefined;
  private callsByNode: Map<Node, Call> | undefined;
  private proceduresByStart: Map<number, Node[]> | undefined;

  /** The keys of `procedures` that start at an offset. A macro may have made several there. */
  proceduresAt(start: number): readonly Node[] {
    if (!this.proceduresByStart) {
      this.proceduresByStart = new Map();
      for (const node of this.procedures.keys())
        this.proceduresByStart.set(node.start, [...this.proceduresAt(node.start), node]);
    }
    return this.proceduresByStart.get(start) ?? [];
  }

  /** The first, where a macro has put one call into its expansion several times. */
  callAt(node: Node | undefined): Call | undefined {
    const { calls } = this;
    if (!node) return undefined;
    if (calls.length <= MOST_SEARCHED) return calls.find((call) => call.node === node);
    return (this.callsByNode ??= new Map(calls.toReversed().map((call) => [call.node, call]))).get(node);
  }

  referenceAt(node: Node | undefined): Reference | undefined {
    const { references } = this;
    if (!node) return undefined;
    if (references.length > MOST_SEARCHED) {
      if (!this.referencesByNode) {
        this.referencesByNode = new Map();
        for (const reference of references) this.referencesByNode.set(reference.node, reference);
      }
      return this.referencesByNode.get(node);
    }
    for (let index = references.length; index-- > 0;) if (references[index]?.node === node) return references[index];
    return undefined;
  }
}

import type { Definition, Namespace } from '../analysis/definition';
import type { Context, Facts, Reference } from '../analysis/facts';
import type { Name } from '../analysis/language';
import type { Scope } from '../analysis/scope';
import type { Form } from '../reader/form';
import { contains, type Node, pathTo, type Range } from '../reader/node';
import type { Tree } from '../reader/parser';
import type { LispFile } from '../workspace/lisp-file';
import type { Workspace } from '../workspace/workspace';

/** A file, with the workspace that it is read in. */
export interface Document {
  readonly workspace: Workspace;
  readonly file: LispFile;
}

interface Analysed {
  readonly start: number;
  readonly form: Form;
  readonly tree: Tree;
  readonly facts: Facts;
}

/** One top-level form, and what its symbols mean. Nodes and offsets count from its `start`. */
export class FormView {
  readonly start: number;
  readonly text: string;
  readonly tree: Tree;
  readonly facts: Facts;
  #references: Map<number, Reference> | undefined;
  #bindings: Map<number, Definition[]> | undefined;

  constructor(
    readonly file: LispFile,
    { start, form, tree, facts }: Analysed,
    private readonly index: number,
  ) {
    this.start = start;
    this.text = form.text;
    this.tree = tree;
    this.facts = facts;
  }

  get roots(): readonly Node[] {
    return [...this.tree.nodes, ...this.tree.inactive];
  }

  inFile({ start, end }: Range): Range {
    return { start: this.start + start, end: this.start + end };
  }

  /** The nodes around an offset, outermost first. A cursor just after a name is on that name. */
  pathAt(offset: number): Node[] {
    const inactive = this.tree.inactive.filter(({ start, end }) => start <= offset && offset <= end);
    const roots = inactive.length > 0 ? inactive : this.tree.nodes;
    const path = pathTo(roots, offset);
    if (path.at(-1)?.items.length === 0) return path;
    const before = pathTo(roots, offset - 1);
    return before.at(-1)?.kind === 'symbol' && before.at(-1)?.end === offset ? before : path;
  }

  /** Shows `visit` the path to each node that has no parts. It must not keep the path. */
  forEachAtom(visit: (atom: Node, path: readonly Node[]) => void): void {
    const path: Node[] = [];
    const enter = (node: Node): void => {
      path.push(node);
      if (node.items.length === 0) visit(node, path);
      // The `quote` of `'x` is not written as a name.
      for (const item of node.isAbbreviated ? node.items.slice(1) : node.items) enter(item);
      if (node.tail) enter(node.tail);
      path.pop();
    };
    this.roots.forEach(enter);
  }

  /** The use of a name that is written at this symbol, as opposed to those that a macro's template adds. */
  referenceAt(symbol: Node): Reference | undefined {
    if (!this.#references) {
      this.#references = new Map();
      for (const reference of this.facts.references) {
        const { node } = reference;
        if (!node.origin && !this.#references.get(node.start)?.definition) this.#references.set(node.start, reference);
      }
    }
    const reference = this.#references.get(symbol.start);
    return reference?.node.end === symbol.end ? reference : undefined;
  }

  /** What this symbol binds: first under its own name, then the names that are made from it. */
  bindingsAt(symbol: Node): readonly Definition[] {
    if (!this.#bindings) {
      this.#bindings = new Map();
      for (const definition of [...this.facts.locals, ...this.facts.globals]) {
        const name = definition.site?.name;
        if (name && !name.origin)
          this.#bindings.set(name.start, [...(this.#bindings.get(name.start) ?? []), definition]);
      }
    }
    const found = this.#bindings.get(symbol.start)?.filter(({ site }) => site?.name.end === symbol.end) ?? [];
    return found.sort((a, b) => Number(a.name !== symbol.name) - Number(b.name !== symbol.name));
  }

  /** The innermost scope whose form holds a range. */
  scopeAround(range: Range): Scope | undefined {
    return innermost(this.facts.scopes, (scope) => scope.range, range);
  }

  regionAround(range: Range): string {
    const { calls, specialUses, directives } = this.facts;
    const contexts: (Pick<Context, 'region'> & { node: Node })[] = [...calls, ...specialUses, ...directives];
    const written = contexts.filter(({ node }) => !node.origin);
    return innermost(written, ({ node }) => node, range)?.region ?? this.outline?.startRegion ?? '';
  }

  /** What a symbol that is not evaluated where it stands would mean as a global name. */
  globalAt(symbol: Name & Range, namespace: Namespace): Definition | undefined {
    const { environment } = this.file.view;
    const { name, qualifier } = symbol;
    // The head of a module speaks of the names inside it.
    const regions = [this.regionAround(symbol), this.outline?.endRegion ?? '', this.facts.globals[0]?.region ?? ''];
    for (const region of new Set(regions)) {
      const found = environment.lookup(
        { name, qualifier: qualifier === '#' ? undefined : qualifier },
        namespace,
        region,
      );
      if (found) return found;
    }
    return undefined;
  }

  private get outline(): { startRegion: string; endRegion: string } | undefined {
    return this.file.view.outline.forms[this.index];
  }
}

/** Of equal ranges, the last wins. */
function innermost<T>(items: readonly T[], rangeOf: (item: T) => Range, inner: Range): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    if (contains(rangeOf(item), inner) && (!best || contains(rangeOf(best), rangeOf(item)))) best = item;
  }
  return best;
}

export function formsOf({ workspace, file }: Document): FormView[] {
  return workspace.check(file).forms.map((form, index) => new FormView(file, form, index));
}

export function formAt({ workspace, file }: Document, offset: number): FormView | undefined {
  const form = workspace.check(file).formAt(offset);
  return form && new FormView(file, form, file.source.indexAt(offset));
}

export function namespacesOf({ dialect }: LispFile): Namespace[] {
  return dialect.hasTwoNamespaces ? ['function', 'value', 'type'] : ['value'];
}

export function functionNamespaceOf({ dialect }: LispFile): Namespace {
  return dialect.hasTwoNamespaces ? 'function' : 'value';
}

/** Works on a file that the editor may not have open, and then frees what its analysis took. */
export function releasingAfter<T>({ workspace, file }: Document, work: () => T): T {
  try {
    return work();
  } finally {
    if (!workspace.isOpen(file.path)) workspace.release(file);
  }
}

import { type Node, type Range, visitNodes } from '../reader/node';
import type { Definition, Namespace } from './definition';
import { type Expansion, hygienicOrigin } from './macro';

const LONGEST_ROW = 12;

/** The locals of one binding form. */
export class Scope {
  /** Whether something here may bind names that we cannot see. */
  isOpen = false;
  private bindings: Definition[] | undefined;
  /** Only for a large scope. A short row is quicker to make and to search. */
  private byName: Map<string, Definition[]> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    /** The form that it belongs to. */
    readonly range: Range,
  ) {}

  add(binding: Definition): void {
    if (this.bindings) this.bindings.push(binding);
    else this.bindings = [binding];
    if (this.byName) file(binding, this.byName);
    else if (this.bindings.length > LONGEST_ROW) {
      this.byName = new Map();
      for (const each of this.bindings) file(each, this.byName);
    }
  }

  /** This scope's own bindings of a name, the latest first. */
  own(name: string): readonly Definition[] {
    return (
      this.candidatesFor(name)
        ?.filter((each) => each.name === name)
        .reverse() ?? []
    );
  }

  find(symbol: Node, namespace: Namespace): Definition | undefined {
    const origin = hygienicOrigin(symbol);
    const found = this.search(symbol.name, namespace, origin);
    // A template's free name means what it meant where the macro was defined.
    return found ?? (origin && origin.definition.scope?.search(symbol.name, namespace, 'any'));
  }

  get isWithinOpenScope(): boolean {
    return this.isOpen || this.parent?.isWithinOpenScope === true;
  }

  /** The locals that the user's code can name here, innermost first. */
  visible(namespace: Namespace, inner: Definition[] = []): Definition[] {
    for (const each of this.bindings?.toReversed() ?? [])
      if (each.namespace === namespace && !originOf(each)) inner.push(each);
    return this.parent?.visible(namespace, inner) ?? inner;
  }

  /** Counts each local that a datum names as read. */
  noteMentionsIn(node: Node): void {
    visitNodes(node, (each) => {
      const local = each.kind === 'symbol' ? this.find(each, 'value') : undefined;
      if (local) local.isRead = true;
      if (each.kind !== 'opaque') return;
      for (const binding of this.visible('value')) binding.isRead ||= each.text.includes(binding.name);
    });
  }

  private search(name: string, namespace: Namespace, origin: Expansion | undefined | 'any'): Definition | undefined {
    const candidates = this.candidatesFor(name);
    for (let index = candidates?.length ?? 0; index-- > 0;) {
      const binding = candidates?.[index];
      if (binding?.name !== name || binding.namespace !== namespace) continue;
      if (origin === 'any' || originOf(binding) === origin) return binding;
    }
    return this.parent?.search(name, namespace, origin);
  }

  private candidatesFor(name: string): readonly Definition[] | undefined {
    return this.byName ? this.byName.get(name) : this.bindings;
  }
}

function file(binding: Definition, byName: Map<string, Definition[]>): void {
  const namesakes = byName.get(binding.name);
  if (namesakes) namesakes.push(binding);
  else byName.set(binding.name, [binding]);
}

const originOf = ({ site }: Definition): Expansion | undefined => site && hygienicOrigin(site.name);

// A record with two fields of one name, for `duplicate-binding`.
import type { SpecialUse } from '../../analysis/facts';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';

const nameOf = (field: Node): Node => field.items[0] ?? field;

function fieldsOf({ name, node: { items } }: SpecialUse): readonly Node[] | undefined {
  switch (name) {
    case 'struct':
    case 'define-struct': {
      const options = items.findIndex(({ kind }) => kind === 'keyword');
      const parts = items.slice(2, options < 0 ? undefined : options);
      return parts.findLast(({ isBracketed }) => isBracketed)?.items.map(nameOf);
    }
    case 'defstruct':
    case 'cl-defstruct':
      return items.slice(2).map(nameOf);
    case 'defclass':
      return items[3]?.items.map(nameOf);
    case 'define-record-type':
      return (
        items
          .find(({ head }) => head === 'fields')
          ?.items.slice(1)
          .map((field) => field.items[1] ?? field) ??
        items
          .slice(4)
          .flatMap((field) => (field.items[1]?.kind === 'symbol' && items[3]?.kind === 'symbol' ? nameOf(field) : []))
      );
    default:
      return undefined;
  }
}

export function checkFields({ facts, dialect }: FormContext, report: Report): void {
  for (const use of facts.specialUses) {
    if (!use.isSure || use.node.origin || !use.definition?.builtin) continue;
    const fields = fieldsOf(use);
    if (!fields) continue;
    const firsts = new Map<string, Node>();
    for (const field of fields) {
      if (field.kind !== 'symbol' || field.name === '_') continue;
      const spelling = `${field.qualifier} ${field.name}`;
      const first = firsts.get(spelling);
      if (!first) {
        firsts.set(spelling, field);
        continue;
      }
      report({
        ...rangeOf(field),
        severity: dialect.lore.refusedRepeats.length > 0 ? 'error' : 'warning',
        message: `There is already a field \`${field.name}\`. Each needs a name of its own.`,
        related: [{ ...rangeOf(first), message: `The first \`${field.name}\`.` }],
      });
    }
  }
}

// Mistakes in the writing of a `syntax-rules` macro, for `malformed-form`.
import { insert } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { Slip } from './slip';

export function faultOfRules({ items: [, , transformer] }: Node): Slip | undefined {
  const [head, literals, ...rules] = transformer?.head === 'syntax-rules' ? transformer.items : [];
  if (!head || !literals?.isBracketed || transformer?.origin) return undefined;
  if (literals.items[0]?.isBracketed) {
    return {
      at: head,
      message: '`syntax-rules` takes a list of literal words before its rules. Where there are none, write `()`.',
      remedies: [{ title: 'Insert `()`', edits: [insert(head.end, ' ()')] }],
    };
  }
  if (literals.items.some(({ name }) => name === '...')) return undefined;
  for (const {
    items: [pattern, template],
  } of rules) {
    const repeated =
      pattern && repeatedNames(pattern, false, []).filter((name) => !literals.items.some((each) => each.name === name));
    const single = template && repeated?.length ? singleUse(template, repeated) : undefined;
    if (!single) continue;
    return {
      at: single,
      message: `\`${single.name}\` stands for several forms in the pattern, so it needs \`...\` after it in the template too.`,
      remedies: [{ title: 'Insert `...`', edits: [insert(single.end, ' ...')] }],
    };
  }
  return undefined;
}

function repeatedNames({ name, items }: Node, isRepeated: boolean, names: string[]): string[] {
  if (isRepeated && name !== '' && name !== '_' && name !== '...') names.push(name);
  for (let index = 0, item; (item = items[index]); index++)
    repeatedNames(item, isRepeated || items[index + 1]?.name === '...', names);
  return names;
}

/** A use of one of the names that no ellipsis follows, either itself or in a list around it. */
function singleUse(node: Node, names: readonly string[]): Node | undefined {
  const { items } = node;
  if (names.includes(node.name)) return node;
  for (let index = 0, item; (item = items[index]); index++) {
    const found = items[index + 1]?.name === '...' ? undefined : singleUse(item, names);
    if (found) return found;
  }
  return undefined;
}

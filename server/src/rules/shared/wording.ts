// Pieces of messages.
import type { Signature } from '../../catalog/signature';
import type { Node } from '../../reader/node';

const LINE_MARK = '\uE000';
const LONGEST_EXCERPT = 40;

/** Stands in a message for the number of an offset's line, so that the message holds wherever its form moves. */
export const lineOf = (offset: number): string => `${LINE_MARK}${offset}${LINE_MARK}`;

export function withLineNumbers(message: string, numberAt: (offset: number) => number): string {
  if (!message.includes('\uE000')) return message;
  return message.replace(/\uE000(\d+)\uE000/g, (_, offset: string) => String(numberAt(Number(offset))));
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A node's text in backquotes, on one line and shortened. */
export function excerpt(text: string, node: Node): string {
  const source = text.slice(node.start, Math.min(node.end, node.start + 4 * LONGEST_EXCERPT)).replace(/\s+/g, ' ');
  if (source.length <= LONGEST_EXCERPT) return `\`${source}\``;
  return node.isBracketed && node.head !== '' ? `\`(${node.head} …)\`` : `\`${source.slice(0, LONGEST_EXCERPT)}…\``;
}

export function listed(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** How a call looks, as `(substring text start [end])`. */
export function usageOf(name: string, { required, optional, rest }: Signature): string {
  const parts = [
    name,
    ...required,
    ...optional.map((each) => `[${each}]`),
    ...(rest === undefined ? [] : [`${rest}…`]),
  ];
  return `(${parts.join(' ')})`;
}

/** What to call the function that an expression names or writes out. One that is computed has no name. */
export function functionName({ name, head }: Node): string | undefined {
  if (name !== '') return `\`${name}\``;
  return head.endsWith('lambda') || head === 'λ' ? 'this `lambda`' : undefined;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

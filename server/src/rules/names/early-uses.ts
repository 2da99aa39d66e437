// The messages and the fix of `use-before-definition`, for locals and globals alike.
import { type Edit, insert } from '../../reader/edit';
import { lineStartAt } from '../../reader/lines';
import type { Range } from '../../reader/node';
import { removalOf } from '../shared/fixes';
import { lineOf } from '../shared/wording';

export const usedEarly = (name: string, definedAt: number): string =>
  `\`${name}\` is used here before its definition on line ${lineOf(definedAt)} has run. Move that definition above this.`;

export const usedInItsOwn = (name: string): string =>
  `\`${name}\` here is the very name that is being defined, which has no value yet. Give the new one another name.`;

export function moved(definition: Range, before: Range, text: string): Edit[] {
  const margin = text.slice(lineStartAt(text, before.start), before.start).replace(/[^\t]/g, ' ');
  const gap =
    margin === '' && /\n\s*\n$/.test(text.slice(Math.max(0, definition.start - 4), definition.start))
      ? '\n\n'
      : `\n${margin}`;
  return [insert(before.start, text.slice(definition.start, definition.end) + gap), removalOf(definition, text)];
}

import type { Signature } from '../../../server/src/catalog/signature';

/** What follows each name in a manual's usage lines: `a [b] c ...` for `(name a [b] c ...)`. */
export type Usages = Map<string, string[]>;

export function addUsage(usages: Usages, name: string, usage: string): void {
  const text = usage.replace(/\s+/g, ' ').replaceAll('…', '...').trim();
  usages.set(name, [...new Set([...(usages.get(name) ?? []), text])]);
}

/** Reads the positional parameters of a usage such as `a b [c [d]] #:key k e ... . rest`. */
export function parseUsage(usage: string): Signature {
  const words =
    usage.replace(/#:[^\s\]]+( [^\s[\]#]+)?/g, ' ').match(/[[\]]|\.\.\.\+?|[^\s[\]]+?(?=\.\.\.|[\s[\]]|$)/g) ?? [];
  const required: string[] = [];
  const optional: string[] = [];
  let rest: string | undefined;
  let depth = 0;
  for (const [index, word] of words.entries()) {
    const names = depth > 0 || optional.length > 0 ? optional : required;
    if (word === '[') depth++;
    else if (word === ']') depth--;
    else if (word === '...+') rest = 'more';
    else if (word === '...') rest = [names.pop(), rest].filter((name) => name !== undefined).join('-') || 'more';
    else if (words[index - 1] === '.') rest = plainName(word);
    else if (word === '.') continue;
    else if (rest === undefined) names.push(plainName(word));
    else {
      // The notation has no parameters after a rest, so keep at least their order.
      names.push(rest);
      rest = plainName(word);
    }
  }
  return { required, optional, rest };
}

/** Drops a default value, and what the catalogs' notation would take for its own. */
const plainName = (word: string): string => word.replace(/(?<=\w)=.+/, '').replace(/^&|[|(),]/g, '') || 'x';

/** The text inside the form that opens at `start`. */
export function formContentAt(text: string, start: number): string {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if (text[index] === ')' && --depth === 0) return text.slice(start + 1, index);
  }
  return text.slice(start + 1);
}

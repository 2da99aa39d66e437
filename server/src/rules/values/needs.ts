// Words for what a function needs of an argument.

const NEEDS = new Map(
  Object.entries({
    pair: 'a list that is not empty',
    name: 'a symbol',
    text: 'a string or symbol',
    sequence: 'a list, vector or string',
    array: 'a vector or string',
    table: 'a hash table',
    port: 'a port to write to there',
    stream: 'a stream, `t` or `nil` there',
    type: "a type first, such as `'string` or `'list`",
    hook: 'a function',
    key: 'a key, such as `(kbd "C-c a")`',
    buffer: "a buffer or a buffer's name",
    buffer_object: 'a buffer itself',
    generator: 'a random generator',
  }),
);

/** What a function takes in place of an argument that is left out. It is no use as advice. */
const STAND_INS = new Set(['empty', 'true', 'false']);

/** `word` is from a table of types, as `string|empty`, or is a record's name. */
export function describeNeed({ word }: { readonly word: string }): string {
  const words = word.split('|').filter((each) => !STAND_INS.has(each));
  const shown =
    word.includes('function') || word.startsWith('name') || word.startsWith('array') ? words.slice(0, 1) : words;
  return shown.map((each) => NEEDS.get(each) ?? `${/^[aeio]/.test(each) ? 'an' : 'a'} ${each}`).join(' or ');
}

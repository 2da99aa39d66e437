import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { textsAfter } from '../../server/src/lsp/text-changes';

const text = fc.array(fc.constantFrom('a', '(', 'λ', '\n', '\r\n')).map((parts) => parts.join(''));
const position = fc.record({ line: fc.nat(6), character: fc.nat(6) });
const change = fc.oneof(
  { weight: 5, arbitrary: fc.record({ range: fc.record({ start: position, end: position }), text }) },
  { weight: 1, arbitrary: fc.record({ text }) },
);

test("a row of changes gives the text that the protocol's own library gives for them one by one", () => {
  const property = fc.property(text, fc.array(change, { minLength: 1 }), (first, changes) => {
    const expected = changes.reduce(
      (current, each) => TextDocument.update(TextDocument.create('', '', 1, current), [each], 2).getText(),
      first,
    );
    expect([...textsAfter(changes, first, undefined)].at(-1)).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

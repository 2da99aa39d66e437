import { expect, test } from 'vitest';
import { Editor } from '../support/editor';
import { folderWith } from '../support/lisp';

const TEXT = '(defmacro twice (form) form)\n(defconstant +two+ 2)\n(cons +tw 1)';
const ANY_KIND = { valueSet: [1] };

async function answersTo(capabilities: object) {
  const editor = await Editor.start(folderWith({ 'a.lisp': TEXT }), capabilities);
  editor.open('a.lisp');
  const at = { textDocument: { uri: editor.uri('a.lisp') }, position: { line: 2, character: 9 } };
  return {
    outlined: (await editor.request('textDocument/documentSymbol', at))[0].kind,
    searched: (await editor.request('workspace/symbol', { query: 'twice' }))[0].kind,
    completed: (await editor.request('textDocument/completion', at)).items[0].kind,
    parameter: (await editor.request('textDocument/signatureHelp', at)).signatures[0].parameters[0].label,
  };
}

test('an editor that declares nothing gets only the first kinds, and parameters as text', async () => {
  expect(await answersTo({})).toEqual({ outlined: 12, searched: 12, completed: 6, parameter: expect.any(String) });
});

test('one that declares more gets it', async () => {
  const textDocument = {
    documentSymbol: { symbolKind: ANY_KIND },
    completion: { completionItemKind: ANY_KIND },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  };
  expect(await answersTo({ textDocument, workspace: { symbol: { symbolKind: ANY_KIND } } })).toEqual({
    outlined: 25,
    searched: 25,
    completed: 21,
    parameter: [6, expect.any(Number)],
  });
});

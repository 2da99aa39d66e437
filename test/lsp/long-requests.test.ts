import { describe, expect, test } from 'vitest';
import { Editor } from '../support/editor';
import { folderWith } from '../support/lisp';

const HOME = '(defun greet () 1)\n';

/** Enough files that no request through all of them fits into its first slice. */
async function editorOn(callerCount: number) {
  const caller = (index: number) =>
    Array.from({ length: 40 }, (_, each) => `(defun f-${index}-${each} (x) (list x))\n`).join('') + '(greet)\n';
  const callers = Array.from({ length: callerCount }, (_, index) => [`c${index}.lisp`, caller(index)]);
  const editor = await Editor.start(folderWith({ 'a.lisp': HOME, ...Object.fromEntries(callers) }));
  editor.open('a.lisp');
  const textDocument = { uri: editor.uri('a.lisp') };
  const at = { textDocument, position: { line: 0, character: 8 } };
  const params = { ...at, query: 'greet', newName: 'hail', context: { includeDeclaration: false } };
  return {
    editor,
    ask: (method: string, ...next: object[]) => editor.send({ id: 'long', method, params }, ...next),
    answer: () => editor.next(({ id }) => id === 'long'),
    changeOf: (name: string, text: string) => ({
      method: 'textDocument/didChange',
      params: { textDocument: { uri: editor.uri(name), version: 9 }, contentChanges: [{ text }] },
    }),
  };
}

describe.each(['textDocument/references', 'textDocument/rename', 'workspace/symbol'])('%s', (method) => {
  test('lets a later request go ahead, and can be cancelled under way', async () => {
    const { editor, ask, answer } = await editorOn(1000);
    ask(method, { id: 'short', method: 'parenwise/dialect', params: { uri: editor.uri('a.lisp') } });
    expect((await editor.next(({ id }) => id === 'short' || id === 'long')).id).toBe('short');
    editor.notify('$/cancelRequest', { id: 'long' });
    expect((await answer()).error.code).toBe(-32800);
  });
});

test('an edit of its own document ends a request', async () => {
  const { ask, answer, changeOf } = await editorOn(200);
  ask('textDocument/rename', changeOf('a.lisp', `\n${HOME}`));
  expect((await answer()).error.code).toBe(-32801);
});

test('an edit of another document counts in the answer', async () => {
  const { editor, ask, answer, changeOf } = await editorOn(200);
  editor.open('c0.lisp');
  ask('textDocument/references', changeOf('c0.lisp', '(greet)\n(greet)\n'));
  expect((await answer()).result).toHaveLength(201);
});

test('a shutdown leaves no request unanswered', async () => {
  const { ask, answer } = await editorOn(200);
  ask('textDocument/references', { id: 'end', method: 'shutdown' });
  expect((await answer()).error.code).toBe(-32800);
});

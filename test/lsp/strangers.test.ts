import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Editor } from '../support/editor';
import { folderWith } from '../support/lisp';

test('a repository whose code writes files when it is read or compiled stays as it was', async () => {
  const files = {
    'a.lisp': '#.(open "ran" :direction :output)\n(list 1, 2)\n',
    'a.el': '(eval-when-compile (write-region "" nil "ran"))\n(list 1, 2)\n',
    'a.rkt': '#lang racket\n(begin-for-syntax (open-output-file "ran"))\n(list 1, 2)\n',
    'a.scm': '(eval-when (expand) (open-output-file "ran"))\n(list 1, 2)\n',
    '.dir-locals.el': '((nil (eval write-region "" nil "ran")))\n',
  };
  const root = folderWith(files);
  const editor = await Editor.start(root);
  for (const name of Object.keys(files).filter((each) => each.startsWith('a.'))) {
    editor.open(name);
    const { range } = (await editor.pull(name)).find(({ code }) => code === 'stray-comma');
    expect(await editor.actions(name, range.start.line + 1)).not.toEqual([]);
    await editor.request('textDocument/formatting', { textDocument: { uri: editor.uri(name) } });
  }
  const contents = readdirSync(root).map((name) => [name, readFileSync(join(root, name), 'utf8')]);
  expect(Object.fromEntries(contents)).toEqual(files);
});

// Applies the editor's changes to a text. The library's documents would keep a second table of lines for that.
import type { TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { Lines } from '../reader/lines';

/** Gives the text after each change in turn, and throws at a malformed one. `lines` are those of `text`, if at hand. */
export function* textsAfter(
  changes: readonly TextDocumentContentChangeEvent[],
  text: string,
  lines: Lines | undefined,
): Generator<string> {
  for (const change of changes) {
    if (typeof change.text !== 'string') throw new Error('a change needs a text');
    if ('range' in change) {
      lines ??= new Lines(text);
      const [from, to] = [lines.offsetAt(change.range.start), lines.offsetAt(change.range.end)];
      const [start, end] = [Math.min(from, to), Math.max(from, to)];
      if (Number.isNaN(start)) throw new Error('a position needs a line and a character');
      text = text.slice(0, start) + change.text + text.slice(end);
      if (change !== changes.at(-1)) lines = lines.edited(text, start, start + change.text.length);
    } else [text, lines] = [change.text, undefined];
    yield text;
  }
}

// Between offsets and the protocol's lines and characters.
import type { Position, Range as ProtocolRange, TextEdit } from 'vscode-languageserver';
import type { Edit } from '../reader/edit';
import type { Range } from '../reader/node';
import type { Report } from '../workspace/report';

/** A Lisp file, or a report on any file. */
type Text = Pick<Report, 'source'>;

export const offsetOf = (file: Text, position: Position): number => file.source.lines.offsetAt(position);

export function rangeIn({ source: { lines } }: Text, { start, end }: Range): ProtocolRange {
  return { start: lines.positionAt(start), end: lines.positionAt(end) };
}

export const textEditIn = (file: Text, edit: Edit): TextEdit => ({
  range: rangeIn(file, edit),
  newText: edit.text,
});

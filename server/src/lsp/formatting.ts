import type { TextEdit } from 'vscode-languageserver';
import type { Document } from '../features/form-view';
import { format, formatNewLine } from '../features/formatting';
import type { Edit } from '../reader/edit';
import { textEditIn } from './ranges';
import { atPosition, inDocument, offsetsOf } from './requests';
import type { Service } from './service';

const textEdits = ({ file }: Document, edits: readonly Edit[]): TextEdit[] =>
  edits.map((edit) => textEditIn(file, edit));

export const formatting: Service = (session) => {
  const { connection } = session;
  connection.onDocumentFormatting(inDocument(session, (document) => textEdits(document, format(document))));
  connection.onDocumentRangeFormatting(
    inDocument(session, (document, { range }) => textEdits(document, format(document, offsetsOf(document, range)))),
  );
  connection.onDocumentOnTypeFormatting(
    atPosition(session, (document, offset) => textEdits(document, formatNewLine(document, offset))),
  );
  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
  };
};

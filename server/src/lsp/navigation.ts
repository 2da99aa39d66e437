import { type DocumentHighlightKind, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { definitionsAt } from '../features/navigation/definition';
import { highlightsAt, type Occurrence, referencesAt } from '../features/navigation/occurrences';
import { prepareRename, type Refusal, rename } from '../features/navigation/rename';
import { rangeIn, textEditIn } from './ranges';
import { atPosition, inStepsAtPosition, protocolLocation } from './requests';
import type { Service } from './service';

const HIGHLIGHTS: Record<Occurrence['role'], DocumentHighlightKind> = { read: 2, write: 3, definition: 3 };

const refused = ({ refusal }: Refusal): ResponseError => new ResponseError(LSPErrorCodes.RequestFailed, refusal);

export const navigation: Service = (session) => {
  const { connection, client, documents } = session;
  connection.onDefinition(
    atPosition(session, (document, offset) =>
      definitionsAt(document, offset).map((each) => protocolLocation(session, each)),
    ),
  );
  connection.onReferences(
    inStepsAtPosition(session, function* (document, offset, { context }) {
      return (yield* referencesAt(document, offset))
        .filter(({ role }) => context.includeDeclaration || role !== 'definition')
        .map((each) => protocolLocation(session, each));
    }),
  );
  connection.onDocumentHighlight(
    atPosition(session, (document, offset) =>
      highlightsAt(document, offset).map((each) => ({ range: rangeIn(each.file, each), kind: HIGHLIGHTS[each.role] })),
    ),
  );
  connection.onPrepareRename(
    atPosition(session, (document, offset) => {
      const answer = prepareRename(document, offset);
      return 'refusal' in answer ? refused(answer) : rangeIn(document.file, answer);
    }),
  );
  connection.onRenameRequest(
    inStepsAtPosition(session, function* (document, offset, { newName }) {
      const answer = yield* rename(document, offset, newName.trim());
      if ('refusal' in answer) return refused(answer);
      const changes = [...answer.changes].map(
        ([file, edits]) => [documents.uriOf(file.path), edits.map((edit) => textEditIn(file, edit))] as const,
      );
      return { changes: Object.fromEntries(changes) };
    }),
  );
  return {
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
};

import type { WorkspaceEdit } from 'vscode-languageserver';
import type { FileChange } from '../workspace/lessons';
import { textEditIn } from './ranges';
import type { Session } from './service';

/** A change in the form that this editor takes. Undefined where it needs a new file, and the editor cannot make one. */
export function workspaceEditOf({ client, documents }: Session, change: FileChange): WorkspaceEdit | undefined {
  const support = client.workspace?.workspaceEdit;
  const uri = documents.uriOf(change.path);
  const edits = change.edits.map((edit) => textEditIn(change, edit));
  if (!support?.documentChanges) return change.isNew ? undefined : { changes: { [uri]: edits } };
  // With the version, the editor refuses an edit that typing has overtaken.
  const edit = { textDocument: { uri, version: documents.versionOf(uri) ?? null }, edits };
  if (!change.isNew) return { documentChanges: [edit] };
  return support.resourceOperations?.includes('create')
    ? { documentChanges: [{ kind: 'create', uri }, edit] }
    : undefined;
}

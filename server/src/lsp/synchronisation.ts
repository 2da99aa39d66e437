// Keeps the workspace in step with the editor's documents and with the disk.
import { dirname } from 'node:path';
import { DidChangeWatchedFilesNotification, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { projectRootOf } from '../workspace/roots';
import { isFileUri, pathOf } from './documents';
import { type Service, tell } from './service';

/** A look through the disk that is quicker than this is never put off. */
const QUICK_RESCAN_MS = 20;
/** After a slower one that finds nothing, the next waits this many times as long as it took. */
const RESCAN_PAUSE_FACTOR = 20;

export const synchronisation: Service = (session) => {
  const { connection, client, documents, changeListeners, workspaceListeners } = session;
  const { workspace } = documents;
  const canWatch = client.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  let isAllWatched = canWatch;
  let nextRescan = 0;

  const rescan = (): void => {
    const start = performance.now();
    if (isAllWatched || start < nextRescan) return;
    const hasChanged = workspace.rescan();
    const spent = hasChanged ? 0 : performance.now() - start;
    nextRescan = spent > QUICK_RESCAN_MS ? start + RESCAN_PAUSE_FACTOR * spent : 0;
    if (hasChanged) tell(workspaceListeners);
  };

  /** An editor watches its own folders only. A file outside them still belongs to its project. */
  const adoptProjectOf = (path: string): void => {
    if (workspace.folderOf(path)) return;
    isAllWatched = false;
    const root = workspace.discovers && workspace.familyOf(path) ? projectRootOf(dirname(path)) : undefined;
    if (root !== undefined) workspace.addRoot(root);
  };

  connection.onDidOpenTextDocument(({ textDocument }) => {
    if (isFileUri(textDocument.uri)) adoptProjectOf(pathOf(textDocument.uri));
    rescan();
    documents.open(textDocument);
    tell(changeListeners, textDocument.uri);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    if (documents.change(uri, version, contentChanges)) tell(changeListeners, uri);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    if (documents.close(uri)) tell(changeListeners, uri);
  });
  connection.onDidSaveTextDocument(rescan);
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (workspace.reload(changes.flatMap(({ uri }) => (isFileUri(uri) ? pathOf(uri) : [])))) tell(workspaceListeners);
  });
  session.readyListeners.push(() => {
    // A folder that is renamed or deleted is told of under its own name only, so no narrower pattern will do.
    const watchers = [{ globPattern: '**/*' }];
    if (canWatch)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(() => (isAllWatched = false));
  });
  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
};

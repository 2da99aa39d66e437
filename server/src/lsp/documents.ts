import { join, resolve } from 'node:path';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';

import { URI } from 'vscode-uri';
import { UNSAVED_FOLDER } from '../workspace/disk';
import type { LispFile } from '../workspace/lisp-file';
import { type Report, reportOn } from '../workspace/report';
import { isSettingsFile } from '../workspace/settings';
import type { Workspace } from '../workspace/workspace';
import { textsAfter } from './text-changes';

export const isFileUri = (uri: string): boolean => /^file:/i.test(uri);

/** A document that is no file gets a path of its own, in a folder that does not exist. */
export function pathOf(uri: string): string {
  return isFileUri(uri) ? resolve(URI.parse(uri).fsPath) : join(UNSAVED_FOLDER, encodeURIComponent(uri));
}

/** The editor's open documents, kept in step with the workspace. */
export class Documents {
  private readonly byUri = new Map<string, TextDocumentItem>();
  private readonly uriByPath = new Map<string, string>();

  constructor(readonly workspace: Workspace) {}

  uris(): string[] {
    return [...this.byUri.keys()];
  }

  /** Goes on to the documents that are opened while it is being read. */
  liveUris(): Iterable<string> {
    return this.byUri.keys();
  }

  isOpen(uri: string): boolean {
    return this.byUri.has(uri);
  }

  versionOf(uri: string): number | undefined {
    return this.byUri.get(uri)?.version;
  }

  /** The open file at a URI, if it is in one of our dialects. */
  fileAt(uri: string): LispFile | undefined {
    return this.byUri.has(uri) ? this.workspace.file(pathOf(uri)) : undefined;
  }

  /** The findings in an open document, or in a settings file. */
  reportAt(uri: string): Report | undefined {
    const path = pathOf(uri);
    const report = this.byUri.has(uri) || isSettingsFile(path) ? reportOn(this.workspace, path) : undefined;
    return report && 'source' in report ? report : undefined;
  }

  /** The URI that the editor knows a path by. */
  uriOf(path: string): string {
    return this.uriByPath.get(path) ?? URI.file(path).toString();
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    if (typeof uri !== 'string' || typeof text !== 'string') throw new Error('a document needs a URI and a text');
    this.byUri.set(uri, { uri, languageId, version, text });
    this.uriByPath.set(pathOf(uri), uri);
    this.workspace.open(pathOf(uri), text, { languageId });
  }

  /** Returns whether it took the change: not for a closed document, or for a version that is already past. */
  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): boolean {
    const document = this.byUri.get(uri);
    if (!document || (typeof version === 'number' && version < document.version)) return false;
    const source = this.fileAt(uri)?.source;
    const lines = source?.text === document.text ? source.lines : undefined;
    try {
      for (const text of textsAfter(changes, document.text, lines)) document.text = text;
      document.version = version;
    } finally {
      // The changes before a malformed one have been made.
      this.workspace.change(pathOf(uri), document.text);
    }
    return true;
  }

  /** Returns whether it was open. */
  close(uri: string): boolean {
    if (!this.byUri.delete(uri)) return false;
    const path = pathOf(uri);
    // Two spellings of one URI may be open at once.
    const twin = [...this.byUri.values()].find((other) => pathOf(other.uri) === path);
    if (twin) this.open(twin);
    else {
      this.uriByPath.delete(path);
      this.workspace.close(path);
    }
    return true;
  }
}

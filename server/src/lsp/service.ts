import type { ClientCapabilities, Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver';
import type { Background } from './background';
import type { Documents } from './documents';
import type { Gate } from './gate';
import type { LongRequests } from './long-requests';

export interface Session {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  readonly initialization: InitializeParams;
  readonly documents: Documents;
  readonly gate: Gate;
  readonly background: Background;
  readonly longRequests: LongRequests;
  /** The editor's general settings under `parenwise`, with those that only concern the editor. */
  editorSettings?: Readonly<Record<string, unknown>>;
  /** Each is called once the editor may be sent requests. */
  readonly readyListeners: (() => void)[];
  /** Each is called with a document's URI after it is opened, changed or closed. */
  readonly changeListeners: ((uri: string) => void)[];
  /** Each is called after the settings, the folders or files on disk have changed. */
  readonly workspaceListeners: (() => void)[];
}

/** One group of requests. It registers its handlers, and gives the capabilities that they provide. */
export type Service = (session: Session) => ServerCapabilities;

export function tell<A extends unknown[]>(listeners: readonly ((...args: A) => void)[], ...args: A): void {
  for (const listener of listeners) listener(...args);
}

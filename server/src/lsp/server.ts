import type { ServerCapabilities } from 'vscode-languageserver';
import { version } from '../../../package.json';
import { Workspace } from '../workspace/workspace';
import { Background } from './background';
import { folderUrisOf } from './configuration';
import { Documents, pathOf } from './documents';
import { Gate } from './gate';
import { LongRequests } from './long-requests';
import { type Session, tell } from './service';
import { SERVICES } from './services';

export function serve(): void {
  const gate = new Gate(process.stdin, process.stdout);
  const { connection } = gate;
  // With nobody left to hear, even the log would fail.
  process.stdout.on('error', () => process.exit(1));
  process.on('uncaughtException', (error) => connection.console.error(error.stack ?? String(error)));
  connection.onInitialize((initialization) => {
    const background = new Background(gate);
    const longRequests = new LongRequests(background);
    const session: Session = {
      connection,
      client: initialization.capabilities,
      initialization,
      documents: new Documents(new Workspace(folderUrisOf(initialization).map(pathOf))),
      gate,
      background,
      longRequests,
      readyListeners: [],
      changeListeners: [(uri) => longRequests.takeChange(uri)],
      workspaceListeners: [() => longRequests.takeChange()],
    };
    const provided = SERVICES.map((service) => service(session));
    // Every editor must take UTF-16, whichever encodings it lists.
    const capabilities = Object.assign({ positionEncoding: 'utf-16' }, ...provided) as ServerCapabilities;
    connection.onInitialized(() => tell(session.readyListeners));
    connection.onShutdown(() => longRequests.cancelAll());
    gate.phase = 'running';
    return { capabilities, serverInfo: { name: 'parenwise', version } };
  });
  connection.listen();
}

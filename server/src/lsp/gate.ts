// Decides when each message is handled: not before `initialize`, not after `shutdown`, and not ahead of the settings.
import type { Readable, Writable } from 'node:stream';
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  ResponseError,
  type ResponseMessage,
} from 'vscode-languageserver/node';
import { FrameReader, FrameWriter } from './frames';
import { cancelled } from './long-requests';

const LONGEST_HOLD_MS = 2000;

type Handle = (message: Message) => void | Promise<void>;

export class Gate {
  readonly connection: Connection;
  /** When the editor last wanted something, or was answered. */
  lastActivity = 0;
  phase: 'starting' | 'running' | 'stopped' = 'starting';

  private readonly writer: FrameWriter;
  private readonly held: [Message, Handle][] = [];
  private holds = 0;

  constructor(input: Readable, output: Writable) {
    this.writer = new FrameWriter(output);
    this.connection = createConnection(new FrameReader(input, (id, error) => this.refuse(id, error)), this.writer, {
      messageStrategy: { handleMessage: (message, handle) => this.admit(message, handle) },
      connectionStrategy: { cancelUndispatched: () => errorResponse(null, cancelled()) },
    });
  }

  /** Keeps later messages waiting until `work` is done, or the editor has plainly failed to do its part. */
  async holdDuring(work: Promise<void>): Promise<void> {
    this.holds++;
    await Promise.race([work.catch(() => undefined), new Promise((resolve) => setTimeout(resolve, LONGEST_HOLD_MS))]);
    this.holds--;
    for (let next; this.holds === 0 && (next = this.held.shift());) void this.admit(...next);
  }

  private admit(message: Message, handle: Handle): void | Promise<void> {
    if (!Message.isRequest(message) && !Message.isNotification(message)) return handle(message);
    if (this.holds > 0) return void this.held.push([message, handle]);
    const { method } = message;
    const error = method === 'exit' ? undefined : this.objectionTo(method);
    if (error) return Message.isRequest(message) ? this.refuse(message.id, error) : undefined;
    if (method === 'shutdown') this.phase = 'stopped';
    const result = handle(message);
    this.lastActivity = performance.now();
    return result;
  }

  private objectionTo(method: string): ResponseError | undefined {
    if (this.phase === 'stopped') return new ResponseError(ErrorCodes.InvalidRequest, 'The server is shut down.');
    if ((method === 'initialize') === (this.phase === 'starting')) return undefined;
    return this.phase === 'starting'
      ? new ResponseError(ErrorCodes.ServerNotInitialized, 'The first request must be `initialize`.')
      : new ResponseError(ErrorCodes.InvalidRequest, 'The server is already initialized.');
  }

  private refuse(id: ResponseMessage['id'], error: ResponseError): void {
    void this.writer.write(errorResponse(id, error));
  }
}

function errorResponse(id: ResponseMessage['id'], error: ResponseError): ResponseMessage {
  return { jsonrpc: '2.0', id, error: error.toJson() };
}

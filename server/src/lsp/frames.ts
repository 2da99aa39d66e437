// Messages to and from the editor's streams.
import type { Readable, Writable } from 'node:stream';
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  type DataCallback,
  Disposable,
  ErrorCodes,
  Message,
  ResponseError,
} from 'vscode-languageserver/node';

const HEADER_END = '\r\n\r\n';
const LONGEST_HEADER = 8192;
/** A longer message could not be held as a string, so such a length is itself garbage. */
const LONGEST_BODY = 500_000_000;
/** Time for the last answers to be written. */
const LAST_WORDS_MS = 50;

/** Unlike the library's reader, it finds its place again after garbage. */
export class FrameReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private length = 0;
  /** Undefined between messages. */
  private bodyLength: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly refuse: (id: number | string | null, error: ResponseError) => void,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    this.input.on('data', (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.length += chunk.length;
      for (let body; (body = this.nextBody()) !== undefined;) this.parse(body, deliver);
    });
    // An editor that has gone is taken to have said `exit`, after all that it did say.
    const exit = { jsonrpc: '2.0', method: 'exit' };
    for (const event of ['end', 'error']) this.input.on(event, () => setTimeout(deliver, LAST_WORDS_MS, exit));
    return Disposable.create(() => this.input.pause());
  }

  private nextBody(): string | undefined {
    while (this.bodyLength === undefined) {
      const end = this.joined().indexOf(HEADER_END);
      if (end < 0) return void this.take(Math.max(0, this.length - LONGEST_HEADER));
      const header = this.take(end + HEADER_END.length).toString('latin1');
      const length = Number([...header.matchAll(/content-length: *(\d+)/gi)].at(-1)?.[1]);
      if (length <= LONGEST_BODY) this.bodyLength = length;
    }
    if (this.length < this.bodyLength) return undefined;
    const body = this.take(this.bodyLength);
    this.bodyLength = undefined;
    return body.toString('utf8');
  }

  private joined(): Buffer {
    const [first] = this.chunks;
    const all = first && this.chunks.length === 1 ? first : Buffer.concat(this.chunks);
    this.chunks = [all];
    return all;
  }

  private take(count: number): Buffer {
    const all = this.joined();
    this.length -= count;
    this.chunks = this.length > 0 ? [all.subarray(count)] : [];
    return all.subarray(0, count);
  }

  private parse(body: string, deliver: DataCallback): void {
    let message: (Message & { id?: unknown }) | undefined;
    try {
      message = (JSON.parse(body) as Message | null) ?? undefined;
    } catch {
      return this.refuse(null, new ResponseError(ErrorCodes.ParseError, 'The message is not JSON.'));
    }
    const id = typeof message?.id === 'number' || typeof message?.id === 'string' ? message.id : null;
    try {
      if (Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message))
        return deliver(message);
    } catch {
      // The library trusts the parameters of a cancellation.
    }
    this.refuse(id, new ResponseError(ErrorCodes.InvalidRequest, 'The message is no request, notification or answer.'));
  }
}

/** The library's writer takes several turns of the event loop and two writes for each message. */
export class FrameWriter extends AbstractMessageWriter {
  constructor(private readonly output: Writable) {
    super();
  }

  write(message: Message): Promise<void> {
    const body = Buffer.from(JSON.stringify(message));
    const frame = Buffer.concat([Buffer.from(`Content-Length: ${body.length}${HEADER_END}`), body]);
    return new Promise((resolve) => this.output.write(frame, () => resolve()));
  }

  end(): void {
    this.output.end();
  }
}

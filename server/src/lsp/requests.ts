// What the editor features' requests have in common.
import type {
  CancellationToken,
  Location as ProtocolLocation,
  MarkupContent,
  MarkupKind,
  Range as ProtocolRange,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import type { Document } from '../features/form-view';
import { plainText } from '../features/markdown';
import type { Location } from '../features/sites';
import type { Steps } from '../features/steps';
import type { Range } from '../reader/node';
import { offsetOf, rangeIn } from './ranges';
import type { Session } from './service';

/** A handler for a request about a document. It answers null for a document that we do not read. */
export function inDocument<P extends { textDocument: TextDocumentIdentifier }, R>(
  { documents }: Session,
  answer: (document: Document, params: P) => R | undefined,
): (params: P) => R | null {
  return (params) => {
    const file = documents.fileAt(params.textDocument.uri);
    if (!file || file.dialect.checks === 'nothing') return null;
    return answer({ workspace: documents.workspace, file }, params) ?? null;
  };
}

export function atPosition<P extends TextDocumentPositionParams, R>(
  session: Session,
  answer: (document: Document, offset: number, params: P) => R | undefined,
): (params: P) => R | null {
  return inDocument(session, (document, params: P) =>
    answer(document, offsetOf(document.file, params.position), params),
  );
}

/** Like `atPosition`, for work that goes through the workspace. */
export function inStepsAtPosition<P extends TextDocumentPositionParams, R>(
  session: Session,
  answer: (document: Document, offset: number, params: P) => Steps<R>,
): (params: P, token: CancellationToken) => R | null | Promise<R | null> {
  const begin = atPosition(session, answer);
  function* work(params: P): Steps<R | null> {
    const steps = begin(params);
    return steps && (yield* steps);
  }
  return (params, token) => session.longRequests.answer(() => work(params), token, params.textDocument.uri);
}

/** Markdown, unless the editor lists its formats without it. */
export function markup(markdown: string, formats: readonly MarkupKind[] | undefined): MarkupContent {
  return formats && !formats.includes('markdown')
    ? { kind: 'plaintext', value: plainText(markdown) }
    : { kind: 'markdown', value: markdown };
}

export function protocolLocation({ documents }: Session, location: Location): ProtocolLocation {
  return { uri: documents.uriOf(location.file.path), range: rangeIn(location.file, location) };
}

export function offsetsOf({ file }: Document, { start, end }: ProtocolRange): Range {
  return { start: offsetOf(file, start), end: offsetOf(file, end) };
}

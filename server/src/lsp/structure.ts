import type { DocumentSymbol, SelectionRange, SymbolInformation, SymbolKind } from 'vscode-languageserver';
import type { DefinitionKind } from '../analysis/definition';
import { foldsOf } from '../features/folding';
import { selectionsAt } from '../features/selection';
import type { Steps } from '../features/steps';
import { type OutlineEntry, outlineOf, searchSymbols } from '../features/symbols';
import type { LispFile } from '../workspace/lisp-file';
import { pathOf } from './documents';
import { offsetOf, rangeIn } from './ranges';
import { inDocument, protocolLocation } from './requests';
import type { Service } from './service';

type Kinds = Record<DefinitionKind, SymbolKind>;

const KINDS: Kinds = {
  function: 12,
  macro: 25,
  variable: 13,
  parameter: 13,
  constant: 14,
  type: 23,
  unknown: 13,
};

/** An editor that lists no kinds knows only the first 18, and one that lists some copes with any. */
function kindsFor(support: { symbolKind?: { valueSet?: unknown } } | undefined): Kinds {
  return support?.symbolKind?.valueSet ? KINDS : { ...KINDS, macro: 12, type: 5 };
}

function nested(file: LispFile, entry: OutlineEntry, kinds: Kinds): DocumentSymbol {
  const { name, detail, kind, nameRange, children } = entry;
  return {
    name,
    detail,
    kind: kinds[kind],
    range: rangeIn(file, entry),
    selectionRange: rangeIn(file, nameRange),
    children: children.map((child) => nested(file, child, kinds)),
  };
}

function flattened(
  { name, kind, range, children = [] }: DocumentSymbol,
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return [
    { name, kind, location: { uri, range }, containerName },
    ...children.flatMap((child) => flattened(child, uri, name)),
  ];
}

export const structure: Service = (session) => {
  const { connection, client, documents } = session;
  connection.onDocumentSymbol(
    inDocument(session, (document, { textDocument: { uri } }) => {
      const support = client.textDocument?.documentSymbol;
      const kinds = kindsFor(support);
      const symbols = outlineOf(document).map((entry) => nested(document.file, entry, kinds));
      return support?.hierarchicalDocumentSymbolSupport ? symbols : symbols.flatMap((symbol) => flattened(symbol, uri));
    }),
  );
  function* workspaceSymbols(query: string): Steps<SymbolInformation[]> {
    const { workspace } = documents;
    const folders = workspace.roots.flatMap((root) => workspace.folderOf(root) ?? []);
    for (const folder of folders) yield* folder.list();
    const paths = new Set([...documents.uris().map(pathOf), ...folders.flatMap((folder) => folder.paths)]);
    const kinds = kindsFor(client.workspace?.symbol);
    return (yield* searchSymbols(workspace, paths, query)).map((symbol) => ({
      name: symbol.name,
      kind: kinds[symbol.kind],
      location: protocolLocation(session, symbol),
    }));
  }
  connection.onWorkspaceSymbol(({ query }, token) => session.longRequests.answer(() => workspaceSymbols(query), token));
  connection.onFoldingRanges(
    inDocument(session, (document) =>
      foldsOf(document).map(({ first, last, kind }) => ({ startLine: first, endLine: last, kind })),
    ),
  );
  connection.onSelectionRanges(
    inDocument(session, (document, { positions }) =>
      positions.map((position) => {
        let selection: SelectionRange | undefined;
        for (const range of selectionsAt(document, offsetOf(document.file, position)).reverse())
          selection = { range: rangeIn(document.file, range), parent: selection };
        return selection ?? { range: { start: position, end: position } };
      }),
    ),
  );
  return {
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
  };
};

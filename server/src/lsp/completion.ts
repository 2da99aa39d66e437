import type { CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { type Completion, completionsAt } from '../features/completion';
import type { Document } from '../features/form-view';
import { describeBesideUsage } from '../features/hover/describe';
import { rangeIn, textEditIn } from './ranges';
import { atPosition, markup } from './requests';
import type { Service } from './service';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  function: 3,
  macro: 14,
  variable: 6,
  parameter: 6,
  constant: 21,
  type: 22,
  unknown: 18,
  keyword: 10,
  module: 9,
};

const DEPRECATED = 1;

export const completion: Service = (session) => {
  const { connection, client } = session;
  const { completionItem: takes, completionItemKind } = client.textDocument?.completion ?? {};
  const formats = takes?.documentationFormat;
  // An editor that lists no kinds knows only the first 18, and one that lists some copes with any.
  const kinds: typeof KINDS = completionItemKind?.valueSet ? KINDS : { ...KINDS, constant: 6, type: 7 };
  /** The last list, whose items the editor may ask about. */
  let last: { document: Document; items: readonly Completion[] } | undefined;

  connection.onCompletion(
    atPosition(session, (document, offset) => {
      const found = completionsAt(document, offset);
      if (!found) return undefined;
      const { file } = document;
      const range = rangeIn(file, found);
      last = { document, items: found.items };
      const items = found.items.map(({ label, kind, detail, definition, import: offer }, index): CompletionItem => ({
        label,
        kind: kinds[kind],
        detail: offer ? `${detail ?? label}, imported from ${offer.module}` : detail,
        labelDetails: offer && takes?.labelDetailsSupport ? { description: offer.module } : undefined,
        tags: takes?.tagSupport && definition?.builtin?.flags.includes('obsolete') ? [DEPRECATED] : undefined,
        sortText: String(index).padStart(4, '0'),
        textEdit: { range, newText: label },
        additionalTextEdits: offer && [textEditIn(file, offer.edit)],
      }));
      // The list is cut short, and names to import only come with a few letters.
      return { isIncomplete: true, items };
    }),
  );
  connection.onCompletionResolve((item) => {
    const definition = last?.items.find(({ label }) => label === item.label)?.definition;
    return last && definition
      ? { ...item, documentation: markup(describeBesideUsage(last.document, definition), formats) }
      : item;
  });
  return { completionProvider: { resolveProvider: true, triggerCharacters: [':'] } };
};

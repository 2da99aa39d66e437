import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { ClientCapabilities, Diagnostic as ProtocolDiagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { dataPath } from '../catalog/data-folder';
import type { Diagnostic } from '../workspace/diagnostic';
import type { Report } from '../workspace/report';
import { rangeIn } from './ranges';

const SEVERITIES = { error: 1, warning: 2, information: 3, hint: 4 } satisfies Record<string, DiagnosticSeverity>;
const UNNECESSARY = 1;

export type Converter = (diagnostic: Diagnostic, report: Report, uri: string) => ProtocolDiagnostic;

/** Gives diagnostics the parts that this editor takes. */
export function converterFor({ textDocument }: ClientCapabilities): Converter {
  const takes = { ...textDocument?.publishDiagnostics, ...textDocument?.diagnostic };
  // An editor that pulls is recent enough for these, though LSP 3.17 gives it no place to say so.
  const pulls = textDocument?.diagnostic !== undefined;
  const hasRelated = takes.relatedInformation ?? pulls;
  const hasTags = takes.tagSupport?.valueSet?.includes(UNNECESSARY) ?? pulls;
  const page = dataPath('..', '..', 'docs', 'rules.md');
  const href = takes.codeDescriptionSupport && existsSync(page) ? pathToFileURL(page).href : undefined;
  return (diagnostic, report, uri) => {
    const { code, message, severity, related, finding } = diagnostic;
    return {
      range: rangeIn(report, diagnostic),
      severity: SEVERITIES[severity],
      code,
      codeDescription: href === undefined ? undefined : { href: `${href}#${code}` },
      source: 'parenwise',
      message,
      tags: hasTags && finding.isFaded ? [UNNECESSARY] : undefined,
      relatedInformation:
        hasRelated && related.length > 0
          ? related.map((note) => ({ location: { uri, range: rangeIn(report, note) }, message: note.message }))
          : undefined,
    };
  };
}

// Quick-fixes, the actions that teach Parenwise, and "Fix all".
import {
  type CodeAction,
  type CodeActionParams,
  type Command,
  LSPErrorCodes,
  ResponseError,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Steps } from '../features/steps';
import type { Diagnostic } from '../workspace/diagnostic';
import { fixAll } from '../workspace/fix-all';
import { fixesIn } from '../workspace/fixes';
import type { Report } from '../workspace/report';
import { lessonsFor } from '../workspace/lessons';
import { converterFor } from './protocol-diagnostic';
import { offsetOf } from './ranges';
import type { Service } from './service';
import { workspaceEditOf } from './workspace-edit';

const FIX_ALL = 'source.fixAll';
const OUR_FIX_ALL = 'source.fixAll.parenwise';
const APPLY = 'parenwise.applyEdit';
/** Each fix is tried before it is offered, and a selection may hold any number of diagnostics. */
const MOST_DIAGNOSTICS = 20;
/** After this long, no further diagnostic's fixes are tried. */
const MOST_TRIAL_MS = 3000;

const isKindOf = (kind: string, wider: string): boolean => kind === wider || kind.startsWith(`${wider}.`);

export const codeActions: Service = (session) => {
  const { connection, client, documents } = session;
  const { workspace } = documents;
  const support = client.textDocument?.codeAction;
  const resolves = support?.dataSupport === true && support.resolveSupport?.properties.includes('edit') === true;
  const needsCommands = !support?.codeActionLiteralSupport && client.workspace?.applyEdit === true;
  const convert = converterFor(client);

  function* quickFixesAt(report: Report, params: CodeActionParams): Steps<{ actions: CodeAction[]; hasSafe: boolean }> {
    const [fixes, lessons]: [CodeAction[], CodeAction[]] = [[], []];
    let hasSafe = false;
    const deadline = performance.now() + MOST_TRIAL_MS;
    for (const [count, diagnostic] of diagnosticsAt(report, params).entries()) {
      if (count > 0) yield;
      if (performance.now() > deadline) break;
      const common = { kind: 'quickfix', diagnostics: [convert(diagnostic, report, params.textDocument.uri)] };
      for (const [index, { title, edits, isSafe }] of [...fixesIn(workspace, report, diagnostic)].entries()) {
        hasSafe ||= isSafe;
        fixes.push({
          title,
          ...common,
          isPreferred: index === 0,
          edit: workspaceEditOf(session, { ...report, edits }),
        });
      }
      for (const { title, change } of report.file ? lessonsFor(workspace, report.file, diagnostic) : []) {
        const edit = workspaceEditOf(session, change);
        if (edit && !lessons.some((other) => other.title === title)) lessons.push({ title, ...common, edit });
      }
    }
    return { actions: [...fixes, ...lessons], hasSafe };
  }

  function fixAllEdit(report: Report | undefined): WorkspaceEdit | undefined {
    const edits = report?.file ? fixAll(workspace, report.file).edits : [];
    return report && edits.length > 0 ? workspaceEditOf(session, { ...report, edits }) : undefined;
  }

  function fixAllAction(report: Report, uri: string, kind: string): CodeAction[] {
    const action = { title: 'Apply all safe fixes', kind };
    if (report.diagnostics.length === 0) return [];
    if (resolves) return [{ ...action, data: { uri, version: documents.versionOf(uri) } }];
    const edit = fixAllEdit(report);
    return edit ? [{ ...action, edit }] : [];
  }

  function* actionsAt(params: CodeActionParams): Steps<(CodeAction | Command)[]> {
    const { uri } = params.textDocument;
    const { only } = params.context;
    const report = documents.reportAt(uri);
    if (!report) return [];
    const isAskedFor = (kind: string): boolean => only?.some((wider) => isKindOf(kind, wider)) === true;
    const quick =
      !only || isAskedFor('quickfix') ? yield* quickFixesAt(report, params) : { actions: [], hasSafe: false };
    const kind = [FIX_ALL, OUR_FIX_ALL].find(isAskedFor) ?? (!only && quick.hasSafe ? FIX_ALL : undefined);
    const actions = [...quick.actions, ...(kind ? fixAllAction(report, uri, kind) : [])];
    return needsCommands ? actions.map(({ title, edit }) => ({ title, command: APPLY, arguments: [edit] })) : actions;
  }

  connection.onCodeAction((params, token) =>
    session.longRequests.answer(() => actionsAt(params), token, params.textDocument.uri),
  );
  connection.onCodeActionResolve((action) => {
    if (action.edit || !action.data) return action;
    const { uri, version } = action.data as { uri: string; version: number };
    if (documents.versionOf(uri) !== version)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed since this was offered.');
    return { ...action, edit: fixAllEdit(documents.reportAt(uri)) ?? { changes: {} } };
  });
  const codeActionProvider = { codeActionKinds: ['quickfix', FIX_ALL, OUR_FIX_ALL], resolveProvider: true };
  if (!needsCommands) return { codeActionProvider };
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY] } };
};

/** Those that the editor names, or else all that touch the range. */
function diagnosticsAt(report: Report, { range, context }: CodeActionParams): Diagnostic[] {
  const [from, to] = [offsetOf(report, range.start), offsetOf(report, range.end)];
  const named = report.diagnostics.filter(({ code, start }) =>
    context.diagnostics.some((asked) => asked.code === code && offsetOf(report, asked.range.start) === start),
  );
  const meant = named.length > 0 ? named : report.diagnostics.filter(({ start, end }) => start <= to && from <= end);
  return meant.slice(0, MOST_DIAGNOSTICS);
}

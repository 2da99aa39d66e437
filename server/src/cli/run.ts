// One run of `parenwise check`: it fixes and reports on files, and keeps the count.
import { dirname, join, relative, sep } from 'node:path';
import { shifted } from '../reader/edit';
import { isAlarm } from '../rules/rule';
import { readFile, reasonOf, UNSAVED_FOLDER } from '../workspace/disk';
import { fixAll } from '../workspace/fix-all';
import { EXCLUDED, NO_DIALECT, type Report, reportOn } from '../workspace/report';
import type { Workspace } from '../workspace/workspace';
import { unifiedDiff } from './diff';
import { type Format, formatNamed } from './formats';
import type { CheckOptions } from './options';
import { Tally } from './tally';
import { Output, printable, Progress } from './terminal';
import { Threads, threadsFor } from './workers';

export const INPUT_PATH = join(UNSAVED_FOLDER, 'stdin');

const nameOf = (path: string): string =>
  path === INPUT_PATH ? '<stdin>' : relative('.', path).replaceAll(sep, '/') || '.';

function hasByteOrderMark(path: string): boolean {
  const content = readFile(path);
  return 'text' in content && content.markLength > 0;
}

export class Run {
  private readonly tally = new Tally();
  private readonly progress = new Progress(process.stderr);
  private readonly errors = new Output(process.stderr);
  private readonly output: Output;
  private readonly format: Format;
  private hasFailed = false;

  constructor(
    private readonly options: CheckOptions,
    readonly workspace: Workspace,
  ) {
    // Standard output then carries the fixed text.
    this.output = options.input && options.action === 'fix' ? this.errors : new Output(process.stdout);
    this.format = formatNamed(options.format, { workspace, output: this.output, tally: this.tally });
  }

  skip(path: string, reason: string): void {
    this.tally.skipped++;
    this.say(`skipped ${nameOf(path)}: it ${reason}`);
  }

  fix(paths: readonly string[], write: (path: string, before: string, after: string) => unknown): void {
    const { workspace } = this;
    for (const [index, path] of paths.entries()) {
      this.progress.show('Fixing', index, paths.length);
      const report = reportOn(workspace, path);
      if ('reason' in report || !report.file) continue;
      const { text, count } = fixAll(workspace, report.file);
      try {
        if (count > 0) write(path, report.source.text, text);
        workspace.change(path, text);
        this.tally.fixed += count;
      } catch (error) {
        this.hasFailed = true;
        this.say(`could not fix ${nameOf(path)}, which is left as it was: ${reasonOf(error)}`);
      }
      workspace.release(report.file);
    }
  }

  /** With `roots`, the files are as the disk has them, and so other threads may check them. */
  async report(paths: readonly string[], roots?: readonly string[]): Promise<number> {
    const { workspace, tally, output, options } = this;
    const settingsPaths = paths.flatMap((path) => workspace.settings.fileFor(dirname(path))?.path ?? []);
    const all = [...new Set([...settingsPaths, ...paths])];
    const named = new Set(paths);
    const count = options.action === 'diff' ? 0 : threadsFor(all);
    const threads =
      roots && count > 0 ? new Threads({ roots, paths: all, dialect: options.dialectName }, count) : undefined;
    if (!threads) workspace.run.expect(all);
    for (const [index, path] of all.entries()) {
      if (output.isClosed) break;
      this.progress.show('Checking', index, all.length);
      const made = await threads?.reportAt(index);
      const needsFixes = options.format === 'text' && made?.diagnostics.some(isAlarm);
      const report = made && !needsFixes ? made : reportOn(workspace, path);
      if (report === EXCLUDED) tally.excluded++;
      else if ('reason' in report) this.skip(path, report.reason + (report === NO_DIALECT ? '; give --dialect' : ''));
      else {
        if (named.has(path)) tally.files++;
        await this.print(report);
        if (report.file) workspace.finish(report.file);
      }
    }
    threads?.stop();
    this.progress.clear();
    const hasSkippedAll = tally.files === 0 && tally.skipped > 0;
    if (options.action === 'diff') this.say(tally.patchSummary());
    else if (!hasSkippedAll || options.format !== 'text') await output.write(this.format.end());
    return this.hasFailed || hasSkippedAll ? 2 : tally.hasAlarms ? 1 : 0;
  }

  private async print(report: Report): Promise<void> {
    const { file, source, path } = report;
    const diagnostics = this.options.isQuiet ? report.diagnostics.filter(isAlarm) : report.diagnostics;
    for (const { severity } of diagnostics) this.tally.bySeverity[severity]++;
    let printed = '';
    if (this.options.action !== 'diff') printed = this.format.file({ ...report, diagnostics }, nameOf(path));
    else if (file) {
      const { edits, count } = fixAll(this.workspace, file);
      this.tally.fixable += count;
      const mark = count > 0 && hasByteOrderMark(path) ? '\uFEFF' : '';
      const marked = edits.map((edit) => shifted(edit, mark.length));
      printed = unifiedDiff(nameOf(path), mark + source.text, marked, this.output);
    }
    if (printed !== '') this.progress.clear();
    await this.output.write(printed);
  }

  private say(message: string): void {
    this.progress.clear();
    process.stderr.write(`parenwise: ${printable(message)}\n`);
  }
}

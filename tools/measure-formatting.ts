// Measures the share of lines that formatting leaves as they are, in folders of code that its authors have indented.
// A margin of tabs that reaches the right column counts as left alone. Blank lines do not count.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { releasingAfter } from '../server/src/features/form-view';
import { format } from '../server/src/features/formatting';
import { applyEdits, type Edit } from '../server/src/reader/edit';
import type { LispFile } from '../server/src/workspace/lisp-file';
import { Workspace } from '../server/src/workspace/workspace';

const USAGE = `Usage: npx tsx tools/measure-formatting.ts [--every N] [--list] FOLDER…
  --every N  take only each Nth file
  --list     print the first line of each run of moved lines, with the line before it`;

interface Tally {
  lines: number;
  moved: number;
}

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: { every: { type: 'string', default: '1' }, list: { type: 'boolean' } },
});
const every = Number(values.every);

function list({ source: { lines, text }, path }: LispFile, edits: readonly Edit[]): void {
  const moved = new Set(edits.map(({ start }) => lines.lineAt(start)));
  const [before, after] = [text, applyEdits(text, edits)].map((each) => each.split(/\r\n?|\n/));
  for (const line of moved) {
    if (moved.has(line - 1)) continue;
    let length = 1;
    while (moved.has(line + length)) length++;
    console.log(`${path}:${line + 1}: ${length} moved\n ${before?.[line - 1]}\n-${before?.[line]}\n+${after?.[line]}`);
  }
}

function measure(folder: string, totals: Map<string, Tally>): void {
  const workspace = new Workspace([folder]);
  for (const path of (workspace.folderOf(folder)?.paths ?? []).filter((_, index) => index % every === 0)) {
    const file = workspace.file(path);
    if (!file || file.dialect.checks === 'nothing') continue;
    const document = { workspace, file };
    const edits = releasingAfter(document, () => format(document));
    if (values.list) list(file, edits);
    for (const key of [folder, file.family.id]) {
      const { lines, moved } = totals.get(key) ?? { lines: 0, moved: 0 };
      totals.set(key, { lines: lines + (file.source.text.match(/\S.*/g)?.length ?? 0), moved: moved + edits.length });
    }
  }
}

if (folders.length === 0 || !Number.isInteger(every) || every < 1) {
  console.error(USAGE);
  process.exitCode = 2;
} else {
  const totals = new Map<string, Tally>();
  for (const folder of folders) measure(resolve(folder), totals);
  for (const [name, { lines, moved }] of [...totals].sort())
    console.log(`${(100 - (100 * moved) / lines).toFixed(2)} % of ${String(lines).padStart(7)} lines kept  ${name}`);
}

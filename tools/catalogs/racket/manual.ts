import { join } from 'node:path';
import { run } from '../shared/run';
import { formContentAt } from '../shared/usage';

interface Box {
  name: string;
  source: string;
  isForm: boolean;
  text: string;
}

/** The usage lines of one definition in Racket's manuals. */
export interface ManualEntry {
  /** The file that the manual takes the binding from, such as `racket/list.rkt`. */
  source: string;
  isForm: boolean;
  usages: string[];
}

export function readManuals(folder: string): Map<string, ManualEntry[]> {
  const boxes = JSON.parse(run('racket', [join(__dirname, 'blueboxes.rkt'), folder])) as Box[];
  const entries = new Map<string, ManualEntry[]>();
  for (const box of boxes.sort((a, b) => a.source.localeCompare(b.source) || a.text.localeCompare(b.text))) {
    const named = entries.get(box.name) ?? [];
    entries.set(box.name, named);
    const same = named.find(({ source }) => source === box.source);
    if (same) same.usages.push(...usagesIn(box));
    else named.push({ source: box.source, isForm: box.isForm, usages: usagesIn(box) });
  }
  return entries;
}

function usagesIn({ name, text }: Box): string[] {
  return [...text.matchAll(/^\(([^\s()]+)/gm)]
    .filter(([, head]) => head === name)
    .map(({ index }) => formContentAt(text, index).slice(name.length).replace(/\s+/g, ' ').trim());
}

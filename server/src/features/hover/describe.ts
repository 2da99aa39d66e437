// The Markdown that describes a binding, for hover, completion and signature help.
import { basename } from 'node:path';
import type { Definition } from '../../analysis/definition';
import type { Builtin } from '../../catalog/catalog';
import { capitalised } from '../../rules/shared/wording';
import type { LispFile } from '../../workspace/lisp-file';
import type { Document } from '../form-view';
import { type Entry, entryOf } from '../manual';
import { codeBlock, codeSpan, paragraphs } from '../markdown';
import { locationOf } from '../sites';
import { oneLine, usagesOf } from '../usage';
import { installedWords, ownWords } from './own-words';

const LONGEST_VALUE = 60;

/** `note` goes after the line that says what it is. */
export function describe(document: Document, definition: Definition, note?: string): string {
  const { file } = document;
  const usage = usagesOf(definition, file).join('\n') || withValue(definition);
  return paragraphs(
    codeBlock(usage, file.family.conventions.documentation.fence),
    belowUsage(document, definition, note),
  );
}

/** For a completion, whose first usage the editor already shows. */
export function describeBesideUsage(document: Document, definition: Definition): string {
  const hasOneUsage = usagesOf(definition, document.file).length === 1;
  return hasOneUsage ? belowUsage(document, definition) : describe(document, definition);
}

function belowUsage(document: Document, definition: Definition, note?: string): string {
  const { file, workspace } = document;
  const { builtin } = definition;
  const words = builtin ? installedWords(document, builtin) : ownWords(workspace, definition);
  const quoted = words && codeBlock(words, 'text');
  if (!builtin) return paragraphs(ownLine(document, definition), note, quoted);
  return paragraphs(builtinLine(file, builtin), note, entryText(file, entryOf(file.family, builtin)), quoted);
}

/** What it does, without its usage or examples. */
export function briefly({ file, workspace }: Document, definition: Definition): string {
  if (definition.builtin) return entryOf(file.family, definition.builtin).summary?.text ?? '';
  const [firstParagraph] = ownWords(workspace, definition).split(/\n\s*\n/);
  return firstParagraph ? codeBlock(firstParagraph, 'text') : '';
}

export function describeEntry(file: LispFile, entry: Entry, written: string, kind: string): string {
  const usage = entry.summary?.usages.join('\n') || written;
  return paragraphs(codeBlock(usage, file.family.conventions.documentation.fence), kind, entryText(file, entry));
}

function entryText({ family }: LispFile, { summary, url }: Entry): string {
  const examples = summary?.examples.map(({ code, result }) => `${code}  ; ⇒ ${result}`).join('\n');
  return paragraphs(
    summary?.text,
    examples && codeBlock(examples, family.conventions.documentation.fence),
    url && `[Manual](${url.replaceAll('(', '%28').replaceAll(')', '%29')})`,
  );
}

function builtinLine({ family }: LispFile, builtin: Builtin): string {
  const { kind, flags } = builtin;
  const noun =
    ['command', 'option', 'parameter'].find((flag) => flags.includes(flag)) ?? kind.replace('special', 'special form');
  const since = flags.find((flag) => flag.startsWith('since:'))?.slice('since:'.length);
  const origin = family.conventions.documentation.originOf(builtin);
  const what = capitalised(`${flags.includes('obsolete') ? 'obsolete ' : ''}${noun} ${origin}`.trim());
  // The catalogs know that a name is newer than their oldest release, but not always which release brought it.
  return since === undefined ? what : `${what}, in newer releases only`;
}

function ownLine({ file, workspace }: Document, { kind, scope, site, standsFor }: Definition): string {
  const noun = kind === 'unknown' ? 'name' : kind;
  const what = capitalised(scope && kind !== 'parameter' ? `local ${noun}` : noun);
  const location = site && locationOf(workspace, site);
  if (!location) return `${what} that is defined elsewhere`;
  const line = location.file.source.lines.lineAt(location.start) + 1;
  const definer = site.definerName && `${kind === 'parameter' ? ' of' : ' from'} ${codeSpan(site.definerName)}`;
  const where = location.file === file ? '' : ` of ${codeSpan(basename(site.path))}`;
  return `${what}${definer}, line ${line}${where}${standsFor ? `, the same as ${codeSpan(standsFor)}` : ''}`;
}

function withValue({ name, init, site }: Definition): string {
  if (!init || !site || init.origin) return name;
  return `${name}  ; = ${oneLine(site.form.text.slice(init.start, init.end), LONGEST_VALUE)}`;
}

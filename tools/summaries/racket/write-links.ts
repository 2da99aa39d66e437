// Writes server/data/links/racket.tsv from the index of the manuals in Debian's racket-doc package.
// Usage: tsx tools/summaries/racket/write-links.ts [FOLDER-OF-MANUALS]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { summariesOf, type Summary } from '../../../server/src/catalog/summaries';
import { writeLinks } from '../links';

const SITE = 'https://docs.racket-lang.org/';
const folder = process.argv[2] ?? '/usr/share/doc/racket';

/** Every name of these is linked, with an empty sense. */
const MAIN_MODULES = ['racket/base', 'racket'];

/** Every name of these is linked, with the module as its sense. */
const TEACHING_MODULES = [
  'lang/htdp-beginner',
  'lang/htdp-beginner-abbr',
  'lang/htdp-intermediate',
  'lang/htdp-intermediate-lambda',
  'lang/htdp-advanced',
  '2htdp/image',
  '2htdp/universe',
];

/** Where any other summarised name is sought, best first. */
const OTHER_MANUALS = ['reference', 'rackunit', 'syntax', 'json', 'ts-reference', 'htdp-langs/beginner', 'htdp-langs'];

/** Notation is explained under the form that it abbreviates or belongs to. */
const NOTATION_BY_FORM: Record<string, string[]> = {
  quote: ["'"],
  quasiquote: ['`', ',', ',@'],
  syntax: ["#'"],
  quasisyntax: ['#`', '#,', '#,@'],
  cond: ['else', '=>'],
  for: ['#:when', '#:unless', '#:break', '#:final', '#:do'],
  'for/fold': ['#:result'],
  struct: ['#:transparent', '#:mutable', '#:prefab', '#:property', '#:methods'],
  '...': ['...'],
  _: ['_'],
};

const NOTATION_BY_READER_SECTION: Record<string, string[]> = {
  keyword: ['#:'],
  reader: ['#lang'],
  comment: ['#;'],
  character: ['#\\'],
  regexp: ['#rx', '#px'],
  hashtable: ['#hash'],
  pair: ['.'],
};

interface Entry {
  name: string;
  /** A page and anchor, relative to the folder of manuals. */
  target: string;
  modules: string[];
}

function readIndex(): Entry[] {
  const text = readFileSync(join(folder, 'search', 'plt-index.js'), 'utf8');
  const bindings = text.matchAll(/^\[("[^"\s]+"),">([^"]+#%28(?:def|form)\.[^"]+)",.*,(\["[^[\]]*"\])\],?$/gm);
  return [...bindings].map(([, name = '', target = '', modules = '']) => ({
    name: JSON.parse(name) as string,
    target,
    modules: JSON.parse(modules) as string[],
  }));
}

const anchorsByPage = new Map<string, Set<string>>();

function checkAnchor(target: string): void {
  const [page = '', anchor = ''] = target.split('#');
  let anchors = anchorsByPage.get(page);
  if (!anchors) {
    const html = readFileSync(join(folder, page), 'utf8');
    anchors = new Set([...html.matchAll(/<a name="([^"]*)"/g)].map(([, name = '']) => name.replaceAll('&amp;', '&')));
    anchorsByPage.set(page, anchors);
  }
  if (!anchors.has(decodeURIComponent(anchor))) throw new Error(`${page} has no anchor ${anchor}`);
}

function targetOf(index: Entry[], { name, sense }: Pick<Summary, 'name' | 'sense'>): string | undefined {
  if (sense === 'format') return targetOf(index, { name: 'fprintf', sense: undefined });
  if (sense === 'syntax') {
    const keyIn = (table: Record<string, string[]>): string | undefined =>
      Object.keys(table).find((key) => table[key]?.includes(name));
    const form = keyIn(NOTATION_BY_FORM);
    if (form) return targetOf(index, { name: form, sense: undefined });
    const section = keyIn(NOTATION_BY_READER_SECTION);
    return section && `reference/reader.html#%28part._parse-${section}%29`;
  }
  const entries = index.filter((entry) => entry.name === name);
  const inModule = (module: string): Entry[] => entries.filter(({ modules }) => modules.includes(module));
  const inManual = (manual: string): Entry[] => entries.filter(({ target }) => target.startsWith(manual));
  const found = sense ? inModule(sense) : [...MAIN_MODULES.flatMap(inModule), ...OTHER_MANUALS.flatMap(inManual)];
  return found[0]?.target;
}

function main(): void {
  const index = readIndex();
  const summaries = [...summariesOf('racket').values()].flat();
  const indexed = index.flatMap(({ name, modules }) => [
    ...(modules.some((module) => MAIN_MODULES.includes(module)) ? [{ name, sense: undefined }] : []),
    ...modules.filter((module) => TEACHING_MODULES.includes(module)).map((sense) => ({ name, sense })),
  ]);
  const rows = new Set<string>();
  const unlinked: string[] = [];
  for (const wanted of [...summaries, ...indexed]) {
    const target = targetOf(index, wanted);
    if (target) {
      checkAnchor(target);
      rows.add(`${wanted.name}\t${wanted.sense ?? ''}\t${SITE}${target}\n`);
    } else unlinked.push(wanted.name);
  }
  writeLinks('racket', [...rows], unlinked);
}

main();

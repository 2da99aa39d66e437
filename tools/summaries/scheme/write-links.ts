// Writes server/data/links/scheme.tsv from Debian's `racket-doc` (which holds R5RS, R6RS and the SRFIs),
// `guile-3.0-doc` and `mit-scheme-doc`. A name that none of them defines gets no link.
// Usage: tsx tools/summaries/scheme/write-links.ts [ROOT], where ROOT is where they are installed or unpacked.
import { join } from 'node:path';
import { summariesOf, type Summary } from '../../../server/src/catalog/summaries';
import { writeLinks } from '../links';
import { guileIndex, mitIndex, reportIndex, srfiIndex, type ManualIndex } from './manual-indexes';

const share = (path: string): string => join(process.argv[2] ?? '/', 'usr/share', path);

const r5rs = reportIndex(share('doc/racket/r5rs/r5rs-std'), 'http://www.schemers.org/Documents/Standards/R5RS/HTML/');
const r6rs = [
  reportIndex(share('doc/racket/r6rs/r6rs-std'), 'https://www.r6rs.org/final/html/r6rs/'),
  reportIndex(share('doc/racket/r6rs/r6rs-lib-std'), 'https://www.r6rs.org/final/html/r6rs-lib/'),
];
const srfi = (...numbers: number[]): ManualIndex[] =>
  numbers.map((number) => srfiIndex(share('doc/racket/srfi/srfi-std'), number));
const guile = guileIndex(share('info/guile-3.0'));
const mit = mitIndex(share('doc/mit-scheme-doc/html/mit-scheme-ref'));

/** R7RS is published only as a PDF, so it serves just for what R5RS did not already have. */
const r7rsReport = 'https://small.r7rs.org/attachment/r7rs.pdf';

/** The manuals to try in order, by a topic or by its first word. */
const manuals: Readonly<Record<string, readonly ManualIndex[]>> = {
  r7rs: [r5rs],
  r6rs: [...r6rs, guile],
  'srfi-1': [...srfi(1), guile],
  'srfi-strings': [...srfi(13, 14), guile],
  'srfi-others': [...srfi(69), guile],
  'srfi-vectors': [...srfi(43), guile],
  guile: [guile],
  mit: [mit],
};

/** What the manuals explain under another name, or only in a section with this title. */
const explainedUnder = new Map(
  Object.entries({
    quote: "'",
    quasiquote: '` , ,@ unquote unquote-splicing',
    cond: 'else =>',
    Definitions: 'define',
    'Syntax definitions': 'define-syntax',
    'Pattern language': 'syntax-rules ...',
    Booleans: '#t #f',
    Characters: '#\\',
    Vectors: '#(',
    'Pairs and lists': '.',
    'Syntax of numerical constants': '#b #o #d #x #e #i',
    'call-with-current-continuation': 'call/cc',
    'define-record-type': 'fields mutable immutable parent protocol sealed opaque nongenerative',
    stat: 'stat:type stat:size stat:mtime stat:dev stat:ino',
    syntax: "#'",
    quasisyntax: '#` #, #,@ unsyntax unsyntax-splicing',
    'lambda*': '#:key #:optional #:rest #:allow-other-keys',
    'define-module': '#:use-module #:export #:re-export #:replace #:autoload',
    'use-modules': '#:select #:prefix',
    'keyword?': '#:',
    cut: '<> <...>',
  }).flatMap(([form, names]) => names.split(' ').map((name) => [name, form] as const)),
);

function indexedName({ name, sense }: Summary): string {
  if (sense === 'format') return 'format';
  // R5RS shows only the first and last of these accessors, in one entry.
  return /^c[ad]{2,4}r$/.test(name) ? 'caar' : (explainedUnder.get(name) ?? name);
}

function linkOf(summary: Summary): string | undefined {
  const [family = ''] = summary.topic.split('-');
  const urls = (manuals[summary.topic] ?? manuals[family] ?? []).map((index) => index.get(indexedName(summary)));
  return urls.find(Boolean) ?? (family === 'r7rs' ? r7rsReport : undefined);
}

const rows: string[] = [];
const unlinked: string[] = [];
for (const summary of [...summariesOf('scheme').values()].flat()) {
  const url = linkOf(summary);
  if (url) rows.push(`${summary.name}\t${summary.sense ?? ''}\t${url}\n`);
  else unlinked.push(summary.name);
}
writeLinks('scheme', rows, unlinked);

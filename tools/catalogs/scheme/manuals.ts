// Reads the usage lines of the manuals, for the names of parameters. No prose is read.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { addUsage, type Usages } from '../shared/usage';

function textsIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder)
    .filter((file) => pattern.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file)))
    .map((bytes) => (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString());
}

const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', nbsp: ' ', hellip: '...', quot: '"' };
const withoutMarkup = (html: string): string =>
  html.replace(/<[^>]*>/g, '').replace(/&(\w+);/g, (_, entity: string) => entities[entity] ?? '');

/** Each line is a name and then its parameters. */
function usagesOf(lines: string[]): Usages {
  const usages: Usages = new Map();
  for (const line of lines) {
    const [name = '', ...parameters] = line.trim().split(/\s+/);
    addUsage(usages, name, parameters.join(' '));
  }
  return usages;
}

const captures = (texts: string[], pattern: RegExp): string[] =>
  texts.flatMap((text) => [...text.matchAll(pattern)].map(([, capture = '']) => capture));

function infoLines(folder: string, files: RegExp): string[] {
  const definition = /^ -- (?!C )[\w ]*(?:procedure|function|syntax|macro|special form): (.*(?:\n {10}\S.*)*)/gim;
  return captures(textsIn(folder, files), definition);
}

const htmlTextsIn = (folder: string): string[] => textsIn(folder, /\.html$/).map(withoutMarkup);

export const guileUsages = (): Usages => usagesOf(infoLines('/usr/share/info/guile-3.0', /^guile\.info-/));

export const gambitUsages = (): Usages =>
  usagesOf(infoLines('/usr/share/info', /^gambit\.info-/).map((line) => line.toLowerCase().replace(/`(\S+)'/g, '$1')));

export const gaucheUsages = (): Usages =>
  usagesOf(
    infoLines('/usr/share/info', /^gauche-refe\.info-/).map((line) =>
      line
        .replace(/\s:key\s[^]*/, ' . options')
        .replace(/:optional\s([^]*)/, '[$1]')
        .replace(':rest', '.'),
    ),
  );

export const chezUsages = (): Usages =>
  usagesOf(captures(htmlTextsIn('/usr/share/doc/chezscheme-doc/html'), /^(?:procedure|syntax): \((.*)\)$/gm));

export function mitUsages(): Usages {
  const pages = textsIn('/usr/share/doc/mit-scheme-doc/html/mit-scheme-ref', /\.html$/);
  const definition = /(?:procedure|special form|syntax): <\/span><span>(.*?)<a href/g;
  return usagesOf(captures(pages, definition).map(withoutMarkup));
}

/** Racket's manuals include the R6RS reports. */
export function r6rsUsages(racketManuals: string): Usages {
  const pages = ['r6rs-std', 'r6rs-lib-std'].flatMap((report) => htmlTextsIn(join(racketManuals, 'r6rs', report)));
  const lines = captures(pages, /^\((.*)\) +(?:procedure|syntax) *$/gm);
  return usagesOf(
    lines.map((line) => line.replace(/<([a-z][^<>]*)>/g, (_, name: string) => name.replace(/\s+/g, '-'))),
  );
}

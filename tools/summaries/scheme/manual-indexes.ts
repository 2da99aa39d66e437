// Reads the manuals that Debian packages, to find where each name is defined in their official copies.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { pageOfNode } from '../links';

/** Maps a name, or the title of a report's section, to its URL. */
export type ManualIndex = Map<string, string>;

const plainText = (html: string): string =>
  html
    .replace(/<[^>]*>/g, '')
    .replace(/&lt;/g, '<')
    .replace(/&gt;/g, '>')
    .replace(/&nbsp;/g, ' ')
    .replace(/&amp;/g, '&');

function addFirst(index: ManualIndex, name: string | undefined, url: string): void {
  if (name && !index.has(name)) index.set(name, url);
}

const filesIn = (folder: string, pattern: RegExp): string[] =>
  readdirSync(folder)
    .filter((file) => pattern.test(file))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

/** Links to sections, because the numbers of index anchors can differ between builds of a report. */
export function reportIndex(folder: string, site: string): ManualIndex {
  const index: ManualIndex = new Map();
  for (const file of filesIn(folder, /-Z-H-\d+\.html$/)) {
    let anchor = '';
    for (const line of readFileSync(join(folder, file), 'latin1').split('\n')) {
      anchor = /<a name="((?:node|%)_(?:sec|chap)_[\d.]+)"/.exec(line)?.[1] ?? anchor;
      const url = `${site}${file}#${encodeURIComponent(anchor)}`;
      const text = plainText(line);
      if (line.startsWith('<div align=left>')) addFirst(index, /^(?:[a-z ]+: +)?\(([^\s()]+)/.exec(text)?.[1], url);
      if (/^<h[23]/.test(line)) addFirst(index, /^\d+\.[\d.]+ +(.+)/.exec(text)?.[1], url);
    }
  }
  return index;
}

/** Takes an anchor that is itself the name, as in SRFI 1, or whose text is, as in SRFI 69. */
export function srfiIndex(folder: string, number: number): ManualIndex {
  const index: ManualIndex = new Map();
  const page = `https://srfi.schemers.org/srfi-${number}/srfi-${number}.html`;
  const html = readFileSync(join(folder, `srfi-${number}.html`), 'utf8');
  for (const [, anchor = '', text = ''] of html.matchAll(/<a name="([^"]+)">(.*?)<\/a>/gi)) {
    addFirst(index, plainText(text || anchor), `${page}#${encodeURI(plainText(anchor))}`);
  }
  // Some names are spelled differently in their anchors, which the table of contents reveals.
  for (const [, anchor = '', text = ''] of html.matchAll(/<a href="#([^"]+)">([^<\s]+)<\/a>/gi)) {
    if (html.includes(`name="${anchor}"`)) addFirst(index, plainText(text), `${page}#${encodeURI(plainText(anchor))}`);
  }
  return index;
}

/** Debian has only the Info form, which tells a definition's page but not its anchor. */
export function guileIndex(folder: string): ManualIndex {
  const index: ManualIndex = new Map();
  // These nodes list what is properly described elsewhere, so they come last.
  const isListing = (node: string): boolean => /Node: (rnrs|R6RS|R7RS|SRFI-28)/.test(node);
  const nodes = filesIn(folder, /^guile\.info-\d+\.gz$/)
    .flatMap((file) =>
      gunzipSync(readFileSync(join(folder, file)))
        .toString()
        .split('\nFile: guile.info,'),
    )
    .sort((a, b) => Number(isListing(a)) - Number(isListing(b)));
  for (const node of nodes) {
    const title = /^ +Node: ([^,\n]+)/.exec(node)?.[1];
    if (!title) continue;
    for (const [, name] of node.matchAll(/^ -- (?!C )[^:\n]+: (\S+)/gm)) {
      addFirst(index, name, `https://www.gnu.org/software/guile/manual/html_node/${pageOfNode(title)}`);
    }
  }
  return index;
}

export function mitIndex(folder: string): ManualIndex {
  const index: ManualIndex = new Map();
  const site = 'https://www.gnu.org/software/mit-scheme/documentation/stable/mit-scheme-ref/';
  for (const file of filesIn(folder, /^Binding-Index/)) {
    const html = readFileSync(join(folder, file), 'utf8');
    for (const [, target = '', name = ''] of html.matchAll(/<a href="([^"]+#index-[^"]+)"><code>([^<]+)<\/code>/g)) {
      addFirst(index, plainText(name), site + target);
    }
  }
  return index;
}

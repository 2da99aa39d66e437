import { existsSync, readFileSync } from 'node:fs';

const NON_ASCII = /[^\0-\x7f]/;

const decoded = (bytes: string): string => (NON_ASCII.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes);

function isBefore(text: string, start: number, prefix: string): boolean {
  for (let at = 0; at < prefix.length; at++) {
    const difference = text.charCodeAt(start + at) - prefix.charCodeAt(at);
    if (difference !== 0) return !(difference > 0);
  }
  return false;
}

/**
 * A file of tab-separated rows, sorted by their first field in UTF-16 order. Look-ups search the text
 * itself, so start-up pays for reading the file but not for parsing it. A missing file has no rows.
 */
export class SortedTable {
  #text: string | undefined;

  constructor(private readonly path: string) {}

  /** One character for each byte. Decoding only the rows that are asked for is quicker, and halves the memory. */
  private get text(): string {
    return (this.#text ??= existsSync(this.path) ? readFileSync(this.path, 'latin1') : '');
  }

  rowsFor(key: string): string[][] {
    return this.rowsStartingWith(`${key}\t`);
  }

  rowsStartingWith(start: string): string[][] {
    const prefix = NON_ASCII.test(start) ? Buffer.from(start).toString('latin1') : start;
    const { text } = this;
    const rows: string[][] = [];
    for (let at = this.firstLineFrom(prefix); at < text.length && text.startsWith(prefix, at);) {
      const end = this.lineEnd(at);
      rows.push(decoded(text.slice(at, end)).split('\t'));
      at = end + 1;
    }
    return rows;
  }

  /** The groups of each match in the whole text. */
  *matches(pattern: RegExp): Iterable<string[]> {
    for (const match of this.text.matchAll(pattern)) yield NON_ASCII.test(match[0]) ? match.map(decoded) : match;
  }

  /** Shows the first two fields of each row with a match. That is far quicker than a pattern for whole rows. */
  forEachRowWith(pattern: RegExp, visit: (key: string, second: string) => void): void {
    const { text } = this;
    while (pattern.test(text)) {
      const start = text.lastIndexOf('\n', pattern.lastIndex - 1) + 1;
      const tab = text.indexOf('\t', start);
      visit(decoded(text.slice(start, tab)), text.slice(tab + 1, text.indexOf('\t', tab + 1)));
    }
  }

  /** Each distinct first field. */
  keys(): string[] {
    return [...new Set(this.text.match(/^[^\t\n]+/gm))].map(decoded);
  }

  private firstLineFrom(prefix: string): number {
    const { text } = this;
    let low = 0;
    let high = text.length;
    while (low < high) {
      // The line after the middle, or the first where that is past the range.
      const next = this.lineEnd((low + high) >> 1) + 1;
      const start = next < high ? next : low;

      if (isBefore(text, start, prefix)) low = this.lineEnd(start) + 1;
      else high = start;
    }
    return low;
  }

  private lineEnd(start: number): number {
    const end = this.text.indexOf('\n', start);
    return end < 0 ? this.text.length : end;
  }
}

// Writes server/data/links/common-lisp.tsv from the HyperSpec index in Debian's `slime` package.
// Usage: tsx tools/summaries/common-lisp/write-links.ts [ROOT], where ROOT is where it is installed or unpacked.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { summariesOf, type Summary } from '../../../server/src/catalog/summaries';
import { writeLinks } from '../links';

const hyperSpec = 'https://www.lispworks.com/documentation/HyperSpec/Body/';

/** Notation that the HyperSpec explains under another heading. */
const explainedUnder: Readonly<Record<string, string>> = { ',@': '`', ',.': '`', '.': '(' };

function readIndex(root: string): string {
  const packages = join(root, 'usr/share/emacs/site-lisp/elpa-src');
  const slime = readdirSync(packages).find((name) => /^slime-\d/.test(name));
  if (!slime) throw new Error(`The slime package is not in ${packages}.`);
  const source = readFileSync(join(packages, slime, 'lib/hyperspec.el'), 'utf8');
  // The glossary and the issues follow, and reuse the names of symbols.
  return source.slice(0, source.indexOf('(defvar common-lisp-hyperspec-glossary-function'));
}

/** Maps symbols, reader macros and format directives, all in lower case, to their pages. */
function pagesIn(index: string): Map<string, string> {
  const pages = new Map<string, string>();
  for (const [, name = '', page = ''] of index.matchAll(/\("((?:[^"\\\s]|\\.)+)" "(\w+\.htm)"\)/g)) {
    pages.set(name.replace(/\\(.)/g, '$1').toLowerCase(), page);
  }
  for (const [, name = '', section = ''] of index.matchAll(/\("(.|Newline)(?::[^"]*)?" \(22 ([\d ]+)\)/g)) {
    const letters = section.split(' ').map((number) => String.fromCharCode(96 + Number(number)));
    pages.set(`~${name.toLowerCase()}`, `22_${letters.join('')}.htm`);
  }
  return pages;
}

function indexedName({ name, sense }: Summary): string {
  return sense === 'loop' ? 'loop' : (explainedUnder[name] ?? name);
}

const pages = pagesIn(readIndex(process.argv[2] ?? '/'));
const rows: string[] = [];
const unlinked: string[] = [];
for (const summary of [...summariesOf('common-lisp').values()].flat()) {
  const page = pages.get(indexedName(summary));
  if (page) rows.push(`${summary.name}\t${summary.sense ?? ''}\t${hyperSpec}${page}\n`);
  else unlinked.push(summary.name);
}
writeLinks('common-lisp', rows, unlinked);

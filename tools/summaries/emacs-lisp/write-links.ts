// Writes server/data/links/emacs-lisp.tsv from the Info manuals in Debian's emacs-common-non-dfsg package.
// Info files name the web site's pages but not the anchors within them, so a link stops at the page.
// Usage: tsx tools/summaries/emacs-lisp/write-links.ts [FOLDER-OF-MANUALS]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { summariesOf } from '../../../server/src/catalog/summaries';
import { pageOfNode, writeLinks } from '../links';

const SITE = 'https://www.gnu.org/software/emacs/manual/html_node/';
const folder = process.argv[2] ?? '/usr/share/info/emacs';

/** Every definition in these is linked. The first manual to define a name wins. */
const REFERENCES = ['elisp', 'cl', 'eieio'];

/** Summarised names that no reference defines are sought in the indexes of these. */
const INDEXED = ['elisp', 'cl', 'emacs', 'ert', 'widget'];

const NOTATION: [manual: string, node: string, names: string[]][] = [
  ['elisp', 'Quoting', ["'"]],
  ['elisp', 'Backquote', ['`', ',', ',@']],
  ['elisp', 'Anonymous Functions', ["#'"]],
  ['elisp', 'Basic Char Syntax', ['?']],
  ['elisp', 'Dotted Pair Notation', ['.']],
  ['elisp', 'Special Read Syntax', ['#:', '#s']],
  ['elisp', 'Argument List', ['&optional', '&rest']],
  ['cl', 'Argument Lists', ['&key', '&body', '&aux', '&allow-other-keys']],
];

/** A loop keyword that is not listed here is part of a `for` clause. */
const LOOP_KEYWORDS: Record<string, string> = {
  'Iteration Clauses': 'repeat while until always never thereis',
  'Accumulation Clauses': 'collect collecting append nconc concat vconcat count sum maximize minimize into',
  'Other Clauses': 'with if when unless else end it named initially finally do return',
};

const nodesByManual = new Map<string, Map<string, string>>();

/** The text of each node of a manual, by the node's name. */
function nodesOf(manual: string): Map<string, string> {
  let nodes = nodesByManual.get(manual);
  if (nodes) return nodes;
  nodesByManual.set(manual, (nodes = new Map<string, string>()));
  const text = gunzipSync(readFileSync(join(folder, `${manual}.info.gz`))).toString();
  for (const node of text.split('\x1f')) {
    const name = /^\nFile: \S+ +Node: ([^,\n]+)/.exec(node)?.[1];
    if (name) nodes.set(name, node);
  }
  return nodes;
}

function urlOf(manual: string, node: string): string {
  if (!nodesOf(manual).has(node)) throw new Error(`the ${manual} manual has no node ${node}`);
  return `${SITE}${manual}/${pageOfNode(node)}`;
}

function definitionLinks(): Map<string, string> {
  const links = new Map<string, string>();
  const definition = /^ -- (Function|Command|Macro|Special Form|(Variable|User Option|Constant)): (\S+)/gm;
  for (const manual of REFERENCES) {
    for (const [node, text] of nodesOf(manual)) {
      for (const [, , variable, name] of text.matchAll(definition)) {
        const key = `${name}\t${variable ? 'variable' : ''}`;
        if (!links.has(key)) links.set(key, urlOf(manual, node));
      }
    }
  }
  return links;
}

function indexLink(name: string, isVariable: boolean): string | undefined {
  for (const manual of INDEXED) {
    const nodes = nodesOf(manual);
    const indexes = ['Index', ...(isVariable ? ['Variable Index'] : ['Function Index', 'Command Index'])];
    for (const index of indexes) {
      const entry = nodes.get(index)?.split(`\n* ${name}: `)[1];
      const node = entry && /^\s*(.+?)\.\s+\(line/.exec(entry)?.[1];
      if (node) return urlOf(manual, node);
    }
  }
  return undefined;
}

function summaryLink(name: string, sense: string | undefined): string | undefined {
  if (sense === 'format') return urlOf('elisp', 'Formatting Strings');
  if (sense === 'loop') {
    const node = Object.keys(LOOP_KEYWORDS).find((key) => LOOP_KEYWORDS[key]?.split(' ').includes(name));
    return urlOf('cl', node ?? 'For Clauses');
  }
  if (sense !== 'syntax') return indexLink(name, sense === 'variable');
  const notation = NOTATION.find(([, , names]) => names.includes(name));
  return notation && urlOf(notation[0], notation[1]);
}

function main(): void {
  const links = definitionLinks();
  const unlinked: string[] = [];
  for (const { name, sense } of [...summariesOf('emacs-lisp').values()].flat()) {
    const key = `${name}\t${sense ?? ''}`;
    const url = links.get(key) ?? summaryLink(name, sense);
    if (url) links.set(key, url);
    else unlinked.push(name);
  }
  const rows = [...links].map(([key, url]) => `${key}\t${url}\n`);
  writeLinks('emacs-lisp', rows, unlinked);
}

main();

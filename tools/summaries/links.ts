// What the writers of server/data/links share.
import { writeFileSync } from 'node:fs';
import { dataPath } from '../../server/src/catalog/data-folder';

/** Each row is a name, a sense and a URL, with tabs between and a line ending. `unlinked` are the names without one. */
export function writeLinks(dialect: string, rows: readonly string[], unlinked: readonly string[]): void {
  writeFileSync(dataPath('links', `${dialect}.tsv`), rows.toSorted().join(''));
  console.log(`${dialect}: ${rows.length} links, and none for ${unlinked.length}: ${unlinked.join(' ')}`);
}

/** Texinfo names a node's page with hyphens for spaces, and code points for all other punctuation. */
export function pageOfNode(node: string): string {
  const name = node.replace(/[^A-Za-z0-9]/g, (character) =>
    character === ' ' ? '-' : `_${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${name}.html`;
}

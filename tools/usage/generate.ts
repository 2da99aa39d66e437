// Counts how released code uses the built-ins, for the ranking of repairs. Only counts and built-ins' names are kept.
// Usage: tsx tools/usage/generate.ts CORPUS, where CORPUS/DIALECT/PROJECT holds each project's files.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalogOf } from '../../server/src/catalog/catalog';
import { dataPath } from '../../server/src/catalog/data-folder';
import type { Family } from '../../server/src/dialects/dialect';
import { FAMILIES, familyOfPath } from '../../server/src/dialects/families';
import { type Node, visitNodes } from '../../server/src/reader/node';
import { parse } from '../../server/src/reader/parser';
import { visitChoices } from '../../server/src/repair/usage';
import { filesUnder } from '../files';

const CATALOGS = new Map([
  ['scheme', ['r7rs', 'r6rs', 'srfi', 'guile']],
  ['racket', ['racket']],
  ['common-lisp', ['common-lisp']],
  ['emacs-lisp', ['emacs']],
]);

/** So that one large project does not decide. */
const MOST_FILES = 250;
const LEAST_USES = 15;
const LEAST_PROJECTS = 2;
const LEAST_OBSERVATIONS = 6;

function formsOf(project: string, family: Family): Node[] {
  const paths = filesUnder(project).filter((path) => familyOfPath(path) === family);
  const step = Math.ceil(paths.length / MOST_FILES);
  return paths
    .filter((_, index) => index % step === 0)
    .flatMap((path) => {
      const text = readFileSync(path, 'utf8');
      const { nodes, errors } = parse(text, family.dialectFor(text, path, { libraryPaths: [] }).syntax);
      return errors.length === 0 ? nodes : [];
    });
}

function commonBuiltins(projects: readonly Node[][], family: Family): Set<string> {
  const uses = new Map<string, { count: number; projects: Set<unknown> }>();
  for (const forms of projects) {
    for (const form of forms) {
      visitNodes(form, ({ head, isBracketed }) => {
        const known = uses.get(head) ?? { count: 0, projects: new Set() };
        if (isBracketed) uses.set(head, { count: known.count + 1, projects: known.projects.add(forms) });
      });
    }
  }
  const isBuiltin = (name: string): boolean =>
    (CATALOGS.get(family.id) ?? []).some((id) => catalogOf(id).find(name).length > 0);
  const common = [...uses].filter(([, use]) => use.count >= LEAST_USES && use.projects.size >= LEAST_PROJECTS);
  return new Set(common.map(([name]) => name).filter((name) => name !== '' && (name === 'else' || isBuiltin(name))));
}

function writeUsage(folder: string, family: Family): void {
  const projects = readdirSync(folder).map((name) => formsOf(join(folder, name), family));
  const known = commonBuiltins(projects, family);
  const tallies = new Map<string, Map<string, number>>();
  const count = (context: string, outcome: string): void => {
    const tally = tallies.get(context) ?? new Map<string, number>();
    tallies.set(context, tally.set(outcome, (tally.get(outcome) ?? 0) + 1));
  };
  for (const form of projects.flat()) {
    visitChoices(
      form,
      (name) => known.has(name),
      (context, fallback, outcome) => {
        count(context, outcome);
        if (fallback !== undefined) count(fallback, outcome);
      },
    );
  }
  const rows = [...tallies]
    .filter(([, tally]) => [...tally.values()].reduce((sum, each) => sum + each) >= LEAST_OBSERVATIONS)
    .map(([context, tally]) => `${[context, ...[...tally].map((entry) => entry.join(' ')).sort()].join('\t')}\n`);
  writeFileSync(dataPath('usage', `${family.id}.tsv`), rows.sort().join(''));
  console.log(`${family.id}: ${known.size} built-ins in ${rows.length} contexts`);
}

const [corpus] = process.argv.slice(2);
if (corpus) for (const family of FAMILIES) writeUsage(join(corpus, family.id), family);
else console.error('Usage: tsx tools/usage/generate.ts CORPUS');

// Writes the `racket` catalog. docs/catalogs.md lists the packages that this needs.
//
//     npx tsx tools/catalogs/racket/generate.ts [MANUALS-FOLDER [CACHE-FILE]]
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeExports, type Export, type ExportsByModule } from '../shared/exports';
import { run } from '../shared/run';
import { mergeWrittenTable } from '../shared/written-table';
import { describe, type BindingFacts } from './describe';
import { readManuals, type ManualEntry } from './manual';
import { listModules } from './module-list';

type ProbedExports = Record<string, [name: string, identity: string][]>;

interface Probe {
  runTime: ProbedExports;
  compileTime: ProbedExports;
  bindings: Record<string, BindingFacts>;
}

const manualsFolder = process.argv[2] ?? '/usr/share/doc/racket';
const manuals = readManuals(manualsFolder);
const probe = JSON.parse(probeOutput(process.argv[3])) as Probe;

/** Probing takes minutes, so its output can be kept in a file while the tables are edited. */
function probeOutput(cacheFile: string | undefined): string {
  if (cacheFile && existsSync(cacheFile)) return readFileSync(cacheFile, 'utf8');
  const moduleList = JSON.stringify(listModules(manualsFolder));
  const output = run('xvfb-run', ['-a', 'racket', join(__dirname, 'probe.rkt')], moduleList);
  if (cacheFile) writeFileSync(cacheFile, output);
  return output;
}

const moduleOfSource = (source: string): string => source.replace(/(\/main)?\.rkt$/, '');
const collectionOf = (module: string): string => module.split('/')[0] ?? '';
/** An identity starts with the path of the defining file, or with a primitive module's name. */
const isDefinedIn = (identity: string, path: string): boolean => identity.includes(`/${path}`);

const identitiesByModule = new Map(
  Object.entries(probe.runTime).map(([module, exports]) => [module, new Map(exports)]),
);

/** The manuals often name a private module as the source, and then only its collection can be compared. */
function ownEntry(name: string, identity: string): ManualEntry | undefined {
  const entries = manuals.get(name) ?? [];
  const identityIn = (module: string): string | undefined => identitiesByModule.get(module)?.get(name);
  const fromPrivateSources = entries.filter(({ source }) => identityIn(moduleOfSource(source)) === undefined);
  return (
    entries.find(({ source }) => identityIn(moduleOfSource(source)) === identity) ??
    fromPrivateSources.find(({ source }) => isDefinedIn(identity, source)) ??
    fromPrivateSources.find(
      ({ source }) =>
        isDefinedIn(identity, `${collectionOf(source)}/`) ||
        (collectionOf(source) === 'racket' && identityIn('racket') === identity),
    )
  );
}

const isFromReference = ({ source }: ManualEntry): number => Number(/^(racket\/|#%)/.test(source));
const exportsByKey = new Map<string, Export>();

function exportOf([name, identity]: [string, string]): Export {
  const key = `${name} ${identity}`;
  let exported = exportsByKey.get(key);
  if (!exported) {
    const facts = probe.bindings[identity];
    if (!facts) throw new Error(`the probe did not describe ${key}`);
    const namesakes = (manuals.get(name) ?? []).toSorted((a, b) => isFromReference(b) - isFromReference(a));
    exported = { name, identity, ...describe(name, facts, ownEntry(name, identity), namesakes) };
    if (exported.kind === 'macro' && identity.startsWith('#%core ')) exported.kind = 'special';
    exportsByKey.set(key, exported);
  }
  return exported;
}

const modules: ExportsByModule = new Map();
for (const [module, runTime] of Object.entries(probe.runTime)) {
  const runTimeNames = new Set(runTime.map(([name]) => name));
  const compileTimeOnly = (probe.compileTime[module] ?? [])
    .filter(([name]) => !runTimeNames.has(name))
    .map(exportOf)
    .map((exported) => ({ ...exported, flags: [...exported.flags, 'for-syntax'] }));
  // The web server's stateless language exports the names that it lifts out of functions.
  const isPublic = ([name]: [string, string]): boolean => !/^lifted[/.]\d/.test(name);
  modules.set(module, [...runTime.filter(isPublic).map(exportOf), ...compileTimeOnly]);
}

/** Languages and old names re-export much that is at home elsewhere. */
const reExporters =
  /^(#%|(scheme|mzlib|mzscheme|typed|teachpack|mred|r5rs|rnrs|sicp|plait|plai-typed|eopl|plai|lazy|info)(\/|$)|racket\/kernel|lang\/(htdp|plt)|htdp\/[bia]sl)/;

function rank(module: string, { identity }: Export): number {
  if (module === 'racket/base') return 0;
  if (identity.includes(`/${module}.rkt `) && !reExporters.test(module)) return 1;
  const isAtHome = isDefinedIn(identity.replace(/^.*?\/(collects|pkgs\/[^/]+)\//, '/'), `${collectionOf(module)}/`);
  return (reExporters.test(module) ? 4 : 2) + (isAtHome ? 0 : 1);
}

for (const table of ['newer-versions.txt', 'release-8.16.txt', 'teaching-packages.txt']) {
  mergeWrittenTable(join(__dirname, table), modules);
}
writeExports('racket', modules, rank);

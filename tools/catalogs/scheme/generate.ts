// Writes the catalogs of the Scheme standards and implementations. Write the `racket` catalog first.
// docs/catalogs.md lists the packages that this needs.
//
//     npx tsx tools/catalogs/scheme/generate.ts [RACKET-MANUALS-FOLDER]
import { join } from 'node:path';
import { writeExports, type ExportsByModule, type ModuleRank } from '../shared/exports';
import { probeChez, probeChicken, probeGambit, probeGauche, probeGuile, probeMit } from './implementations';
import { chezUsages, gambitUsages, gaucheUsages, guileUsages, mitUsages, r6rsUsages } from './manuals';
import { exportsFromProbe, type NameSources } from './probe';
import { mergeSrfis, racketSrfis, rankSrfi } from './srfi';
import type { Usages } from '../shared/usage';
import { mergeWrittenTable } from '../shared/written-table';

/** The standard libraries so far, for tables to take names from. */
const libraries: ExportsByModule = new Map();

function withTable(id: string, modules: ExportsByModule = new Map()): ExportsByModule {
  mergeWrittenTable(join(__dirname, 'tables', `${id}.txt`), modules, libraries);
  return modules;
}

function writeStandard(id: string, modules: ExportsByModule, rank?: ModuleRank): void {
  for (const [module, exports] of modules) libraries.set(module, exports);
  writeExports(id, modules, rank);
}

/** The default environment comes first, then the implementation's own modules, then its copies of the standards. */
function writeImplementation(id: string, modules: ExportsByModule): void {
  writeExports(id, modules, (module) => {
    if (module === 'chezscheme') return -1;
    if (module === id) return 0;
    if (module === 'scheme') return 1;
    return /^(scheme|rnrs|r\drs|ice-9\/(safe-)?r5rs|ice-9\/null|chicken-\d)\b/.test(module) ? 2 : 1;
  });
}

const r7rs = withTable('r7rs');
writeStandard('r7rs', r7rs, (module) => Number(module === 'scheme/r5rs'));
writeStandard('r5rs', withTable('r5rs'));

const standard = new Map([...r7rs.values()].flat().map((exported) => [exported.name, exported]));
const sourcesOf = (...manuals: Usages[]): NameSources => ({ manuals, standard });
const r6rsReport = r6rsUsages(process.argv[2] ?? '/usr/share/doc/racket');
const guileManual = guileUsages();
const mitManual = mitUsages();

// Chez's `rnrs` libraries leave out its own extensions, even its optional arguments.
const chezNames = probeChez();
const r6rsNames = chezNames.filter(({ module }) => module.startsWith('rnrs'));
writeStandard('r6rs', exportsFromProbe(r6rsNames, sourcesOf(r6rsReport)), (module) => Number(module !== 'rnrs/base'));

const guile = exportsFromProbe(probeGuile(), sourcesOf(guileManual, r6rsReport));
const mit = exportsFromProbe(probeMit(), sourcesOf(mitManual, guileManual));
// MIT's libraries of macros also export whatever those expand into.
const srfis = mergeSrfis([guile, new Map([...mit].filter(([module]) => !/^srfi\/(2|8|9|39|131|219)$/.test(module)))]);
// Racket's and Gauche's libraries have many extensions, so they only fill the gaps.
const gauche = exportsFromProbe(probeGauche(), sourcesOf(gaucheUsages()));
const allSrfis = withTable('srfi', new Map([...mergeSrfis([gauche]), ...racketSrfis(), ...srfis]));
writeStandard('srfi', allSrfis, rankSrfi);

const gambitSources = sourcesOf(gambitUsages());
writeImplementation('guile', withTable('guile', guile));
writeImplementation('gauche', gauche);
writeImplementation('chibi', withTable('chibi'));
writeImplementation('mit', mit);
writeImplementation('chez', withTable('chez', exportsFromProbe(chezNames, sourcesOf(chezUsages(), r6rsReport))));
writeImplementation('chicken', withTable('chicken', exportsFromProbe(probeChicken(), sourcesOf())));
writeImplementation('gambit', withTable('gambit', exportsFromProbe(probeGambit(gambitSources), gambitSources)));

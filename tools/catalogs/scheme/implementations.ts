// Asks each installed Scheme what it exports.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSignatures, type Signature } from '../../../server/src/catalog/signature';
import { formatSignatures } from '../shared/parameters';
import { parseProbe, probePath, type NameSources, type ProbedName } from './probe';
import { run } from '../shared/run';
import { parseUsage } from '../shared/usage';

/** Parts of other modules, one that fails to load, and the compiler's insides. */
const privateInGuile =
  /^(ice-9\/(boot-9|psyntax.*)|system\/repl\/describe|system\/vm\/(assembler|dwarf|elf|linker)|language\/(.*\/.*|cps))$/;

export function probeGuile(): ProbedName[] {
  const folder = run('guile', ['-c', '(display (%library-dir))']);
  const modules = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter(
      (file) => file.endsWith('.scm') && /^\((define-module|library)\s/m.test(readFileSync(join(folder, file), 'utf8')),
    )
    .map((file) => file.replace(/\.scm$/, ''))
    .filter((module) => !privateInGuile.test(module));
  // Each module gets a process of its own, since loading some of them changes the core's bindings.
  return ['guile', ...modules.sort()].flatMap((module) =>
    parseProbe(run('guile', ['--no-auto-compile', probePath('guile.scm'), module])),
  );
}

export const probeChez = (): ProbedName[] => parseProbe(run('chezscheme', ['--script', probePath('chez.ss')]));

export const probeMit = (): ProbedName[] => parseProbe(run('mit-scheme', ['--quiet', '--load', probePath('mit.scm')]));

export const probeGauche = (): ProbedName[] => parseProbe(run('gosh', [probePath('gauche.scm')]));

export function probeChicken(): ProbedName[] {
  const installed = readdirSync(run('chicken-install', ['-repository']).trim())
    .filter((file) => /^(chicken\.|srfi-4\.).*import\.so$/.test(file) && !/internal|compiler/.test(file))
    .map((file) => file.replace('.import.so', ''));
  const srfis = [0, 2, 6, 8, 9, 10, 11, 12, 15, 16, 17, 23, 26, 28, 31, 39, 55, 88, 98].map(
    (number) => `srfi-${number}`,
  );
  const builtIn = ['scheme', 'r4rs', 'r5rs', 'r4rs-null', 'r5rs-null', 'chicken.module', 'chicken.type', ...srfis];
  return parseProbe(run('csi', ['-s', probePath('chicken.scm'), ...builtIn, ...installed]));
}

/** A documented signature is believed only where it has as many parameters as the procedure itself. */
export function probeGambit({ manuals, standard }: NameSources): ProbedName[] {
  const parameterCount = ({ required, optional, rest }: Signature): number =>
    required.length + optional.length + (rest === undefined ? 0 : 1);
  const parametersOf = (name: string, count: number): string => {
    if (count === 0) return '';
    const usages = manuals.flatMap((manual) => manual.get(name) ?? []);
    // Keywords are ordinary values in Gambit, which the catalogs' notation has no way to say.
    if (usages.some((usage) => usage.includes(':'))) return '?';
    const documented = [usages.map(parseUsage), parseSignatures(standard.get(name)?.parameters ?? '?') ?? []];
    const fitting = documented.find((signatures) => Math.max(...signatures.map(parameterCount)) === count);
    return fitting ? formatSignatures(fitting) : '?';
  };
  return parseProbe(run('gsi', [probePath('gambit.scm')]))
    .filter(({ name }) => !/#|^six\./.test(name))
    .map((entry) =>
      entry.parameters === '?' ? entry : { ...entry, parameters: parametersOf(entry.name, Number(entry.parameters)) },
    );
}

import { readFileSync } from 'node:fs';
import type { BuiltinKind } from '../../../server/src/catalog/catalog';
import { addExports, exportOf, type Export, type ExportsByModule } from './exports';

/**
 * Merges a table of facts that no installed implementation can give. Its lines are:
 *
 *     [module other-module since:1.2]     the modules and flags of the lines below
 *     function name other-name: a &optional b
 *     macro name                          parameters unknown
 *     parameter name                      a function with the flag `parameter`
 *     extend name: &key k                 replaces the parameters of a binding, in every module that has it
 *     include module [except name ...]    everything from a module that is known by now
 *     from module: name other-name        only these
 *
 * What a newer version adds to a module also goes to the modules that re-export it.
 * `include` and `from` look in `others` for what `modules` lacks. A line that starts with `;` is a comment,
 * and an indented one continues the line above.
 */
export function mergeWrittenTable(file: string, modules: ExportsByModule, others: ExportsByModule = new Map()): void {
  const exportsOf = (module: string): Export[] =>
    modules.get(module) ?? others.get(module) ?? fail(`${file}: no module ${module}`);
  const exportIn = (module: string, name: string): Export =>
    exportsOf(module).find((exported) => exported.name === name) ?? fail(`${file}: no ${name} in ${module}`);
  const extend = ({ name, identity }: Export, parameters: string): void => {
    const same = [...modules.values()].flat().filter((other) => other.name === name && other.identity === identity);
    for (const exported of same) exported.parameters = parameters;
  };
  const hasName = (module: string, name: string): boolean => exportsOf(module).some((other) => other.name === name);
  let heirs: string[] = [];
  let targets: string[] = [];
  let flags: string[] = [];
  for (const line of readFileSync(file, 'utf8').replace(/\n +/g, ' ').split('\n')) {
    if (line === '' || line.startsWith(';')) continue;
    if (line.startsWith('[')) {
      const words = line.slice(1, -1).split(' ');
      flags = words.filter(isFlag);
      targets = words.filter((word) => !isFlag(word));
      heirs = flags.length > 0 ? targets.flatMap((target) => reExportersOf(target, modules)) : [];
      continue;
    }
    const [, head = line, tail] = /^(.*?\S):(?: (.*))?$/.exec(line) ?? [];
    const parameters = head === line ? '?' : (tail ?? '');
    const [verb = '', ...names] = head.split(' ');
    const [source = '', , ...excepted] = names;
    let added: Export[] = [];
    if (verb === 'extend') for (const name of names) extend(exportIn(targets[0] ?? '', name), parameters);
    else if (verb === 'include') added = exportsOf(source).filter(({ name }) => !excepted.includes(name));
    else if (verb === 'from') added = parameters.split(' ').map((name) => exportIn(source, name));
    else added = names.map((name) => writtenExport(name, verb, parameters, flags));
    for (const target of targets) addExports(modules, target, added);
    for (const heir of heirs)
      addExports(
        modules,
        heir,
        added.filter(({ name }) => !hasName(heir, name)),
      );
  }
}

/** Languages replace a few names of the modules that they pass on, so nine in ten is enough. */
function reExportersOf(module: string, modules: ExportsByModule): string[] {
  const keyOf = ({ name, identity }: Export): string => `${name} ${identity}`;
  const keys = new Set(modules.get(module)?.map(keyOf));
  return [...modules]
    .filter(([, exports]) => exports.filter((exported) => keys.has(keyOf(exported))).length > 0.9 * keys.size)
    .map(([name]) => name);
}

const isFlag = (word: string): boolean => word.startsWith('since:');

const kinds: readonly string[] = ['function', 'parameter', 'macro', 'special', 'variable', 'constant', 'type'];

function writtenExport(name: string, verb: string, parameters: string, flags: string[]): Export {
  if (!kinds.includes(verb)) fail(`unknown kind ${verb} for ${name}`);
  return exportOf(name, verb as BuiltinKind, parameters, flags);
}

function fail(message: string): never {
  throw new Error(message);
}

// The `require` that would bring a name into scope, and where to write it.
import { basename, dirname } from 'node:path';
import { type Edit, insert } from '../../../reader/edit';
import { lineEndingOf } from '../../../reader/lines';
import { stringAt } from '../../../reader/node';
import type { ImportOffer } from '../../dialect';
import type { Place } from '../regions';
import type { FileModules } from './file-modules';
import type { Module } from './module';
import { standardModulesWith } from './standard-modules';

/** More neighbours than this are not read for the sake of an offer. */
const MOST_NEIGHBOURS = 40;
const TEACHPACK = /^(2htdp|htdp|lang)\//;

export function importOffers(name: string, { module: path, phase }: Place, modules: FileModules): ImportOffer[] {
  const module = modules.at(path);
  const { header } = modules;
  const standard = standardModulesWith(name).filter(
    (each) =>
      (header.level === undefined || TEACHPACK.test(each)) &&
      (!each.startsWith('typed/') || header.name.startsWith('typed/')) &&
      // What a small language leaves out of `racket/base`, it leaves out on purpose.
      (each !== 'racket/base' || phase > 0),
  );
  const verb = module.visible.find('require', 0) ? 'require' : '#%require';
  return [...neighboursProviding(name, modules), ...standard].flatMap((offered) => {
    const spec = phase === 0 ? offered : phase === 1 ? `(for-syntax ${offered})` : `(for-meta ${phase} ${offered})`;
    const edit = insertion(`(${verb} ${spec})`, module, modules);
    return edit ? { module: offered, edit } : [];
  });
}

/** The files of the same folder that provide the name, as strings to require. */
function neighboursProviding(name: string, modules: FileModules): string[] {
  return neighbours(modules).flatMap((path) => {
    if (!modules.project.textOf(path).includes(name)) return [];
    const node = stringAt(path, { start: 0, end: 0 });
    const exported = modules.find({ kind: 'relative', name: path, submodules: [], node }, modules.top);
    return exported?.find(name, 0)?.site?.path === path ? JSON.stringify(basename(path)) : [];
  });
}

export function neighbours({ file, project }: FileModules): readonly string[] {
  const folder = dirname(file.path);
  const paths = project.remember(`racket neighbours ${folder}`, () =>
    project.paths().filter((path) => dirname(path) === folder),
  );
  return paths.length > MOST_NEIGHBOURS ? [] : paths.filter((path) => path !== file.path);
}

/** After the module's last `require` among its first directives, or else after its language. */
function insertion(form: string, module: Module, modules: FileModules): Edit | undefined {
  const { source, outline } = modules.file;
  const { text } = source;
  const afterwards = (start: number, end: number, extraIndent = ''): Edit => {
    const margin = ' '.repeat(source.lines.positionAt(start).character) + extraIndent;
    const restOfLine = /[ \t]*(?:;.*)?(?=[\r\n]|$)/y;
    restOfLine.lastIndex = end;
    return insert(restOfLine.test(text) ? restOfLine.lastIndex : end, `${lineEndingOf(text)}${margin}${form}`);
  };
  const own = outline.forms.flatMap(({ directives }, index) =>
    directives
      .filter(({ region, node }) => region === module.path && !node.origin)
      .map(({ node }) => ({ node, offset: source.forms[index]?.start ?? 0 })),
  );
  const isRequire = ({ node, offset }: (typeof own)[number]): boolean =>
    /^.(#%)?require\s/.test(text.slice(offset + node.start, offset + node.start + 12));
  const last = own.find((each, index) => isRequire(each) && !own.slice(index + 1, index + 2).some(isRequire));
  if (last) return afterwards(last.offset + last.node.start, last.offset + last.node.end);
  const declaration = own.find(({ node }) => node.head === 'module');
  if (declaration)
    return afterwards(declaration.offset + declaration.node.start, declaration.offset + declaration.node.end, '  ');
  if (module !== modules.top) return undefined;
  const headerEnd = /^(?:#lang |#reader).*/m.exec(text);
  return headerEnd
    ? afterwards(headerEnd.index, headerEnd.index + headerEnd[0].length)
    : insert(0, form + lineEndingOf(text));
}

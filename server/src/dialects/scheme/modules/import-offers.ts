// The imports that would bring a name into scope, and the edits that add them.
import { dirname, relative, sep } from 'node:path';
import { catalogOf } from '../../../catalog/catalog';
import { type Edit, insert } from '../../../reader/edit';
import { lineEndingOf } from '../../../reader/lines';
import type { Node } from '../../../reader/node';
import type { ImportOffer, Project, ProjectFile } from '../../dialect';
import type { Implementation } from '../implementations';
import { type FileLinker, linkerOf } from './file-linker';
import { filesUsing } from './locate';
import type { TopLevel } from './top-level';

/** Whole environments, and libraries that nobody would import for one name. */
const UNFIT =
  /^(?:guile|guile-user|mit|chez|gambit|gauche|chicken|chicken-\d|r[45]rs.*|scheme|.*\/(?:safe-)?r5rs|ice-9\/null)$/;
const CHICKEN_4_UNIT = /^(?:data-structures|extras|files|foreign|irregex|lolevel|ports|posix|tcp|utils)$/;

export function importOffers(
  name: string,
  region: string,
  file: ProjectFile,
  linker: FileLinker,
  project: Project,
): ImportOffer[] {
  const { implementation } = linker;
  const site = importSite(file, region);
  const style = site?.node.head === 'define-module' ? 'use-modules' : (site?.node.head ?? implementation.importStyle);
  const offer = (library: string): ImportOffer => {
    const module = written(library, style, implementation);
    return { module, edit: site ? appended(file, site, module) : atTop(file, `(${style} ${module})`) };
  };
  const homes = filesUsing(name, project).flatMap((other) => linkerOf(other)?.all ?? []);
  const defines = ({ own }: TopLevel): boolean => own.file.outline.definitionsOf(name).length > 0;
  const exporters = homes
    .filter(({ exports }) => exports.find(name))
    .sort((a, b) => Number(defines(b)) - Number(defines(a)))
    .flatMap(({ own }) => own.declarations.names);
  const scripts = linker.topLevel(region).isLoose ? homes.filter((home) => home.isLoose && defines(home)) : [];
  const libraries = new Set([...exporters, ...builtinHomes(name, style, implementation)]);
  for (const own of linker.topLevel(region).own.declarations.names) libraries.delete(own);
  return [
    ...[...libraries].map(offer),
    ...scripts.map(({ own }) => {
      const path = relative(dirname(file.path), own.file.path).replaceAll(sep, '/');
      return { module: path, edit: atTop(file, `(load ${JSON.stringify(path)})`) };
    }),
  ];
}

function builtinHomes(name: string, style: string, { catalogs, offeredCatalogs, feature }: Implementation): string[] {
  const isFit = (module: string): boolean => {
    if (UNFIT.test(module)) return false;
    if (feature === 'chicken')
      return style === 'import' ? !CHICKEN_4_UNIT.test(module) : !module.startsWith('chicken/');
    return true;
  };
  const homes = catalogs.slice(0, offeredCatalogs).map((catalog) =>
    catalogOf(catalog)
      .find(name)
      .flatMap(({ modules }) => modules.filter(isFit)),
  );
  const rank = (module: string): number => {
    if (style !== 'use-modules') return 0;
    return /^srfi\/srfi-[19]$/.test(module) ? 0 : /^(?:ice-9|srfi)\/(?!common-list)/.test(module) ? 1 : 2;
  };
  return homes.find(({ length }) => length > 0)?.sort((a, b) => rank(a) - rank(b)) ?? [];
}

function written(library: string, style: string, { id, feature }: Implementation): string {
  const srfi = /^srfi\/(\d+)$/.exec(library)?.[1];
  if (srfi !== undefined && (feature === 'chicken' || style === 'use')) return `srfi-${srfi}`;
  if (srfi !== undefined && (id === 'r6rs' || id === 'chez')) return `(srfi :${srfi})`;
  if (style === 'use' || (feature === 'chicken' && !library.includes('/'))) return library.replaceAll('/', '.');
  return `(${library.replaceAll('/', ' ')})`;
}

interface ImportSite {
  readonly node: Node;
  readonly formStart: number;
}

/** The form that a new import goes into. Gauche's `use` takes only one. */
function importSite({ outline, source, dialect }: ProjectFile, region: string): ImportSite | undefined {
  const takesMore = ({ head, items, origin }: Node): boolean =>
    !origin &&
    (head === 'import' ||
      head === 'use-modules' ||
      (head === 'use' && dialect.syntax.keywordColon === 'after') ||
      (head === 'define-module' && items[1]?.kind === 'list'));
  for (const [index, { directives }] of outline.forms.entries()) {
    const node = directives.find((each) => each.region === region && takesMore(each.node))?.node;
    if (node) return { node, formStart: source.forms[index]?.start ?? 0 };
  }
  return undefined;
}

/** Follows the form's layout: on one line, or one item to a line. */
function appended({ source: { text } }: ProjectFile, { node, formStart }: ImportSite, module: string): Edit {
  const end = formStart + (node.items.at(-1)?.end ?? node.start);
  const newline = lineEndingOf(text);
  if (node.head === 'define-module') {
    const last = node.items.findLastIndex(({ text: option }) => option === 'use-module');
    return insert(
      formStart + (node.items[last < 0 ? 1 : last + 1]?.end ?? node.end),
      `${newline}  #:use-module ${module}`,
    );
  }
  const before = text.slice(formStart + node.start, formStart + (node.items.at(-1)?.start ?? node.start));
  const margin = /\n([ \t]*)$/.exec(before)?.[1];
  return insert(end, margin === undefined ? ` ${module}` : newline + margin + module);
}

function atTop({ source }: ProjectFile, form: string): Edit {
  const first = source.forms.find((each) => each.form.tree.nodes.length > 0);
  const newline = lineEndingOf(source.text);
  return insert((first?.start ?? 0) + (first?.form.tree.nodes[0]?.start ?? 0), form + newline + newline);
}

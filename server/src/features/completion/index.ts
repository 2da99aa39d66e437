import type { Definition, DefinitionKind, Namespace } from '../../analysis/definition';
import { summariesOf } from '../../catalog/summaries';
import type { ImportOffer } from '../../dialects/dialect';
import type { Range } from '../../reader/node';
import { popularityOf } from '../../repair/usage';
import type { LispFile } from '../../workspace/lisp-file';
import type { Document } from '../form-view';
import { fuzzyMatcher } from '../fuzzy';
import { catalogued } from '../meaning';
import { type Probe, probeAt } from '../probe';
import { usagesOf } from '../usage';
import {
  distantNames,
  familiarKeywords,
  keywordsAt,
  loopKeywordsAt,
  ownNames,
  type Position,
  positionOf,
} from './candidates';

const MOST_ITEMS = 150;
const MOST_IMPORTS = 12;
const MOST_IMPORTS_TRIED = 40;
const SHORTEST_PREFIX_FOR_IMPORTS = 3;

export interface Completion {
  readonly label: string;
  readonly kind: DefinitionKind | 'keyword' | 'module';
  readonly detail?: string;
  readonly definition?: Definition;
  readonly import?: ImportOffer;
}

/** `items` are the best first, and each replaces the range. They are those that fit what is typed so far. */
export interface Completions extends Range {
  readonly items: readonly Completion[];
}

export function completionsAt(document: Document, offset: number): Completions | undefined {
  const probe = probeAt(document, offset);
  if (!probe?.word) return undefined;
  const { file } = document;
  const { view, path } = probe;
  const word = view.inFile(probe.word);
  const typed = file.source.text.slice(word.start, offset);
  const { linkage } = file.family.conventions;
  const listing = linkage.listingOf(path);
  const marker =
    file.dialect.syntax.packages && (listing || !/^#?:/.test(typed)) ? (/^.*:/.exec(typed)?.[0] ?? '') : '';
  const prefix = typed.slice(marker.length);
  const range = { start: word.start + marker.length, end: offset };
  const plain = (kind: Completion['kind'], names: Iterable<string>): Completion[] =>
    bestFitting(prefix, [...names]).map((label) => ({ label, kind }));
  if (listing?.role === 'module')
    return { ...range, items: plain('module', linkage.moduleNames(path, file.view, file.view.project)) };
  if (!listing && /^#?:/.test(typed))
    return { ...range, items: plain('keyword', [...keywordsAt(probe), ...familiarKeywords(file, typed)]) };
  const position = positionOf(probe);
  if (!position) return undefined;
  const qualifier =
    (listing?.role === 'binding' ? listing.qualifier : undefined) ??
    (marker.replace(/#?:+$/, '').toLowerCase() || undefined);
  const items =
    qualifier === undefined
      ? [
          ...plain('keyword', [...keywordsAt(probe), ...loopKeywordsAt(probe)]),
          ...visibleNames(probe, position, prefix, offset),
          ...importableNames(file, position, prefix),
        ]
      : qualifiedNames(file, position, prefix, qualifier);
  return { ...range, items };
}

/** The names that fit, the closest fit first. Equal fits keep their order. */
function bestFitting(prefix: string, names: readonly string[], most = MOST_ITEMS): string[] {
  const fitOf = fuzzyMatcher(prefix);
  const byFit: string[][] = [[], [], [], []];
  for (const name of new Set(names)) {
    const fit = fitOf(name);
    // Among thousands of names, some always have the letters somewhere.
    if (fit !== undefined && (fit < 2 || name[0] === prefix[0])) byFit[fit]?.push(name);
  }
  return byFit.flat().slice(0, most);
}

function completionOf(label: string, definition: Definition, file: LispFile): Completion {
  return { label, kind: definition.kind, definition, detail: usagesOf(definition, file)[0] };
}

function lookup(
  file: LispFile,
  { namespaces, region }: Position,
  name: string,
  qualifier?: string,
): Definition | undefined {
  const { environment } = file.view;
  return namespaces.map((namespace) => environment.lookup({ name, qualifier }, namespace, region)).find(Boolean);
}

function visibleNames({ view: { file } }: Probe, position: Position, prefix: string, offset: number): Completion[] {
  const { namespaces, region, locals } = position;
  const fitOf = fuzzyMatcher(prefix);
  const fitting = namespaces
    .flatMap((namespace) => [...file.view.environment.names(namespace, region)])
    .filter((name) => fitOf(name) !== undefined);
  // The project's own names come before the built-ins, and of those the ones with a summary are in common use.
  const summaries = summariesOf(file.family.id);
  const isProjects = (name: string): boolean =>
    fitting.length <= 10 * MOST_ITEMS && lookup(file, position, name)?.site !== undefined;
  const ranked = fitting.map((name) => ({
    name,
    rank: isProjects(name) ? 0 : summaries.has(name) ? 1 : 2,
    popularity: popularityOf(name, file.family.id),
  }));
  ranked.sort((a, b) => a.rank - b.rank || b.popularity - a.popularity || a.name.length - b.name.length);
  const names = [...locals.map(({ name }) => name), ...ownNames(file, offset), ...ranked.map(({ name }) => name)];
  const items: Completion[] = [];
  for (const name of bestFitting(prefix, names, Infinity)) {
    const definition = locals.find((local) => local.name === name) ?? lookup(file, position, name);
    if (definition && isWritable(name) && items.push(completionOf(name, definition, file)) >= MOST_ITEMS) break;
  }
  return items;
}

/** Leaves out `(setf name)`, and the rare names that need escapes. */
const isWritable = (name: string): boolean => !/[\s()[\]"';`,|]/.test(name);

function importableNames(file: LispFile, position: Position, prefix: string): Completion[] {
  if (prefix.length < SHORTEST_PREFIX_FOR_IMPORTS) return [];
  const { environment, project } = file.view;
  const namespace: Namespace = position.namespaces[0] ?? 'value';
  const missing = distantNames(file, prefix).filter((name) => isWritable(name) && !lookup(file, position, name));
  const items: Completion[] = [];
  for (const name of missing.slice(0, MOST_IMPORTS_TRIED)) {
    const [offer] = environment.importsFor({ name }, namespace, position.region);
    if (!offer) continue;
    const own = project.filesDefining(name).flatMap(({ outline }) => outline.definitionsOf(name));
    const definition =
      own.find((each) => each.namespace === namespace && !each.isDeclaration) ?? catalogued(file, name, [namespace]);
    if (definition && items.push({ ...completionOf(name, definition, file), import: offer }) >= MOST_IMPORTS) break;
  }
  return items;
}

function qualifiedNames(file: LispFile, position: Position, prefix: string, qualifier: string): Completion[] {
  const { basicModules } = file.family.conventions.documentation;
  const items: Completion[] = [];
  for (const name of distantNames(file, prefix.toLowerCase()).filter(isWritable)) {
    const definition = lookup(file, position, name, qualifier);
    if (definition) items.push(completionOf(name, definition, file));
  }
  // Nearly every package inherits the standard's names, and nobody wants them through it.
  const own = items.filter(
    ({ definition }) => !definition?.builtin?.modules.some((module) => basicModules.test(module)),
  );
  return (own.length > 0 ? own : items).slice(0, MOST_ITEMS);
}

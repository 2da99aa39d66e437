// The outline of a file, and the search for a definition in the workspace.
import type { Definition, DefinitionKind } from '../analysis/definition';
import { contains, pathTo, type Range } from '../reader/node';
import type { Workspace } from '../workspace/workspace';
import { type Document, formsOf, type FormView } from './form-view';
import { fuzzyMatcher } from './fuzzy';
import { isPromise } from './meaning';
import type { Location } from './sites';
import type { Steps } from './steps';

const MOST_RESULTS = 200;

export interface OutlineEntry extends Range {
  readonly name: string;
  readonly kind: DefinitionKind;
  /** The head of the defining form. */
  readonly detail: string;
  readonly nameRange: Range;
  readonly children: OutlineEntry[];
}

function isOutlined(definition: Definition): boolean {
  const { scope, kind, site, isGenerated, name } = definition;
  if (!site || isPromise(definition) || isGenerated || name.trim() === '' || (scope && site.name.origin)) return false;
  return (
    !scope ||
    kind === 'function' ||
    kind === 'macro' ||
    (kind !== 'parameter' && /^(?:def|struct)/.test(site.definerName) && kind !== 'constant')
  );
}

function entriesOf(view: FormView): OutlineEntry[] {
  const definitions = [...view.facts.globals, ...view.facts.locals].filter(isOutlined);
  const sited = definitions.flatMap((definition) => (definition.site ? { definition, site: definition.site } : []));
  const taken = new Set<number>();
  const entries: OutlineEntry[] = [];
  for (const { definition, site } of sited.sort((a, b) => a.site.name.start - b.site.name.start)) {
    const { name, kind, scope } = definition;
    const nameRange = view.inFile(site.name);
    if (entries.at(-1)?.name === name && entries.at(-1)?.nameRange.start === nameRange.start) continue;
    // Each function of an `flet` has a list of its own. A form's further names, such as accessors, go under its first.
    const ownList =
      scope && !/^(?:def|struct)/.test(site.definerName) ? pathTo(view.tree.nodes, site.name.start).at(-2) : undefined;
    const extent = ownList ?? site;
    const isFirst = taken.size < taken.add(extent.start).size;
    const range = view.inFile(isFirst && contains(extent, site.name) ? extent : site.name);
    entries.push({ ...range, name, kind, detail: site.definerName, nameRange, children: [] });
  }
  return entries;
}

export function outlineOf(document: Document): OutlineEntry[] {
  const top: OutlineEntry[] = [];
  for (const entry of formsOf(document).flatMap(entriesOf)) {
    let siblings = top;
    for (
      let last;
      (last = siblings.at(-1)) && contains(last, entry) && last.end - last.start > entry.end - entry.start;
    )
      siblings = last.children;
    siblings.push(entry);
  }
  return top;
}

export interface WorkspaceSymbol extends Location {
  readonly name: string;
  readonly kind: DefinitionKind;
}

/** The global definitions of these files whose names fit the query, the closest fit first. */
export function* searchSymbols(workspace: Workspace, paths: Iterable<string>, query: string): Steps<WorkspaceSymbol[]> {
  const fitOf = fuzzyMatcher(query.trim().replace(/\s+/g, '-'));
  const found: { symbol: WorkspaceSymbol; fit: number }[] = [];
  for (const path of paths) {
    if (query === '' && found.length >= MOST_RESULTS) break;
    yield;
    const file = workspace.file(path);
    if (!file) continue;
    yield* file.spelling.prepare();
    for (const [index, { definitions }] of file.view.outline.forms.entries()) {
      const formStart = file.source.forms[index]?.start ?? 0;
      for (const definition of definitions) {
        const { name, kind, site } = definition;
        const fit = isPromise(definition) ? undefined : fitOf(name);
        if (site && fit !== undefined)
          found.push({
            fit,
            symbol: { name, kind, file, start: formStart + site.name.start, end: formStart + site.name.end },
          });
      }
    }
  }
  found.sort((a, b) => a.fit - b.fit || a.symbol.name.length - b.symbol.name.length);
  return found.slice(0, MOST_RESULTS).map(({ symbol }) => symbol);
}

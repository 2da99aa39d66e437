import type { Definition } from '../../analysis/definition';
import type { Edit } from '../../reader/edit';
import type { Range } from '../../reader/node';
import { parse } from '../../reader/parser';
import type { LispFile } from '../../workspace/lisp-file';
import { type Document, formAt } from '../form-view';
import { isPromise } from '../meaning';
import { locationOf } from '../sites';
import type { Steps } from '../steps';
import { isBuiltIn, nameOf, type Target, targetAt } from './bindings';
import { filesMentioning, mentionOf, type Occurrence, occurrencesOf } from './occurrences';
import { type Changes, firstRebinding, withChanges } from './rename-trial';

/** Says why, in a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

function renamable(document: Document, offset: number): Target | Refusal {
  const target = targetAt(document, offset);
  if (!target) return { refusal: 'There is no name here whose definition is known.' };
  const { workspace } = document;
  const { name, site, isGenerated } = target.definition;
  const spelt = nameOf(target.atom);
  if (isBuiltIn(target.view, target.definition))
    return { refusal: `\`${spelt}\` is built in, so it cannot be renamed.` };
  if (!site || isPromise(target.definition) || !(workspace.folderOf(site.path) ?? workspace.isOpen(site.path)))
    return { refusal: `\`${spelt}\` is defined outside this workspace.` };
  if (isGenerated || site.name.origin) {
    const maker = site.definerName === '' ? 'A macro' : `\`${site.definerName}\``;
    return {
      refusal: `${maker} makes the name \`${name}\`, which its definition does not spell. Rename what it is made from.`,
    };
  }
  if (!spelt.endsWith(name))
    return {
      refusal: `\`${spelt}\` is a name that an import or export gives to \`${name}\`. Rename \`${name}\`, or edit that list.`,
    };
  return target;
}

/** The part of the text that a rename would replace. */
export function prepareRename(document: Document, offset: number): Range | Refusal {
  const target = renamable(document, offset);
  if ('refusal' in target) return target;
  return rangeOfName(document.file, target.view.inFile(target.atom), target.definition.name);
}

/** Leaves out a package, an import's prefix and a string's quotes. */
function rangeOfName({ source: { text } }: LispFile, { start, end }: Range, name: string): Range {
  const nameEnd = text[start] === '"' ? end - 1 : end;
  const isPlain = text.slice(nameEnd - name.length, nameEnd).toLowerCase() === name.toLowerCase();
  const marker = /^(?:#?:|[^:|\\]+::?(?=.*[|\\]))?/.exec(text.slice(start, end))?.[0] ?? '';
  return { start: isPlain ? nameEnd - name.length : start + marker.length, end: nameEnd };
}

function addEdits(
  changes: Map<LispFile, Edit[]>,
  occurrences: readonly Occurrence[],
  name: string,
  written: string,
): void {
  const aliases = new Set(occurrences.filter(({ isAlias }) => isAlias).map((each) => each.name));
  for (const occurrence of occurrences) {
    const { file, start } = occurrence;
    if (
      !occurrence.name.endsWith(name) ||
      [...aliases].some((alias) => alias.length > name.length && occurrence.name.endsWith(alias))
    )
      continue;
    const edits = changes.get(file) ?? [];
    const range = rangeOfName(file, occurrence, name);
    if (edits.some(({ end }) => end === range.end)) continue;
    edits.push({ ...range, text: file.source.text[start] === '"' ? written.toUpperCase() : written });
    changes.set(file, edits);
  }
}

/** The names that the definition builds from this one, as `make-point` from `point`, each with its new spelling. */
function derivedNames(document: Document, { site, name }: Definition, written: string): [Target, string][] {
  const location = site && locationOf(document.workspace, site);
  if (!location) return [];
  const home = { ...document, file: location.file };
  const generated = (): Target[] => {
    const view = formAt(home, location.start);
    const definitions = view ? [...view.facts.globals, ...view.facts.locals] : [];
    return definitions.flatMap((definition) =>
      view && definition.site && (definition.isGenerated || definition.site.name.origin)
        ? { view, definition, atom: definition.site.name }
        : [],
    );
  };
  const before = generated();
  if (before.length === 0) return [];
  const edit = { ...rangeOfName(location.file, location, name), text: written };
  const after = withChanges(document.workspace, new Map([[location.file, [edit]]]), generated);
  return before.flatMap((target, index): [Target, string][] => {
    const newName = after[index]?.definition.name;
    return newName === undefined || newName === target.definition.name ? [] : [[target, newName]];
  });
}

function clashOf({ view, definition }: Target, { workspace }: Document, newName: string): string | undefined {
  const { scope, site, namespace, region } = definition;
  const home = site && workspace.file(site.path)?.view;
  const other = scope
    ? scope.own(newName).find((each) => each.namespace === namespace)
    : (home ?? view.file.view).environment.lookup({ name: newName }, namespace, region);
  if (!other) return undefined;
  return other.builtin
    ? `\`${newName}\` is built in, and this would hide or replace it.`
    : `\`${newName}\` is already defined there.`;
}

export function* rename(document: Document, offset: number, written: string): Steps<{ changes: Changes } | Refusal> {
  const target = renamable(document, offset);
  if ('refusal' in target) return target;
  const {
    nodes: [symbol],
    errors,
  } = parse(written, document.file.dialect.syntax);
  const isWhole = symbol?.start === 0 && symbol.end === written.length;
  if (symbol?.kind !== 'symbol' || !isWhole || symbol.qualifier !== undefined || errors.length > 0)
    return { refusal: `\`${written}\` is not a name in ${document.file.dialect.title}.` };
  const { definition } = target;
  if (symbol.name === definition.name) return { changes: new Map() };

  const changes = new Map<LispFile, Edit[]>();
  const derived = derivedNames(document, definition, written);
  for (const [each, newName] of [[target, symbol.name] as const, ...derived]) {
    const clash = clashOf(each, document, newName);
    if (clash) return { refusal: clash };
    addEdits(changes, yield* occurrencesOf(document, each), each.definition.name, each === target ? written : newName);
  }
  const names = [definition.name, symbol.name, ...derived.map(([, newName]) => newName)];
  const bystanders = definition.scope ? [] : yield* filesMentioning(document, mentionOf(names));
  const refusal = yield* firstRebinding(document.workspace, changes, bystanders);
  return refusal === undefined ? { changes } : { refusal };
}

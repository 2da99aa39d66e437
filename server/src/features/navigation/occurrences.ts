// References and highlights: the places that name a binding.
import type { Definition } from '../../analysis/definition';
import type { Node } from '../../reader/node';
import type { LispFile } from '../../workspace/lisp-file';
import { type Document, formsOf, type FormView, releasingAfter } from '../form-view';
import type { Location } from '../sites';
import { mapInSteps, type Steps } from '../steps';
import { bindingsNamed, identityOf, listingAt, nameOf, type Target, targetAt } from './bindings';

export interface Occurrence extends Location {
  readonly role: 'definition' | 'write' | 'read';
  /** The name as it is spelt here, without its package. */
  readonly name: string;
  /** Whether an import or export list gives the binding this spelling. */
  readonly isAlias: boolean;
}

type Subject = Pick<Target, 'view' | 'definition'>;

/** A pattern that finds any of these names in a text, in either case. */
export function mentionOf(names: Iterable<string>): RegExp {
  const escaped = [...names].map((name) =>
    [...name]
      .map((letter) => (/\w/.test(letter) ? letter : `\\\\?\\u{${letter.codePointAt(0)?.toString(16)}}`))
      .join(''),
  );
  return new RegExp(escaped.join('|'), 'iu');
}

function occurrencesIn(views: readonly FormView[], identity: string, names: ReadonlySet<string>): Occurrence[] {
  const mention = mentionOf(names);
  const found: Occurrence[] = [];
  for (const view of views.filter(({ text }) => mention.test(text))) {
    view.forEachAtom((atom, path) => {
      const name = nameOf(atom);
      const mayBeAlias = (): boolean => listingAt(view, path)?.role === 'alias';
      if (!mention.test(name) && !mayBeAlias()) return;
      const definition = bindingsNamed(view, path).find((each) => identityOf(view, each) === identity);
      if (!definition) return;
      const isAlias = name !== definition.name && mayBeAlias();
      found.push({ file: view.file, ...view.inFile(atom), role: roleOf(view, atom, definition), name, isAlias });
    });
  }
  return found.sort((a, b) => a.start - b.start);
}

function roleOf(view: FormView, atom: Node, { scope }: Definition): Occurrence['role'] {
  const [binding] = view.bindingsAt(atom);
  if (view.referenceAt(atom)?.role === 'assign') return 'write';
  if (!binding || binding.isDeclaration) return 'read';
  return binding.scope && !scope ? 'write' : 'definition';
}

/** The workspace's files of the same family that have a match in their text. */
export function* filesMentioning(
  { workspace, file }: Document,
  mention: RegExp,
  ...others: string[]
): Steps<LispFile[]> {
  yield* workspace.folderOf(file.path)?.list() ?? [];
  const files: LispFile[] = [];
  for (const path of new Set([file.path, ...others, ...file.view.project.paths()])) {
    yield;
    const found = mention.test(workspace.textOf(path)) ? workspace.file(path) : undefined;
    if (found?.dialect.checks !== 'everything') continue;
    yield* found.spelling.prepare();
    files.push(found);
  }
  return files;
}

/** Everywhere in the workspace, under every name that imports and exports give it. */
export function* occurrencesOf(document: Document, { view, definition }: Subject): Steps<Occurrence[]> {
  const identity = identityOf(view, definition);
  if (definition.scope) return occurrencesIn([view], identity, new Set([definition.name]));
  for (const names = new Set([definition.name]); ;) {
    const files = yield* filesMentioning(
      document,
      mentionOf(names),
      ...(definition.site ? [definition.site.path] : []),
    );
    const byFile = yield* mapInSteps(files, (file) => {
      const other = { ...document, file };
      return releasingAfter(other, () => occurrencesIn(formsOf(other), identity, names));
    });
    const found = byFile.flat();
    const aliases = found.filter(({ isAlias, name }) => isAlias && !names.has(name));
    if (aliases.length === 0) return found;
    for (const { name } of aliases) names.add(name);
  }
}

export function* referencesAt(document: Document, offset: number): Steps<Occurrence[]> {
  const target = targetAt(document, offset);
  return target ? yield* occurrencesOf(document, target) : [];
}

export function highlightsAt(document: Document, offset: number): Occurrence[] {
  const target = targetAt(document, offset);
  if (!target) return [];
  const { view, atom, definition } = target;
  const views = definition.scope ? [view] : formsOf(document);
  return occurrencesIn(views, identityOf(view, definition), new Set([definition.name, nameOf(atom)]));
}

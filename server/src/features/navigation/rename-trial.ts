// Tries a rename, and looks whether every name still means what it meant.
import { basename } from 'node:path';
import type { Definition } from '../../analysis/definition';
import { applyEdits, type Edit, offsetsBefore } from '../../reader/edit';
import type { LispFile } from '../../workspace/lisp-file';
import type { Workspace } from '../../workspace/workspace';
import { formsOf, releasingAfter } from '../form-view';
import { locationOf } from '../sites';
import { mapInSteps, type Steps } from '../steps';

export type Changes = ReadonlyMap<LispFile, readonly Edit[]>;

/** Something that a rename must leave as it is. */
interface Meaning {
  /** The name that is used, or none for the keywords that a function takes. */
  readonly name?: string;
  readonly line: number;
  readonly binding: string;
}

const UNBOUND = '';
/** A step goes on for this many times as long as it took to make the changes and look at a first file. */
const STEP_OVER_SET_UP = 3;

export function withChanges<T>(workspace: Workspace, changes: Changes, look: () => T): T {
  const originals = [...changes].map(([{ path, source }, edits]) => ({ path, text: source.text, edits }));
  try {
    for (const { path, text, edits } of originals) workspace.change(path, applyEdits(text, edits));
    return look();
  } finally {
    for (const { path, text } of originals) workspace.change(path, text);
  }
}

/** A binding is told by the place of its definition in the text as it was before `made`. */
function meaningsIn(workspace: Workspace, file: LispFile, made: Changes): Meaning[] {
  const originalOffsets = new Map([...made].map(([each, edits]) => [each, offsetsBefore(edits)]));
  const known = new Map<Definition, string>();
  const bindingOf = ({ site, name }: Definition): string => {
    const location = site && locationOf(workspace, site);
    if (!location) return name;
    return `${location.file.path} ${originalOffsets.get(location.file)?.(location.start) ?? location.start}`;
  };
  const document = { workspace, file };
  return releasingAfter(document, () =>
    formsOf(document).flatMap(({ start, facts }) => {
      const lineOf = (offset: number): number => file.source.lines.lineAt(start + offset) + 1;
      const uses = facts.references.map(({ node, definition }) => {
        if (definition && !known.has(definition)) known.set(definition, bindingOf(definition));
        return { name: node.name, line: lineOf(node.start), binding: (definition && known.get(definition)) ?? UNBOUND };
      });
      const keywords = [...facts.procedures].map(([node, signatures]) => ({
        line: lineOf(node.start),
        binding: signatures.flatMap((each) => each?.keywords ?? []).join(' '),
      }));
      return [...keywords, ...uses];
    }),
  );
}

function rebindingIn({ path }: LispFile, old: readonly Meaning[], current: readonly Meaning[]): string | undefined {
  if (old.length !== current.length) return `The new name would change how a form in ${basename(path)} is read.`;
  const at = old.findIndex(({ binding }, index) => binding !== current[index]?.binding);
  const [was, is] = [old[at], current[at]];
  if (!was || !is) return undefined;
  const where = `line ${was.line} of ${basename(path)}`;
  if (was.name === undefined) return `The parameter on ${where} gives its name to a keyword, which callers use.`;
  if (is.binding === UNBOUND) return `\`${is.name}\` on ${where} would lose its definition.`;
  return `\`${is.name}\` on ${where} would be captured: it would mean another binding than it does now.`;
}

/** Why the changes are unsafe, if they are. `bystanders` are unchanged files that they may still affect. */
export function* firstRebinding(
  workspace: Workspace,
  changes: Changes,
  bystanders: readonly LispFile[],
): Steps<string | undefined> {
  const files = [...new Set([...changes.keys(), ...bystanders])];
  const waiting = yield* mapInSteps(files, (file) => ({ file, old: meaningsIn(workspace, file, new Map()) }));
  const tryNext = (): string | undefined => {
    const next = waiting.shift();
    return next && rebindingIn(next.file, next.old, meaningsIn(workspace, next.file, changes));
  };
  let reason: string | undefined;
  // No other request may see the changes, so each step makes them anew.
  while (reason === undefined && waiting.length > 0) {
    yield;
    const start = performance.now();
    reason = withChanges(workspace, changes, () => {
      let found = tryNext();
      const end = start + STEP_OVER_SET_UP * (performance.now() - start);
      while (found === undefined && waiting.length > 0 && performance.now() < end) found = tryNext();
      return found;
    });
  }
  return reason;
}

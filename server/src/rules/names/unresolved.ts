// What `unbound-variable` and `undefined-function` share: which unresolved names are mistakes, and what was meant.
import type { Definition } from '../../analysis/definition';
import type { Reference } from '../../analysis/facts';
import { hasSameLetters, nearestNames, slipsBetween } from '../../analysis/spelling';
import { contains, type Node, type Range } from '../../reader/node';
import type { Finding, Fix, FormContext } from '../rule';
import { changeTo } from '../shared/fixes';
import { listed } from '../shared/wording';

/** Why a name is unbound, and what to do. */
export interface Advice {
  readonly message: string;
  readonly fixes: Finding['fixes'];
}

const MOST_SUGGESTIONS = 3;
/** Advice searches all names, so only this many unbound names of a form get any. */
export const MOST_ADVISED = 200;

/** Whether an unresolved name is surely unbound, and not just unknown to us. */
export function isUnbound(reference: Reference, context: FormContext): boolean {
  const { node, namespace, region, scope, isSure } = reference;
  if (reference.definition || node.origin || node.qualifier === '#') return false;
  if (isSure && !scope.isWithinOpenScope && !context.surroundings.isInDoubt(node, namespace, region)) return true;
  return misspeltLocal(reference, context) !== undefined || isLocalOutOfScope(reference, context);
}

/** `(let ((size (* 2 size))) …)` is no such slip: it binds a global anew. */
function isLocalOutOfScope({ node, namespace, scope, isSure }: Reference, { dialect, facts }: FormContext): boolean {
  if (!isSure || namespace !== 'value' || node.qualifier !== undefined || scope.isWithinOpenScope) return false;
  if (!dialect.looksLocal?.(node.name)) return false;
  const namesakes = facts.locals.filter((each) => each.name === node.name && each.namespace === namespace);
  return namesakes.length > 0 && !namesakes.some(({ init }) => init && contains(init, node));
}

/**
 * The local that a name is a slip for, on evidence that holds even where unseen code may bind names:
 * it is written once, and either has the local's letters or is the only use that the local could have.
 */
function misspeltLocal({ node, namespace, scope, role }: Reference, { form }: FormContext): Definition | undefined {
  const { name } = node;
  if (name.length < 4 || node.qualifier !== undefined) return undefined;
  const local = scope.visible(namespace).find((each) => {
    if (slipsBetween(name, each.name, 1) !== 1 || /\d/.test(name)) return false;
    if (hasSameLetters(name, each.name)) return true;
    const isAffixed = name.includes(each.name) || each.name.includes(name);
    return role === 'read' && name.length >= 6 && !isAffixed && !each.isRead && !each.mayBeUnused;
  });
  return local && occurrences(form.text, node) === 1 ? local : undefined;
}

function occurrences(text: string, node: Node): number {
  const word = text.slice(node.start, node.end);
  let count = 0;
  for (let at = text.indexOf(word); at >= 0 && count < 2; at = text.indexOf(word, at + 1)) {
    if (!/[\w-]/.test(text.charAt(at - 1)) && !/[\w-]/.test(text.charAt(at + word.length))) count++;
  }
  return count;
}

/** The part of a symbol after its package prefix. */
function nameRange(node: Node): Range {
  return node.qualifier === undefined ? node : { start: node.end - node.name.length, end: node.end };
}

export function importAdvice({ node, namespace, region }: Reference, context: FormContext): Advice | undefined {
  const modules = context.surroundings.modulesWith(node, namespace, region).slice(0, MOST_SUGGESTIONS);
  if (modules.length === 0) return undefined;
  return {
    message: `It comes from ${listed(modules.map((module) => `\`${module}\``))}, which this file does not import.`,
    fixes: (file) =>
      file.environment
        .importsFor(node, namespace, region)
        .slice(0, MOST_SUGGESTIONS)
        .map(({ module, edit }): Fix => ({ title: `Import \`${module}\``, edits: [], fileEdits: [edit] })),
  };
}

export function spellingAdvice(reference: Reference, context: FormContext): Advice | undefined {
  const { node, namespace, region, scope } = reference;
  const locals = nearestNames(
    node.name,
    scope.visible(namespace).map(({ name }) => name),
  );
  const globals = locals.some((name) => hasSameLetters(name, node.name))
    ? []
    : context.surroundings.namesNear(node, namespace, region);
  const names = [...new Set([...locals, ...globals])].slice(0, MOST_SUGGESTIONS);
  if (names.length === 0) return undefined;
  return {
    message: `Did you mean \`${names[0]}\`?`,
    fixes: () => names.map((name) => changeTo(nameRange(node), name)),
  };
}

/** The first advice's message, with the fixes of them all. */
export function combined(advice: readonly (Advice | undefined)[], otherwise: string): Advice {
  const given = advice.filter((each) => each !== undefined);
  return {
    message: given[0]?.message ?? otherwise,
    fixes: (file, formStart) => given.flatMap(({ fixes }) => fixes?.(file, formStart) ?? []),
  };
}

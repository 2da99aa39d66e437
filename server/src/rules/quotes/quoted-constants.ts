// Quoted lists that are changed in place, for `quote-mistake`.
import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { parameterAt } from '../../analysis/values/builtin-types';
import { KIND } from '../../analysis/values/kinds';
import { type Node, sameDatum, unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { firstValueOf, textOf, valuesOf } from '../shared/inspection';
import { listsAround, referencesTo } from '../shared/lookups';
import { excerpt } from '../shared/wording';
import { freshCopy, homeOf } from './unquoting';

const ASSIGNERS = new Set(['setf', 'incf', 'decf', 'push', 'pop'].flatMap((name) => [name, `cl-${name}`]));
const PLACE_ACCESSOR = /^(?:c[ad]+r|first|second|third|rest|nth|elt|aref|svref|getf)$/;

export function checkMutations(context: FormContext, report: Report): void {
  for (const call of context.facts.calls) {
    if (call.node.origin) continue;
    const mutation = mutationOf(call, context);
    if (mutation?.target) checkMutation(mutation.target, mutation.mutator, context, report);
    else if (call.callee?.site && call.isSure) checkPassed(call, context, report);
  }
}

/** What a call changes in place, and the name of what does so. */
function mutationOf(
  { callee, args, parent, node, head, isSure }: Call,
  { dialect }: FormContext,
): { target: Node | undefined; mutator: string } | undefined {
  const type = dialect.lore.types.ofFunction(callee);
  if (!type) return undefined;
  const isPlace = parent && ASSIGNERS.has(parent.head) && parent.items[parent.head === 'push' ? 2 : 1] === node;
  if (isPlace && PLACE_ACCESSOR.test(head.name))
    return { target: args[head.name === 'nth' ? 1 : 0], mutator: parent.head };
  if (!isSure || type.isPure) return undefined;
  return { target: args.find((_, index) => parameterAt(type, index, args.length)?.isMutated), mutator: head.name };
}

/** A function of this file that changes its parameter changes the constant that it is given. */
function checkPassed({ callee, args, head }: Call, context: FormContext, report: Report): void {
  for (let index = 0, arg; (arg = args[index]); index++) {
    const source = arg.kind === 'symbol' ? context.facts.referenceAt(arg)?.definition?.init : arg;
    if (source?.head !== 'quote' || !source.items[1]?.items.length) continue;
    const name = callee?.signatures?.[0]?.required[index];
    const written = callee && name !== undefined ? valuesOf(context).written(callee) : undefined;
    const facts = written?.view.facts;
    const changes = (inner: Call): boolean => {
      const changed = facts?.referenceAt(mutationOf(inner, context)?.target)?.definition;
      return (
        changed?.kind === 'parameter' &&
        changed.name === name &&
        !changed.isAssigned &&
        changed.site?.start === written?.form.start
      );
    };
    if (facts?.calls.some(changes)) checkMutation(arg, head.name, context, report);
  }
}

/** The value that the statement before this one has assigned to a variable. */
function justAssigned(variable: Node, { tree, dialect }: FormContext): Node | undefined {
  const lists = listsAround(variable, tree.nodes);
  for (const [index, statement] of [...lists.entries()].slice(-2)) {
    const siblings = lists[index - 1]?.items ?? [];
    const [head, name, value] = siblings[siblings.indexOf(statement) - 1]?.items ?? [];
    const isAssignment = head?.name === dialect.lore.spellings.assignment || head?.name === 'setq';
    if (isAssignment && name?.name === variable.name && lists[index - 1]?.head !== 'if') return value;
  }
  return undefined;
}

/** A place's arguments are not evaluated for sure, and a Lisp-2's globals have no known values, so those are followed here. */
function sourceOf(target: Node, context: FormContext): Node | undefined {
  const variable = context.facts.referenceAt(target)?.definition;
  const definer = variable?.site?.definerName ?? '';
  if (variable?.scope)
    return (!variable.isAssigned || isOnlyUpdatedInPlace(variable, context)) && /^(?:let\*?|define)$/.test(definer)
      ? variable.init
      : undefined;
  if (!variable || !/^def(?:var|parameter)$/.test(definer) || !/^\*.+\*$/.test(variable.name)) return target;
  const isReplaced = referencesTo(variable, context).some(({ role }) => role === 'assign');
  const first = isReplaced ? undefined : firstValueOf(variable, context);
  return first?.isAbbreviated ? first : undefined;
}

/** A backquote with no comma under it is a plain quote. */
const isConstantTemplate = (node: Node, context: FormContext): boolean =>
  node.text === '`' &&
  context.dialect.hasTwoNamespaces &&
  !node.origin &&
  !!node.items[1]?.items.length &&
  !textOf(node, context).includes(',');

/** Setting a `getf` counts as an assignment to the variable, but changes the list itself where that has the key. */
function isOnlyUpdatedInPlace(variable: Definition, context: FormContext): boolean {
  const keys = variable.init?.head === 'quote' ? (variable.init.items[1]?.items ?? []) : [];
  const hasKey = (key: Node | undefined): boolean => keys.some((each) => sameDatum(each, unquoted(key) ?? key));
  const uses = referencesTo(variable, context);
  const lookups = uses.filter(({ parent }) => parent?.head === 'getf');
  return (
    lookups.length > 0 &&
    lookups.every(({ parent }) => hasKey(parent?.items[2])) &&
    uses.every(({ role }) => role === 'read')
  );
}

function checkMutation(target: Node, mutator: string, context: FormContext, report: Report): void {
  const source = sourceOf((target.kind === 'symbol' ? justAssigned(target, context) : undefined) ?? target, context);
  const value =
    source &&
    valuesOf(context).where(source, ({ kinds, quotation }) => !!quotation && (kinds & (KIND.pair | KIND.vector)) !== 0);
  const quotation = value?.quotation ?? (source && isConstantTemplate(source, context) ? source : undefined);
  if (
    !quotation ||
    listsAround(target, context.tree.nodes).some(({ head }) => /^eval-when-compile$|test|should/.test(head))
  )
    return;
  report({
    ...rangeOf(target),
    severity: 'warning',
    message: `\`${mutator}\` changes ${excerpt(context.form.text, target)} in place, but that is a quoted constant, which every run of this code shares. Build it with \`${value && value.kinds & KIND.vector ? 'vector' : 'list'}\`.`,
    fixes: (file, start) => {
      const home =
        quotation.text === '`' || context.facts.quotations.includes(quotation)
          ? { start, form: context.form }
          : homeOf(quotation, file);
      return home ? freshCopy(quotation, home, context) : [];
    },
  });
}

import type { SpecialUse } from '../../analysis/facts';
import { unwrap } from '../../analysis/remedies';
import { KIND } from '../../analysis/values/kinds';
import { isCatchAll } from '../../analysis/values/outcomes';
import { replace } from '../../reader/edit';
import { contains, type Node, type Range } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { valuesOf } from '../shared/inspection';
import { listsAround, specialUsesAt } from '../shared/lookups';
import { bareFormName } from './bare-form-names';
import { borrowedShape } from './borrowed-shapes';
import { lostParentheses } from './lost-parentheses';
import { checkMisusedForms } from './misused-forms';
import { type Slip, unboundUsesOf } from './slip';

export const malformedForm: Rule = {
  code: 'malformed-form',
  finds:
    'A special form whose parts do not have the shape that it needs, such as a `let` whose bindings lack a pair of ' +
    'parentheses, a `cond` clause with a pair too few or too many, or an `if` with three branches.',
  example: { file: 'double.scm', wrong: '(let (x 1)\n  (* 2 x))', right: '(let ((x 1))\n  (* 2 x))' },
  check(context, report) {
    checkMisusedForms(context, report);
    const wrapped: Range[] = [];
    const faults = new Set<Slip>(context.facts.malformed);
    const add = (slip: Slip, head?: Node): void => {
      const { at, replaces = at } = slip;
      for (const fault of faults) if (fault.at === head || contains(replaces, fault.at)) faults.delete(fault);
      faults.add(slip);
    };
    for (const reference of context.dialect.hasTwoNamespaces ? [] : context.facts.references) {
      const isFormName = reference.role === 'read' && reference.definition?.kind === 'macro';
      const slip = isFormName ? bareFormName(reference, context) : undefined;
      if (slip) add(slip);
    }
    for (const use of context.facts.specialUses) {
      const { node, name, isSure, definition } = use;
      if (!isSure || node.origin || node.isConditional || !definition?.builtin) continue;
      if (name === 'cond') wrapped.push(...checkWrappedClauses(node, context, report));
      else if (name === 'else' && faults.size === 0 && !wrapped.some((list) => contains(list, node)))
        checkElse(use, report);
      else if (name === 'return' && !definition.builtin.flags.includes('obsolete')) checkReturn(use, context, report);
      const slip =
        lostParentheses(use, context) ??
        borrowedShape(use, context) ??
        (faults.size === 0 ? endsWithDefinition(use, context) : undefined);
      if (slip) add(slip, node.items[0]);
    }
    for (const { at, message, remedies, isTolerated, covers, isRefusedHead } of faults) {
      if (isRefusedHead || wrapped.some(({ start }) => start === at.start)) continue;
      report({
        ...rangeOf(at),
        severity: isTolerated ? 'warning' : 'error',
        message,
        covers: [
          covers ?? { start: at.start, end: Math.min(at.end, at.start + 2) },
          usesOfItsNames(at, context),
        ].flat(),
        fixes: () => remedies ?? [],
      });
    }
  },
};

/** The names that a malformed `let` or list of parameters was meant to bind are unbound where they are used. */
function usesOfItsNames(at: Range, context: FormContext): Range[] {
  const list = listsAround(at, context.tree.nodes).findLast(({ items }) => items.some((item) => item === at));
  const [use] = list ? specialUsesAt(list, context) : [];
  if (!use) return [];
  const { name, node } = use;
  const form = node.items[0] === at && name.startsWith('let') ? node : undefined;
  const second = node.items[name === 'lambda' || name === 'let' ? 1 : name === 'defun' ? 2 : -1];
  const parameter = second === at && second.kind === 'symbol' ? second : undefined;
  const names = parameter ? [parameter.name] : (form?.items[1]?.items.map(({ head }) => head) ?? []);
  return unboundUsesOf(names, context);
}

function endsWithDefinition({ node, name }: SpecialUse, { dialect, facts }: FormContext): Slip | undefined {
  const last = node.items.at(-1);
  if (last?.head !== 'define' || !dialect.hasInternalDefinitions || !/^(?:define|lambda|let\*?)$/.test(name))
    return undefined;
  const hasValue = facts.procedures.has(node) || (name.startsWith('let') && node.items[1]?.items.length);
  if (!hasValue || !facts.referenceAt(last.items[0])?.definition?.builtin) return undefined;
  return {
    at: last.items[0] ?? last,
    message:
      'This body ends with a definition, so it has no value to give. Add an expression after it; to change a variable outside, use `set!`.',
    isTolerated: true,
  };
}

function checkElse({ node, parent }: SpecialUse, report: Report): void {
  const isTest = parent?.head === 'cond' && node.items.length === 1;
  report({
    ...rangeOf(node.items[0] ?? node),
    severity: 'error',
    message: isTest
      ? '`else` is no function to call: it takes the place of the test, without parentheses of its own.'
      : '`else` can only start the last clause of a `cond` or `case`. Has a `)` too many closed that already?',
    fixes: () => (isTest ? [{ title: 'Remove the parentheses', edits: unwrap(node) }] : []),
  });
}

/** Whether a list that stands as a test is a whole clause: it starts with a test of its own. */
function isClause({ items: [test, result], isBracketed }: Node, context: FormContext): boolean {
  if (!test || !result || !isBracketed) return false;
  if (isCatchAll(test)) return !context.facts.referenceAt(test)?.definition?.site;
  if (!test.isBracketed || test.head === 'lambda') return false;
  if (context.dialect.hasTwoNamespaces || /\?$|^(?:and|not)$/.test(test.head)) return true;
  return valuesOf(context).where(test, ({ kinds }) => !(kinds & (KIND.procedure | KIND.other))) !== undefined;
}

/** Returns the lists that it has reported. */
function checkWrappedClauses({ items }: Node, context: FormContext, report: Report): Node[] {
  const wrappers = items.filter(
    (each) => each.isBracketed && each.items.length > 0 && each.items.every((inner) => isClause(inner, context)),
  );
  for (const wrapper of wrappers) {
    const [first = wrapper] = wrapper.items;
    report({
      start: wrapper.start,
      end: first.start + 1,
      severity: 'error',
      message:
        wrapper.items.length > 1
          ? 'The clauses of a `cond` stand directly in it, with no parentheses around them all. Remove this pair.'
          : 'This clause has a pair of parentheses too many, so its test is called as a function. A clause is `(test result…)`.',
      covers: wrapper.items.map(({ start, items: [test] }) => ({ start, end: (test?.start ?? start) + 1 })),
      hides: wrapper,
      fixes: () => [{ title: 'Remove the outer parentheses', edits: unwrap(wrapper) }],
    });
  }
  return wrappers;
}

const MAKES_NO_BLOCK = /^(?:defun|let\*?|if|when|unless|cond|case|progn|and|or)$/;

/** `return` leaves a loop. A function's block has the function's name. */
function checkReturn({ node }: SpecialUse, context: FormContext, report: Report): void {
  const lists = listsAround(node, context.tree.nodes);
  const [outermost] = lists;
  const name = outermost?.head === 'defun' ? outermost.items[1]?.name : undefined;
  const [head] = node.items;
  const mayBeBlock = (list: Node): boolean =>
    specialUsesAt(list, context).some((use) => !MAKES_NO_BLOCK.test(use.name));
  if (!name || !head || lists.some(mayBeBlock)) return;
  report({
    ...rangeOf(head),
    severity: 'error',
    message: `\`return\` leaves a loop, and there is none here. A function gives the value of its last form, or leaves early with \`(return-from ${name} …)\`.`,
    fixes: () => [{ title: 'Change to `return-from`', edits: [replace(head, `return-from ${name}`)] }],
  });
}

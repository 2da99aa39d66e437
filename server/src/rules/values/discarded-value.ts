import type { Call } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { isCatchAll, outcomesOf } from '../../analysis/values/outcomes';
import { type Node, unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { endsOf } from '../shared/ends';
import { accepts, firstValueOf, hasNoEffect, isLambda, isMeantToFail, isPlainCall } from '../shared/inspection';
import { callsNamed, isDropped, listsAround } from '../shared/lookups';
import { excerpt } from '../shared/wording';
import { keepingAdvice, keepingFixes, likelyTargets } from './keeping';
import { isOwnPureFunction } from './own-purity';

export const discardedValue: Rule = {
  code: 'discarded-value',
  finds:
    'A call that has no effect, and whose value nothing uses. Functions such as `append` and `+` give a new value and ' +
    'leave their arguments as they were, and only the last form of a body gives its value. At the top level of a ' +
    'file meant for a REPL it is correct; in a library or program that would not print it, it is information.',
  example: {
    file: 'queue.scm',
    wrong: '(define (enqueue waiting person)\n  (append waiting (list person))\n  waiting)',
    right: '(define (enqueue waiting person)\n  (append waiting (list person)))',
  },
  check(context, report) {
    const { statements, specialUses, calls } = context.facts;
    checkTopLevel(context, report);
    // What stands in a malformed form may not have been meant as a statement.
    if (context.facts.malformed.length > 0) return;
    for (const node of statements) checkStatement(node, context, report);
    for (const { name, node, isSure, definition, parent } of specialUses) {
      // In a body, the forms of a `begin` are spliced, and so are not among the statements.
      if (name === 'begin' && isSure && parent && context.facts.procedures.has(parent))
        for (const inner of node.items.slice(1, -1)) checkStatement(inner, context, report);
      const last = node.items.at(-1);
      if (isSure && last && node.items.length > (LOOPS.get(name) ?? Infinity) && definition?.builtin)
        checkStatement(last, context, report);
    }
    for (const { callee, args, isSure } of calls) {
      const visitor = args[0];
      const last = visitor?.head === 'lambda' && visitor.items.length > 2 ? visitor.items.at(-1) : undefined;
      if (last && isSure && /^(?:for-each|mapc|maphash)$/.test(callee?.builtin?.name ?? ''))
        checkStatement(last, context, report);
    }
  },
};

/** The loops that drop the value of their whole body, with the number of items that come before it. */
const LOOPS = new Map(Object.entries({ dolist: 2, dotimes: 2, while: 2, for: 2, 'for*': 2, do: 3, 'do*': 3 }));
/** A call that is being timed is there for the work that it does. */
const TIMER = /^(?:time|benchmark-(?:run|run-compiled|progn|elapse))$/;
const PROGRAM_HEADER = /^(?:import|library|define-library|define-module|in-package|provide)$/;
function checkTopLevel({ facts, dialect: { lore }, surroundings }: FormContext, report: Report): void {
  const call = facts.calls[0];
  if (!call || call.parent || lore.printsTopLevelValues || !isPlainCall(call) || !lore.types.isPure(call.callee))
    return;
  if (!surroundings.hasDirective(PROGRAM_HEADER)) return;
  const message = `Nothing uses or prints the value of this \`${call.head.name}\`. Only a REPL shows the values of top-level expressions.`;
  report({ ...rangeOf(call.head), severity: 'information', message });
}

function checkStatement(node: Node, context: FormContext, report: Report): void {
  if (node.kind === 'symbol') return checkName(node, context, report);
  if (node.kind === 'number') return checkNumber(node, context, report);
  if (!node.isBracketed || node.origin) return;
  const { facts, dialect } = context;
  const reference = facts.referenceAt(node.items[0]);
  const operator = reference?.isSure ? reference.definition : undefined;
  // `identity` is called to use a value on purpose.
  if (!operator || operator.name === 'identity') return;
  const isOwn = !operator.builtin;
  if (isOwn && !isOwnPureFunction(operator, context)) return;
  if (operator.kind === 'macro') {
    if (operator.name === 'struct-copy') return reportCopy(node, context, report);
    const outcomes = outcomesOf(node, operator.name);
    if (!outcomes || usesOwnValue(node, context)) return;
    if (isIdleChoice(node, operator.name, outcomes.nodes)) return reportIdleChoice(node, context, report);
    for (const outcome of outcomes.nodes) checkStatement(outcome, context, report);
    return;
  }
  const isText =
    operator.name === 'format' &&
    dialect.lore.formats.get('format')?.places.includes(1) &&
    /^(?:nil|#f)$/.test(node.items[1]?.name || (node.items[1]?.text ?? ''));
  const consumes = dialect.lore.consumers?.includes(operator.name) === true;
  if (!isOwn && !isText && !consumes && !dialect.lore.types.isPure(operator) && !isIdleMap(node, context)) return;
  const call = facts.callAt(node);
  if (!call || !isPlainCall(call) || !accepts(operator, call.args, context) || isMeantToFail(node, context)) return;
  if (
    consumes ? !holdsList(likelyTargets(call, context)[0], context) : !isText && isThereForItsArguments(call, context)
  )
    return;
  if (listsAround(node, context.tree.nodes).some(({ head }) => TIMER.test(head))) return;
  const effect = consumes ? 'may leave only a part of the list in the variable' : 'changes nothing';
  report({
    ...rangeOf(call.head),
    severity: 'warning',
    message: `${excerpt(context.form.text, node)} ${effect}, and its value is dropped. ${keepingAdvice(call, context)}`,
    fixes: () => keepingFixes(call, context),
  });
}

/** A named `let` that calls itself other than last takes its own value, although the outermost one is dropped. */
function usesOwnValue(node: Node, context: FormContext): boolean {
  const name = node.head === 'let' ? node.items[1] : undefined;
  if (name?.kind !== 'symbol') return false;
  const ends = endsOf(node, context);
  return callsNamed(name.name, context).some(
    (call) => call.callee?.site?.name === name && !ends.includes(call.node) && !isDropped(call.node, context),
  );
}

/** A vector is sorted where it is. */
function holdsList(variable: Node | undefined, context: FormContext): boolean {
  const definition = context.facts.referenceAt(variable)?.definition;
  if (!definition) return false;
  const first = definition.scope ? definition.init : firstValueOf(definition, context);
  const isIndexed = ['aref', 'svref', 'char'].some((name) =>
    callsNamed(name, context).some(({ args }) => args[0]?.name === definition.name),
  );
  return !isIndexed && first?.kind !== 'vector' && !/vector|array/.test(first?.head ?? '');
}

function isIdleMap({ head, items: [, given] }: Node, context: FormContext): boolean {
  if (!given || (head !== 'map' && head !== 'mapcar')) return false;
  const callback = unquoted(given) ?? given;
  if (callback.kind === 'symbol')
    return context.dialect.lore.types.isPure(context.facts.referenceAt(callback)?.definition);
  return isLambda(callback.head) && callback.items.slice(2).every((each) => hasNoEffect(each, context));
}

/** `[else 1 (count (rest xs))]` lacks the function that was to join the two. */
function checkNumber(node: Node, context: FormContext, report: Report): void {
  if (node.origin || context.dialect.hasTwoNamespaces || !isDropped(node, context)) return;
  const [holder, clause] = listsAround(node, context.tree.nodes).slice(-2);
  if (holder?.head !== 'cond' || clause?.items[1] !== node) return;
  // A clause that this one has swallowed is the mistake to speak of.
  if (clause.items.some(({ items: [first] }) => isCatchAll(first) || first?.isBracketed)) return;
  report({
    ...rangeOf(node),
    severity: 'warning',
    message: `\`${node.text}\` is dropped: a clause gives only the value of its last form. To combine the two, pass them to a function such as \`+\` or \`cons\`.`,
  });
}

function reportCopy(node: Node, context: FormContext, report: Report): void {
  if (isMeantToFail(node, context)) return;
  report({
    ...rangeOf(node.items[0] ?? node),
    severity: 'warning',
    message: '`struct-copy` makes a new structure and leaves the old one as it was, but its value is dropped here.',
  });
}

function checkName(node: Node, context: FormContext, report: Report): void {
  const { definition, isSure } = context.facts.referenceAt(node) ?? {};
  if (definition?.kind !== 'function' || !isSure || node.origin || !isDropped(node, context)) return;
  if (!accepts(definition, [], context)) return;
  report({
    ...rangeOf(node),
    severity: 'warning',
    message: `This names the function \`${node.name}\` without calling it. A call needs parentheses: \`(${node.name})\`.`,
    fixes: () => [{ title: 'Call it', edits: wrap(node, node) }],
  });
}

/** `(list (read) (read))` and `(not (step!))` do their work in their arguments. */
function isThereForItsArguments({ head, args }: Call, context: FormContext): boolean {
  return (
    !/^(?:append|cons|reverse|[-+*/]|.*-(?:append|set|update)|concat.*|format|remove.*|map|mapcar|filter)$/.test(
      head.name,
    ) && !args.every((arg) => hasNoEffect(arg, context))
  );
}

/** `(if (null? xs) 0)` before the rest of a body was meant to return early. */
function isIdleChoice(form: Node, name: string, outcomes: readonly Node[]): boolean {
  const isPlainValue = (node: Node): boolean => (node.kind === 'list' ? node.head === 'quote' : node.kind !== 'opaque');
  const isShort =
    name === 'cond'
      ? form.items.every(({ items }, index) => index === 0 || items.length === 2)
      : /^(?:if|when|unless)$/.test(name) && form.items.length === outcomes.length + 2;
  // `(if #f #f)` is how Scheme writes no value.
  return isShort && form.items[1]?.kind !== 'boolean' && outcomes.length > 0 && outcomes.every(isPlainValue);
}

function reportIdleChoice(form: Node, context: FormContext, report: Report): void {
  const siblings = listsAround(form, context.tree.nodes).at(-1)?.items ?? [];
  const [nextHead] = siblings[siblings.indexOf(form) + 1]?.items ?? [];
  const tests = form.head === 'cond' ? form.items.flatMap(({ items }) => items.slice(0, 1)) : form.items.slice(1, 2);
  if (!tests.every((test) => hasNoEffect(test, context))) return;
  // A clause that has fallen out of the form is the mistake to speak of.
  if (isCatchAll(nextHead) || nextHead?.isBracketed || isMeantToFail(form, context)) return;
  report({
    ...rangeOf(form.items[0] ?? form),
    severity: 'warning',
    message: `This \`${form.head}\` only chooses a value, which is dropped: it does not return from the function. Make what follows it the other branch.`,
  });
}

import type { Call, Reference } from '../../analysis/facts';
import { openerOf, unwrap, wrap } from '../../analysis/remedies';
import { KIND } from '../../analysis/values/kinds';
import { isCatchAll } from '../../analysis/values/outcomes';
import { remove, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { isUnbound } from '../names/unresolved';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { accepts, isPlainCall, needAt, operatorNamed, textOf, valuesOf, variableNamed } from '../shared/inspection';
import { isDropped, listsAround } from '../shared/lookups';
import { excerpt } from '../shared/wording';
import { checkFormulas, checkInfix, isInfix } from './infix';
import { inPrefixForm, nestedCalls } from './prefix-notation';

export const callSyntax: Rule = {
  code: 'call-syntax',
  finds:
    'A call written as other languages write it: `f(x)`, `(f (a b))` for `(f a b)`, `(x < 5)`, `&&`, or an `if` with ' +
    '`then` and `else`. In Lisp the parenthesis comes first, then the function or operator, then each argument.',
  example: {
    file: 'cube.scm',
    wrong: '(define (cube n)\n  (* n n n))\n\n(display cube(3))',
    right: '(define (cube n)\n  (* n n n))\n\n(display (cube 3))',
  },
  check(context, report) {
    const { facts, form } = context;
    const taken = new Set<Node>();
    checkFormulas(taken, context, report);
    for (const reference of facts.references) {
      const { role, node, definition } = reference;
      if (role !== 'read') continue;
      const isSpaced =
        (definition?.kind ?? 'function') === 'function' && form.text.startsWith(' (', node.end) && /\w/.test(node.name);
      if (isSpaced || form.text.charCodeAt(node.end) === OPENER) checkNameBeforeList(reference, taken, context, report);
    }
    for (const call of facts.calls) if (call.args.length === 1) checkWrappedArguments(call, taken, context, report);
    for (const { name, node, isSure } of facts.specialUses) {
      if (!isSure) continue;
      if (name === 'if') checkThenElse(node, context, report);
      else if (name === 'cond') for (const clause of node.items) checkBareCall(clause, 1, taken, context, report);
      else if (BODY_STARTS.has(name) && facts.procedures.has(node))
        for (let index = BODY_STARTS.get(name) ?? 0; index < node.items.length - 1; index++)
          checkBareCall(node, index, taken, context, report);
    }
    checkInfix(taken, context, report);
  },
};

const BODY_STARTS = new Map(Object.entries({ define: 2, lambda: 2, defun: 3 }));
const OPENER = '('.charCodeAt(0);

/** `f(x)`. In a Lisp-1, `(map f(cdr xs))` is only short of a space. */
function checkNameBeforeList(reference: Reference, taken: Set<Node>, context: FormContext, report: Report): void {
  const { node, isSure, namespace } = reference;
  const { dialect, tree } = context;
  const operator =
    isSure && !node.origin && namespace === 'value' ? operatorNamed(node, reference, context) : undefined;
  if (!operator || (dialect.hasTwoNamespaces && reference.definition && !reference.definition.builtin)) return;
  const parent = listsAround(node, tree.nodes).at(-1);
  const siblings = parent?.items ?? tree.nodes;
  const list = siblings[siblings.indexOf(node) + 1];
  if (!list?.isBracketed || (parent && (siblings[0] === node || taken.has(parent)))) return;
  if (list.start !== node.end && !(holdsArguments(list, reference, context) && accepts(operator, list.items, context)))
    return;
  const isValue = reference.definition !== undefined && operator.kind === 'function';
  if (isValue && mayBePassed(reference, list, parent, context)) return;
  taken.add(list);
  const range = { start: node.start, end: list.end };
  const rewritten = `(${[textOf(node, context), ...argumentsIn(list, reference, context)].join(' ')})`;
  report({
    ...range,
    severity: 'warning',
    message: `In Lisp the function goes inside the parentheses: write \`${rewritten.length > 60 ? `(${node.name} …)` : rewritten}\`.`,
    covers: parent ? [range, { start: parent.start, end: parent.items[1]?.start ?? node.start }] : range,
    hides: parent ?? range,
    fixes: () => [{ title: 'Move the name inside the parentheses', edits: [replace(range, rewritten)] }],
  });
}

/** Whether a list cannot be a call, even with a space before it. */
function holdsArguments({ items: [first] }: Node, reference: Reference, context: FormContext): boolean {
  if (first?.kind === 'symbol') return context.dialect.hasTwoNamespaces && isData(first, reference, context);
  return (
    first !== undefined &&
    first.kind !== 'list' &&
    first.kind !== 'opaque' &&
    !/map|each|apply|filter|fold/.test(reference.parent?.head ?? '')
  );
}

function mayBePassed(reference: Reference, list: Node, parent: Node | undefined, context: FormContext): boolean {
  const { facts } = context;
  const { node } = reference;
  if (!parent || isDropped(node, context) || list.items.length === 0 || isInfix(list, reference, context)) return false;
  const [head] = list.items;
  const isCall =
    head?.kind === 'list' ? head.isBracketed : head?.kind === 'symbol' && !isData(head, reference, context);
  const call = facts.callAt(parent);
  if (!isCall || !call) return isCall && !facts.malformed.some(({ at }) => at.start === parent.items[0]?.start);
  const need = needAt(node, parent, context);
  return accepts(call.callee, call.args, context) && (!need || (need.kinds & KIND.procedure) !== 0);
}

/** Whether a symbol at the head of a list is a variable, and no function. */
function isData(symbol: Node, place: Reference | Call, context: FormContext): boolean {
  if (!variableNamed(symbol, place, context)) return false;
  if (context.dialect.hasTwoNamespaces) return !operatorNamed(symbol, place, context);
  const value = valuesOf(context).certain(symbol);
  return !value || (value.kinds & KIND.procedure) === 0;
}

function argumentsIn(list: Node, place: Reference, context: FormContext): string[] {
  if (isInfix(list, place, context)) return [inPrefixForm(list.items, context)];
  const nested = context.dialect.hasTwoNamespaces ? undefined : nestedCalls(list, context);
  if (nested) return nested;
  const [head] = list.items;
  const isOneCall =
    list.items.length > 1 && operatorNamed(head, place, context) && !variableNamed(head, place, context)?.scope;
  const items = isOneCall ? [list] : list.items.map((item) => (item.text === ',' ? (item.items[1] ?? item) : item));
  return items.map((item) => textOf(item, context));
}

/** `(f (a b))` for `(f a b)`, and `(f ())` for `(f)`. */
function checkWrappedArguments(call: Call, taken: Set<Node>, context: FormContext, report: Report): void {
  const { callee, args, head, node } = call;
  const [list] = args;
  if (!list?.isBracketed || list.origin || list.tail || callee?.kind !== 'function' || !isPlainCall(call)) return;
  if (taken.has(node)) return;
  const isGlued = head.end === list.start && list.items.length === 1 && list.items[0]?.kind !== 'list';
  if (!isGlued && accepts(callee, args, context)) return;
  if (!accepts(callee, list.items, context) || isInfix(list, call, context)) return;
  const [first] = list.items;
  const isCall = first?.kind === 'symbol' ? !isData(first, call, context) : first?.head === 'lambda';
  // A Lisp-1's `(f(g))` is correct where `g` is a thunk.
  const mayBeThunk =
    isGlued && first?.kind === 'symbol' && !context.dialect.hasTwoNamespaces && !valuesOf(context).certain(first);
  if (isCall || mayBeThunk) return;
  taken.add(list);
  const commas = list.items.filter(({ text, kind }) => kind === 'list' && text === ',');
  const edits = first
    ? [
        replace({ start: head.end, end: first.start }, ' '),
        ...unwrap(list).slice(1),
        ...commas.map(({ start }) => remove({ start, end: start + 1 })),
      ]
    : [remove({ start: head.end, end: list.end })];
  report({
    ...rangeOf(list),
    severity: 'warning',
    message: `The arguments of \`${head.name}\` need no parentheses of their own: ${excerpt(context.form.text, list)} is read as one more ${first ? 'call' : 'argument'}. Write \`(${head.name}${first ? ' …' : ''})\`.`,
    covers: [
      head,
      { start: list.start, end: first?.end ?? list.end },
      ...commas.map(({ start }) => ({ start, end: start + 1 })),
    ],
    hides: node,
    fixes: () => [{ title: 'Remove the parentheses around the arguments', edits }],
  });
}

/** `(else cons a b)` and `(define (f x) + x 1)`: the parentheses of a clause or definition are not those of the call in it. */
function checkBareCall(list: Node, index: number, taken: Set<Node>, context: FormContext, report: Report): void {
  const name = list.items[index];
  if (name?.kind !== 'symbol' || name.origin) return;
  const last = index + 1 < list.items.length ? list.items.at(-1) : undefined;
  const reference = last && context.facts.referenceAt(name);
  const operator = reference?.isSure ? operatorNamed(name, reference, context) : undefined;
  if (!last || !reference || operator?.kind !== 'function' || !operator.signatures) return;
  const args = list.items.slice(index + 1);
  if (!accepts(operator, args, context)) return;
  if (
    context.dialect.hasTwoNamespaces &&
    (reference.definition ? !reference.definition.builtin : !isUnbound(reference, context))
  )
    return;
  // An operator with one operand after it may be infix, and a thunk's name may be a call of its own.
  if (
    /\w/.test(name.name)
      ? accepts(operator, [], context) && !context.dialect.lore.types.isPure(operator)
      : args.length === 1
  )
    return;
  if (taken.has(args[0] ?? last) || taken.has(list)) return;
  const [test] = list.items;
  const mayBeInfixTest =
    index === 1 && !isCatchAll(test) && (!test?.isBracketed || /^(?:[<>=/]=?|eq.*)$/.test(name.name));
  if (mayBeInfixTest) return;
  taken.add(list);
  report({
    ...rangeOf(name),
    severity: 'warning',
    message: `This names \`${name.name}\` without calling it. The call needs parentheses of its own: \`(${name.name} …)\`.`,
    covers: [openerOf(list), name, ...args.map(({ start, items: [head] }) => ({ start, end: head?.end ?? start + 1 }))],
    fixes: () => [{ title: 'Put the call in parentheses', edits: wrap(name, last) }],
  });
}

function checkThenElse(form: Node, context: FormContext, report: Report): void {
  const isWord = (node: Node | undefined): boolean => {
    if (node?.name !== 'then' && node?.name !== 'else') return false;
    const reference = context.facts.referenceAt(node);
    return reference !== undefined && !variableNamed(node, reference, context) && !node.origin;
  };
  const words = form.items.filter((item, index) => index > 1 && isWord(item.items.length === 2 ? item.items[0] : item));
  const [first] = words;
  // `(if (test result) … (else result))` is a `cond`, which `malformed-form` says.
  if (!first || form.origin || (first.isBracketed && form.items[1]?.items[0]?.isBracketed)) return;
  const edits = words.flatMap((word) => {
    const next = word.items[1] ?? form.items[form.items.indexOf(word) + 1];
    return [
      remove({ start: word.start, end: next?.start ?? word.end }),
      ...(word.isBracketed ? unwrap(word).slice(1) : []),
    ];
  });
  report({
    ...rangeOf(first.items[0] ?? first),
    severity: 'warning',
    message: `\`if\` has no word \`${first.name || first.head}\`: its branches are told apart by their places, as in \`(if test yes no)\`.`,
    covers: [form.items[0] ?? first, ...words.map((word) => ({ start: word.start, end: (word.items[0] ?? word).end }))],
    fixes: () => [{ title: 'Remove `then` and `else`', edits }],
  });
}

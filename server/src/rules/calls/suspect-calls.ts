// A Lisp-1's calls whose head is not known for sure, but is almost surely no function, for `not-a-procedure`.
import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { describeKinds, KIND, type Kinds } from '../../analysis/values/kinds';
import { hasUnseenUses, isInspected } from '../../analysis/values/trust';
import type { Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { endsOf, endsOfOwnFunction } from '../shared/ends';
import { isPlainCall, needAt, positionalArguments, valuesOf } from '../shared/inspection';
import { callsNamed, callsOfFunctionAt, isDropped, perDefinition, perForm, referencesTo } from '../shared/lookups';
import { excerpt, lineOf } from '../shared/wording';

/** Some records can be called. */
export const CALLABLE = KIND.procedure | KIND.other;

export interface Suspicion {
  readonly message: string;
  readonly kinds: Kinds;
  /** The function that the call seems to lack. */
  readonly lacks?: string;
}

export function suspicionOf(call: Call, context: FormContext): Suspicion | undefined {
  if (call.callee?.scope) {
    const suspicion =
      usedAsData(call, call.callee, context) ?? (call.args.length === 0 ? givenData(call.callee, context) : undefined);
    if (suspicion) return { ...suspicion, lacks: lacksCons(call, context)?.lacks };
    return (
      namedAsData(call, context) ??
      lacksList(call, context) ??
      (NAMES_ELEMENT.test(call.head.name) ? lacksCons(call, context) : undefined)
    );
  }
  if (!call.head.isBracketed) return undefined;
  return (
    groupsStatements(call, context) ??
    callsBranch(call, context) ??
    callsRecursion(call, context) ??
    wrapsRecursion(call, context) ??
    lacksCons(call, context) ??
    callsElement(call, context)
  );
}

/** A variable that is added up or taken apart in one place holds no function in another. */
function usedAsData({ args }: Call, variable: Definition, context: FormContext): Suspicion | undefined {
  const use = dataUseOf(variable, context);
  if (!use) return undefined;
  const { taker, kinds } = use;
  const advice = args.length === 0 ? 'For its value, leave them out.' : 'To make a list, use `list`.';
  return {
    message: `These parentheses call \`${variable.name}\`, but the \`${taker.head.name}\` on line ${lineOf(taker.node.start)} takes it for ${describeKinds(kinds, false)}. ${advice}`,
    kinds,
  };
}

/** The first call that needs a variable to be something other than a function, if nothing seems to guard it. */
const dataUseOf = perDefinition((variable, context): { taker: Call; kinds: Kinds } | undefined => {
  const { facts } = context;
  // The names of a `define-values` may get values of different kinds from different branches.
  if (variable.isAssigned || variable.site?.definerName.endsWith('values')) return undefined;
  for (const { node, parent, role } of referencesTo(variable, context)) {
    const taker = role === 'read' ? facts.callAt(parent) : undefined;
    const need = taker && isPlainCall(taker) && taker.args.includes(node) ? needAt(node, parent, context) : undefined;
    if (!taker || !need || need.kinds & CALLABLE) continue;
    return isInspected(variable, facts, KIND.pair) || hasUnseenUses(variable, facts)
      ? undefined
      : { taker, kinds: need.kinds };
  }
  return undefined;
});

/** `(acc)`, where the function calls itself with a list or number for `acc`. */
const givenData = perDefinition((parameter, context): Suspicion | undefined => {
  if (parameter.kind !== 'parameter' || parameter.isAssigned || !parameter.site) return undefined;
  const { facts } = context;
  for (const call of callsOfFunctionAt(parameter.site.start, context)) {
    const { callee, node } = call;
    if (callee?.site?.form !== context.form) continue;
    const given = positionalArguments(call, context)[callee.signatures?.[0]?.required.indexOf(parameter.name) ?? -1];
    const kinds = kindsOfData(given, context);
    if (!kinds || kinds & KIND.false) continue;
    if (isInspected(parameter, facts, kinds) || hasUnseenUses(parameter, facts)) return undefined;
    return {
      message: `These parentheses call \`${parameter.name}\`, but the call on line ${lineOf(node.start)} gives it ${describeKinds(kinds, false)}. For its value, leave them out.`,
      kinds,
    };
  }
  return undefined;
});

const testsForFunctions = perForm(({ form }) => form.text.includes('procedure?'));

const NAMES_ELEMENT = /^(?:[a-ex-z]|item|elem|element|val|value|new|old)$/;
const NAMES_DATA = /^(?:l|ls|lst|lis|lat|a?list|xs|items|tree|str|n|num|number)\d?$/;

/** `(cdr (lst))`, and `(square(x))` as other languages write it, where nothing else is done with the parameter. */
function namedAsData({ node, head, args, callee, parent }: Call, { facts }: FormContext): Suspicion | undefined {
  if (args.length > 0 || callee?.kind !== 'parameter' || !facts.callAt(parent)) return undefined;
  const isGlued = parent?.items[0]?.end === node.start && /^[abxyz]$/.test(head.name);
  if (!(isGlued || NAMES_DATA.test(head.name)) || isInspected(callee, facts, KIND.pair)) return undefined;
  return {
    message: `These parentheses call \`${head.name}\` as a function with no arguments. For its value, leave them out.`,
    kinds: KIND.other,
  };
}

function groupsStatements({ head, args }: Call, context: FormContext): Suspicion | undefined {
  // `(void)` is written for its value.
  const isStatement = (node: Node): boolean =>
    node.head === 'define' ||
    (node.head !== 'void' && valuesOf(context).where(node, ({ kinds }) => kinds === KIND.unspecified) !== undefined);
  if (head.head !== 'define' && !(args.every(({ isBracketed }) => isBracketed) && args.some(isStatement)))
    return undefined;
  return {
    message: `The outer parentheses call the result of ${excerpt(context.form.text, head)}: they do not group forms. To run several in a row, use \`begin\`.`,
    kinds: KIND.unspecified,
  };
}

function kindsOfData(node: Node | undefined, context: FormContext): Kinds | undefined {
  return node && valuesOf(context).where(node, ({ kinds }) => !(kinds & CALLABLE))?.kinds;
}

function callsBranch({ head, args }: Call, context: FormContext): Suspicion | undefined {
  const ends = endsOf(head, context);
  const mayBeCalled = (end: Node | undefined): boolean =>
    !!end && valuesOf(context).likely(end)?.kinds === KIND.procedure;
  for (const end of ends.length > 1 && !ends.some(mayBeCalled) ? ends : []) {
    const kinds = kindsOfData(end, context);
    if (!end || !kinds || (kinds === KIND.false && args.length > 0)) continue;
    const advice = args.length === 0 ? 'Remove the outer pair.' : 'To run several forms in a row, use `begin`.';
    return {
      message: `The outer parentheses call the result of this \`${head.head}\`, which on line ${lineOf(end.start)} is ${describeKinds(kinds, false)}. ${advice}`,
      kinds,
    };
  }
  return undefined;
}

function callsRecursion({ node, head }: Call, context: FormContext): Suspicion | undefined {
  const ends = endsOfOwnFunction(head, context);
  // What `append` gives is not known, since its last argument may be anything, but it is no function.
  const others = ends.filter((end) => end !== node && end?.head !== 'append');
  const kinds = others.map((end) => (end ? kindsOfData(end, context) : KIND.unspecified));
  if (others.length === 0 || kinds.includes(undefined)) return undefined;
  const all = kinds.reduce((union: Kinds, each) => union | (each ?? 0), 0);
  return {
    message: `The outer parentheses call the result of \`${head.head}\`, which gives ${describeKinds(all, false)}. To run several forms in a row, use \`begin\`.`,
    kinds: all,
  };
}

/** `((if done? result (walk …)))` would call its result once for each step that it took. */
function wrapsRecursion({ node, head, args }: Call, context: FormContext): Suspicion | undefined {
  if (args.length > 0) return undefined;
  const recursion = endsOf(head, context).find((end) => end && endsOfOwnFunction(end, context).includes(node));
  if (!recursion) return undefined;
  return {
    message: `The outer parentheses call the result of ${excerpt(context.form.text, recursion)} as a function with no arguments. Remove the outer pair.`,
    kinds: KIND.other,
  };
}

/** `((car xs) (walk (cdr xs)))`, in a function that otherwise gives the empty list. */
function lacksCons({ node, head, args }: Call, context: FormContext): Suspicion | undefined {
  const ends = args.length === 1 && args[0]?.isBracketed ? endsOfOwnFunction(args[0], context) : [];
  if (!ends.includes(node) || !ends.some((end) => kindsOfData(end, context) === KIND.empty)) return undefined;
  return {
    message: `These parentheses call ${head.head === 'car' || head.head === 'first' ? 'the element' : 'the value of'} ${excerpt(context.form.text, head)}. To put it in front of the rest, use \`cons\`.`,
    kinds: KIND.pair,
    lacks: 'cons',
  };
}

/** `((car lst))` and `((car list1) (car list2))`, where the names say that the lists hold data. */
function callsElement({ node, head, args, parent }: Call, context: FormContext): Suspicion | undefined {
  const { facts, form } = context;
  const listOf = ({ head: accessor, items: [, list] }: Node): Definition | undefined =>
    (accessor === 'car' || accessor === 'first') && NAMES_DATA.test(list?.name ?? '')
      ? facts.referenceAt(list)?.definition
      : undefined;
  const list = listOf(head);
  if (list?.kind !== 'parameter' || isDropped(node, context) || parent?.head === 'begin' || testsForFunctions(context))
    return undefined;
  const isElement = parent?.head === 'cons' || parent?.head === 'append';
  if (!args.every((arg) => isElement && listOf(arg) !== undefined && listOf(arg) !== list)) return undefined;
  if (!isElement && !facts.calls.some(({ callee }) => callee?.site?.start === list.site?.start)) return undefined;
  const isListed = args.length > 0 || parent?.head === 'append';
  return {
    message: `The outer parentheses call the element ${excerpt(form.text, head)} as a function. ${isListed ? 'To make a list, use `list`.' : 'For its value, leave them out.'}`,
    kinds: KIND.other,
    lacks: isListed ? 'list' : undefined,
  };
}

/** `(leaf)` as one result of a function that also gives the empty list, and appends its own results. */
function lacksList({ node, head, args }: Call, context: FormContext): Suspicion | undefined {
  if (args.length > 0 || testsForFunctions(context)) return undefined;
  const [joining] = callsNamed('append', context);
  const ends = endsOfOwnFunction(joining?.args[0], context);
  if (!ends.includes(node) || !ends.some((end) => kindsOfData(end, context) === KIND.empty)) return undefined;
  return {
    message: `These parentheses call \`${head.name}\`. For a list that holds it, write \`(list ${head.name})\`.`,
    kinds: KIND.pair,
    lacks: 'list',
  };
}

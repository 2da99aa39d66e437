// Special forms that lack a pair of parentheses in a way that only the meaning of their names shows, for `malformed-form`.
import type { SpecialUse } from '../../analysis/facts';
import { closerOf, wrap } from '../../analysis/remedies';
import { insert, remove, replace } from '../../reader/edit';
import { contains, type Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { isDynamic, isUnresolved, operatorNamed, variableNamed } from '../shared/inspection';
import { localsAt, referencesTo } from '../shared/lookups';
import type { Slip } from './slip';

export function lostParentheses(use: SpecialUse, context: FormContext): Slip | undefined {
  switch (use.name) {
    case 'if':
    case 'when':
    case 'unless':
    case 'while':
      return bareTest(use, context) ?? clausesOfIf(use, context);
    case 'do':
    case 'do*':
      return bareEndTest(use, context);
    case 'let':
    case 'let*':
      return (
        ungroupedBindings(use, context) ??
        flatBinding(use, context) ??
        flatAtom(use, context) ??
        strayBinding(use, context)
      );
    case 'dolist':
    case 'dotimes':
      return bareLoopClause(use.node) ?? wordInLoopClause(use, context);
    case 'cond':
      return wordInClause(use, context);
    case 'defun':
    case 'lambda':
      return context.dialect.hasTwoNamespaces ? missingParameters(use, context) : undefined;
    default:
      return undefined;
  }
}

/** How many arguments a function takes at least, if the symbol names one and no variable. */
function leastArguments(symbol: Node | undefined, use: SpecialUse, context: FormContext): number | undefined {
  if (symbol?.kind !== 'symbol' || context.facts.referenceAt(symbol)?.definition?.scope) return undefined;
  const operator = operatorNamed(symbol, use, context);
  if (operator?.kind !== 'function' || variableNamed(symbol, use, context)) return undefined;
  return /^[<>=]=?$/.test(symbol.name) ? 2 : operator.signatures?.[0]?.required.length;
}

function bareTest(use: SpecialUse, context: FormContext): Slip | undefined {
  const [, test, ...rest] = use.node.items;
  const count = leastArguments(test, use, context);
  const last = count && rest.length > count ? rest[count - 1] : undefined;
  const isMisshapen =
    context.dialect.hasTwoNamespaces || context.facts.malformed.some(({ at }) => at === use.node.items[0]);
  if (!test || !last || !isMisshapen || context.surroundings.isInDoubt(test, 'value', use.region)) return undefined;
  return {
    at: test,
    message: `This \`${use.node.head}\` tests \`${test.name}\` itself, and does not call it. The test needs parentheses: \`(${test.name} …)\`.`,
    remedies: [{ title: 'Put the test in parentheses', edits: wrap(test, last) }],
  };
}

function bareEndTest(use: SpecialUse, context: FormContext): Slip | undefined {
  const [, , clause] = use.node.items;
  if (!clause?.isBracketed || clause.items.length < 2 || !leastArguments(clause.items[0], use, context))
    return undefined;
  return {
    at: clause,
    message: `The end test of a \`do\` stands in a list with the loop's result, so it needs one more pair: \`((${clause.head} …) result)\`.`,
    remedies: [{ title: 'Put the test in parentheses', edits: wrap(clause, clause) }],
    isTolerated: !context.dialect.hasTwoNamespaces,
  };
}

/** `(let (a 1) (b 2) …)`. */
function ungroupedBindings(use: SpecialUse, context: FormContext): Slip | undefined {
  const [head, first, ...rest] = use.node.items;
  if (!first?.isBracketed || first.items[0]?.kind !== 'symbol' || first.items.length !== 2) return undefined;
  const isBinding = ({ items, head: name }: Node): boolean =>
    name !== '' && items.length === 2 && !operatorNamed(items[0], use, context);
  const last = rest[rest.findIndex((each) => !isBinding(each)) - 1];
  if (!last || !context.facts.malformed.some(({ at }) => at === first)) return undefined;
  return {
    at: first,
    message: `The bindings of a \`${head?.name}\` stand together in one list: \`((${first.head} …) (${last.head} …))\`.`,
    remedies: [{ title: 'Put the bindings in one list', edits: wrap(first, last) }],
  };
}

/** A Lisp-2 reads `(let (head (car xs)) …)` as two bindings, the second of `car`. */
function flatBinding(use: SpecialUse, context: FormContext): Slip | undefined {
  const [, list] = use.node.items;
  const [name, value] = list?.items ?? [];
  if (!list || list.items.length !== 2 || name?.kind !== 'symbol' || !value?.isBracketed) return undefined;
  const [meant, accident] = [name, value.items[0]].map((each) => localsAt(each, context)[0]);
  if (!meant?.isRead || !accident || accident.isRead || accident.isAssigned) return undefined;
  if (!operatorNamed(value.items[0], use, context) || context.surroundings.lookup(accident, 'value', use.region))
    return undefined;
  return {
    at: list,
    message: `This binds two variables, \`${name.name}\` and \`${value.head}\`. One binding needs parentheses of its own: \`((${name.name} (${value.head} …)))\`.`,
    remedies: [{ title: 'Put the binding in parentheses', edits: wrap(name, value) }],
    isTolerated: true,
    covers: list,
  };
}

/** `(let (total nil) …)` and `(let (copy original) …)`. */
function flatAtom(use: SpecialUse, context: FormContext): Slip | undefined {
  const [, list] = use.node.items;
  if (list?.items.length !== 2 || !context.dialect.hasTwoNamespaces) return undefined;
  const [name, value] = list.items;
  if (name?.kind !== 'symbol' || value?.kind !== 'symbol') return undefined;
  if (value.name !== 'nil' && value.name !== 't') {
    const [meant, accident] = [name, value].map((each) => localsAt(each, context)[0]);
    if (!meant?.isRead || meant.isAssigned || !accident || accident.isRead || accident.isAssigned) return undefined;
    if (!use.scope.find(value, 'value') || isDynamic(accident, context)) return undefined;
  }
  return {
    at: list,
    message: `This binds \`${name.name}\` and \`${value.name}\`, each with no value. One binding needs parentheses of its own: \`((${name.name} ${value.name}))\`.`,
    remedies: [{ title: 'Put the binding in parentheses', edits: wrap(name, value) }],
    covers: list,
    isTolerated: value.name !== 'nil' && value.name !== 't',
  };
}

/** `(let ((a 1)) (b 2) (+ a b))`. */
function strayBinding({ node }: SpecialUse, context: FormContext): Slip | undefined {
  const [, list, first, second] = node.items;
  if (first?.items.length !== 2 || !second || !list?.isBracketed || !context.dialect.hasTwoNamespaces) return undefined;
  const usesOf = ({ head, end }: Node): Node[] =>
    referencesTo(undefined, context).flatMap(({ node: use, namespace }) =>
      use.name === head && namespace === 'value' && use.start > end ? use : [],
    );
  const isBinding = (each: Node): boolean =>
    each.items.length === 2 && isUnresolved(each.items[0], context) && usesOf(each).length > 0;
  if (!isBinding(first)) return undefined;
  const body = node.items.slice(2);
  const strays = body.slice(
    0,
    body.findIndex((each) => !isBinding(each)),
  );
  const edits = [remove(closerOf(list)), insert((strays.at(-1) ?? first).end, ')')];
  return {
    at: first,
    message: `This was meant to bind \`${first.head}\`, but the list of bindings ends before it, so it is read as a call.`,
    remedies: [{ title: 'Move it into the list of bindings', edits }],
    covers: strays.flatMap((each) => [each, ...usesOf(each)]),
  };
}

/** `(if ((< n 0) -1) (t 1))`. */
function clausesOfIf({ node, name }: SpecialUse, { dialect }: FormContext): Slip | undefined {
  const [head, first, second] = node.items;
  if (!head || name !== 'if' || !first?.items[0]?.isBracketed || !second || !dialect.hasTwoNamespaces) return undefined;
  const clauses = node.items.slice(1);
  const isClause = ({ items: [test, result] }: Node): boolean =>
    result !== undefined && (test?.name === 't' || (!!test?.isBracketed && test.head !== 'lambda'));
  if (!clauses.every(isClause)) return undefined;
  return {
    at: head,
    message: 'These are the clauses of a `cond`. An `if` takes a test and two branches: `(if test yes no)`.',
    remedies: [{ title: 'Change `if` to `cond`', edits: [replace(head, 'cond')] }],
    covers: clauses.map(({ start }) => ({ start, end: start + 2 })),
  };
}

function bareLoopClause({ head, items: [, variable, source, body] }: Node): Slip | undefined {
  if (variable?.kind !== 'symbol' || !source || !body) return undefined;
  return {
    at: variable,
    message: `The variable of \`${head}\` and what it goes through stand in a list: \`(${head} (${variable.name} …) …)\`.`,
    remedies: [{ title: 'Put them in parentheses', edits: wrap(variable, source) }],
  };
}

/** `(cond (if test result) …)`. */
function wordInClause(use: SpecialUse, context: FormContext): Slip | undefined {
  const clause = use.node.items.find(
    ({ head, items }) => (head === 'if' || head === 'when') && !variableNamed(items[0], use, context),
  );
  const [word, test] = clause?.items ?? [];
  if (!word || !test) return undefined;
  return {
    at: word,
    message: `A clause of \`cond\` starts with its test, with no \`${word.name}\` before it. If this is no clause, a \`)\` is missing before it.`,
    remedies: [{ title: `Remove \`${word.name}\``, edits: [remove({ start: word.start, end: test.start })] }],
    covers: clause,
  };
}

/** `(dolist (x in items) …)`. */
function wordInLoopClause(use: SpecialUse, context: FormContext): Slip | undefined {
  const [, word, source] = use.node.items[1]?.items ?? [];
  if (word?.name !== 'in' || !source || variableNamed(word, use, context)) return undefined;
  return {
    at: word,
    message: `\`${use.node.head}\` has no word \`in\`: what it goes through comes right after the variable.`,
    remedies: [{ title: 'Remove `in`', edits: [remove({ start: word.start, end: source.start })] }],
  };
}

/** Without `()`, the first form of a body is read as the parameters. */
function missingParameters(use: SpecialUse, context: FormContext): Slip | undefined {
  const { items } = use.node;
  const index = use.name === 'lambda' ? 1 : 2;
  const [name, list] = [items[index - 1], items[index]];
  const { malformed, locals } = context.facts;
  if (!name || !list || malformed.some(({ at, remedies }) => at === list && list.kind === 'string' && remedies))
    return undefined;
  const isSuspect =
    list.head === 'interactive' ||
    (items.length === index + 1 && index === 1 && list.head.includes('-')) ||
    malformed.some(({ at }) => contains(list, at));
  if (!isSuspect) return undefined;
  const isRead = locals.some((local) => local.isRead && local.site?.name === list.items[0]);
  const hasText = list.head !== '' && list.items.some(({ kind }) => kind === 'string');
  if (list.kind !== 'string' && !hasText && (isRead || !operatorNamed(list.items[0], use, context))) return undefined;
  return {
    at: list,
    message: `\`${name.name}\` has no list of parameters, so this is read as one. Write \`()\` before it.`,
    remedies: [{ title: 'Insert `()`', edits: [insert(name.end, ' ()')] }],
    isTolerated: malformed.length === 0 && index === 1,
    covers: list,
  };
}

// Forms of Scheme and Racket that are written in the shape of another form, for `malformed-form`.
import type { SpecialUse } from '../../analysis/facts';
import { closerOf, openerOf, unwrap, wrap } from '../../analysis/remedies';
import { insert, remove, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { changeTo } from '../shared/fixes';
import { accepts, isUnresolved, operatorNamed } from '../shared/inspection';
import { lineOf } from '../shared/wording';
import { faultOfRules } from './rule-macros';
import { type Slip, unboundUsesOf } from './slip';

export function borrowedShape(use: SpecialUse, context: FormContext): Slip | undefined {
  if (context.dialect.hasTwoNamespaces) return undefined;
  switch (use.name) {
    case 'if':
      return clausesInIf(use.node) ?? (use.node.items.length > 4 ? bareBranch(use, context) : undefined);
    case '=>':
      return swappedComparison(use.node);
    case 'define-syntax':
      return faultOfRules(use.node);
    case 'cond':
      return (
        formAsClause(use, context) ?? (context.facts.malformed.length > 0 ? unpairedClauses(use, context) : undefined)
      );
    case 'case':
      return testAsKeys(use);
    case 'let':
    case 'let*':
      return (
        secondBindingList(use.node, context) ??
        (context.facts.malformed.length > 0 ? misgroupedLet(use, context) : undefined)
      );
    case 'lambda':
    case 'λ':
      return bareParameters(use.node, context) ?? groupedParameters(use.node, context);
    case 'define':
      return groupedParameters(use.node, context);
    default:
      return undefined;
  }
}

function clausesInIf(form: Node): Slip | undefined {
  const [head, first] = form.items;
  if (!head || form.items.at(-1)?.head !== 'else' || !first?.items[0]?.isBracketed || first.items.length < 2)
    return undefined;
  return {
    at: head,
    message: 'These are the clauses of a `cond`. An `if` has a test and two branches, with no parentheses around them.',
    remedies: [{ title: 'Change `if` to `cond`', edits: [replace(head, 'cond')] }],
    covers: form,
    replaces: form,
  };
}

/** In `(if done? x walk (cdr xs))`, the call has no parentheses. */
function bareBranch(use: SpecialUse, context: FormContext): Slip | undefined {
  const { items } = use.node;
  const [head] = items;
  for (const index of [2, 3]) {
    const name = items[index];
    const args = items.slice(index + 1, index + items.length - 3);
    const operator = operatorNamed(name, use, context);
    const last = args.at(-1);
    if (!head || !name || !last || operator?.kind !== 'function' || !accepts(operator, args, context)) continue;
    return {
      at: head,
      message: `This \`if\` has too many parts, because \`${name.name}\` on line ${lineOf(name.start)} is named and not called. The call needs parentheses of its own.`,
      remedies: [{ title: 'Put the call in parentheses', edits: wrap(name, last) }],
    };
  }
  return undefined;
}

function swappedComparison({ items: [head, ...args] }: Node): Slip | undefined {
  if (!head || args.length !== 2) return undefined;
  return {
    at: head,
    message: '`=>` is a word of `cond`, and no function. The comparison is `>=`.',
    remedies: [changeTo(head, '>=')],
  };
}

const STATEMENT = /^(?:define|let\*?|letrec|begin|set!|cond)$/;

function formAsClause(use: SpecialUse, context: FormContext): Slip | undefined {
  const { items } = use.node;
  const clause = items.find((each) => each.head !== '' && STATEMENT.test(each.head));
  const [word, target] = clause?.items ?? [];
  if (!clause || !word || !operatorNamed(word, use, context)?.builtin) return undefined;
  const isLast = clause === items.at(-1);
  return {
    at: word,
    message: `This \`${word.name}\` stands where a clause of \`cond\` must, and is read as its test. ${isLast ? 'Put it in an `else` clause.' : 'Move it before the `cond`, or into a clause.'}`,
    remedies: isLast ? [{ title: 'Make it the result of `else`', edits: wrap(clause, clause, 'else') }] : [],
    covers: [clause, ...unboundUsesOf([target?.name, ...(target?.items.map(({ head }) => head) ?? [])], context)],
    replaces: clause,
  };
}

/** `(cond (null? xs) 0 …)`, as Clojure writes it. */
function unpairedClauses(use: SpecialUse, context: FormContext): Slip | undefined {
  const parts = use.node.items.slice(1);
  const isTest = (part: Node): boolean =>
    part.name === 'else' || (part.isBracketed && operatorNamed(part.items[0], use, context)?.kind === 'function');
  const pairs: [Node, Node][] = [];
  for (let index = 0, part; (part = parts[index]); index++) {
    const result = parts[index + 1];
    if (!isTest(part)) continue;
    if (!result || result.head === 'else' || result.items[0]?.isBracketed) return undefined;
    pairs.push([part, result]);
    index++;
  }
  const [first] = pairs;
  const isPlain = ([test, result]: [Node, Node]): boolean => test.name === 'else' || !result.isBracketed;
  if (!first?.[0].isBracketed || !pairs.some(isPlain)) return undefined;
  return {
    at: first[0],
    message: 'A test and its result stand together in one more pair of parentheses: `((test …) result)`.',
    remedies: [
      { title: 'Put each clause in parentheses', edits: pairs.flatMap(([test, result]) => wrap(test, result)) },
    ],
    covers: use.node,
    replaces: use.node,
  };
}

/** `(case n ((> n 0) …))`. */
function testAsKeys({ node }: SpecialUse): Slip | undefined {
  const subject = node.items[1]?.name;
  const isTest = ({ items: [keys] }: Node): boolean =>
    keys?.items[1]?.name === subject && /^[<>=]=?$|\?$/.test(keys?.head ?? '');
  const keys = subject ? node.items.find(isTest)?.items[0] : undefined;
  return (
    keys && {
      at: keys,
      message: `\`case\` does not run this test: it compares \`${subject}\` with each item of the list, as data. For tests, use \`cond\`.`,
      isTolerated: true,
    }
  );
}

function misgroupedLet(use: SpecialUse, context: FormContext): Slip | undefined {
  const [head, list, next] = use.node.items;
  if (!head || !list) return undefined;
  if (list.kind === 'symbol') return next && !next.isBracketed ? bareBinding(use.node, list, next, context) : undefined;
  const [only, other] = list.items;
  const names = only?.items.filter((_, index) => index % 2 === 0) ?? [];
  const isName = (each: Node): boolean => each.kind === 'symbol' && !operatorNamed(each, use, context);
  if (only && !other && names.length > 1 && only.items.length % 2 === 0 && names.every(isName)) {
    const closer = context.form.text.charAt(only.end - 1);
    const edits = names
      .slice(1)
      .flatMap((name, index) => [
        insert(only.items[2 * index + 1]?.end ?? name.start, closer),
        insert(name.start, only.text),
      ]);
    const message = `Each binding of a \`${head.name}\` needs brackets of its own.`;
    return { at: only, message, remedies: [{ title: 'Put each binding in brackets', edits }] };
  }
  const [before, last] = list.items.slice(-2);
  if (next || !before || !last || !operatorNamed(last.items[0], use, context)) return undefined;
  return {
    at: last,
    message: `This stands among the bindings, so the \`${head.name}\` has no body. Close the list of bindings before it.`,
    remedies: [{ title: 'End the bindings before it', edits: [insert(before.end, ')'), remove(closerOf(list))] }],
  };
}

/** `(let x 1)`, as a statement or with a body. */
function bareBinding({ items }: Node, name: Node, value: Node, context: FormContext): Slip {
  const [head = name] = items;
  const remedy =
    items.length > 3
      ? { title: 'Put the binding in parentheses', edits: [insert(name.start, '(('), insert(value.end, '))')] }
      : changeTo(head, 'define');
  return {
    at: { start: name.start, end: value.end },
    message: `\`${head.name}\` takes a list of bindings and a body: \`(${head.name} ((${name.name} …)) body)\`. For the rest of a body, use \`define\`.`,
    remedies: [remedy],
    covers: unboundUsesOf([name.name], context),
  };
}

/** `(let ((a 1)) ((b 2)) …)`. */
function secondBindingList({ items, head }: Node, context: FormContext): Slip | undefined {
  const isBindings = (list: Node): boolean =>
    list.items[0]?.isBracketed === true &&
    list.items.every((each) => each.items.length === 2 && isUnresolved(each.items[0], context));
  const [, first, second] = items;
  if (!first?.isBracketed || !second || items.length < 4 || !isBindings(second)) return undefined;
  const lists = items.slice(2, -1).filter(isBindings);
  const edits = [first, ...lists.slice(0, -1)].map(closerOf).concat(lists.map(openerOf)).map(remove);
  return {
    at: second,
    message: `A \`${head}\` has one list of bindings, so this second one is read as a call.`,
    remedies: [{ title: 'Join the lists of bindings', edits }],
    replaces: { start: second.start, end: items.at(-1)?.end ?? second.end },
    covers: unboundUsesOf(
      lists.flatMap((list) => list.items.map((each) => each.head)),
      context,
    ),
  };
}

/** `(lambda x y (+ x y))`. */
function bareParameters({ items }: Node, context: FormContext): Slip | undefined {
  const [, first, second] = items;
  if (first?.kind !== 'symbol' || items.length < 4 || !isUnresolved(second, context)) return undefined;
  const names = items.slice(1, -1).filter(({ kind }) => kind === 'symbol');
  const uses = context.facts.references.flatMap(({ node }) =>
    names.some(({ name }) => name === node.name) ? node : [],
  );
  return {
    at: first,
    message: `The parameters of a \`lambda\` stand in a list: \`(${names.map(({ name }) => name).join(' ')})\`.`,
    remedies: [{ title: 'Put the parameters in parentheses', edits: wrap(first, names.at(-1) ?? first) }],
    covers: uses,
    replaces: { start: first.start, end: names.at(-1)?.end ?? first.end },
  };
}

/** Racket reads `(define (add (x y)) …)` as one optional parameter `x`, whose default is `y`. */
function groupedParameters({ items: [, header] }: Node, context: FormContext): Slip | undefined {
  const group = header?.items.at(-1);
  if (group?.text !== '(' || group.items.length !== 2 || !isUnresolved(group.items[1], context)) return undefined;
  // After a marker such as `#!optional`, a default is what was meant.
  if (header?.items.some(({ name, kind }) => kind === 'keyword' || name.startsWith('#!'))) return undefined;
  const covers = unboundUsesOf([group.items[1]?.name], context);
  if (covers.length < 2) return undefined;
  return {
    at: group,
    message: `In parentheses of their own, these are read as an optional \`${group.head}\` and its default value. Each parameter is a plain name.`,
    remedies: [{ title: 'Remove the parentheses', edits: unwrap(group) }],
    covers,
  };
}

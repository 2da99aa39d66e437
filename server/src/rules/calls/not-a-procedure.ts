import type { Call, Malformed } from '../../analysis/facts';
import { unwrap } from '../../analysis/remedies';
import { describeKinds, KIND, type Kinds } from '../../analysis/values/kinds';
import { insert, replace } from '../../reader/edit';
import { type Node, visitNodes } from '../../reader/node';
import { type Fix, type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { insertWord, quoteList } from '../shared/fixes';
import { isMeantToFail, valuesOf } from '../shared/inspection';
import { excerpt } from '../shared/wording';
import { headFixes } from './head-fixes';
import { CALLABLE, suspicionOf } from './suspect-calls';

export const notAProcedure: Rule = {
  code: 'not-a-procedure',
  finds:
    'A list whose first item cannot be called. Parentheses always mean a call: they do not group statements, ' +
    'and a list of data needs a quote or `list`.',
  example: {
    file: 'greet.scm',
    wrong: '(define (greet name)\n  (if name\n      ((display name) (newline))))',
    right: '(define (greet name)\n  (if name\n      (begin (display name) (newline))))',
  },
  check(context, report) {
    const { dialect, facts } = context;
    const rows = new Set<Node>();
    const refusals = facts.malformed.filter(({ isRefusedHead }) => isRefusedHead);
    for (const call of facts.calls) {
      const { node, head, callee } = call;
      if (rows.size > 0 && rows.has(node)) continue;
      if (node.tail && (callee ?? (head.kind === 'symbol' && /^(?:string|number)$/.test(node.tail.kind)))) {
        reportDotted(call, report);
        continue;
      }
      const refusal = refusals.length > 0 ? refusals.find(({ at }) => at === head) : undefined;
      if (refusal && !isRow(head)) {
        reportRefusal(call, refusal, context, report);
        continue;
      }
      if (head.kind === 'symbol' && (dialect.hasTwoNamespaces || !callee || callee.kind === 'function')) continue;
      if (!call.isSure || node.origin || head.origin || node.isConditional || head.kind === 'opaque') continue;
      if (head.head === 'lambda' || head.head === 'unquote') continue;
      if (isRow(head) || (dialect.hasTwoNamespaces && isNestedData(call, context))) {
        visitNodes(node, (row) => void rows.add(row));
        reportTable(call, report);
        continue;
      }
      const values = valuesOf(context);
      // A record whose maker is known is a plain one, which cannot be called.
      const value = dialect.hasTwoNamespaces
        ? values.certain(head)
        : values.where(head, ({ kinds, maker }) => !(kinds & CALLABLE) || (!!maker && !(kinds & KIND.procedure)));
      if (!dialect.hasTwoNamespaces && !value) {
        reportSuspicion(call, context, report);
        continue;
      }
      if (!dialect.hasTwoNamespaces && isMeantToFail(node, context)) continue;
      report({
        ...rangeOf(head.kind === 'list' ? { start: node.start, end: head.end } : head),
        severity: 'error',
        message: explanation(call, value?.kinds, context),
        hides: node,
        fixes: () => headFixes(call, value?.kinds, context),
      });
    }
    for (const node of refusedEmptyCalls(context)) {
      report({
        ...rangeOf(node),
        severity: 'error',
        message: "`()` is a call with nothing to call. The empty list is written `'()`.",
        fixes: () => [{ title: 'Quote it', edits: [insert(node.start, "'")], isSafe: true }],
      });
    }
  },
};

function refusedEmptyCalls({ facts: { emptyCalls }, dialect: { lore }, surroundings }: FormContext): readonly Node[] {
  if (emptyCalls.length === 0 || !lore.refusesEmptyCalls) return [];
  return lore.hostMayTakeEmptyCalls && surroundings.isInDoubt({ name: '()' }, 'value', '') ? [] : emptyCalls;
}

const isRow = ({ isBracketed, items: [first, second] }: Node): boolean =>
  isBracketed &&
  first !== undefined &&
  /^(?:number|string|character|boolean)$/.test(first.kind) &&
  !/^[-+*/<>=]+$/.test(second?.name ?? '');

/** `((a 1) (b 2))` and `(1 (2 3))`, in which no name means anything. */
function isNestedData({ node: { items }, parent }: Call, { facts }: FormContext): boolean {
  const isData = (item: Node): boolean =>
    item.kind === 'list'
      ? item.isBracketed && (item.tail !== undefined || item.items.every(isData))
      : item.name === 't' || item.name === 'nil' || !facts.referenceAt(item)?.definition;
  const isValue = /^(?:setq|setf|defvar|defparameter)/.test(parent?.head ?? '');
  return (
    (items.length > 1 || isValue || !!items[0]?.tail) &&
    items.some(({ isBracketed }) => isBracketed) &&
    items.every(isData)
  );
}

/** In `((1 2) (3 4))`, one quote is missing. */
function reportTable({ node, head }: Call, report: Report): void {
  report({
    start: node.start,
    end: head.end,
    severity: 'error',
    message: 'Each pair of parentheses here is read as a call. For a list of lists of data, put a quote before it.',
    covers: node,
    fixes: () => [quoteList(node)],
  });
}

/** In a Racket class, `(method . arguments)` applies the method to a list. */
const METHOD_DEFINER = /^(?:inherit|rename-(?:super|inner)|define\/(?:public|private|override|augment))/;

function reportDotted({ node, head, args, isSure, scope, callee }: Call, report: Report): void {
  if (METHOD_DEFINER.test(callee?.site?.definerName ?? '')) return;
  const { tail } = node;
  if (!tail || !isSure || node.origin || node.isConditional || tail.kind === 'opaque' || tail.kind === 'list') return;
  const isData = [head, tail].every((each) => !each.isBracketed && !scope.find(each, 'value'));
  const quoted = { title: 'Quote it', edits: [insert(node.start, "'")] };
  const paired = {
    title: 'Build it with `cons`',
    edits: [insert(head.start, 'cons '), replace({ start: head.end, end: tail.start }, ' ')],
  };
  report({
    ...rangeOf(head),
    severity: 'error',
    message: 'These parentheses make a call, and a call has no dot. Build a pair with `cons`, or quote it.',
    covers: head,
    fixes: () => (args.length > 0 ? [quoted] : isData ? [quoted, paired] : [paired, quoted]),
  });
}

function reportRefusal(call: Call, { message, remedies = [] }: Malformed, context: FormContext, report: Report): void {
  const { node, head } = call;
  report({
    ...rangeOf(head),
    severity: 'error',
    message,
    hides: node,
    fixes: () => {
      const lacks = suspicionOf(call, context)?.lacks;
      const inserted = lacks ? [insertWord(head, lacks)] : [];
      return [...inserted, ...remedies, ...headFixes(call, undefined, context)];
    },
  });
}

function reportSuspicion(call: Call, context: FormContext, report: Report): void {
  const { node, head } = call;
  const suspicion = suspicionOf(call, context);
  if (!suspicion || isMeantToFail(node, context)) return;
  const { message, kinds, lacks } = suspicion;
  const fixes = (): Fix[] => [...(lacks ? [insertWord(head, lacks)] : []), ...headFixes(call, kinds, context)];
  report({
    ...rangeOf(head.kind === 'list' ? { start: node.start, end: head.end } : head),
    severity: 'warning',
    message,
    covers: node.items.flatMap((item) => (item.head === 'define' ? item.items.slice(0, 1) : [])),
    hides: node,
    fixes: () => (head.head === 'define' ? [{ title: 'Remove the outer parentheses', edits: unwrap(node) }] : fixes()),
  });
}

function explanation({ head, args }: Call, kinds: Kinds | undefined, { form, dialect }: FormContext): string {
  const text = excerpt(form.text, head);
  const described = kinds === undefined ? 'data' : describeKinds(kinds, dialect.hasTwoNamespaces);
  if (head.kind === 'symbol') {
    const advice = args.length === 0 ? ' For its value, leave them out.' : '';
    return `${text} holds ${described}, but these parentheses call it.${advice}`;
  }
  if (head.head === 'function')
    return `A call starts with a plain name or \`lambda\`. To call ${text}, use \`funcall\`.`;
  if (!head.isBracketed)
    return `These parentheses call ${text}, which is ${described}. For a list of data, quote it or use \`list\`.`;
  const advice =
    args.length === 0 ? 'Remove the outer pair.' : `To run several forms in a row, use \`${dialect.words.sequence}\`.`;
  return dialect.hasTwoNamespaces
    ? `A call starts with a function's name, but this one starts with ${text}. ${advice}`
    : `The outer parentheses call the result of ${text}, which gives ${described}. ${advice}`;
}

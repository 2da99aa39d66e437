import type { Call } from '../../analysis/facts';
import { closerOf, unwrap, wrap } from '../../analysis/remedies';
import { nearestNames } from '../../analysis/spelling';
import { mostArguments, type Signature } from '../../catalog/signature';
import type { Lore } from '../../dialects/lore';
import { remove } from '../../reader/edit';
import { type Fix, type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { acceptedCounts, fitsAny, isKeyword, type Misfit, misfitOf } from '../shared/arguments';
import { changeTo, insertWord, withApply } from '../shared/fixes';
import { accepts, isMeantToFail, operatorNamed, valuesOf, variableNamed } from '../shared/inspection';
import { capitalised, functionName, listed, usageOf } from '../shared/wording';
import { checkCallbacks, checkOwnCallbacks, checkWorldHandlers } from './callbacks';
import { checkInitargs } from './initargs';
import { checkSuppliedCount } from './interactive';
import { checkMacroUse } from './macro-arity';
import { checkBoundValues, checkExtraValues } from './value-counts';

export const arityMismatch: Rule = {
  code: 'arity-mismatch',
  finds:
    'A call with too few or too many arguments, or with a keyword argument that is unknown, missing or has no value. ' +
    'The same goes for the use of a macro, and for a function that `map` or its kin would call with the wrong number. ' +
    'In Emacs Lisp, a command whose `interactive` supplies the wrong number is a warning, since Lisp code can still call it.',
  example: {
    file: 'pair.scm',
    wrong: '(define (singleton x)\n  (cons x))',
    right: "(define (singleton x)\n  (cons x '()))",
  },
  check(context, report) {
    const { lore, keywordsStandApart } = context.dialect;
    for (const use of context.facts.specialUses) {
      checkMacroUse(use, context, report);
      checkWorldHandlers(use, context, report);
      checkBoundValues(use, context, report);
      checkSuppliedCount(use, context, report);
    }
    for (const call of context.facts.calls) {
      if (call.callee?.builtin) {
        checkCallbacks(call, context, report);
        checkExtraValues(call, context, report);
      } else if (call.callee?.kind === 'function') checkOwnCallbacks(call, context, report);
      if (call.head.name === lore.instanceMaker) checkInitargs(call, context, report);
      const signatures = signaturesOf(call, context);
      if (!signatures || fitsAny(call.args, signatures, keywordsStandApart)) continue;
      if (isCountCertain(call, context)) reportMisfit(call, signatures, context, report);
    }
  },
};

const MOST_KEYWORDS_SHOWN = 12;
const EQUALITY = /^(?:eqv?|equal)\?$/;
const OF_TWO: readonly Signature[] = [{ required: ['a', 'b'], optional: [] }];

function signaturesOf(call: Call, context: FormContext): readonly Signature[] | undefined {
  const { callee, head, args } = call;
  const { facts, dialect } = context;
  if (dialect.lore.comparesTwoOnly && callee?.builtin && args.length !== 2 && EQUALITY.test(callee.name)) return OF_TWO;
  if (callee?.signatures?.length) return callee.signatures;
  const isComputed = callee ? callee.kind === 'variable' : head.isBracketed && !facts.procedures.has(head);
  if (isComputed && !dialect.hasTwoNamespaces && call.isSure) {
    const refuse = (all: readonly Signature[]): boolean => !fitsAny(args, all, dialect.keywordsStandApart);
    const signatures = valuesOf(context).signaturesWhere(head, refuse);
    return signatures && !isMeantToFail(call.node, context) ? signatures : undefined;
  }
  const signatures = head.kind === 'list' && head.head !== 'define' ? facts.procedures.get(head) : undefined;
  return signatures?.every((each) => each !== undefined) ? signatures : undefined;
}

function isCountCertain({ node, head, args, callee }: Call, { surroundings, dialect }: FormContext): boolean {
  if (node.origin || head.origin || node.tail || node.isConditional) return false;
  if (args.some((arg) => arg.kind === 'opaque' || arg.head === 'unquote-splicing' || arg.name === '...')) return false;
  if (!callee) return true;
  return callee.scope ? !callee.isAssigned : dialect.hasTwoNamespaces || !surroundings.isAssigned(callee.name);
}

/** Among the arguments of an unknown macro, a list may be a binding or a pattern, and a threading macro adds to it. */
function holdsInUnknownForm({ node, parent, args }: Call, misfit: Misfit, signatures: readonly Signature[]): boolean {
  // By custom, square brackets hold a clause.
  if (node.text === '[') return false;
  // A slot's `:type (member 8 16 32)` is no call.
  const before = parent?.items[parent.items.indexOf(node) - 1];
  if (before?.kind === 'keyword' && before.text.endsWith('type')) return false;
  const isNearMiss = signatures.some(
    (signature) => signature.required.length > 0 && args.length === mostArguments(signature) + 1,
  );
  return (
    misfit.kind === 'too-many' &&
    isNearMiss &&
    parent?.head !== '' &&
    misfit.at?.kind !== 'symbol' &&
    misfit.at?.kind !== 'list' &&
    !args.some(isKeyword)
  );
}

function reportMisfit(call: Call, signatures: readonly Signature[], context: FormContext, report: Report): void {
  const { dialect } = context;
  const misfits = signatures.flatMap((signature) => misfitOf(call.args, signature, dialect.keywordsStandApart) ?? []);
  const misfit = misfits.find(({ kind }) => kind !== 'too-few' && kind !== 'too-many') ?? misfits.at(-1);
  if (!misfit || (!call.isSure && !holdsInUnknownForm(call, misfit, signatures))) return;
  const { head } = call;
  const name = capitalised(functionName(head) ?? `the function that this \`${head.head || 'call'}\` gives`);
  const marker = dialect.words.keywordMarker;
  const keywords = [...new Set(signatures.flatMap((signature) => signature.keywords ?? []))];
  const severity = 'error';
  switch (misfit.kind) {
    case 'missing-keyword':
      return report({
        ...rangeOf(head),
        severity,
        message: `${name} needs the keyword argument \`${marker}${misfit.keyword}\`.`,
      });
    case 'keyword-without-value':
      return report({
        ...rangeOf(misfit.at),
        severity,
        message: `The keyword \`${marker}${misfit.at.text}\` needs a value after it.`,
      });
    case 'unknown-keyword': {
      const near = nearestNames(misfit.at.text, keywords);
      const shown = keywords.slice(0, MOST_KEYWORDS_SHOWN).map((each) => `\`${marker}${each}\``);
      const known =
        near.length > 0
          ? `Did you mean \`${marker}${near[0]}\`?`
          : `It takes ${listed(shown, 'and') || 'no keywords'}.`;
      return report({
        ...rangeOf(misfit.at),
        severity,
        message: `${name} has no keyword \`${marker}${misfit.at.text}\`. ${known}`,
        fixes: () => near.map((each) => changeTo(misfit.at, marker + each)),
      });
    }
    default: {
      const [only, other] = signatures;
      const usage = only && !other && head.name !== '' ? ` It is called as \`${usageOf(head.name, only)}\`.` : '';
      const takes = `${acceptedCounts(signatures)}${keywords.length > 0 ? ' besides keywords' : ''}`;
      report({
        ...rangeOf(head),
        severity,
        message: `${name} takes ${takes}, but this call has ${misfit.count || 'none'}.${usage}`,
        fixes: () => [...destinationFixes(call, dialect.lore), ...regroupings(call, context)],
      });
    }
  }
}

/** For `(size cdr xs)`, `(add (list 1 2))` and `(filter (even?) xs)`. */
function regroupings(call: Call, context: FormContext): Fix[] {
  const { node, head, args, callee } = call;
  const [only, other] = args;
  if (!only) return call.parent?.items[1] === node ? [{ title: 'Pass the function itself', edits: unwrap(node) }] : [];
  const [, first] = only.items;
  if (!other && first && only.head === 'list' && accepts(callee, only.items.slice(1), context)) {
    const edits = [remove({ start: only.start, end: first.start }), remove(closerOf(only))];

    return [{ title: 'Pass the items one by one', edits }, withApply(head, context)];
  }
  return args.flatMap((arg, index) => {
    const inner = variableNamed(arg, call, context) ? undefined : operatorNamed(arg, call, context);
    const count = inner?.signatures?.[0]?.required.length;
    const last = count === undefined ? undefined : args[count > 0 ? index + count : index + 2];
    return last ? [{ title: `Call \`${arg.name}\``, edits: wrap(arg, last) }] : [];
  });
}

/** `(format "text")`, where a destination must come first. */
function destinationFixes({ head, args: [text] }: Call, { formats }: Lore): Fix[] {
  if (text?.kind !== 'string' || formats.get(head.name)?.notation !== 'tilde') return [];
  return ['t', 'nil'].map((word) => insertWord(text, word));
}

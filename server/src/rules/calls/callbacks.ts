// Functions that are passed to something which calls them with a count that they do not take, for `arity-mismatch`.
import type { Call, SpecialUse } from '../../analysis/facts';
import { acceptsCount, type Signature } from '../../catalog/signature';
import { type Node, unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { acceptedCounts } from '../shared/arguments';
import {
  accepts,
  isLambda,
  isMeantToFail,
  isPlainCall,
  isSpliced,
  positionalArguments,
  valuesOf,
} from '../shared/inspection';
import { counted, functionName } from '../shared/wording';
import { callsOfParameter, countsInText } from './called-parameters';

const KEYWORD_COUNTS = new Map(Object.entries({ key: 1, test: 2 }));

export function checkCallbacks(call: Call, context: FormContext, report: Report): void {
  const type = context.dialect.lore.types.ofFunction(call.callee);
  if (!type || !isPlainCall(call)) return;
  const args = positionalArguments(call, context);
  for (let index = 0; index < type.leading.length; index++) {
    const argumentCount = type.leading[index]?.argumentCount;
    if (argumentCount) checkCallback(call, args[index], argumentCount(args.length), context, report);
  }
  if (call.head.name === 'apply') checkCallback(call, args[0], countApplied(args, context), context, report);
  if (call.head.name === 'add-hook' && context.dialect.lore.plainHooks?.test(unquoted(args[0])?.name ?? ''))
    checkCallback(call, args[1], 0, context, report);
  if (!call.callee?.signatures?.[0]?.keywords || call.head.name.includes('hash')) return;
  for (const [index, { kind, text }] of call.args.entries()) {
    if (kind === 'keyword') checkCallback(call, call.args[index + 1], KEYWORD_COUNTS.get(text), context, report);
  }
}

/** The arguments of `apply` come to a known number where the last is a list that is written out. */
function countApplied(args: readonly Node[], context: FormContext): number | undefined {
  const last = args.at(-1);
  if (!last || args.length < 2 || (last.head !== 'quote' && last.head !== 'list')) return undefined;
  const items = valuesOf(context).certain(last)?.items;
  const isPlain = items && !items.some((item) => isSpliced(item) || item.kind === 'keyword');
  return isPlain ? args.length - 2 + items.length : undefined;
}

/** A function that is passed to one of the user's, which does nothing with it but call it. */
export function checkOwnCallbacks(call: Call, context: FormContext, report: Report): void {
  const { callee, args } = call;
  if (!callee || context.dialect.hasTwoNamespaces) return;
  for (let index = 0, arg; (arg = args[index]) && arg.kind !== 'keyword'; index++) {
    const isFunction =
      arg.kind === 'symbol' ? context.facts.referenceAt(arg)?.definition?.kind === 'function' : isLambda(arg.head);
    if (!isFunction || !isPlainCall(call)) continue;
    const counts = countsInText(callee, index, context);
    const signatures = counts && valuesOf(context).likely(arg)?.signatures;
    if (!signatures || counts.some((count) => signatures.some((each) => acceptsCount(each, count)))) continue;
    const [first, ...others] = callsOfParameter(callee, index, context).map(({ args: given }) =>
      given.some((each) => isSpliced(each) || each.kind === 'keyword') ? undefined : given.length,
    );
    if (others.every((count) => count === first)) checkCallback(call, arg, first, context, report);
  }
}

export function checkWorldHandlers({ name, node, isSure }: SpecialUse, context: FormContext, report: Report): void {
  const counts = context.dialect.lore.worldHandlers?.get(name);
  if (!counts || !isSure || node.origin) return;
  for (const { head, items } of node.items.slice(2)) {
    const [, handler] = items;
    const count = counts.get(head);
    if (!handler || count === undefined) continue;
    const signatures = valuesOf(context).signaturesWhere(
      handler,
      (all) => !all.some((each) => acceptsCount(each, count)),
    );
    if (!signatures) continue;
    report({
      ...rangeOf(handler),
      severity: 'error',
      message: `\`${head}\` calls its function with ${counted(count, 'argument')}, of which the first is the world, but this one takes ${acceptedCounts(signatures)}.`,
    });
  }
}

function checkCallback(
  call: Call,
  callback: Node | undefined,
  count: number | undefined,
  context: FormContext,
  report: Report,
): void {
  const { dialect, surroundings } = context;
  if (!callback || count === undefined || callback.origin) return;
  const refuses = (signatures: readonly Signature[] | undefined): boolean =>
    !!signatures?.length &&
    !signatures.some(
      (each) =>
        acceptsCount(each, count) || (each.keywords && !dialect.keywordsStandApart && count > each.required.length),
    );
  const symbol = dialect.hasTwoNamespaces && callback.head === 'quote' ? callback.items[1] : undefined;
  const named = symbol?.kind === 'symbol' ? surroundings.lookup(symbol, 'function', call.region) : undefined;
  const signatures =
    named?.kind === 'function' ? named.signatures : valuesOf(context).signaturesWhere(callback, refuses);
  if (!signatures || !refuses(signatures) || !accepts(call.callee, call.args, context)) return;
  if (call.args.some(isSpliced) || isMeantToFail(call.node, context)) return;
  // In `(map f 1 2 3)`, the list is what is missing.
  if (call.head.name.endsWith('map') && call.args.at(-1)?.kind === 'number') return;
  const name = functionName(unquoted(callback) ?? callback) ?? 'the one that it is given';
  const caller = call.head.name === 'add-hook' ? 'The hook' : `\`${call.head.name}\``;

  report({
    ...rangeOf(callback.isBracketed ? (callback.items[0] ?? callback) : callback),
    severity: 'error',
    message: `${caller} calls its function with ${counted(count, 'argument')} here, but ${name} takes ${acceptedCounts(signatures)}.`,
  });
}

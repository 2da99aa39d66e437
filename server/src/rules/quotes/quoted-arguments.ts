// Quoted symbols that a built-in is given where it needs a value, for `quote-mistake`.
import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { symbolsIn } from '../../analysis/guesses';
import { replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { isDynamic, operatorNamed, textOf, valuesOf, variableNamed } from '../shared/inspection';
import { listsAround, specialUsesAt } from '../shared/lookups';
import { reportUnevaluated } from './unevaluated';

const COMPARISON = /^(?:eq|eqv|equal|symbol=|string=)\??$|^(?:eql|equalp|string-equal)$/;
const SEARCH = /^(?:member|mem[qv]|assoc|ass[qv])$/;
const EMPTINESS = /^(?:null\??|empty\?)$/;
const TAKES_NAMES = /^(?:require|add-hook|package-install(?:ed-p)?|load-theme|define-key|(?:global|local)-set-key)$/;
const REACHES_VARIABLE = /^(?:set|symbol-value|add-to-list|add-to-ordered-list|eval)$/;

const isConstant = ({ kind, head }: Node): boolean =>
  head === 'quote' || (kind !== 'symbol' && kind !== 'list' && kind !== 'opaque');

const quotedSymbol = (node: Node | undefined): Node | undefined =>
  node?.head === 'quote' && node.items[1]?.kind === 'symbol' && !node.origin ? node.items[1] : undefined;

export function checkQuotedArguments(call: Call, context: FormContext, report: Report): void {
  const { args, scope } = call;
  const [first] = args;
  const name = call.callee?.name ?? '';
  if (name === 'define-key' || name === 'keymap-set') checkListedKeymap(call, context, report);
  if (!first || !args.some(quotedSymbol)) return;
  if (name === 'cons' && !context.dialect.hasTwoNamespaces) return checkListEnd(call, report);
  if (REACHES_VARIABLE.test(name) && context.dialect.hasTwoNamespaces && !context.dialect.lore.hasDynamicScope) {
    const symbol = quotedSymbol(first);
    const local = symbol && scope.find(symbol, 'value');
    if (!local || isDynamic(local, context) || context.surroundings.isInDoubt(symbol, 'value', call.region)) return;
    if (name === 'add-to-list' && isCaptured(local, call, context)) return;
    return reportLexical(call, first, symbol, context, report);
  }
  for (const arg of TAKES_NAMES.test(name) ? args : []) {
    const symbol = quotedSymbol(arg);
    const local = symbol && scope.find(symbol, 'value');
    const isVaried = local?.kind === 'parameter' || local?.site?.definerName === 'dolist';
    if (!local || !isVaried || (local.isRead && name === 'require') || operatorNamed(symbol, call, context)) continue;
    if (!isDynamic(local, context)) return reportUnevaluated(arg, symbol, call, '', context, report);
  }
  const type = context.dialect.hasTwoNamespaces ? context.dialect.lore.types.ofFunction(call.callee) : undefined;
  const callback = args[type?.leading.findIndex(({ word }) => word.startsWith('function')) ?? -1];
  const held = quotedSymbol(callback);
  if (callback && held && scope.find(held, 'value') && !operatorNamed(held, call, context))
    return reportUnevaluated(callback, held, call, 'no function has that name', context, report);
  const keymap = type?.leading[0]?.word === 'keymap' ? quotedSymbol(first) : undefined;
  if (keymap && /(?:-mode|^global|^minibuffer-local)-map$/.test(keymap.name) && !operatorNamed(keymap, call, context))
    return reportUnevaluated(first, keymap, call, `\`${name}\` needs the keymap itself`, context, report);
  const isTest = COMPARISON.test(name) || SEARCH.test(name) || EMPTINESS.test(name);
  if (!isTest || !args.every(isConstant)) return;
  for (const quotation of args) {
    const symbol = quotedSymbol(quotation);
    const variable = variableNamed(symbol, call, context);
    const isShownOnPurpose = args.some(
      (other) => other !== quotation && symbolsIn(other).some((each) => each.name === symbol?.name),
    );
    // A textbook shows what `(eq? 'a 'b)` gives, whatever globals there are.
    const isDecision = variable?.scope ?? (call.parent && specialUsesAt(call.parent, context).length > 0);
    if (!symbol || !variable || variable.kind === 'constant' || isShownOnPurpose || !isDecision) continue;
    return reportUnevaluated(quotation, symbol, call, `this \`${name}\` always gives the same answer`, context, report);
  }
}

function checkListEnd({ args: [first, end] }: Call, report: Report): void {
  const name = quotedSymbol(end)?.name ?? '';
  if (!end || quotedSymbol(first) || !/^(?:nil|null|empty)$/.test(name)) return;
  report({
    ...rangeOf(end),
    severity: 'warning',
    message: `\`'${name}\` is a symbol like any other, so this makes a dotted pair. The empty list is \`'()\`.`,
    fixes: () => [changeTo(end, "'()")],
  });
}

/** Emacs rewrites `add-to-list` to reach a lexical variable. Its compiler objects, except to one that a closure captures. */
const isCaptured = ({ site }: Definition, { node }: Call, { tree }: FormContext): boolean =>
  listsAround(node, tree.nodes).some(({ head, start }) => head === 'lambda' && start > (site?.name.start ?? Infinity));

function reportLexical(call: Call, quotation: Node, { name }: Node, context: FormContext, report: Report): void {
  const { node, head, args } = call;
  const value = args.length === 2 ? context.form.text.slice(args[1]?.start, args[1]?.end) : undefined;
  const rewritten =
    head.name === 'set'
      ? value && `(setq ${name} ${value})`
      : head.name.startsWith('add-')
        ? value && `(push ${value} ${name})`
        : args.length === 1 && name;
  const advice =
    head.name === 'set' ? 'Use `setq`' : head.name.startsWith('add-') ? 'Use `push`' : `Write \`${name}\` itself`;
  report({
    ...rangeOf(quotation),
    severity: 'warning',
    message: `\`${name}\` is a lexical variable, and \`${head.name}\` can only reach a global one through its symbol. ${advice}.`,
    fixes: () => (rewritten ? [{ title: advice, edits: [replace(node, rewritten)] }] : []),
  });
}

/** `(dolist (map '(a-mode-map b-mode-map)) (define-key map …))`. A prefix command's symbol does for a keymap. */
function checkListedKeymap(call: Call, context: FormContext, report: Report): void {
  const [given] = call.args;
  if (given?.kind !== 'symbol') return;
  const { datum, quotation } =
    valuesOf(context).where(given, (value) => /-(?:mode|state)-map$/.test(value.datum?.name ?? '')) ?? {};
  const list = quotation?.items[1];
  if (!datum || !quotation || !list?.isBracketed || !context.facts.quotations.includes(quotation)) return;
  if (operatorNamed(datum, call, context)) return;
  report({
    ...rangeOf(quotation),
    severity: 'warning',
    message: `Under this quote, \`${datum.name}\` is only a symbol, and \`${call.head.name}\` needs the keymap itself. Build the list with \`list\`.`,
    fixes: () => [
      { title: 'Build it with `list`', edits: [replace(quotation, `(list ${textOf(list, context).slice(1)}`)] },
    ],
  });
}

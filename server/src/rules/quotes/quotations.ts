// Quotes whose datum is code, or names a local, for `quote-mistake`.
import type { Call, SpecialUse } from '../../analysis/facts';
import { symbolsIn } from '../../analysis/guesses';
import { openerOf } from '../../analysis/remedies';
import { insert, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { isDynamic, operatorNamed, textOf, variableNamed } from '../shared/inspection';
import { isDropped, perForm } from '../shared/lookups';
import { checkInnerQuotes, checkQuotedFunctions, checkQuotedTails } from './inner-quotes';
import { quotedLocal } from './quoted-locals';
import { unevaluatedInSetting } from './quoted-settings';
import { reportUnevaluated } from './unevaluated';
import { evaluating } from './unquoting';

const TAKES_VALUES = /^(?:member|assoc|remove|find|gethash|equal)$/;
const hasUnreadLocals = perForm(({ facts }) => facts.locals.some(({ isRead }) => !isRead));

export function checkQuotation(use: SpecialUse, context: FormContext, report: Report): void {
  const { node, parent, scope } = use;
  const [, datum] = node.items;
  if (datum && parent?.head === 'eval') checkEvaluated(datum, use, context, report);
  if (!datum || node.origin || parent?.origin || /(?<!^with-)eval|^compile$|^macroexpand/.test(parent?.head ?? ''))
    return;
  // A quote before a statement is a way to comment it out.
  if (hasUnreadLocals(context) && !isDropped(node, context)) {
    const isUnread = (symbol: Node): boolean => {
      const local = scope.find(symbol, 'value');
      return (
        local !== undefined &&
        !local.isRead &&
        local.kind !== 'function' &&
        !local.site?.name.origin &&
        !isDynamic(local, context)
      );
    };
    const symbol = symbolsIn(datum).find(isUnread);
    if (symbol && isMeantAsValue(symbol, datum, use, context))
      return reportUnevaluated(node, symbol, use, `nothing else uses \`${symbol.name}\``, context, report);
  }
  if (datum.head === 'lambda' && context.dialect.hasTwoNamespaces && context.facts.callAt(parent)) {
    const message = 'A quoted `lambda` is a list: it is not compiled, and sees no lexical variable. Remove the quote.';
    return report({
      ...rangeOf(node),
      severity: 'hint',
      message,
      fixes: () => evaluating(node, datum, use, context, context.form.text),
    });
  }
  if (parent?.head === 'dolist' && parent.items[1]?.items[1] === node && variableNamed(datum, use, context))
    return reportUnevaluated(node, datum, use, '`dolist` needs a list', context, report);
  const isTest = parent?.items[1] === node && /^(?:if|when|unless|while)$/.test(parent.head);
  if (isTest && (variableNamed(datum, use, context) ?? operatorNamed(datum.items[0], use, context)))
    return reportUnevaluated(node, datum, use, 'this test is always true', context, report);
  const local = quotedLocal(use, datum, context);
  if (local) return reportUnevaluated(node, local, use, '', context, report);
  const isDelayed = parent?.head === 'with-eval-after-load' && parent.items.length === 3 && parent.items[2] === node;
  if (isDelayed && datum.isBracketed) return reportUnevaluated(node, datum, use, '', context, report);
  checkInnerQuotes(datum, use, context, report);
  if (context.dialect.hasTwoNamespaces) {
    checkQuotedTails(use, context, report);
    checkQuotedFunctions(use, context, report);
  }
  const culprit = unevaluatedInSetting(use, context);
  if (culprit) reportUnevaluated(node, culprit, use, '', context, report);
}

/** `eval` sees no lexical variable. */
function checkEvaluated(datum: Node, use: SpecialUse, context: FormContext, report: Report): void {
  const { dialect } = context;
  if (!dialect.hasTwoNamespaces || dialect.lore.hasDynamicScope || use.parent?.items.length !== 2) return;
  if (use.node.origin || operatorNamed(datum.items[0], use, context)?.kind !== 'function') return;
  const symbol = datum.items.slice(1).find((item) => {
    const local = variableNamed(item, use, context);
    return local?.scope && !isDynamic(local, context);
  });
  if (!symbol) return;
  report({
    ...rangeOf(use.node),
    severity: 'warning',
    message: `\`${symbol.name}\` is a lexical variable, which \`eval\` cannot see. Write the call itself, or put the value in with a backquote and a comma.`,
    fixes: () => [
      { title: 'Run it without `eval`', edits: [replace(use.parent ?? use.node, textOf(datum, context))] },
      { title: 'Use a backquote and a comma', edits: [replace(openerOf(use.node), '`'), insert(symbol.start, ',')] },
    ],
  });
}

/** A quoted name that happens to be an unused parameter's is common. All of a list's names being variables is not. */
function isMeantAsValue(symbol: Node, datum: Node, use: SpecialUse, context: FormContext): boolean {
  const { facts, dialect } = context;
  const call = facts.callAt(use.parent);
  if (datum === symbol)
    return (
      call?.callee !== undefined &&
      (/^(?:cons|list|append|display(?:ln)?|prin[tc]f?|write|format|message)$/.test(call.head.name) ||
        (dialect.hasTwoNamespaces && TAKES_VALUES.test(call.head.name))) &&
      (!dialect.lore.hasDynamicScope || use.scope.find(symbol, 'value')?.kind === 'parameter') &&
      !isTag(call, use.node)
    );
  if (dialect.lore.hasDynamicScope && datum.head !== '' && !variableNamed(datum.items[0], use, context)) return false;
  const isCode = (node: Node): boolean =>
    node.kind === 'symbol'
      ? variableNamed(node, use, context) !== undefined
      : node.head === 'lambda' ||
        (!node.head.startsWith('unquote') &&
          node.items.every((item, index) => isCode(item) || (index === 0 && operatorNamed(item, use, context))));
  return isCode(datum) && (!datum.tail || isCode(datum.tail));
}

const isTag = ({ head, args }: Call, quotation: Node): boolean =>
  head.name === 'list' && args[0] === quotation && args.length > 1;

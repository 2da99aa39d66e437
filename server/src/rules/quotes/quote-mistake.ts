import type { Call, SpecialUse } from '../../analysis/facts';
import type { Value } from '../../analysis/values/kinds';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { isPlainCall, operatorNamed, valuesOf, variableNamed } from '../shared/inspection';
import { describeNeed } from '../values/needs';
import { typeFaultsOf } from '../values/type-faults';
import { checkPassedName } from './passed-names';
import { checkQuotation } from './quotations';
import { checkQuotedArguments } from './quoted-arguments';
import { checkMutations } from './quoted-constants';
import { checkQuotedNames } from './quoted-names';
import { checkSplices, checkTemplate } from './templates';
import { reportQuoted } from './unevaluated';

export const quoteMistake: Rule = {
  code: 'quote-mistake',
  finds:
    'A quote that defeats its purpose. Nothing under a quote is evaluated, so a variable there is only a symbol and ' +
    'a call only a list. A name that is being bound and a `case` key take no quote, and a quoted list is a constant ' +
    'that must not be changed.',
  example: {
    file: 'best.scm',
    wrong: "(define (best home away)\n  (apply max '(home away)))",
    right: '(define (best home away)\n  (apply max (list home away)))',
  },
  check(context, report) {
    const { facts, form } = context;
    for (const { quotation, call, value, taker, need, argument } of typeFaultsOf(context)) {
      if (!quotation || !value.datum) continue;
      const consequence = `\`${taker}\` needs ${describeNeed(need)}`;
      reportQuoted(argument, quotation, value.datum, call, consequence, context, report);
    }
    if (!context.dialect.hasTwoNamespaces) for (const call of facts.calls) checkHead(call, context, report);
    checkMutations(context, report);
    checkTemplate(context, report);
    for (const use of facts.specialUses) if (use.name === 'case') checkVariableKeys(use, context, report);
    checkSplices(context, report);
    if (!form.text.includes("'") && facts.quotations.length === 0) return;
    checkQuotedNames(context, report);
    for (const call of facts.calls) {
      if (call.callee?.builtin && isPlainCall(call)) checkQuotedArguments(call, context, report);
      else if (call.callee?.site && context.dialect.hasTwoNamespaces) checkPassedName(call, context, report);
    }
    for (const use of facts.specialUses) if (use.name === 'quote' && use.isSure) checkQuotation(use, context, report);
  },
};

/** A quoted `lambda` or function's name that is called. Written at the head itself, it is `not-a-procedure`'s. */
function checkHead(call: Call, context: FormContext, report: Report): void {
  const { node, head, callee } = call;
  if ((head.kind === 'symbol' ? callee?.kind !== 'variable' : !head.isBracketed) || !isPlainCall(call)) return;
  const isFunction = ({ datum }: Value): boolean =>
    datum?.head === 'lambda' || operatorNamed(datum, call, context)?.kind === 'function';
  const { datum, quotation } = valuesOf(context).where(head, isFunction) ?? {};
  if (!datum || !quotation) return;
  const covering: Report = (finding) => report({ ...finding, covers: { start: node.start, end: head.start + 1 } });
  reportQuoted(head, quotation, datum, call, 'only a function can be called', context, covering);
}

/** The keys of `case` are quoted, though no quote shows. */
function checkVariableKeys(use: SpecialUse, context: FormContext, report: Report): void {
  if (!use.isSure || use.node.origin || context.dialect.hasTwoNamespaces) return;
  const namesConstant = (key: Node): boolean =>
    /^(?:number|character|string)$/.test(variableNamed(key, use, context)?.init?.kind ?? '');
  const first = use.node.items[2]?.items[0]?.items[0];
  if (first?.kind !== 'symbol' || !namesConstant(first)) return;
  if (!use.node.items.slice(2).every(({ items: [keys] }) => keys?.items.every(namesConstant))) return;
  report({
    ...rangeOf(first),
    severity: 'warning',
    message: `\`case\` does not evaluate its keys, so this is the symbol \`${first.name}\` and not its value. To compare with variables, use \`cond\`.`,
  });
}

// A lexical variable's name that is given to a function which looks for a global of that name, for `quote-mistake`.
import type { Call } from '../../analysis/facts';
import { KIND } from '../../analysis/values/kinds';
import { type FormContext, rangeOf, type Report } from '../rule';
import { isDynamic, isPlainCall, valuesOf } from '../shared/inspection';

const READS_VARIABLE = /^(?:symbol-value|add-to-list)$/;

export function checkPassedName(call: Call, context: FormContext, report: Report): void {
  const { args, callee, scope, region } = call;
  for (let index = 0, given; callee && (given = args[index]); index++) {
    const symbol = given.head === 'quote' && !given.origin ? given.items[1] : undefined;
    const local = symbol?.kind === 'symbol' ? scope.find(symbol, 'value') : undefined;
    if (!symbol || !local || context.dialect.lore.hasDynamicScope || !isPlainCall(call)) continue;
    // What needs a symbol refuses a number.
    const reader = valuesOf(context).unmetNeed(callee, index, { kinds: KIND.number })?.use.head ?? '';
    if (!READS_VARIABLE.test(reader) || isDynamic(local, context)) continue;
    if (context.surroundings.isInDoubt(symbol, 'value', region)) continue;
    report({
      ...rangeOf(given),
      severity: 'warning',
      message: `\`${symbol.name}\` is a lexical variable, and \`${callee.name}\` passes its symbol to \`${reader}\`, which can only reach a global one. Declare it with \`defvar\`, or pass the value.`,
    });
  }
}

import { describeKinds, KIND } from '../../analysis/values/kinds';
import { checkSuppliedList } from '../calls/interactive';
import { type FormContext, rangeOf, type Rule } from '../rule';
import { excerpt } from '../shared/wording';
import { checkBaseCases } from './base-cases';
import { checkCommands } from './commands';
import { checkIterated } from './iterated-values';
import { checkMisuse } from './misused-builtins';
import { describeNeed } from './needs';
import { type TypeFault, typeFaultsOf } from './type-faults';
import { isSwapped, substitutes, typeFixes } from './type-fixes';

export const argumentType: Rule = {
  code: 'argument-type',
  finds:
    'An argument that the function never accepts: a literal, a variable that is never assigned, or the result of a ' +
    'function that always gives one kind of value. The same goes for what a loop goes through. In Emacs Lisp, also a key or hook that is given something other ' +
    'than a command or function. Code inside a form that catches errors is left alone.',
  example: {
    file: 'title.scm',
    wrong: '(define (title items)\n  (string-append "Items: " (length items)))',
    right: '(define (title items)\n  (string-append "Items: " (number->string (length items))))',
  },
  check(context, report) {
    const reported = checkCommands(context, report);
    for (const call of context.facts.calls) if (call.callee?.builtin) checkMisuse(call, context, report);
    for (const fault of typeFaultsOf(context)) {
      if (fault.quotation || reported.includes(fault.call)) continue;
      report({
        ...rangeOf(fault.argument),
        severity: 'warning',
        message: explanation(fault, context),
        fixes: () => typeFixes(fault, context),
      });
    }
    checkBaseCases(context, report);
    if (!context.dialect.hasTwoNamespaces) return;
    for (const use of context.facts.specialUses) {
      checkIterated(use, context, report);
      checkSuppliedList(use, context, report);
    }
  },
};

function explanation(fault: TypeFault, context: FormContext): string {
  const { argument, element, value, taker, need } = fault;
  const { form, dialect } = context;
  const kind = describeKinds(
    value.kinds & KIND.number ? value.kinds & ~KIND.character : value.kinds,
    dialect.hasTwoNamespaces,
  );
  const verb = argument.isBracketed && !value.datum?.isBracketed ? 'gives' : 'is';
  const found = element ? `has an element that is ${kind}` : `${verb} ${kind}`;
  const reason = !need.use
    ? ''
    : need.word === 'function'
      ? ', which it calls'
      : `, which it passes to \`${need.use.head}\``;

  const advice = adviceFor(fault, kind, context);
  const where = !need.use ? '' : element ? ' in this list' : ' here';
  return `\`${taker}\` needs ${describeNeed(need)}${where}${reason}, but ${excerpt(form.text, argument)} ${found}.${advice ? ` ${advice}` : ''}`;
}

function adviceFor(fault: TypeFault, kind: string, context: FormContext): string | undefined {
  const { argument, element, value, taker, need } = fault;
  const { counterpart, conversion } = substitutes(fault, context);
  if (counterpart) return `For ${kind}, use \`${counterpart}\`.`;
  if (conversion) return `Convert it with \`${conversion}\`.`;
  if (isSwapped(fault, context)) return 'The arguments go the other way round.';
  if (taker === 'append' && !element && !(value.kinds & KIND.unspecified))
    return 'To put one element before a list, use `cons`.';
  if (need.word !== 'function') return undefined;
  if (element && need.use) return 'If those parentheses were meant to make a list, start them with `list`.';
  return argument.isBracketed ? 'Pass the function itself, or a `lambda`, instead of calling it.' : undefined;
}

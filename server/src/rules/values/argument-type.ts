import { closerOf, unwrap, wrap } from '../../analysis/remedies';
import { parameterAt } from '../../analysis/values/builtin-types';
import { ANY_KIND, describeKinds, KIND, type Kinds } from '../../analysis/values/kinds';
import { insert, remove, replace } from '../../reader/edit';
import { checkSuppliedList } from '../calls/interactive';
import { type Fix, type FormContext, rangeOf, type Rule } from '../rule';
import { changeTo, insertWord, withApply } from '../shared/fixes';
import { isLambda, textOf, valuesOf } from '../shared/inspection';
import { excerpt } from '../shared/wording';
import { checkBaseCases } from './base-cases';
import { checkCommands } from './commands';
import { checkIterated } from './iterated-values';
import { checkMisuse } from './misused-builtins';
import { describeNeed } from './needs';
import { type TypeFault, typeFaultsOf } from './type-faults';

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
        fixes: () => fixesFor(fault, context),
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

const kindWords = (kinds: Kinds): string[] =>
  Object.entries(KIND).flatMap(([word, kind]) => (kinds & kind && word !== 'code' ? [word] : []));

/** The function to use instead, or else the one that converts the argument. */
function substitutes(
  { call, value, need, element }: TypeFault,
  { dialect: { lore } }: FormContext,
): (string | undefined)[] {
  const [word, ...others] = kindWords(value.kinds).filter((each, _, all) => each !== (all.length > 1 ? 'empty' : ''));
  if (element || (others.length > 0 && word !== 'number')) return [];
  const counterpart = need.use ? undefined : lore.counterparts.get(`${call.callee?.name} ${word}`);
  const isNumeral = value.datum?.kind === 'string' && /^-?\d+$/.test(value.datum.text);
  return [isNumeral && need.word === 'number' ? undefined : counterpart, lore.conversions.get(`${word}>${need.word}`)];
}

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
  const [counterpart, conversion] = substitutes(fault, context);
  const advice = counterpart
    ? ` For ${kind}, use \`${counterpart}\`.`
    : conversion
      ? ` Convert it with \`${conversion}\`.`
      : isSwapped(fault, context)
        ? ' The arguments go the other way round.'
        : taker === 'append' && !element && !(value.kinds & KIND.unspecified)
          ? ' To put one element before a list, use `cons`.'
          : need.word === 'function' && element && need.use
            ? ' If those parentheses were meant to make a list, start them with `list`.'
            : need.word === 'function' && argument.isBracketed
              ? ' Pass the function itself, or a `lambda`, instead of calling it.'
              : '';
  const where = !need.use ? '' : element ? ' in this list' : ' here';
  return `\`${taker}\` needs ${describeNeed(need)}${where}${reason}, but ${excerpt(form.text, argument)} ${found}.${advice}`;
}

function isSwapped({ call, argument, value, need, element }: TypeFault, context: FormContext): boolean {
  const type = context.dialect.lore.types.ofFunction(call.callee);
  const index = 1 - call.args.indexOf(argument);
  const other = call.args[index];
  const otherNeed = type && parameterAt(type, index, 2);
  if (element || call.args.length !== 2 || !other || !otherNeed || (otherNeed.kinds & value.kinds) === 0) return false;
  // `append` takes anything last, but only to make a dotted list.
  if (type.last?.kinds === ANY_KIND && type.repeated) return false;
  const kinds = valuesOf(context).likely(other)?.kinds;
  return kinds === undefined
    ? otherNeed.kinds !== ANY_KIND && !/^(?:type|stream)$/.test(need.word)
    : (kinds & need.kinds) !== 0;
}

function fixesFor(fault: TypeFault, context: FormContext): Fix[] {
  const { call, argument, need, value } = fault;
  const [counterpart, conversion] = substitutes(fault, context);
  const [first, second] = call.args;
  const text = textOf(argument, context);
  const rewritten = (to: string): Fix => changeTo(argument, to);
  const fixes: Fix[] = [];
  const count = argument.kind === 'symbol' ? value.signatures?.[0]?.required.length : undefined;
  const last =
    count === undefined || isSwapped(fault, context) ? undefined : call.args[call.args.indexOf(argument) + count];
  if (last) fixes.push({ title: `Call \`${argument.name}\``, edits: wrap(argument, last) });
  if (
    !second &&
    !fault.element &&
    value.kinds & KIND.pair &&
    call.callee?.signatures?.some(({ rest }) => rest !== undefined)
  )
    fixes.push(withApply(call.head, context));
  const binder = context.facts.specialUses.find(({ node }) => node.items[1]?.name === argument.name && argument.name);
  const parameter = binder && isLambda(binder.name) ? binder.node.items[1] : undefined;
  if (parameter) fixes.unshift({ title: 'Put the parameter in parentheses', edits: wrap(parameter, parameter) });
  const before = call.args.at(-2);
  if (
    before &&
    argument === call.args.at(-1) &&
    call.args.length > 2 &&
    call.parent?.items.some(({ items }) => items.length === 1 && items[0] === call.node)
  ) {
    const edits = [insert(before.end, ')'), remove(closerOf(call.node))];
    fixes.push({ title: 'End the test before it', edits });
  }
  if (need.use && need.word === 'function' && value.kinds === KIND.unspecified)
    fixes.push({ title: 'Delay it with `lambda`', edits: wrap(argument, argument, 'lambda ()') });
  if (counterpart) fixes.push({ title: `Use \`${counterpart}\``, edits: [replace(call.head, counterpart)] });
  if (argument.kind === 'string' && need.word === 'number' && /^-?\d+(?:\.\d+)?$/.test(argument.text))
    fixes.push(rewritten(argument.text));
  if (argument.kind === 'string' && need.word === 'symbol' && /^[\w-]+$/.test(argument.text))
    fixes.push(rewritten(`'${argument.text}`));
  if (argument.kind === 'string' && need.word === 'character' && /^\w$/.test(argument.text))
    fixes.push(
      rewritten(context.dialect.syntax.squareBracketsAreVectors ? `?${argument.text}` : `#\\${argument.text}`),
    );
  if (conversion)
    fixes.push({ title: `Convert it with \`${conversion}\``, edits: wrap(argument, argument, conversion) });
  if (conversion && argument.kind === 'number') fixes.push(rewritten(`"${text}"`));
  if (first && second && isSwapped(fault, context)) {
    const edits = [replace(first, textOf(second, context)), replace(second, textOf(first, context))];
    fixes.push({ title: 'Swap the arguments', edits });
  }
  if (argument === first && second && call.head.name === 'set' && argument.kind === 'symbol')
    fixes.unshift(changeTo(call.head, 'setq'), rewritten(`'${text}`));
  if (argument === first && second?.kind === 'string' && call.head.name === 'format' && /^(?:t|nil)$/.test(text))
    fixes.push({ title: `Remove \`${text}\``, edits: [replace({ start: first.start, end: second.start }, '')] });
  if (argument === first && need.word === 'type')
    fixes.push(insertWord(argument, "'string"), insertWord(argument, "'list"));
  if (argument === first && need.word === 'stream') fixes.push(insertWord(argument, 't'), insertWord(argument, 'nil'));
  if (need.word === 'list' && !fault.element && !(value.kinds & KIND.unspecified))
    fixes.push({ title: 'Make a list of it', edits: wrap(argument, argument, 'list') });
  if (
    need.word === 'function' &&
    argument.isBracketed &&
    argument.items.length === 1 &&
    !context.dialect.hasTwoNamespaces
  )
    fixes.push({ title: 'Pass the function itself', edits: unwrap(argument) });
  return fixes;
}

// Ways to give a function the kind of argument that it needs, for `argument-type`.
import { closerOf, unwrap, wrap } from '../../analysis/remedies';
import { parameterAt } from '../../analysis/values/builtin-types';
import { ANY_KIND, KIND, type Kinds } from '../../analysis/values/kinds';
import { insert, remove, replace } from '../../reader/edit';
import type { Fix, FormContext } from '../rule';
import { changeTo, insertWord, withApply } from '../shared/fixes';
import { isLambda, textOf, valuesOf } from '../shared/inspection';
import type { TypeFault } from './type-faults';

const kindWords = (kinds: Kinds): string[] =>
  Object.entries(KIND).flatMap(([word, kind]) => (kinds & kind && word !== 'code' ? [word] : []));

/** The function to use instead, or else the one that converts the argument. */
export function substitutes(
  { call, value, need, element }: TypeFault,
  { dialect: { lore } }: FormContext,
): { counterpart?: string; conversion?: string } {
  const [word, ...others] = kindWords(value.kinds).filter((each, _, all) => each !== (all.length > 1 ? 'empty' : ''));
  if (element || (others.length > 0 && word !== 'number')) return {};
  const counterpart = need.use ? undefined : lore.counterparts.get(`${call.callee?.name} ${word}`);
  const isNumeral = value.datum?.kind === 'string' && /^-?\d+$/.test(value.datum.text);
  return {
    counterpart: isNumeral && need.word === 'number' ? undefined : counterpart,
    conversion: lore.conversions.get(`${word}>${need.word}`),
  };
}

export function isSwapped({ call, argument, value, need, element }: TypeFault, context: FormContext): boolean {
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

export function typeFixes(fault: TypeFault, context: FormContext): Fix[] {
  const { call, argument, need, value } = fault;
  const { counterpart, conversion } = substitutes(fault, context);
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
  const literal = argument.kind === 'string' ? literalFor(argument.text, need.word, context) : undefined;
  if (literal) fixes.push(rewritten(literal));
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

/** How a string's text is written as a number, symbol or character, if it can be. */
function literalFor(text: string, word: string, { dialect }: FormContext): string | undefined {
  if (word === 'number' && /^-?\d+(?:\.\d+)?$/.test(text)) return text;
  if (word === 'symbol' && /^[\w-]+$/.test(text)) return `'${text}`;
  if (word !== 'character' || !/^\w$/.test(text)) return undefined;
  return dialect.syntax.squareBracketsAreVectors ? `?${text}` : `#\\${text}`;
}

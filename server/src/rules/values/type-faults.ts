// Finds the arguments that a function never accepts. `argument-type` and `quote-mistake` divide them by their cause.
import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { type FunctionType, parameterAt, type ParameterType } from '../../analysis/values/builtin-types';
import { ANY_KIND, KIND, type Kinds, NOTHING_KINDS, type Value } from '../../analysis/values/kinds';
import { contains, type Node, type Range, unquoted } from '../../reader/node';
import { callsOfParameter, countsInText } from '../calls/called-parameters';
import { suspicionOf } from '../calls/suspect-calls';
import { callSyntax } from '../forms/call-syntax';
import type { FormContext } from '../rule';
import { isKeyword } from '../shared/arguments';
import {
  accepts,
  isMeantToFail,
  isPlainCall,
  operatorNamed,
  positionalArguments,
  valuesOf,
  variableNamed,
} from '../shared/inspection';
import { perForm } from '../shared/lookups';

export interface TypeFault {
  readonly call: Call;
  readonly argument: Node;
  /** That of the argument, or of its `element`. */
  readonly value: Value;
  readonly element?: Node;
  /** The function that refuses it, and what that needs. */
  readonly taker: string;
  readonly need: { readonly word: string; readonly kinds: Kinds; readonly use?: Node };
  /** The quote that kept a variable or a call from being evaluated, if that is the cause. */
  readonly quotation?: Node;
}

export const typeFaultsOf = perForm((context): readonly TypeFault[] => {
  const faults: TypeFault[] = [];
  for (const call of context.facts.calls) {
    const { callee, args } = call;
    if (callee?.kind !== 'function' || args.length === 0 || !isPlainCall(call)) continue;
    const type = valuesOf(context).typeOf(callee);
    const fault = type ? faultAgainst(type, call, context) : faultOfUsersFunction(call, context);
    if (!fault || !accepts(callee, args, context) || isMeantToFail(call.node, context)) continue;
    if (args.some(({ kind, head }) => kind === 'opaque' || head.startsWith('unquote'))) continue;
    if (isCalledByMistake(fault, context)) continue;
    const inner = context.facts.callAt(fault.argument);
    if (inner && (!accepts(inner.callee, inner.args, context) || givesQuotedCode(inner.callee, context))) continue;
    // In `(mapcar (square x) xs)`, the unbound name is the finding.
    const isUnknown = (arg: Node): boolean => arg.kind === 'symbol' && !context.facts.referenceAt(arg)?.definition;
    if (fault.need.word === 'function' && inner?.args.some(isUnknown)) continue;
    faults.push({ ...fault, quotation: defeatingQuote(fault, context) });
  }
  return faults;
});

/** In `(n < 1)` or `(lst)` the mistake is the call, which has its own finding, and not the argument. */
function isCalledByMistake({ call: { callee }, need: { word, use } }: TypeFault, context: FormContext): boolean {
  const facts = word === 'function' && use && callee ? valuesOf(context).written(callee)?.view.facts : undefined;
  const form = callee?.site?.form;
  if (!facts || !form) return false;
  const home = facts === context.facts ? context : { ...context, form, tree: form.tree, facts, shared: [] };
  const miswritten: Range[] = facts.malformed.map(({ at }) => at);
  callSyntax.check?.(home, (finding) => miswritten.push(finding));
  return facts.calls.some(
    (each) =>
      each.head.name === use?.head &&
      (miswritten.some((range) => contains(range, each.head)) || suspicionOf(each, home) !== undefined),
  );
}

/** A function whose result is `'(+ x 1)`, with its own parameter under the quote, has its finding there. */
function givesQuotedCode(callee: Definition | undefined, context: FormContext): boolean {
  const datum = callee?.site && unquoted(valuesOf(context).written(callee, false)?.body.at(-1));
  const parameters = callee?.signatures?.[0]?.required ?? [];
  return datum?.items.some(({ name }) => parameters.includes(name)) === true;
}

function faultAgainst(type: FunctionType, call: Call, context: FormContext): TypeFault | undefined {
  const args = positionalArguments(call, context);
  const values = valuesOf(context);
  for (let index = 0, argument; (argument = args[index]); index++) {
    const need = parameterAt(type, index, args.length);
    if (!need || need.kinds === ANY_KIND || argument.origin) continue;
    const likely = values.likely(argument);
    if (!likely || (need.word === 'hook' && addsToPlainList(call, context))) continue;
    const isRefused = ({ kinds }: Value): boolean => (kinds & need.kinds) === 0;
    const value = isRefused(likely) ? values.where(argument, isRefused) : undefined;
    if (value) return { call, argument, value, need, taker: call.head.name };
    const fault = need.elements && likely.items && faultOfElements(call, argument, need, type, context);
    if (fault) return fault;
  }
  return undefined;
}

/** `add-hook` also serves to add an entry to a list that is no hook, such as the mode line's. */
function addsToPlainList(call: Call, context: FormContext): boolean {
  const variable = variableNamed(unquoted(call.args[0]), call, context);
  return variable !== undefined && !/hook|function/.test(variable.name);
}

function faultOfElements(
  call: Call,
  argument: Node,
  { elements }: ParameterType,
  type: FunctionType,
  context: FormContext,
): TypeFault | undefined {
  const taken =
    elements === 'callback'
      ? takenByCallback(call, type, context)
      : elements && { taker: call.head.name, need: elements };
  const values = valuesOf(context);
  const list = taken && values.certain(argument);
  if (!taken || !list) return undefined;
  for (const element of list.items ?? []) {
    const value = values.ofItem(element, list);
    if (value && (value.kinds & taken.need.kinds) === 0) return { call, argument, value, element, ...taken };
  }
  return undefined;
}

/** What the function that is passed to `map` or its kin needs of every element. */
function takenByCallback(
  call: Call,
  type: FunctionType,
  context: FormContext,
): Pick<TypeFault, 'taker' | 'need'> | undefined {
  const index = type.leading.findIndex(({ word }) => word.startsWith('function'));
  const given = call.args[index];
  const name = context.dialect.hasTwoNamespaces ? unquoted(given) : given;
  if (!given || call.args.some(isKeyword)) return undefined;
  const callback = valuesOf(context).typeOf(operatorNamed(name, call, context));
  const takesOne = type.leading[index]?.argumentCount?.(call.args.length) === 1;
  if (!callback || !name) {
    // A search may stop before it meets the element.
    const visitsAll =
      /map$|^map|for-each|filter|remove/.test(call.head.name) && !/^(?:and|or)map$/.test(call.head.name);
    const own = takesOne && visitsAll ? valuesOf(context).needOfCallback(given) : undefined;
    return own && { taker: name?.name || call.head.name, need: own };
  }
  const isUniform = callback.leading.length === 0 && !callback.last;
  const need = takesOne ? parameterAt(callback, 0, 1) : isUniform ? callback.repeated : undefined;
  return need && { taker: name.name, need };
}

function faultOfUsersFunction(call: Call, context: FormContext): TypeFault | undefined {
  const { callee } = call;
  if (!callee || !(callee.scope ?? context.surroundings.isInThisFile(callee))) return undefined;
  const values = valuesOf(context);
  const args = positionalArguments(call, context);
  for (let index = 0, argument; (argument = args[index]); index++) {
    const likely = argument.origin ? undefined : values.likely(argument);
    if (!likely) continue;
    const value = values.unmetNeed(callee, index, likely) && values.certain(argument);
    const need = value && values.unmetNeed(callee, index, value);
    if (value && need) return { call, argument, value, need, taker: call.head.name };
    // `#f` and the empty list stand in for a function that is not needed this time.
    const isData = ({ kinds }: Value): boolean => !(kinds & (KIND.procedure | KIND.other | NOTHING_KINDS));
    const data = isData(likely) && countsInText(callee, index, context) ? values.where(argument, isData) : undefined;
    const use = data && callsOfParameter(callee, index, context)[0]?.node;
    if (data && use && !context.surroundings.builtin({ name: use.head }, 'value', call.region))
      return {
        call,
        argument,
        value: data,
        need: { word: 'function', kinds: KIND.procedure, use },
        taker: call.head.name,
      };
    const [first] = likely.quotation ? (likely.items ?? []) : [];
    const guess = first && values.ofItem(first, likely);
    const list = guess && values.unmetNeed(callee, index, guess, true) && values.certain(argument);
    const element = list?.items?.[0];
    const item = element && values.ofItem(element, list);
    const unmet = item && values.unmetNeed(callee, index, item, true);
    if (unmet) return { call, argument, value: item, element, need: unmet, taker: call.head.name };
  }
  return undefined;
}

function defeatingQuote({ call, value, need }: TypeFault, context: FormContext): Node | undefined {
  const { datum, quotation } = value;
  if (!datum || !quotation || /^(?:command|hook)$/.test(need.word)) return undefined;
  const wantsFunction = (need.kinds & KIND.procedure) !== 0;
  const isCode =
    datum.kind === 'symbol'
      ? (variableNamed(datum, call, context) ?? (wantsFunction ? operatorNamed(datum, call, context) : undefined))
      : operatorNamed(datum.items[0], call, context);
  return isCode ? quotation : undefined;
}

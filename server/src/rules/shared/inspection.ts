// Questions that several rules ask of a form.
import type { Definition } from '../../analysis/definition';
import type { Call, Context } from '../../analysis/facts';
import { parameterAt, type ParameterType } from '../../analysis/values/builtin-types';
import { Values } from '../../analysis/values/index';
import { type Node, pathTo, type Range } from '../../reader/node';
import type { FormContext } from '../rule';
import { fitsAny, isKeyword } from './arguments';
import { listsAround, perForm } from './lookups';

export const valuesOf = perForm(
  ({ facts, dialect, surroundings }) =>
    new Values(facts, {
      types: dialect.lore.types,
      hasTwoNamespaces: dialect.hasTwoNamespaces,
      lookup: (name, namespace, region) => surroundings.lookup(name, namespace, region),
      isAssigned: (name) => surroundings.isAssigned(name),
      isInThisFile: (global) => surroundings.isInThisFile(global),
      factsOf: (global) => surroundings.factsOf(global),
    }),
);

export const textOf = ({ start, end }: Range, { form }: FormContext): string => form.text.slice(start, end);

type Place = Pick<Context, 'scope' | 'region'>;

/** The variable that a symbol would name at a place. A Lisp-1's functions are not counted. */
export function variableNamed(symbol: Node | undefined, place: Place, context: FormContext): Definition | undefined {
  if (symbol?.kind !== 'symbol') return undefined;
  const found = place.scope.find(symbol, 'value') ?? context.surroundings.lookup(symbol, 'value', place.region);
  return found?.kind === 'variable' || found?.kind === 'parameter' || found?.kind === 'constant' ? found : undefined;
}

/** The function or macro that a symbol would name at the head of a list. */
export function operatorNamed(symbol: Node | undefined, place: Place, context: FormContext): Definition | undefined {
  if (symbol?.kind !== 'symbol') return undefined;
  const namespace = context.dialect.hasTwoNamespaces ? 'function' : 'value';
  const found = place.scope.find(symbol, namespace) ?? context.surroundings.lookup(symbol, namespace, place.region);
  return found?.kind === 'function' || found?.kind === 'macro' ? found : undefined;
}

export const isLambda = (head: string): boolean => head === 'lambda' || head === 'λ';

/** Whether a symbol is evaluated or called, and means nothing. */
export function isUnresolved(node: Node | undefined, { facts }: FormContext): boolean {
  const reference = facts.referenceAt(node);
  return reference !== undefined && !reference.definition;
}

/** Whether an item may stand for any number of arguments. */
export const isSpliced = ({ kind, head, name }: Node): boolean =>
  kind === 'opaque' || head.startsWith('unquote') || name === '...';

/** Whether the user wrote the call as it is taken, and it surely is one. */
export const isPlainCall = ({ node, head, isSure }: Call): boolean =>
  isSure && !node.origin && !head.origin && !node.isConditional && !node.tail;

/** True where nothing is known of what the callee takes. */
export function accepts(callee: Definition | undefined, args: readonly Node[], { dialect }: FormContext): boolean {
  const signatures = callee?.signatures;
  return !signatures?.length || fitsAny(args, signatures, dialect.keywordsStandApart);
}

export function positionalArguments({ args }: Call, { dialect }: FormContext): readonly Node[] {
  if (!dialect.keywordsStandApart || !args.some(isKeyword)) return args;
  return args.filter((arg, index) => arg.kind !== 'keyword' && args[index - 1]?.kind !== 'keyword');
}

/** What the built-in that a name is passed to needs there. */
export function needAt(
  node: Node,
  parent: Node | undefined,
  { facts, dialect }: FormContext,
): ParameterType | undefined {
  const call = facts.callAt(parent);
  const type = call && dialect.lore.types.ofFunction(call.callee);
  return type && parameterAt(type, call.args.indexOf(node), call.args.length);
}

const EXPECTS_FAILURE =
  /^(?:should|test|check|assert|expect|ensure|must|pass-if)\b.*(?:err|exn|exception|fail|raise|throw|condition|violation)|^(?:signals|guard|with-handlers\*?|with-exception-handler|handler-case|handler-bind|condition-case|ignore-errors|false-if-exception|handle-exceptions)$/;

/** Whether a form around the node is there to catch its failure, as in a test. */
export function isMeantToFail(node: Node, { tree }: FormContext): boolean {
  return listsAround(node, tree.nodes).some(
    ({ head, items }) => EXPECTS_FAILURE.test(head) || (head === 'catch' && items[1]?.kind === 'boolean'),
  );
}

const declaresSpecials = perForm(({ form }) => /\((?:special|defvar) /i.test(form.text));

/** Whether binding this local also binds a global of its name, which other code may read or assign. */
export function isDynamic({ name, site, region }: Definition, context: FormContext): boolean {
  const { dialect, surroundings, form } = context;
  if (!dialect.hasTwoNamespaces || !site) return false;
  if (/^\*.+\*$/.test(name) || site.name.qualifier !== undefined) return true;
  const global = surroundings.lookup(site.name, 'value', region);
  // `(set 'x …)` itself counts as a declaration.
  return (global !== undefined && !(global.isDeclaration && global.site?.form === form)) || declaresSpecials(context);
}

/** Whether evaluating it does nothing but give a value. A predicate of the user's is taken at its name. */
export function hasNoEffect(node: Node, context: FormContext): boolean {
  if (node.kind !== 'list') return node.kind !== 'opaque';
  if (node.head === 'quote') return true;
  const operator = context.facts.referenceAt(node.items[0])?.definition;
  const isPredicate =
    operator?.kind === 'function' &&
    /\?$|-p$/.test(operator.name) &&
    !/y-or-n|yes-or-no|ready/.test(operator.name) &&
    node.items.length > 1;
  const isPure = isPredicate || /^(?:and|or)$/.test(node.head) || context.dialect.lore.types.isPure(operator);
  return isPure && node.items.slice(1).every((item) => hasNoEffect(item, context));
}

/** The expression that a global's definition gives it. */
export function firstValueOf(global: Definition, { surroundings }: FormContext): Node | undefined {
  const { site } = global;
  if (!site || site.name.origin || !surroundings.isInThisFile(global)) return undefined;
  const { items = [] } = pathTo(site.form.tree.nodes, site.name.start).at(-2) ?? {};
  return items[items.findIndex(({ start }) => start === site.name.start) + 1];
}

// Variables and calls that a quote keeps out of a setting's value, for `quote-mistake`.
import type { SpecialUse } from '../../analysis/facts';
import { listAt, type Node, unquoted } from '../../reader/node';
import type { FormContext } from '../rule';
import { firstValueOf, operatorNamed, variableNamed } from '../shared/inspection';

/** Functions whose calls are never meant as data in a setting's value. */
const BUILDS_VALUE =
  /^(?:concat|expand-file-name|file-name-concat|getenv|file-expand-wildcards|directory-files|executable-find|locate-user-emacs-file|kbd|string-append|build-path)$/;
const SETS_VALUE = /^(?:setq|setq-default|setq-local|setopt|add-to-list|push|defvar|define)$/;
const HOLDS_CODE = /format|expr|form|keywords|(?<!^org-.*)templ|skel|code|prog|test|spec|rule/;
const HOLDS_NAMES = /var|global|local|(?<!auto-)save|symbol|option|names|line|string|^find-function|dirs$/;
const MOST_DEPTH = 2;

export function unevaluatedInSetting(use: SpecialUse, context: FormContext): Node | undefined {
  const { node, parent } = use;
  const [, datum] = node.items;
  const index = parent?.items.indexOf(node) ?? 0;
  if (datum && parent?.head === 'font-lock-add-keywords')
    return datum.items.map(({ items }) => items[0]).find((matcher) => matcher && holdsText(matcher, use, context));
  if (datum && parent?.head === 'custom-set-faces') return attributeVariable(datum, use, context);
  if (!datum || !parent || !SETS_VALUE.test(parent.head) || (index < 2 && parent.head !== 'push')) return undefined;
  // A documented variable may well hold forms that its library evaluates.
  if (parent.head === 'defvar' && parent.items.length > 3) return undefined;
  const place = parent.items[parent.head === 'push' ? 2 : index - 1];
  const setting = unquoted(place) ?? place;
  if (!setting || HOLDS_CODE.test(setting.name)) return undefined;
  if (datum.head === 'list' && datum.items.length > 1 && datum.items.slice(1).every(({ kind }) => kind === 'string'))
    return datum;
  // A name may be the datum that was meant, except in the implementation's own settings and in a pair of variables.
  const isEntry = datum.tail !== undefined && datum.items.every((item) => variableNamed(item, use, context));
  const takesValues = !HOLDS_NAMES.test(setting.name) && (isEntry || !!variableNamed(setting, use, context)?.builtin);
  const search = (part: Node, depth: number): Node | undefined => {
    if (part.kind === 'symbol') return takesValues && holdsText(part, use, context) ? part : undefined;
    if (!part.isBracketed) return undefined;
    const call = computation(part, use, context);
    const isCode = part.items[0]?.kind === 'keyword' || operatorNamed(part.items[0], use, context);
    if (call || isCode || depth > MOST_DEPTH) return call;
    return [...part.items, ...(part.tail ? [part.tail] : [])].map((item) => search(item, depth + 1)).find(Boolean);
  };
  return search(datum, 0);
}

/** `(:foreground my-colour)` in a face's specification. */
function attributeVariable({ items }: Node, use: SpecialUse, context: FormContext): Node | undefined {
  const isValue = (item: Node, index: number): boolean =>
    /^(?:foreground|background|family|height|font)$/.test(items[index - 1]?.text ?? '') &&
    holdsText(item, use, context);
  return items.find(isValue) ?? items.map((item) => attributeVariable(item, use, context)).find(Boolean);
}

function holdsText(symbol: Node, use: SpecialUse, context: FormContext): boolean {
  const variable = variableNamed(symbol, use, context);
  if (variable?.builtin && /^(?:temporary-file|user-emacs|org)-directory$/.test(variable.name)) return true;
  const value =
    variable && !operatorNamed(symbol, use, context) ? (variable.init ?? firstValueOf(variable, context)) : undefined;
  return (
    value !== undefined &&
    (value.kind === 'string' ||
      (value.kind === 'number' && use.node.items[1] !== symbol) ||
      BUILDS_VALUE.test(value.head))
  );
}

/** The call that a list is, or that stands after its dot: `(key . (f x))` reads as `(key f x)`. */
function computation(list: Node, use: SpecialUse, context: FormContext): Node | undefined {
  const { text } = context.form;
  const at = list.items.findIndex(({ name }) => BUILDS_VALUE.test(name));
  const items = at < 0 ? [] : list.items.slice(at);
  const [head] = items;
  if (!head || !items.some(({ kind }) => kind === 'string') || !operatorNamed(head, use, context)) return undefined;
  if (at === 0) return list;
  const end = text.indexOf(')', items.at(-1)?.end) + 1;
  return text[head.start - 1] === '(' ? listAt(items, { start: head.start - 1, end }) : undefined;
}

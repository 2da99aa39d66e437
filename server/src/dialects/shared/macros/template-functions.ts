// The functions that `defmacro` bodies use to take their arguments apart and to build names.
import type { Expansion } from '../../../analysis/macro';
import { type Node, sameDatum } from '../../../reader/node';
import { byName } from '../../lore';
import { gap, written, writtenList, writtenSymbol } from './written';

/** Gives undefined where the result cannot be told. Arguments that cannot be told are gaps. */
type TemplateFunction = (args: readonly Node[], expansion: Expansion) => Node | undefined;

export const isNil = (node: Node): boolean =>
  node.name === 'nil' ||
  (node.kind === 'list' && node.items.length === 0) ||
  (node.kind === 'boolean' && /^#f/.test(node.text));

export const nil = (expansion: Expansion): Node => writtenSymbol('nil', expansion);

/** A list's items, of which any gap may stand for several. */
export function itemsOf(node: Node | undefined): readonly Node[] | undefined {
  return node?.kind === 'list' && !node.isConditional ? node.items : node && isNil(node) ? [] : undefined;
}

export const hasGap = (nodes: readonly Node[]): boolean => nodes.some(({ kind }) => kind === 'opaque');

function dropped(list: Node | undefined, count: number, expansion: Expansion): Node | undefined {
  const items = itemsOf(list);
  return items && !hasGap(items.slice(0, count)) ? writtenList(items.slice(count), expansion, list?.tail) : undefined;
}

const nth =
  (index: number): TemplateFunction =>
  ([list], expansion) => {
    const items = itemsOf(list);
    return items && !hasGap(items.slice(0, index)) ? (items[index] ?? nil(expansion)) : undefined;
  };

const test =
  (holds: (node: Node) => boolean): TemplateFunction =>
  ([node], expansion) =>
    node && node.kind !== 'opaque' ? writtenSymbol(holds(node) ? 't' : 'nil', expansion) : undefined;

const isPair = (node: Node): boolean => node.kind === 'list' && node.items.length > 0;

const textOf = ({ kind, name, text }: Node): string | undefined =>
  kind === 'symbol' ? name : kind === 'string' || kind === 'keyword' || kind === 'number' ? text : undefined;

const concatenate: TemplateFunction = (parts, expansion) => {
  const texts = parts.map(textOf);
  return texts.includes(undefined) ? undefined : written('string', expansion, texts.join(''));
};

const format: TemplateFunction = (args, expansion) => {
  const [control, ...values] = args[0]?.kind === 'string' ? args : args.slice(1);
  const texts = values.map(textOf);
  const text = control?.kind === 'string' ? control.text.replace(/%[sSd]|~[aAd]/g, () => texts.shift() ?? '~') : '~';
  return /[%~]/.test(text) ? undefined : written('string', expansion, text);
};

/** A name in capitals is how Common Lisp spells what we hold in lower case. */
const intern: TemplateFunction = ([name, home], expansion) =>
  name?.kind === 'string' && !home
    ? writtenSymbol(
        name.text.replace(/(?<![a-z])[A-Z]+(?![a-z])/g, (word) => word.toLowerCase()),
        expansion,
      )
    : undefined;

let symbolCount = 0;

/** The space keeps it apart from every name that a user writes. */
export const freshSymbol = (expansion: Expansion): Node => writtenSymbol(`fresh ${++symbolCount}`, expansion);

const listStar: TemplateFunction = (args, expansion) => {
  const tail = args.at(-1);
  return writtenList(args.slice(0, -1), expansion, tail && isNil(tail) ? undefined : tail);
};

export const TEMPLATE_FUNCTIONS: ReadonlyMap<string, TemplateFunction> = byName<TemplateFunction>({
  'car first cl-first': nth(0),
  'cadr second cl-second': nth(1),
  'caddr third cl-third cl-caddr': nth(2),
  'cdr rest cl-rest': ([list], expansion) => dropped(list, 1, expansion),
  cddr: ([list], expansion) => dropped(list, 2, expansion),
  nth: ([index, ...rest], expansion) =>
    index?.kind === 'number' ? nth(Number(index.text))(rest, expansion) : undefined,
  list: (args, expansion) => writtenList(args, expansion),
  'cons list* cl-list* cons*': listStar,
  'append nconc': (lists, expansion) =>
    writtenList(
      lists.flatMap((list) => itemsOf(list) ?? gap(expansion)),
      expansion,
    ),
  'macroexp-progn': ([forms], expansion) => writtenList([writtenSymbol('progn', expansion)], expansion, forms),
  'null not null? endp': test(isNil),
  'consp pair?': test(isPair),
  atom: test((node) => !isPair(node)),
  'listp list?': test((node) => node.kind === 'list' || node.name === 'nil'),
  'symbolp symbol?': test(({ kind }) => kind === 'symbol' || kind === 'keyword'),
  'keywordp keyword?': test(({ kind }) => kind === 'keyword'),
  'stringp string?': test(({ kind }) => kind === 'string'),
  'eq eql equal eq?': ([a, b], expansion) =>
    a && b && !hasGap([a, b])
      ? writtenSymbol(sameDatum(a, b) || (isNil(a) && isNil(b)) ? 't' : 'nil', expansion)
      : undefined,
  'gensym cl-gensym make-symbol gentemp': (_args, expansion) => freshSymbol(expansion),
  'symbol-name string symbol->string concat string-append': concatenate,
  concatenate: (args, expansion) => concatenate(args.slice(1), expansion),
  format,
  'intern string->symbol': intern,
  'symbolicate symbol-append': (parts, expansion) =>
    intern([concatenate(parts, expansion) ?? gap(expansion)], expansion),
});

// The fixes that make quoted data be evaluated.
import type { Context } from '../../analysis/facts';
import type { ProjectFile } from '../../dialects/dialect';
import { insert, replace, shifted } from '../../reader/edit';
import { contains, type Node, pathTo, sameDatum } from '../../reader/node';
import type { PlacedForm } from '../../reader/source';
import type { Fix, FormContext } from '../rule';
import { withoutQuote } from '../shared/fixes';
import { operatorNamed, variableNamed } from '../shared/inspection';

/** `culprit` is a part of the quoted datum that was surely meant to be evaluated, and `text` that of its form. */
export function evaluating(quotation: Node, culprit: Node, place: Context, context: FormContext, text: string): Fix[] {
  const [, datum] = quotation.items;
  const unquoted: Fix = { title: 'Remove the quote', edits: withoutQuote(quotation) };
  if (!datum || datum === culprit) return [unquoted];
  const isOperator = (node: Node | undefined): boolean => operatorNamed(node, place, context) !== undefined;
  const isFunctionList = culprit.kind === 'symbol' && !variableNamed(culprit, place, context);
  if (!isFunctionList && isOperator(datum.items[0]) && !variableNamed(datum.items[0], place, context))
    return [unquoted];
  const isEvaluated = (node: Node): boolean =>
    node === culprit ||
    (node.kind === 'symbol'
      ? isFunctionList
        ? isOperator(node)
        : variableNamed(node, place, context)?.site !== undefined
      : isOperator(node.items[0]) && (node.head === culprit.head || culprit.kind === 'symbol'));
  const evaluatedIn = (node: Node): Node[] =>
    [...node.items, ...(node.tail ? [node.tail] : [])].flatMap((item) =>
      isEvaluated(item) ? [item] : evaluatedIn(item),
    );
  const parts = evaluatedIn(datum);
  const all = parts.some((part) => contains(part, culprit))
    ? parts
    : [culprit, ...parts.filter((part) => !contains(culprit, part))];
  const backquoted: Fix = {
    title: 'Use a backquote and commas',
    edits: [
      replace({ start: quotation.start, end: quotation.start + 1 }, '`'),
      ...all.map(({ start }) => insert(start, ',')),
    ],
  };
  const items = datum.tail ? [...datum.items, datum.tail] : datum.items;
  const isFlat = all.every((part) => items.includes(part));
  const built = isFlat
    ? constructed(quotation, text, (item) => all.includes(item) || isConstant(item, context))
    : undefined;
  return [...(built ? [built] : []), ...(quotation.isAbbreviated ? [backquoted] : [])];
}

const isConstant = ({ name }: Node, { dialect }: FormContext): boolean =>
  dialect.hasTwoNamespaces && (name === 'nil' || name === 't');

/** Turns `'(a b)` into a call of `list`, `cons` or `vector`. What is not to be evaluated gets a quote of its own. */
function constructed(quotation: Node, text: string, isEvaluated: (item: Node) => boolean): Fix | undefined {
  const [, datum] = quotation.items;
  const [first] = datum?.items ?? [];
  const last = datum?.items.at(-1);
  if (!datum || !first || !last || (datum.tail && last !== first)) return undefined;
  const { tail } = datum;
  if (!tail && datum.items.some((item) => /\s\.\s*\($/.test(text.slice(datum.start, item.start)))) return undefined;
  const maker = datum.kind === 'vector' ? 'vector' : tail ? 'cons' : 'list';
  const quoted = [...datum.items, ...(tail ? [tail] : [])].filter(
    (item) => (item.kind === 'symbol' || item.kind === 'list') && !isEvaluated(item),
  );
  return {
    title: `Build it with \`${maker}\``,
    edits: [
      replace({ start: quotation.start, end: first.start }, `(${maker} `),
      ...(tail ? [replace({ start: first.end, end: tail.start }, ' ')] : []),
      ...quoted.map(({ start }) => insert(start, "'")),
      replace({ start: datum.end - 1, end: quotation.end }, ')'),
    ],
  };
}

export function freshCopy(quotation: Node, { start, form }: PlacedForm, context: FormContext): Fix[] {
  const fix = constructed(quotation, form.text, (item) => isConstant(item, context));
  return fix ? [{ title: fix.title, edits: [], fileEdits: fix.edits.map((edit) => shifted(edit, start)) }] : [];
}

/** The form of the file that holds a quotation. */
export function homeOf(quotation: Node, { source }: ProjectFile): PlacedForm | undefined {
  const isIt = (node: Node): boolean => node.start === quotation.start && sameDatum(node, quotation);
  return source.forms.find(({ form }) => pathTo(form.tree.nodes, quotation.start).some(isIt));
}

export const isQuoted = (node: Node | undefined): node is Node => node?.text === "'" && node.kind === 'list';

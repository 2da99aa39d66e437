import { type Edit, insert, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { Draft, Fix, FormContext, Report, Rule } from '../rule';
import { listsAround, specialUsesAt } from '../shared/lookups';

export const strayComma: Rule = {
  code: 'stray-comma',
  finds:
    'A comma outside a backquote. Lisp separates items with spaces; a comma means "evaluate this part", and only ' +
    'inside a backquoted template.',
  example: { file: 'sum.scm', wrong: '(display (+ 1, 2))', right: '(display (+ 1 2))' },
  check(context, report) {
    const { form, tree } = context;
    if (!form.text.includes(',')) return;
    for (const { kind, start } of tree.errors) {
      if (kind === 'trailing-comma') report(separator(form.text, [start], 'error'));
    }
    for (const node of tree.nodes)
      search(node, { backquotes: 0, quotation: undefined, told: new Set() }, context, report);
  },
};

interface Place {
  readonly backquotes: number;
  readonly quotation: Node | undefined;
  /** The templates whose lost backquote is reported. That is one mistake, however many commas they have. */
  readonly told: Set<Node>;
}

const isComma = (node: Node): boolean => node.kind === 'list' && node.text.startsWith(',');

/** Whether it is written as other languages write separators: after one item, with a space before the next. */
function separates(text: string, comma: Node): boolean {
  return (
    comma.text === ',' && /[^\s([{'`,#@.]/.test(text.charAt(comma.start - 1)) && /\s/.test(text.charAt(comma.start + 1))
  );
}

/** `(tag, x)` in a template, where `x` is bound and `tag` is no local, only has its space on the wrong side. */
function unquotesAfterTag({ items: [tag, second] }: Node, comma: Node, { facts }: FormContext): boolean {
  const operand = facts.referenceAt(comma.items[1]);
  return second === comma && tag?.kind === 'symbol' && !!operand?.definition && !operand.scope.find(tag, 'value');
}

function search(node: Node, place: Place, context: FormContext, report: Report): void {
  if (node.items.length === 0) return;
  const { form, facts, dialect } = context;
  const children = node.tail ? [...node.items, node.tail] : node.items;
  const inner: Place =
    node.head === 'quasiquote'
      ? { ...place, backquotes: place.backquotes + 1 }
      : isComma(node)
        ? { ...place, backquotes: Math.max(0, place.backquotes - 1) }
        : node.text === "'" && !place.quotation
          ? { ...place, quotation: node }
          : place;
  const commas = children.filter(isComma);
  const { quotation, backquotes } = inner;
  // In a template, a comma before a call is meant, however it is spaced.
  const unquotesCall = (comma: Node): boolean =>
    backquotes > 0 && comma.items[1]?.isBracketed === true && comma.items[1].head !== '';
  const isMeant = (comma: Node): boolean =>
    unquotesCall(comma) || (backquotes > 0 && commas.length === 1 && unquotesAfterTag(node, comma, context));
  const separators = commas.filter((comma) => separates(form.text, comma) && !isMeant(comma));
  const starts = separators.map(({ start }) => start);
  if (starts.length > 0) {
    const reads = backquotes > 0 || (quotation && !dialect.refusesStrayCommas);
    // What follows a comma is not checked as an argument.
    const hides = { start: node.start, end: node.end };
    report({ ...separator(form.text, starts, reads ? 'warning' : 'error'), hides });
  }
  for (const comma of backquotes > 0 || starts.length > 0 ? [] : commas) {
    const isQuoted = quotation !== undefined && (dialect.refusesStrayCommas || facts.quotations.includes(quotation));
    const isStray =
      dialect.refusesStrayCommas ||
      (isQuoted ? !isTemplateKeptAsData(quotation, comma, context) : facts.strayUnquotes.includes(comma));
    if (!isStray) continue;
    const template = isQuoted ? quotation : bareTemplateAround(comma, context);
    if (template && place.told.size === place.told.add(template).size) continue;
    report(isQuoted ? inQuotation(comma, quotation, context) : outsideBackquote(comma, template, context));
  }
  let nextComma = -1;
  for (const child of children) {
    if (child.items.length === 0) continue;
    if (nextComma < child.start) nextComma = (form.text.indexOf(',', child.start) + 1 || Infinity) - 1;
    if (nextComma < child.end) search(child, inner, context, report);
  }
}

/** Patterns and grammars are often quoted with their commas. There, what follows a comma is not in scope. */
function isTemplateKeptAsData(quotation: Node, comma: Node, context: FormContext): boolean {
  const { surroundings, dialect } = context;
  const [use] = specialUsesAt(quotation, context);
  const operand = comma.items[1];
  if (!use || !operand || quotation.items[1] === comma) return true;
  const name = operand.isBracketed ? operand.items[0] : operand;
  if (name?.kind !== 'symbol') return false;
  const namespace = name !== operand && dialect.hasTwoNamespaces ? 'function' : 'value';
  return !(use.scope.find(name, namespace) ?? surroundings.lookup(name, namespace, use.region));
}

function removal(text: string, start: number, length = 1): Edit {
  const isGlued = /[^\s([]/.test(text.charAt(start - 1)) && /[^\s)\]]/.test(text.charAt(start + length));
  return replace({ start, end: start + length }, isGlued ? ' ' : '');
}

function separator(text: string, starts: readonly number[], severity: 'error' | 'warning'): Draft {
  const [start = 0] = starts;
  const title = starts.length > 1 ? 'Remove the commas' : 'Remove the comma';
  return {
    start,
    end: start + 1,
    severity,
    message: 'Lisp separates items with spaces, not commas. A comma only has a meaning inside a backquote.',
    fixes: () => [{ title, edits: starts.map((at) => removal(text, at)), isSafe: true }],
  };
}

const removeComma = (text: string, comma: Node): Fix => ({
  title: `Remove the \`${comma.text}\``,
  edits: [removal(text, comma.start, comma.text.length)],
});

function inQuotation(comma: Node, quotation: Node, { form, dialect }: FormContext): Draft {
  const backquote = {
    title: 'Change the quote to a backquote',
    edits: [replace({ start: quotation.start, end: quotation.start + 1 }, '`')],
  };
  const fixes = [backquote, removeComma(form.text, comma)];
  return {
    start: comma.start,
    end: comma.start + comma.text.length,
    severity: dialect.refusesStrayCommas ? 'error' : 'warning',
    message: "A comma evaluates nothing inside a plain quote. Start the list with a backquote instead of `'`.",
    fixes: () => (/[\s([]/.test(form.text.charAt(comma.start - 1)) ? fixes : fixes.toReversed()),
  };
}

/** The last form of a macro, or of a `let` there, where it has no quote of any kind. */
function bareTemplateAround(comma: Node, { tree }: FormContext): Node | undefined {
  const [definition, ...lists] = listsAround(comma, tree.nodes);
  if (!definition?.head.endsWith('defmacro') || lists.some(({ isAbbreviated }) => isAbbreviated)) return undefined;
  const makesNames = ({ head, items: [, bindings] }: Node): boolean =>
    head.startsWith('let') && !!bindings?.items.some(({ items }) => /gensym|make-symbol/.test(items[1]?.head ?? ''));
  return lists[0] === definition.items.at(-1) ? lists.find((list) => !makesNames(list)) : undefined;
}

function outsideBackquote(comma: Node, template: Node | undefined, { form }: FormContext): Draft {
  const backquote = template ? [{ title: 'Insert a backquote', edits: [insert(template.start, '`')] }] : [];
  return {
    start: comma.start,
    end: comma.start + comma.text.length,
    severity: 'error',
    message: `This \`${comma.text}\` is not inside a backquote, the only place where it has a meaning.${template ? " Put one before the macro's template." : ''}`,
    covers: template,
    fixes: () => [...backquote, removeComma(form.text, comma)],
  };
}

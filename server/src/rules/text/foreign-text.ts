// Text that reads as names but was never meant as such, for `invalid-token`: pasted typography and `//` comments.
import { type Edit, replace } from '../../reader/edit';
import { lineEndAt, lineStartAt } from '../../reader/lines';
import { type Node, pathTo, type Range, visitNodes } from '../../reader/node';
import { isUnbound } from '../names/unresolved';
import { type Fix, type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { isUnresolved } from '../shared/inspection';
import { listsAround } from '../shared/lookups';

const TYPOGRAPHY = /[“”„‘’´\u00a0\u2007\u202f\u200b–−]/;
const PLAIN: readonly (readonly [RegExp, string, string])[] = [
  [/[“”„]/, '"', 'a typographic quote, which starts no string'],
  [/[‘’´]/, "'", 'a typographic apostrophe, which quotes nothing'],
  [/[\u00a0\u2007\u202f]/, ' ', 'a non-breaking space, which is read as a part of a name'],
  [/\u200b/, '', 'an invisible space, which is read as a part of a name'],
  [/[–−]/, '-', 'a typographic dash, and no minus sign'],
];

/** A name that is bound, or that is only data, may be spelt in any way. */
const isUnboundName = (node: Node, context: FormContext): boolean => !node.origin && isUnresolved(node, context);

/** A macro's own language may have names such as `x’`. */
const mayBePrimed = (node: Node, { facts }: FormContext): boolean =>
  /^[^‘’]+’+[^\p{L}]*$/u.test(node.name) && facts.referenceAt(node)?.isSure === false;

const headsAround = (node: Node, { tree }: FormContext): Range[] =>
  listsAround(node, tree.nodes)
    .slice(-2)
    .map(({ start, items }) => ({ start, end: items[0]?.end ?? start }));

export function checkTypography(context: FormContext, report: Report): void {
  const { form, tree } = context;
  const { text } = form;
  if (!TYPOGRAPHY.test(text)) return;
  const odd: Node[] = [];
  const visit = (node: Node): void =>
    void (node.kind === 'symbol' && TYPOGRAPHY.test(text.slice(node.start, node.end)) && odd.push(node));
  for (const top of tree.nodes) visitNodes(top, visit);
  const culprit = odd.find(
    (node) =>
      (isUnboundName(node, context) && !mayBePrimed(node, context)) ||
      (/[\u00a0\u2007\u202f]/.test(text.slice(node.start, node.end)) &&
        !/[|\\]/.test(text.slice(node.start, node.end))),
  );
  if (!culprit) return;
  const edits = odd.flatMap(({ start, end }) => plainEdits(text, start, end));
  const start = culprit.start + text.slice(culprit.start).search(TYPOGRAPHY);
  const [, plain, what] = PLAIN.find(([pattern]) => pattern.test(text.charAt(start))) ?? [];
  const whole = { start: 0, end: text.length };
  report({
    start,
    end: start + 1,
    severity: 'error',
    message: `This is ${what}. Text pasted from the web or a word processor often has these.${plain?.trim() ? ` Type \`${plain}\` instead.` : ''}`,
    covers: whole,
    hides: whole,
    fixes: () => [{ title: 'Change to plain characters', edits, isSafe: true }],
  });
}

function plainEdits(text: string, start: number, end: number): Edit[] {
  return [...text.slice(start, end).split('').entries()].flatMap(([index, character]) => {
    const plain = PLAIN.find(([pattern]) => pattern.test(character))?.[1];
    return plain === undefined ? [] : [replace({ start: start + index, end: start + index + 1 }, plain)];
  });
}

export function checkSlashComments(context: FormContext, report: Report): void {
  const { form, facts } = context;
  const { text } = form;
  if (!text.includes('//') && !text.includes('/*')) return;
  let reportedTo = 0;
  // Common Lisp's REPL has a variable named `//`.
  const startsRemark = (node: Node): boolean =>
    facts.referenceAt(node)?.definition?.builtin?.kind === 'variable' &&
    /^ +\p{L}[^()]*$/u.test(text.slice(node.end, lineEndAt(text, node.end)));
  const marks = facts.references.filter(
    ({ node, role }) =>
      role === 'read' && /^\/[/*]/.test(node.name) && (isUnboundName(node, context) || startsRemark(node)),
  );
  for (const { node, isSure, region } of marks.sort((a, b) => a.node.start - b.node.start)) {
    const { start } = node;
    const isAlone = text.slice(lineStartAt(text, start), start).trim() === '';
    if (start < reportedTo || !isSure || (!isAlone && context.surroundings.isInDoubt(node, 'value', region))) continue;
    const closer = node.name.startsWith('/*') ? text.indexOf('*/', start + 2) : -1;
    const end = (reportedTo = closer < 0 ? lineEndAt(text, start) : closer + 2);
    const opener = { start, end: start + 2 };
    const isBlock = closer >= 0 && context.dialect.syntax.blockComments;
    const edits = isBlock
      ? [replace(opener, '#|'), replace({ start: closer, end }, '|#')]
      : [
          replace(
            { start, end },
            `${isAlone ? ';;' : ';'}${text.slice(start + 2, closer < 0 ? end : closer).replace(/\n/g, '\n;;')}`,
          ),
        ];
    report({
      ...opener,
      severity: 'error',
      message: `\`${text.slice(start, start + 2)}\` starts no comment in Lisp, so the words after it are read as code. A comment starts with \`;\`.`,
      covers: [{ start, end }, ...headsAround(node, context)],
      fixes: () => [{ title: 'Make it a Lisp comment', edits }],
    });
  }
}

/** `'Hello there'`. Returns whether the reader's error is the second of such a pair. */
export function checkApostrophes(error: Range, { form: { text }, tree }: FormContext, report: Report): boolean {
  const before = text.slice(lineStartAt(text, error.start), error.start);
  const content = text.slice(error.start, error.end) === "'" ? /\s'([^'"()]+)$/.exec(before)?.[1] : undefined;
  if (content === undefined) return false;
  const range = { start: error.start - content.length - 1, end: error.end };
  const head = pathTo(tree.nodes, range.start).findLast(({ isBracketed }) => isBracketed)?.items[0];
  report({
    ...range,
    severity: 'error',
    message: "A string stands between double quotes. In Lisp, `'` quotes the one datum after it.",
    covers: [range, head ?? range],
    fixes: () => [{ title: 'Use double quotes', edits: [replace(range, `"${content}"`)] }],
  });
  return true;
}

/** `# words`, as scripts have it. Returns whether the reader's error is that. */
export function checkHashComment({ start }: Range, { form: { text } }: FormContext, report: Report): boolean {
  if (!/^# +\p{L}/u.test(text.slice(start, start + 8))) return false;
  const mark = { start, end: start + 1 };
  report({
    ...mark,
    severity: 'error',
    message: '`#` starts no comment in Lisp, so the words after it are read as code. A comment starts with `;`.',
    covers: { start, end: lineEndAt(text, start) },
    fixes: () => [{ title: 'Make it a Lisp comment', edits: [replace(mark, ';')] }],
  });
  return true;
}

/** What a Lisp-1's reader takes, but for something else: the end of `'two words'`, and Common Lisp's `#'car`. */
export function checkBorrowedMarks(context: FormContext, report: Report): void {
  const { facts, dialect } = context;
  if (dialect.hasTwoNamespaces) return;
  for (const { node, definition, isSure } of facts.references) {
    if (!definition && isSure && !node.origin && node.name.endsWith("'"))
      checkApostrophes({ start: node.end - 1, end: node.end }, context, report);
  }
  for (const call of facts.calls) {
    const [given] = call.args;
    if (given?.text !== "#'" || given.kind !== 'list' || given.origin || !call.isSure) continue;
    if (!dialect.lore.types.ofFunction(call.callee)?.leading[0]?.word.startsWith('function')) continue;
    const mark = { start: given.start, end: given.start + 2 };
    report({
      ...mark,
      severity: 'error',
      message:
        "`#'` marks a function in Common Lisp, but here it makes a piece of syntax. A function is passed as it is.",
      fixes: () => [{ title: "Remove `#'`", edits: [replace(mark, '')] }],
    });
  }
}

/** Where square brackets are no brackets, `[x 1]` reads as the two names `[x` and `1]`. */
export function checkSquareBrackets(context: FormContext, report: Report): void {
  const { form, facts, dialect, tree } = context;
  if (dialect.syntax.openers.includes('[') || !form.text.includes('[')) return;
  const opens = ({ name, start }: Node): boolean => name.startsWith('[') && form.text[start] === '[';
  const bound = facts.locals.find(({ site }) => site && !site.name.origin && opens(site.name))?.site?.name;
  const first = bound ?? facts.references.find((each) => opens(each.node) && isUnbound(each, context))?.node;
  const brackets: Range[] = [];
  const visit = ({ kind, start, end }: Node): void => {
    for (const { index } of kind === 'symbol' ? form.text.slice(start, end).matchAll(/(?<!\\)[[\]]/g) : [])
      brackets.push({ start: start + index, end: start + index + 1 });
  };
  if (first) for (const top of tree.nodes) visitNodes(top, visit);
  const isOpener = ({ start }: Range): boolean => form.text[start] === '[';
  if (!first || brackets.filter(isOpener).length * 2 !== brackets.length) return;
  const fix = (opener: string): Fix => ({
    title: `Change to \`${opener}…)\``,
    edits: brackets.map((each) => replace(each, isOpener(each) ? (each.start === first.start ? opener : '(') : ')')),
  });
  const whole = { start: 0, end: form.text.length };
  report({
    start: first.start,
    end: first.start + 1,
    severity: 'error',
    message: `${dialect.title} reads \`[\` as a part of a name. Use parentheses${bound ? '' : ", with `'` before them for a list of data, or `#` for a vector"}.`,
    covers: whole,
    hides: whole,
    fixes: () => (bound ? ['('] : ["'(", '#(', '(']).map(fix),
  });
}

/** Where a colon marks a package, `name:` does not read. */
export function checkTrailingColons({ form: { text }, tree, dialect }: FormContext, report: Report): void {
  if (!dialect.syntax.packages) return;
  for (const { index } of text.matchAll(/:(?<=\w:)[\s)]/g)) {
    const node = pathTo(tree.nodes, index).at(-1);
    if (node?.kind !== 'symbol' || node.end !== index + 1 || /[|\\]/.test(text.slice(node.start, index))) continue;
    const word = text.slice(node.start, index);
    report({
      ...rangeOf(node),
      severity: 'error',
      message: `A colon after \`${word}\` makes it the name of a package. A keyword has its colon first: \`:${word}\`.`,
      covers: node,
      fixes: () => [`:${word}`, word].map((to) => changeTo(node, to)),
    });
  }
}

// The notation of `#lang at-exp`: `@command[datum…]{text}` reads as `(command datum… "text")`.
// A whole @-form is one token, so the bounds of top-level forms are found as in any other file.
import { Lexer } from '../../reader/lexer';
import { listAt, type Node, type Range, stringAt, visitNodes } from '../../reader/node';
import { parse, type ReadError } from '../../reader/parser';
import type { Syntax, TokenRule } from '../../reader/syntax';

/** Deeper @-forms count as never ending, so that no text overflows the stack. */
const MOST_NESTING = 40;
let nesting = 0;

/** The parts of one @-form. A piece of its text is plain, or an @-form in turn. */
interface AtForm extends Range {
  command?: Range;
  data?: Range;
  pieces?: (Range | AtForm)[];
  readonly isComment: boolean;
  end: number;
}

const isAtForm = (piece: Range | AtForm): piece is AtForm => 'isComment' in piece;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Undefined where the form never ends. */
function scan(text: string, start: number, syntax: Syntax): AtForm | undefined {
  if (nesting >= MOST_NESTING) return undefined;
  nesting++;
  try {
    return scanParts(text, start, syntax);
  } finally {
    nesting--;
  }
}

const TEXT_OPENER = /\{|\|[^\w\s@|{}\\\x7f-\uffff]*\{/y;

function scanParts(text: string, start: number, syntax: Syntax): AtForm | undefined {
  const form: AtForm = { start, end: start + 1, isComment: text[start + 1] === ';' };
  if (form.isComment) {
    form.end++;
    if (!matchAt(TEXT_OPENER, text, form.end))
      return { ...form, end: form.end + (matchAt(/.*/y, text, form.end)?.length ?? 0) };
  } else if (text[form.end] === '|' && !matchAt(TEXT_OPENER, text, form.end)) {
    const bar = text.indexOf('|', form.end + 1);
    return bar < 0 ? undefined : { ...form, command: { start: form.end + 1, end: bar }, end: bar + 1 };
  } else if (text[form.end] !== '[' && !matchAt(TEXT_OPENER, text, form.end)) {
    const end = endOfCommand(text, form.end, syntax);
    if (end === undefined) return undefined;
    form.command = { start: form.end, end };
    form.end = end;
  }
  if (text[form.end] === '[') {
    const end = endOfDatum(text, form.end, syntax);
    if (end === undefined) return undefined;
    form.data = { start: form.end, end };
    form.end = end;
  }
  const opener = matchAt(TEXT_OPENER, text, form.end);
  return opener === undefined ? form : scanText(text, form, opener, syntax);
}

/** A command's name ends at a bar, which elsewhere would quote. */
function endOfCommand(text: string, start: number, syntax: Syntax): number | undefined {
  const word = matchAt(/(?:#?(?:['`]|,@?))*(?:[^\s()[\]{}"'`,;|#@][^\s()[\]{}"'`,;|]*|(?=[[{\s]|$))/y, text, start);
  return word === undefined ? endOfDatum(text, start, syntax) : start + word.length;
}

function endOfDatum(text: string, start: number, syntax: Syntax): number | undefined {
  const lexer = new Lexer(text, syntax, start);
  for (let depth = 0, token; (token = lexer.next()) !== 'end' && !lexer.isUnterminated;) {
    depth += token === 'open' ? 1 : token === 'close' ? -1 : 0;
    if (depth < 0) return start;
    if (depth === 0 && token !== 'prefix' && token !== 'comment') return lexer.end;
  }
  return undefined;
}

const MIRRORED: Record<string, string> = { '{': '}', '(': ')', ')': '(', '[': ']', ']': '[', '<': '>', '>': '<' };

/** After `|<<{`, only `}>>|` closes the text and only `|<<@` escapes from it. */
function scanText(text: string, form: AtForm, opener: string, syntax: Syntax): AtForm | undefined {
  const closer = [...opener]
    .reverse()
    .map((character) => MIRRORED[character] ?? character)
    .join('');
  const escape = `${opener.slice(0, -1)}@`;
  const pieces: (Range | AtForm)[] = [];
  let pieceStart = form.end + opener.length;
  for (let at = pieceStart, depth = 0; at < text.length;) {
    if (text.startsWith(closer, at) && depth-- === 0) {
      return { ...form, pieces: [...pieces, { start: pieceStart, end: at }], end: at + closer.length };
    } else if (text.startsWith(escape, at)) {
      const inner = scan(text, at + escape.length - 1, syntax);
      if (!inner) return undefined;
      pieces.push({ start: pieceStart, end: at }, inner);
      at = pieceStart = inner.end;
    } else if (text.startsWith(opener, at)) {
      depth++;
      at += opener.length;
    } else at++;
  }
  return undefined;
}

function nodesIn(text: string, { start, end }: Range, syntax: Syntax, errors: ReadError[]): readonly Node[] {
  const tree = parse(text.slice(start, end), syntax);
  for (const error of tree.errors) errors.push({ ...error, start: error.start + start, end: error.end + start });
  for (const top of tree.nodes)
    visitNodes(top, (node) => Object.assign(node, { start: node.start + start, end: node.end + start }));
  return tree.nodes;
}

function nodesOf(text: string, form: AtForm, syntax: Syntax, errors: ReadError[]): readonly Node[] {
  if (form.isComment) return [];
  const quotes =
    form.command && (form.data ?? form.pieces) ? (matchAt(/(?:#?(?:['`]|,@?))*/y, text, form.command.start) ?? '') : '';
  const command = form.command
    ? nodesIn(text, { ...form.command, start: form.command.start + quotes.length }, syntax, errors)
    : [];
  if (!form.data && !form.pieces) return command;
  const data = form.data ? (nodesIn(text, form.data, syntax, errors)[0]?.items ?? []) : [];
  const pieces = (form.pieces ?? []).flatMap((piece) =>
    isAtForm(piece) ? nodesOf(text, piece, syntax, errors) : stringsOf(text, piece),
  );
  const list = listAt([...command, ...data, ...pieces], form);
  // How the text is cut into strings depends on its indentation, so the number of items is left open.
  list.isConditional = form.pieces !== undefined;
  return [
    quotes === ''
      ? list
      : quotedAs(nodesIn(`${quotes}x`, { start: 0, end: quotes.length + 1 }, syntax, errors)[0], list),
  ];
}

function stringsOf(text: string, piece: Range): Node[] {
  return piece.start === piece.end ? [] : [stringAt(text.slice(piece.start, piece.end), piece)];
}

/** In `@'command{text}`, the quote applies to the whole form. */
function quotedAs(model: Node | undefined, list: Node): Node {
  const [quoter, inner] = model?.items ?? [];
  if (!model || !quoter) return list;
  Object.assign(quoter, { start: list.start, end: list.start + 1 });
  return Object.assign(listAt([quoter, quotedAs(inner, list)], list), { text: model.text });
}

/** `syntax` gives the syntax that these rules are part of. */
export function atExpressionRules(syntax: () => Syntax): TokenRule[] {
  const end = (text: string, start: number): number => scan(text, start, syntax())?.end ?? -1;
  return [
    { match: (text, start) => (text[start + 1] === ';' ? end(text, start) : undefined), role: 'comment' },
    {
      match: end,
      role: 'atom',
      kind: 'opaque',
      read(text, start, errors) {
        const form = scan(text, start, syntax());
        return form && nodesOf(text, form, syntax(), errors)[0];
      },
    },
  ];
}

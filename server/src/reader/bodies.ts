// Splits a long form that only wraps top-level forms, such as `(library …)`, so that an edit redoes one of them.
import { Form } from './form';
import { closesAll, dataOwedBy } from './form-bounds';
import { headAt } from './heads';
import { Lexer } from './lexer';
import { lineStartAt } from './lines';

/** A shorter form is checked whole within a keystroke. */
const LEAST_LENGTH = 4000;
/** How many lines at the body's margin one item may hold, in strings or through bad indentation. */
const MOST_JOINED = 20;

const partsByForm = new WeakMap<Form, readonly Form[]>();
const closedForms = new WeakMap<Form, boolean>();

export const mayHaveParts = ({ text }: Form): boolean => text.length >= LEAST_LENGTH;

/**
 * The form's opening, each item of its body, and its closers; or just the form. It stays whole unless every part
 * but one reads, since slips that cancel out can only be seen together. Parts of `earlier` are kept where they can be.
 */
export function partsOf(form: Form, earlier: () => readonly Form[]): readonly Form[] {
  let parts = partsByForm.get(form);
  if (!parts) partsByForm.set(form, (parts = split(form, earlier) ?? [form]));
  return parts;
}

function split({ text, syntax }: Form, earlier: () => readonly Form[]): Form[] | undefined {
  const opening = openingOf(new Lexer(text, syntax), syntax.bodies);
  const closingStart = opening && startOfLastClosers(text, opening.depth);
  if (!opening || closingStart === undefined || closingStart <= opening.end) return undefined;
  const known = new Map(earlier().map((form) => [form.text, form]));
  const formOf = (start: number, end: number, depthChange = 0): Form => {
    const old = known.get(text.slice(start, end));
    return old?.depthChange === depthChange
      ? old
      : new Form(structuredClone(text.slice(start, end)), syntax, depthChange);
  };
  const cuts = [opening.end];
  const itemStart = new RegExp(`\\n${opening.margin}\\(`, 'g');
  for (itemStart.lastIndex = opening.end; itemStart.test(text) && itemStart.lastIndex < closingStart;) {
    cuts.push(itemStart.lastIndex - opening.margin.length - 1);
  }
  cuts.push(closingStart);
  const parts = [formOf(0, opening.end, opening.depth)];
  let hasBrokenItem = false;
  for (let first = 0; first < cuts.length - 1;) {
    const itemTo = (last: number): Form => formOf(cuts[first] ?? 0, cuts[last] ?? 0);
    const limit = Math.min(first + MOST_JOINED, cuts.length - 1);
    let last = first + 1;
    let item = itemTo(last);
    while (!isClosed(item) && last < limit) item = itemTo(++last);
    if (!isClosed(item)) {
      if (hasBrokenItem) return undefined;
      hasBrokenItem = true;
      item = itemTo((last = first + 1));
    }
    // Two items may have one text, but each needs a form of its own.
    known.delete(item.text);
    parts.push(item);
    first = last;
  }
  if (hasBrokenItem && closesAll(text, syntax)) return undefined;
  return [...parts, formOf(closingStart, text.length, -opening.depth)];
}

function isClosed(form: Form): boolean {
  let result = closedForms.get(form);
  if (result === undefined) closedForms.set(form, (result = closesAll(form.text, form.syntax)));
  return result;
}

/** The opening goes up to the first line that starts a definition with only wrappers around it. */
function openingOf(
  lexer: Lexer,
  wrappers: ReadonlySet<string> | undefined,
): { end: number; depth: number; margin: string } | undefined {
  const { text } = lexer;
  const areWrappers: boolean[] = [];
  /** For each open list, how many data its prefixes still wait for. `#+sbcl` waits for its test and one more. */
  const owed = [0];
  for (let token; (token = lexer.next()) !== 'end' && !lexer.isUnterminated;) {
    if (token === 'comment') continue;
    const isAfterPrefix = (owed[areWrappers.length] ?? 0) > 0;
    if (token === 'close') areWrappers.pop();
    else owed[areWrappers.length] = Math.max(0, (owed[areWrappers.length] ?? 0) - 1) + dataOwedBy(token);
    if (token === 'open') {
      const head = headAt(text, lexer.start);
      if (areWrappers.length > 0 && head.startsWith('def') && !isAfterPrefix && areWrappers.every(Boolean)) {
        const end = lineStartAt(text, lexer.start);
        const margin = text.slice(end, lexer.start);
        if (/^[ \t]*$/.test(margin)) return { end, depth: areWrappers.length, margin };
      }
      areWrappers.push(wrappers?.has(head) === true && !isAfterPrefix);
      owed[areWrappers.length] = 0;
    }
    if (!areWrappers[0]) return undefined;
  }
  return undefined;
}

/** Read from the end, since a lost quote makes the tokens before it meaningless. */
function startOfLastClosers(text: string, count: number): number | undefined {
  let end = text.length;
  for (let left = count; left > 0;) {
    const lineStart = lineStartAt(text, Math.max(0, end - 1));
    const code = text
      .slice(lineStart, end)
      .replace(/;[^"]*$/, '')
      .trimEnd();
    if (end === 0 || (code !== '' && !code.endsWith(')'))) return undefined;
    if (code !== '') left--;
    end = code === '' ? lineStart : lineStart + code.length - 1;
  }
  return end;
}

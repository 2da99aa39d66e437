import { mayHaveParts, partsOf } from './bodies';
import { Form } from './form';
import { type Bounds, boundsOfForm } from './form-bounds';
import { headAt, looksTopLevel } from './heads';
import { Lexer } from './lexer';
import { Lines } from './lines';
import type { Range } from './node';
import type { Syntax } from './syntax';

export interface PlacedForm {
  readonly start: number;
  readonly form: Form;
}

interface Piece extends PlacedForm {
  readonly bounds: Omit<Bounds, 'end'>;
}

/** The end of a broken form is sought in all the text after it. Only so many forms of a file get that care. */
const MOST_BROKEN_FORMS = 100;
/** In a long file they are fewer, so that the searches together read about this many characters. */
const SEARCH_BUDGET = 5_000_000;
const FEWEST_BROKEN_FORMS = 5;

/** A whole text as a row of forms. Given the version before, it keeps each form whose text is unchanged. */
export class Source {
  readonly forms: readonly PlacedForm[];
  /** The same, but with each long wrapper such as `(library …)` in one piece. */
  readonly wholeForms: readonly PlacedForm[];
  private readonly pieces: Piece[] = [];
  #lines: Lines | undefined;
  /** From where on the text is that of the version before, and all its forms are closed. */
  private settledFrom: number | undefined;
  /** The text is that of the version before up to the first offset, and from the second on. */
  private readonly sameUntil: number;
  private readonly sameFrom: number;

  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    earlier?: Source,
  ) {
    const previous = earlier?.syntax === syntax ? earlier : undefined;
    [this.sameUntil, this.sameFrom] = differenceOf(previous?.text ?? '', text);
    if (previous) this.#lines = previous.lines.edited(text, this.sameUntil, this.sameFrom);
    const lexer = new Lexer(text, syntax);
    if (previous) lexer.skipped = this.plainListAfterEdit(previous);
    const mostBroken = Math.min(MOST_BROKEN_FORMS, Math.max(FEWEST_BROKEN_FORMS, SEARCH_BUDGET / text.length));
    for (let start = 0, broken = 0; start < text.length;) {
      const isHasty = broken >= mostBroken;
      const kept = isHasty ? start : this.keepPieces(start, previous);
      if (kept > start) {
        start = kept;
        continue;
      }
      const piece = isHasty ? this.hastyPiece(lexer, start, previous) : this.newPiece(lexer, start, previous);
      if (!piece.bounds.isClosed) broken++;
      this.pieces.push(piece);
      start += piece.form.text.length;
    }
    this.wholeForms = this.joinSplitForms(previous);
    this.forms = this.withBodiesApart(previous);
  }

  get lines(): Lines {
    return (this.#lines ??= new Lines(this.text));
  }

  /** The index of the form that holds this offset. */
  indexAt(offset: number): number {
    return lastStartingBy(this.forms, offset);
  }

  private withBodiesApart(previous: Source | undefined): readonly PlacedForm[] {
    const forms: PlacedForm[] = [];
    for (const whole of this.wholeForms) {
      if (!mayHaveParts(whole.form)) {
        forms.push(whole);
        continue;
      }
      let { start } = whole;
      const reach = whole.form.text.length + Math.abs(this.text.length - (previous?.text.length ?? 0));
      const earlier = (): Form[] =>
        previous?.forms
          .slice(previous.indexAt(whole.start), previous.indexAt(whole.start + reach) + 1)
          .map(({ form }) => form) ?? [];
      for (const form of partsOf(whole.form, earlier)) {
        forms.push(form === whole.form ? whole : { start, form });
        start += form.text.length;
      }
    }
    return forms;
  }

  /** Takes over the closed pieces from here on, while the edit touches neither them nor the opener after them. Gives their end. */
  private keepPieces(from: number, previous: Source | undefined): number {
    const isBefore = from < this.sameUntil;
    if (!previous || (!isBefore && from < this.sameFrom)) return from;
    const shift = isBefore ? 0 : this.text.length - previous.text.length;
    let start = from;
    for (let index = lastStartingBy(previous.pieces, from - shift), piece; (piece = previous.pieces[index]); index++) {
      if (piece.start !== start - shift || !piece.bounds.isClosed) break;
      const end = (previous.pieces[index + 1]?.start ?? previous.text.length) + shift;
      if (isBefore && (end >= this.sameUntil || this.text[end] !== '(')) break;
      this.pieces.push(shift === 0 ? piece : { start, form: piece.form, bounds: piece.bounds });
      start = end;
    }
    return start;
  }

  /** Text that is typed before a form runs into it, and at each keystroke several passes would read that form again. */
  private plainListAfterEdit({ pieces, text }: Source): Range | undefined {
    const shift = this.text.length - text.length;
    const index = lastStartingBy(pieces, this.sameFrom - shift);
    const piece = pieces
      .slice(index, index + 2)
      .find(({ start, form }) => start + shift >= 0 && this.text.startsWith(form.text, start + shift));
    if (!piece?.form.text.startsWith('(')) return undefined;
    const { isClosed, hasFlushBody, hasInsideOutString, firstCloser } = piece.bounds;
    if (!isClosed || hasFlushBody || hasInsideOutString || firstCloser === undefined) return undefined;
    return { start: piece.start + shift, end: piece.start + shift + firstCloser };
  }

  private newPiece(lexer: Lexer, start: number, previous: Source | undefined): Piece {
    const bounds = boundsOfForm(lexer, start, previous && ((at) => this.isSettled(at, previous)));
    return { start, bounds, form: this.formFor(start, bounds.end, previous) };
  }

  /** Takes what follows for closed forms, and so ends at the first line that looks like the start of one. */
  private hastyPiece(lexer: Lexer, start: number, previous: Source | undefined): Piece {
    const bounds = boundsOfForm(lexer, start, (at) => at > start);
    return { start, bounds, form: this.formFor(start, bounds.end, previous) };
  }

  private isSettled(offset: number, previous: Source): boolean {
    const { text } = this;
    const shift = text.length - previous.text.length;
    if (this.settledFrom === undefined) {
      const unsettled = previous.pieces.findLast(
        ({ start, bounds }) => !bounds.isClosed || bounds.hasInsideOutString || start + shift < this.sameFrom,
      );
      this.settledFrom = unsettled ? unsettled.start + unsettled.form.text.length + shift : shift;
    }
    return (
      offset >= this.settledFrom &&
      previous.pieces[lastStartingBy(previous.pieces, offset - shift)]?.start === offset - shift
    );
  }

  private formFor(start: number, end: number, previous: Source | undefined): Form {
    const text = this.text.slice(start, end);
    if (!previous) return new Form(text, this.syntax);
    for (const oldStart of [start, start + previous.text.length - this.text.length]) {
      const old = previous.wholeForms[lastStartingBy(previous.wholeForms, oldStart)];
      if (old?.start === oldStart && old.form.text === text) return old.form;
    }
    // A slice would keep this whole version of the text alive for as long as the form lasts.
    return new Form(structuredClone(text), this.syntax);
  }

  /** A surplus closer ends a form early. Where its body is in column 0, the rest then looks like further forms. */
  private joinSplitForms(previous: Source | undefined): readonly PlacedForm[] {
    const { text, pieces } = this;
    if (!pieces.some(({ bounds }) => bounds.hasSurplusCloser)) return pieces;
    const joined: PlacedForm[] = [];
    let containerStart = Infinity;
    let paragraphStart = 0;
    for (const piece of pieces) {
      if (looksTopLevel(text, piece.start)) paragraphStart = piece.start;
      if (piece.bounds.hasSurplusCloser) {
        const start = Math.min(containerStart, paragraphStart);
        while ((joined.at(-1)?.start ?? -1) >= start) joined.pop();
        joined.push({ start, form: this.formFor(start, piece.start + piece.form.text.length, previous) });
        containerStart = Infinity;
        paragraphStart = piece.start + piece.form.text.length;
      } else {
        joined.push(piece);
        const container = this.syntax.containers.get(headAt(text, piece.start));
        if (container && (piece.bounds.hasFlushBody || !piece.bounds.isClosed)) containerStart = piece.start;
      }
    }
    return joined;
  }
}

/** The range of `text` outside which it equals `earlier`. Whole slices compare far faster than characters do. */
function differenceOf(earlier: string, text: string): [number, number] {
  const shortest = Math.min(earlier.length, text.length);
  let head = 0;
  let tail = 0;
  const endOf = (whole: string, step: number): string => whole.slice(whole.length - tail - step, whole.length - tail);
  for (const step of [16_384, 256, 1]) {
    while (head + step <= shortest && earlier.slice(head, head + step) === text.slice(head, head + step)) head += step;
  }
  for (const step of [16_384, 256, 1]) {
    while (head + tail + step <= shortest && endOf(earlier, step) === endOf(text, step)) tail += step;
  }
  return [head, text.length - tail];
}

export function lastStartingBy(forms: readonly PlacedForm[], offset: number): number {
  let low = 0;
  let high = forms.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((forms[middle]?.start ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

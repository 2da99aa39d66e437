// Odd indentation that is no sign of a slipped closer.
import { contains } from '../reader/node';
import type { BracketRepair } from './brackets';
import type { Change } from './changes';
import type { Layout } from './layout';
import type { Reading } from './reading';
import type { Trial } from './trials';

/** How much more sense the program must make after a move, where the layout says little. */
const LEAST_SENSE = 2;

/** For a move that mends no finding. `made` are the moves before it, and `current` is the reading after those. */
export function isMerelyUntidy(
  move: Trial<BracketRepair>,
  made: BracketRepair,
  current: Reading,
  senseGain: number,
): boolean {
  const layoutSaysLittle = (current.tree.nodes.length === 1 && isFlat(made.layout)) || isOffByOne(move.candidate, made);
  return (
    (layoutSaysLittle && senseGain < LEAST_SENSE) ||
    senselessForms(move.reading) > senselessForms(current) ||
    isWithinMisshapenList(move, current)
  );
}

const DECLARATIONS = /^(?:declare|declaim|require|(?:#%)?provide)$/;
const CODE = /^(?:def.*|require|provide|set[qf!]|let\*?|with-.*|if|cond|when|unless|loop|do(?:list|times))$/;

/** However the next line is indented, a definition or a statement is no part of a `declare` or a `provide`. */
export function putsCodeAmongDeclarations([move]: readonly Change[], { tokens, text }: Layout): boolean {
  if (move?.kind !== 'drop' || tokens[move.index + 1]?.type !== 'open') return false;
  const headAt = (opener: number): string => text.slice(tokens[opener + 1]?.start, tokens[opener + 1]?.end);
  return (
    CODE.test(headAt(move.index + 1)) &&
    DECLARATIONS.test(headAt(tokens.findIndex(({ partner }) => partner === move.index)))
  );
}

/**
 * Whether the move reopens a list only for a line that starts one column right of it. That is a stray space, or data
 * aligned after a quote: arguments stand further in, unless the list is a clause or starts with a list.
 */
function isOffByOne({ layout: { tokens, text }, changes }: BracketRepair, made: BracketRepair): boolean {
  const move = changes.find((change) => !made.changes.includes(change));
  if (move?.kind !== 'drop') return false;
  const at = tokens.findIndex(({ partner }) => partner === move.index);
  const [before, opener, head] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const next = tokens[move.index + 1];
  if (!opener || head?.type !== 'word' || !next?.startsLine) return false;
  if (before?.type === 'prefix') return next.column === before.column + 1;
  const isAlone = at + 2 < move.index && tokens[at + 2]?.startsLine;
  return !isAlone && next.column === opener.column + 1 && !CATCH_ALL.test(text.slice(head.start, head.end));
}

const CATCH_ALL = /^(?:t|else|otherwise|_)$/;

/** Whether all lines but the first start in one column, which says little of how they nest. */
function isFlat({ tokens }: Layout): boolean {
  const margins = tokens.filter(({ startsLine, type, line }) => startsLine && type !== 'close' && line > 0);
  return margins.length > 1 && margins.every(({ column }) => column === margins[0]?.column);
}

/** A list with a pair of parentheses too many is indented as if it had none. */
const isWithinMisshapenList = ({ edits }: Trial<BracketRepair>, { findings }: Reading): boolean =>
  findings.some(
    ({ code, hides }) =>
      (code === 'malformed-form' || code === 'not-a-procedure') && hides && edits.some((edit) => contains(hides, edit)),
  );

const NEEDS_BODY =
  /^(?:define|lambda|λ|parameterize|when|unless|dolist|dotimes|let\*?|with-current-buffer|with-open-file)$/;

/** Forms that run, but that nobody means: one with no body, or an `interactive` that holds a statement. */
function senselessForms({ facts }: Reading): number {
  return facts.specialUses.filter(({ name, node: { items } }) =>
    name === 'interactive'
      ? items[1]?.isBracketed && !/^(?:list|let\*?|if|cond|progn)$/.test(items[1].head)
      : (items.length === 2 && NEEDS_BODY.test(name)) || (items.length === 1 && name.startsWith('with-')),
  ).length;
}

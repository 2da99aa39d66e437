// Forms whose brackets balance, but with a closer in the wrong place.
import type { Definition } from '../analysis/definition';
import type { Form } from '../reader/form';
import { type Finding, type Fix, isAlarm, type Note, rangeOf } from '../rules/rule';
import { BracketRepair } from './brackets';
import { affectedRange } from './broken';
import { itemsFrom, movesFrom, movesNear, movesTo } from './candidates';
import type { Change } from './changes';
import { explainMove } from './explanations';
import { hasOddLine } from './first-glance';
import { Layout } from './layout';
import type { Reading, Subject } from './reading';
import { indexAt } from './tokens';
import { byCost, DECISIVE, type Trial, tryOut } from './trials';
import { isMerelyUntidy, putsCodeAmongDeclarations } from './untidiness';

/** The findings that a slipped closer can cause. */
const CONSEQUENCES = new Set([
  'arity-mismatch',
  'malformed-form',
  'not-a-procedure',
  'undefined-function',
  'invalid-token',
  'stray-comma',
  'format-arguments',
]);

/** How much better the layout must get: where that alone speaks for a move, and where it also mends a finding. */
const LEAST_GAIN = 4;
const LEAST_GAIN_WITH_FINDINGS = 2;
const LEAST_EVIDENCE = 1.75;
const SHORT_FORM = 12;
const MOST_ODDITIES = 200;
const MOST_FINDINGS = 4;
/** Beyond this many findings in a form, trials are slow, and only the layout can show that one move is behind them. */
const FLOOD = 30;
const MOST_MOVES = 3;
const MOST_CANDIDATES = 8;
/** Special forms that scripts use as they do calls. */
const COMMAND = /^(?:use|assert|assume|load)$/;

const isSame = (a: Finding, b: Finding): boolean => a.code === b.code && Math.abs(a.start - b.start) <= 1;
const alarmsOnlyIn = (one: Reading, other: Reading): Finding[] =>
  one.findings.filter((finding) => isAlarm(finding) && !other.findings.some((each) => isSame(each, finding)));

export function withMisplacedClosers(subject: Subject, reading: Reading): Reading {
  const { form } = subject;
  const faults = reading.findings.filter((finding) => isAlarm(finding) && mayFollowFromSlip(finding, form, reading));
  if (faults.length === 0 && !hasOddLine(form.text, reading.tree.nodes)) return reading;
  const layout = Layout.of(form.text, form.syntax);
  if (faults.length === 0 && layout.oddities.length === 0) return reading;
  const slips: Finding[] = [];
  let current = reading;
  let made = new BracketRepair(layout, []);
  while (slips.length < MOST_MOVES) {
    const trial = moveShownByLayout(made, current, subject);
    const move =
      trial &&
      new BracketRepair(
        layout,
        trial.candidate.changes.filter((change) => !made.changes.includes(change)),
      );
    const explanation = move && explainMove(move);
    if (!trial || !move || !explanation) break;
    const { title, message, related, ...place } = explanation;
    const mended = alarmsOnlyIn(current, trial.reading).sort((a, b) => a.start - b.start);
    const isSafe = mended.length > 0 && trial.isDecisive && !trial.reading.findings.some(isAlarm);
    slips.push({
      ...place,
      severity: 'warning',
      message: message + consequenceOf(mended[0], form),
      related: [...related, ...mended.map(asNote)],
      hides: affectedRange(trial.reading.tree.nodes, trial.edits, form),
      fixes: () => [{ title, edits: move.edits(), isSafe }],
    });
    current = trial.reading;
    made = trial.candidate;
  }
  if (slips.length === 0)
    return faults.length === 0 || faults.length > FLOOD ? reading : withMovesAsFixes(layout, reading, faults, subject);
  if (current.findings.some(isAlarm)) current = subject.look(current.tree);
  const isOld = (finding: Finding): boolean =>
    !isAlarm(finding) || reading.findings.some((old) => isSame(old, finding));
  return { ...current, findings: [...slips, ...current.findings.filter(isOld)] };
}

/** A name can only have fallen out of a scope that the form has. */
function mayFollowFromSlip({ code, start, end }: Finding, { text }: Form, { facts }: Reading): boolean {
  if (code !== 'unbound-variable') return CONSEQUENCES.has(code);
  const word = text.slice(start, end).toLowerCase();
  return facts.locals.some(({ name }) => name.toLowerCase() === word);
}

/** Only its first sentence: the advice after that is for a mistake of its own, and here the slip is the cause. */
const asNote = (finding: Finding): Note => ({
  ...rangeOf(finding),
  message: /^(?:`[^`]*`|[^`])*?\.(?= )/.exec(finding.message)?.[0] ?? finding.message,
});

function consequenceOf(finding: Finding | undefined, { text }: Form): string {
  if (!finding) return '';
  const word = text.slice(finding.start, finding.end);
  if (finding.code === 'unbound-variable') return ` That is why \`${word}\` is unbound.`;
  return finding.code === 'arity-mismatch' && /^\S+$/.test(word)
    ? ` That is why \`${word}\` gets the wrong arguments.`
    : '';
}

function moveShownByLayout(
  made: BracketRepair,
  current: Reading,
  subject: Subject,
): (Trial<BracketRepair> & { isDecisive: boolean }) | undefined {
  const { layout } = made;
  const hasAlarms = current.findings.some(isAlarm);
  const leastGain = hasAlarms ? LEAST_GAIN_WITH_FINDINGS : LEAST_GAIN;
  const isFree = (move: readonly Change[]): boolean =>
    !move.some(
      ({ kind, index }) =>
        kind === 'drop' && made.changes.some((other) => other.kind === kind && other.index === index),
    );
  // Many forms that wrap definitions have their body in column 0. A definition itself does not.
  const isDefinition = /^(cl-)?def(un|ine|macro|method)$/.test(current.tree.nodes[0]?.head ?? '');
  // Scripts indent top-level calls to show their own structure, as the steps of a proof do.
  const reopensCommand = ([first]: readonly Change[]): boolean => {
    const closer = first?.kind === 'drop' ? layout.tokens[first.index] : undefined;
    const command = current.tree.nodes.find(({ end }) => end === closer?.end);
    if (!command) return false;
    const call = current.facts.callAt(command);
    const isFaulty = current.findings.some(
      ({ code, start }) => code === 'arity-mismatch' && start === call?.head.start,
    );
    const isOneLine = !layout.text.slice(command.start, command.end).includes('\n');
    return (call !== undefined || COMMAND.test(command.head)) && !isFaulty && isOneLine;
  };
  // A line such as `f(x)` starts with a name only because its opener comes late.
  const startsForeignCall = (index: number): boolean =>
    current.findings.some(({ code, start }) => code === 'call-syntax' && start === layout.tokens[index]?.start);
  const candidates = layout
    .odditiesAfter(made.changes)
    .slice(0, MOST_ODDITIES)
    .filter(({ index }) => layout.tokens[index]?.startsLine && (isDefinition || layout.tokens[index].column > 0))
    .filter(({ index }) => !startsForeignCall(index))
    .flatMap(({ index }) => movesNear(layout.tokens, index))
    .filter((move) => isFree(move) && !reopensCommand(move) && !putsCodeAmongDeclarations(move, layout))
    .map((move) => BracketRepair.moving(layout, move, made.changes))
    .filter(({ layoutCost }) => made.layoutCost - layoutCost >= leastGain)
    .sort(byCost)
    .slice(0, MOST_CANDIDATES);
  // Trials are the costly part, and most odd lines would not be reported whatever they showed.
  const mayBeShown = (move: BracketRepair): boolean =>
    hasAlarms || evidenceFor(move, made.layoutCost - move.layoutCost, Infinity, 0) >= LEAST_EVIDENCE;
  if (!candidates.slice(0, 3).some(mayBeShown)) return undefined;
  const unmoved = new BracketRepair(layout, made.changes, {});
  const trials = tryOut(candidates, subject, { candidate: unmoved, reading: current });
  const [best, second] = trials.filter(({ candidate }) => candidate !== unmoved);
  if (!best) return undefined;
  const layoutGain = made.layoutCost - best.candidate.layoutCost;
  const mendedCount = alarmsOnlyIn(current, best.reading).length - alarmsOnlyIn(best.reading, current).length;
  const senseGain =
    (trials.find(({ candidate }) => candidate === unmoved)?.cost ?? 0) -
    unmoved.cost -
    (best.cost - best.candidate.cost);
  if (mendedCount <= 0 && isMerelyUntidy(best, made, current, senseGain)) return undefined;
  // The parts of a malformed form go unchecked, so making one only seems to mend what is in it.
  if (!isMalformed(current) && isMalformed(best.reading) && mendedCount > 0) return undefined;
  const isShown =
    (mendedCount > 0 || layoutGain >= LEAST_GAIN) &&
    evidenceFor(best.candidate, layoutGain, senseGain, mendedCount) >= LEAST_EVIDENCE;
  return isShown ? { ...best, isDecisive: !second || second.cost >= best.cost + DECISIVE } : undefined;
}

const isMalformed = ({ facts }: Reading): boolean => facts.malformed.length > 0;

/**
 * Released code has lines that are merely indented badly, and the more so the longer and untidier a form is.
 * What tells a slip from them is that the program makes more sense after the move.
 */
function evidenceFor(
  { layout, changes, traits }: BracketRepair,
  layoutGain: number,
  senseGain: number,
  mendedCount: number,
): number {
  const lines = 1 + (layout.tokens.at(-1)?.line ?? 0);
  const oddLinesLeft = layout.odditiesAfter(changes).length;
  const isTypical = traits.movedAtEnd === 1 || (lines <= SHORT_FORM && oddLinesLeft === 0);
  const sense = Math.max(-4, Math.min(4, senseGain)) + 5 * Math.sign(mendedCount);
  return Math.min(10, layoutGain) / 2 + sense + (isTypical ? 3 : 0) - 1.5 * Math.log(lines * (1 + oddLinesLeft));
}

/** With no evidence from the layout, a finding stays, and a move that mends it is a fix. Others that it mends become its notes. */
function withMovesAsFixes(layout: Layout, reading: Reading, faults: readonly Finding[], subject: Subject): Reading {
  let { findings } = reading;
  const unmoved = { candidate: new BracketRepair(layout, []), reading };
  for (const fault of faults.slice(0, MOST_FINDINGS)) {
    if (!findings.includes(fault)) continue;
    // A local that nothing in its scope reads was meant for the use outside it, however that is indented.
    const isStranded = fault.code === 'unbound-variable' && localBefore(fault, layout.text, reading)?.isRead === false;
    const candidates = movesAround(layout, fault, reading)
      .map((move) => BracketRepair.moving(layout, move))
      .filter(({ layoutCost }) => isStranded || layoutCost <= layout.cost + 1);
    const ranked = candidates.length === 0 ? [] : tryOut(candidates, subject, unmoved);
    const trials = ranked
      .slice(0, isStranded ? undefined : ranked.findIndex((trial) => trial.reading === reading))
      .filter(
        (trial) =>
          alarmsOnlyIn(reading, trial.reading).includes(fault) && alarmsOnlyIn(trial.reading, reading).length === 0,
      );
    const [best] = trials;
    if (!best) continue;
    const others = alarmsOnlyIn(reading, best.reading).filter((other) => other !== fault);
    const moves = trials
      .slice(0, 2)
      .map(({ candidate, edits }): Fix => ({ title: explainMove(candidate)?.title ?? 'Move the closer', edits }));
    const explained: Finding = {
      ...fault,
      message:
        others.length > 0 || fault.code === 'unbound-variable'
          ? `${fault.message} ${explainMove(best.candidate)?.message ?? ''}`
          : fault.message,
      related: [...(fault.related ?? []), ...others.map(asNote)],
      fixes: (file, formStart) => {
        const own = fault.fixes?.(file, formStart) ?? [];
        return others.length > 0 || fault.code === 'unbound-variable' ? [...moves, ...own] : [...own, ...moves];
      },
    };
    findings = findings.flatMap((finding) =>
      finding === fault ? [explained] : others.includes(finding) ? [] : [finding],
    );
  }
  return { ...reading, findings };
}

/** The last local with the name of a finding whose scope ends before it. */
function localBefore({ start, end }: Finding, text: string, { facts }: Reading): Definition | undefined {
  const word = text.slice(start, end).toLowerCase();
  return facts.locals.findLast(({ name, scope }) => name.toLowerCase() === word && scope && scope.range.end <= start);
}

/** The moves that change what the list of a finding holds, or that bring a name back into its scope. */
function movesAround({ text, tokens }: Layout, fault: Finding, reading: Reading): Change[][] {
  const at = indexAt(tokens, fault.start);
  if (fault.code === 'unbound-variable' || fault.code === 'undefined-function') {
    const scope = localBefore(fault, text, reading)?.scope;
    return scope ? movesFrom(tokens, indexAt(tokens, scope.range.end - 1)) : [];
  }
  const opener =
    tokens[at]?.type === 'open' ? at : tokens.findLastIndex(({ partner = -1 }, index) => index < at && partner > at);
  const items = itemsFrom(tokens, opener + 1).slice(0, 8);
  const inner = items.flatMap((index) => {
    const { partner } = tokens[index] ?? {};
    return partner === undefined
      ? []
      : [
          ...movesFrom(tokens, partner),
          ...itemsFrom(tokens, index + 1)
            .slice(1, -1)
            .slice(-4)
            .flatMap((place) => movesTo(tokens, place).slice(0, 2)),
        ];
  });
  return [
    ...items.slice(1).flatMap((index) => movesTo(tokens, index)),
    ...movesFrom(tokens, tokens[opener]?.partner ?? -1),
    ...inner,
  ];
}

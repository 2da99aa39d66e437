// Keeps what forms have asked of their surroundings, so that an edit redoes only the forms whose answers change.
import type { Name } from '../analysis/language';
import type { Outline } from '../analysis/outline';
import type { Environment } from '../dialects/dialect';
import { isDefinition, OutlineChange } from './outline-change';

export interface Answer<T = unknown> extends Name {
  readonly question: string;
  readonly region: string;
  value: T;
  readonly ask: (name: Name) => T;
  /** Whether a definition with a similar name, or any declaration, may change it too. */
  readonly isBroad: boolean;
  isStale: boolean;
  /** Saves noting it twice in a row for one piece of work. */
  lastReliance: Reliance | undefined;
  /** Whether other work than that has relied on it. */
  isShared: boolean;
  /** Another answer about the same name. */
  next: Answer | undefined;
}

/** The answers that one piece of work has relied on. */
export type Reliance = Answer[];

export function rely<T>(reliance: Reliance, answer: Answer<T>): T {
  if (answer.lastReliance !== reliance) {
    reliance.push(answer);
    answer.isShared = answer.lastReliance !== undefined;
    answer.lastReliance = reliance;
  }
  return answer.value;
}

export function holds(reliance: Reliance): boolean {
  for (const answer of reliance) if (answer.isStale) return false;
  return true;
}

const MOST_UNPRUNED = 200;

export class Answers {
  private readonly byName = new Map<string, Answer>();
  /** Those that are a definition by another name. */
  private aliases: Answer[] = [];
  /** Those that are no definition, which a new definition of any name may change. */
  private indirect: Answer[] = [];
  private addedCount = 0;
  private countWhenPruned: number | undefined;
  private environment: unknown;
  private outline: Outline | undefined;

  find<T>(question: string, { name, qualifier }: Name, region: string): Answer<T> | undefined {
    for (let answer = this.byName.get(name); answer; answer = answer.next) {
      if (answer.question === question && answer.region === region && answer.qualifier === qualifier)
        return answer as Answer<T>;
    }
    return undefined;
  }

  /** `ask` runs now, and later to see whether the answer has changed. It gets no node, which would keep its form alive. */
  add<T>(
    question: string,
    { name, qualifier }: Name,
    region: string,
    ask: (name: Name) => T,
    isBroad: boolean,
  ): Answer<T> {
    const value = ask({ name, qualifier });
    const next = this.byName.get(name);
    const answer = {
      question,
      name,
      qualifier,
      region,
      value,
      ask,
      isBroad,
      isStale: false,
      lastReliance: undefined,
      isShared: false,
      next,
    };
    this.byName.set(name, answer);
    this.addedCount++;
    if (isBroad || !isDefinition(value)) this.indirect.push(answer);
    else if (value.name !== name || value.standsFor !== undefined) this.aliases.push(answer);
    return answer;
  }

  /**
   * Marks the answers that no longer hold, and forgets them. Gives a test for work that held before this review, which
   * is quicker than `holds`: as a rule only the form that is being typed has relied on what changed.
   */
  review(environment: Pick<Environment, 'regionsShareNames'>, outline: Outline): (reliance: Reliance) => boolean {
    const earlier = this.outline;
    if (environment === this.environment && outline === earlier) return () => true;
    const doubtful =
      environment === this.environment && earlier
        ? this.touchedBy(new OutlineChange(earlier, outline, environment.regionsShareNames === true))
        : this.about(this.byName.keys());
    this.environment = environment;
    this.outline = outline;
    const stale: Answer[] = [];
    for (const answer of doubtful) {
      const { name, qualifier, value } = answer;
      if (answer.isStale || isSame(value, answer.ask({ name, qualifier }))) continue;
      answer.isStale = true;
      stale.push(answer);
      this.forget(answer);
    }

    if (stale.some(({ isShared }) => isShared)) return holds;
    const outdated = new Set(stale.map(({ lastReliance }) => lastReliance));
    return (reliance) => !outdated.has(reliance);
  }

  /**
   * Each name that is typed leaves answers, which every review would ask again. So now and then, all go but those that
   * the current work relies on. None of those may be stale.
   */
  prune(current: () => readonly Reliance[]): void {
    this.countWhenPruned ??= this.addedCount;
    if (this.addedCount - this.countWhenPruned < MOST_UNPRUNED) return;
    this.countWhenPruned = this.addedCount;
    const all = this.about(this.byName.keys());
    for (const answer of all) answer.isStale = true;
    for (const reliance of current()) for (const answer of reliance) answer.isStale = false;
    for (const answer of all) if (answer.isStale) this.forget(answer);
    this.aliases = this.aliases.filter(({ isStale }) => !isStale);
    this.indirect = this.indirect.filter(({ isStale }) => !isStale);
  }

  private about(names: Iterable<string>): Answer[] {
    const answers: Answer[] = [];
    for (const name of names)
      for (let answer = this.byName.get(name); answer; answer = answer.next) answers.push(answer);
    return answers;
  }

  private touchedBy(change: OutlineChange): Answer[] {
    const touched = this.about(change.names);
    for (const answers of change.reachesOtherNames ? [this.aliases, this.indirect] : [this.aliases])
      for (const answer of answers) if (change.mayAlter(answer)) touched.push(answer);
    return touched;
  }

  private forget(answer: Answer): void {
    // A live answer's last reliance may still lead here, and a definition would keep its old form and all its trials.
    answer.value = undefined;
    let before = this.byName.get(answer.name);
    if (before === answer) {
      if (answer.next) this.byName.set(answer.name, answer.next);
      else this.byName.delete(answer.name);
      return;
    }
    while (before && before.next !== answer) before = before.next;
    if (before) before.next = answer.next;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, index) => item === b[index]);
  if (!isDefinition(a) || !isDefinition(b)) return false;
  const isAlike = a.site === b.site && a.builtin === b.builtin && a.name === b.name && a.kind === b.kind;
  return (
    isAlike && a.macro === b.macro && a.init === b.init && JSON.stringify(a.signatures) === JSON.stringify(b.signatures)
  );
}

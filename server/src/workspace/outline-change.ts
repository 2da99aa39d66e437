import type { Definition } from '../analysis/definition';
import { changesBetween, type FormOutline, type Outline } from '../analysis/outline';
import { isNear } from '../analysis/spelling';
import type { Answer } from './answers';

/** Tells which answers the changes between two outlines may alter. */
export class OutlineChange {
  /** All that the changed forms define, assign to or may define. */
  readonly names: ReadonlySet<string>;
  /** Whether a definition in one region may come to another under another name. */
  private readonly crossesRegions: boolean;
  private readonly definedNames: readonly string[];
  private readonly stems: readonly string[];
  private readonly regions: ReadonlySet<string>;
  private readonly declares: boolean;
  private readonly mayAlterAnyDoubt: boolean;

  constructor(before: Outline, after: Outline, regionsShareNames: boolean) {
    const [removed, added] = changesBetween(before.forms, after.forms);
    const forms = [...removed, ...added];
    const definitions = arrivalsAndDepartures(removed, added);
    const guesses = forms.flatMap((form) => form.guesses);
    this.definedNames = [...new Set(definitions.map(({ name }) => name))];
    this.names = new Set([
      ...forms.flatMap((form) => form.definitions.map(({ name }) => name)),
      ...forms.flatMap((form) => form.assignedNames),
      ...guesses.flatMap((guess) => [...guess.names, ...guess.stems]),
    ]);
    this.stems = guesses.flatMap((guess) => guess.stems);
    this.regions = new Set(definitions.map(({ region }) => region));
    this.crossesRegions = !regionsShareNames && this.regions.size > 0;
    this.declares = definitions.some(({ isDeclaration }) => isDeclaration);
    // A dialect may note facts of its own as guessed names in parentheses, or ask whether there is any guess.
    const hasGuesses = ({ forms: all }: Outline): boolean => all.some((form) => form.guesses.length > 0);
    this.mayAlterAnyDoubt =
      guesses.length > 0 &&
      ([...this.names].some((name) => name.startsWith('(')) || hasGuesses(before) !== hasGuesses(after));
  }

  /** Whether it may alter an answer that is neither about one of `names` nor an alias. Typing in a body does not. */
  get reachesOtherNames(): boolean {
    return this.definedNames.length > 0 || this.stems.length > 0 || this.mayAlterAnyDoubt;
  }

  mayAlter({ name, region, value, isBroad }: Answer): boolean {
    const { names, regions } = this;
    if (names.has(name) || (isBroad && (this.declares || this.definedNames.some((each) => isNear(name, each)))))
      return true;
    if (isDefinition(value)) return names.has(value.name) || names.has(value.standsFor ?? value.name);
    if (typeof value === 'boolean' && (this.mayAlterAnyDoubt || this.stems.some((stem) => name.includes(stem))))
      return true;
    return this.crossesRegions && regions.size > (regions.has(region) ? 1 : 0);
  }
}

export const isDefinition = (value: unknown): value is Definition =>
  typeof value === 'object' && value !== null && 'namespace' in value;

/** The definitions that have come or gone. One whose body has changed matters only to those who ask for it by name. */
function arrivalsAndDepartures(removed: readonly FormOutline[], added: readonly FormOutline[]): Definition[] {
  const keyOf = ({ name, namespace, region, kind, isDeclaration, site }: Definition): string =>
    [name, namespace, region, kind, isDeclaration, site?.definerName].join('\n');
  const [before = [], after = []] = [removed, added].map((forms) => forms.flatMap(({ definitions }) => definitions));
  const onlyIn = (these: Definition[], those: Definition[]): Definition[] => {
    const keys = new Set(those.map(keyOf));
    return these.filter((each) => !keys.has(keyOf(each)));
  };
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}

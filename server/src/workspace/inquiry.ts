import { type Definition, type Namespace, uniform } from '../analysis/definition';
import type { Facts } from '../analysis/facts';
import type { Globals, Name } from '../analysis/language';
import { nearestNames } from '../analysis/spelling';
import type { ProjectFile } from '../dialects/dialect';
import type { Surroundings } from '../rules/rule';
import { type Answers, type Reliance, rely } from './answers';
import { globalsNear } from './near-names';
import { type Settings, type Vouched, vouchedIn } from './settings';

/** What an inquiry asks. */
export interface Informant {
  readonly file: ProjectFile;
  readonly settings: Settings;
  readonly answers: Answers;
  fileAt(path: string): ProjectFile | undefined;
  factsOf(global: Definition, reliance: Reliance): Facts | undefined;
}

/** The questions that the work on one form asks, with a note of each answer that it relied on. */
export class Inquiry implements Globals, Surroundings {
  constructor(
    private readonly informant: Informant,
    readonly reliance: Reliance = [],
    private readonly suggests = true,
  ) {}

  lookup(name: Name, namespace: Namespace, region: string): Definition | undefined {
    // This is asked for nearly every symbol, so a known answer is given before any closure is made.
    const known = this.informant.answers.find<Definition | undefined>(namespace, name, region);
    return known ? rely(this.reliance, known) : this.lookUpAnew(name, namespace, region);
  }

  private lookUpAnew(name: Name, namespace: Namespace, region: string): Definition | undefined {
    const { file, settings } = this.informant;
    return this.ask(
      namespace,
      name,
      region,
      (plain) =>
        file.environment.lookup(plain, namespace, region) ??
        declared(plain, namespace, vouchedIn(settings, file.dialect.syntax)),
    );
  }

  builtin(name: Name, namespace: Namespace, region: string): Definition | undefined {
    const { file } = this.informant;
    return this.ask(BUILT_IN[namespace], name, region, (plain) => file.environment.builtin(plain, namespace, region));
  }

  isInDoubt(name: Name, namespace: Namespace, region: string): boolean {
    const { file } = this.informant;
    const isInDoubt = (plain: Name): boolean => file.environment.isInDoubt(plain, namespace, region);
    return this.ask(DOUBT[namespace], name, region, isInDoubt, file.environment.hasBroadDoubts);
  }

  /** The same inquiry, less the searches whose results only go into messages. */
  withoutSuggestions(): Inquiry {
    return new Inquiry(this.informant, this.reliance, false);
  }

  namesNear(name: Name, namespace: Namespace, region: string): readonly string[] {
    const { file } = this.informant;
    const search = (plain: Name): string[] => globalsNear(plain.name, namespace, region, file);
    return this.suggests ? this.ask(`near ${namespace}`, name, region, search, true) : [];
  }

  ownNamesNear(name: Name): readonly string[] {
    const { file } = this.informant;
    return this.ask('own near', name, '', (plain) => nearestNames(plain.name, file.outline.names()), true);
  }

  modulesWith(name: Name, namespace: Namespace, region: string): readonly string[] {
    if (!this.suggests) return [];
    const { file } = this.informant;
    return this.ask(`modules ${namespace}`, name, region, (plain) =>
      file.environment.importsFor(plain, namespace, region).map(({ module }) => module),
    );
  }

  readerMacros(): readonly string[] {
    const { file } = this.informant;
    return this.ask('reader macros', { name: '' }, '', () => file.environment.readerMacros ?? []);
  }

  hasDirective(heads: RegExp): boolean {
    const { file } = this.informant;
    return this.ask(`directive ${heads.source}`, { name: '' }, '', () =>
      file.outline.directives.some(({ node }) => heads.test(node.head)),
    );
  }

  isAssigned(name: string): boolean {
    const { file } = this.informant;
    return this.ask(
      'assigned',
      { name },
      '',
      () => file.outline.assignedNames.has(name) || file.environment.isAssignedElsewhere?.(name) === true,
    );
  }

  isInThisFile({ site }: Definition): boolean {
    return site?.path === this.informant.file.path;
  }

  factsOf(global: Definition): Facts | undefined {
    return this.informant.factsOf(global, this.reliance);
  }

  homeOf({ site }: Definition): Pick<Globals, 'lookup'> | undefined {
    const { informant } = this;
    if (!site || site.path === informant.file.path) return site && this;
    const { path } = site;
    return {
      lookup: (name, namespace, region) =>
        this.ask(`${namespace} in ${path}`, name, region, (plain) =>
          informant.fileAt(path)?.environment.lookup(plain, namespace, region),
        ),
    };
  }

  lintAs(name: string): string | undefined {
    const { file, settings } = this.informant;
    return vouchedIn(settings, file.dialect.syntax).lintAs.get(name);
  }

  private ask<T>(question: string, name: Name, region: string, ask: (name: Name) => T, isBroad = false): T {
    const { answers } = this.informant;
    return rely(
      this.reliance,
      answers.find<T>(question, name, region) ?? answers.add(question, name, region, ask, isBroad),
    );
  }
}

const BUILT_IN = { value: 'built-in value', function: 'built-in function', type: 'built-in type' };
const DOUBT = { value: 'doubt of value', function: 'doubt of function', type: 'doubt of type' };

/** What the user's settings vouch for. */
function declared({ name }: Name, namespace: Namespace, { globals, lintAs }: Vouched): Definition | undefined {
  if (lintAs.has(name)) return uniform({ name, namespace, region: '', kind: 'macro' });
  return globals.has(name) ? uniform({ name, namespace, region: '', kind: 'unknown', isDeclaration: true }) : undefined;
}

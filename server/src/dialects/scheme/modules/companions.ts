// Files without modules are often loaded into one top level by means that we cannot follow: a list of names, a
// makefile, a host program. A folder of exercises looks much the same, but its files do not speak of each other.
import type { Project, ProjectFile } from '../../dialect';
import type { Implementation } from '../implementations';
import { isInAnyLibrary } from './library';
import { asPattern, pathIndex, pathsMentioning, stemOf } from './locate';

const COMPUTED_LOAD = /^[^;\n]*\((?:primitive-)?load(?:-path|-from-path)?\s+[^"\s]/m;
const LIBRARY_HEADER = /^\((?:define-module|define-library|library|module)\s/m;
const PACKAGE_DESCRIPTION = /^\(define-structures?\s[^]*?\(open\s/m;
const BARE_EMPTY_LIST = /^[^;\n]*\((?:define|set!)\s+[^\s()]+\s+\(\)\)/m;
const FEWEST_FILES_OF_A_SYSTEM = 8;
const FEWEST_LIBRARIES = 4;
const FEWEST_NAMES_OF_A_HOST = 8;
const FEWEST_NAMES_FOR_PLUG_INS = 16;
const FEWEST_CALLERS = 3;

/** By the text alone, the compound names that several files call, and that none writes anywhere but in a call. */
function calledButNeverBound(texts: readonly string[]): [name: string, callers: number][] {
  const callers = new Map<string, number>();
  const others = new Set<string>();
  for (const text of texts) {
    const called = new Set<string>();
    const words = text.matchAll(/;.*|(\(def\S*\s+\(+|\(\(|\()?([^\s()[\]"';`,]+)/g);
    for (const [, before, name] of words) if (name?.includes('-')) (before === '(' ? called : others).add(name);
    for (const name of called) callers.set(name, (callers.get(name) ?? 0) + 1);
  }
  return [...callers].filter(([name, count]) => count >= FEWEST_CALLERS && !others.has(name));
}

/** The other files that may share a top level with one file. */
export class Companions {
  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    private readonly implementation: Implementation,
  ) {}

  /** Whether most files of the workspace are libraries or modules. */
  get areLibraries(): boolean {
    const { project } = this;
    return project.remember('scheme: is made of libraries', () => {
      const headed = pathsMentioning('(', project, LIBRARY_HEADER);
      return headed.length >= FEWEST_LIBRARIES && headed.length * 2 > project.paths().length;
    });
  }

  /** Whether descriptions of packages, as in Scheme 48 and MIT, say what each file sees. We do not read those. */
  get arePackaged(): boolean {
    const { project } = this;
    return project.remember(
      'scheme: is made of packages',
      () =>
        pathsMentioning('(files ', project, PACKAGE_DESCRIPTION).length > 0 ||
        pathsMentioning('(load-package-set ', project).length > 0,
    );
  }

  /** Whether their Scheme takes `()` for the empty list: several files that work together give it as a value. */
  get takeEmptyCalls(): boolean {
    const { project } = this;
    const users = project.remember('scheme: users of ()', () => pathsMentioning('())', project, BARE_EMPTY_LIST));
    return users.length >= FEWEST_CALLERS && users.some((path) => this.isSpokenOf({ path }));
  }

  /** Whether there are signs that something loads the file together with others. */
  get exist(): boolean {
    return this.isSpokenOf(this.file) || this.loaders.length > 0;
  }

  /** Whether the text of another file assigns to the name, or defines it afresh. */
  mayAssign(name: string): boolean {
    const { project, file } = this;
    const assignment = new RegExp(`\\(fluid-let\\s|(?:set!|\\(define)\\s+'?${asPattern(name)}[\\s)]`);
    const paths = project.remember(`scheme: assigners of ${name}`, () => pathsMentioning(name, project, assignment));
    return paths.some((path) => path !== file.path);
  }

  /** Whether one of them spells out a definition of the name. It reads no file's outline. */
  writeDefinitionOf(name: string): boolean {
    const definers = this.definers.get(name) ?? [];
    return definers.some((path) => path !== this.file.path && (this.exist || this.isSpokenOf({ path })));
  }

  /** Whether one of them defines the name in other capitals, which is all the same to an older Scheme. */
  defineInOtherCase(name: string): boolean {
    const spellings = this.project.remember('scheme: written definitions by lower case', () => {
      const byLowerCase = new Map<string, string[]>();
      for (const each of this.definers.keys())
        byLowerCase.set(each.toLowerCase(), [...(byLowerCase.get(each.toLowerCase()) ?? []), each]);
      return byLowerCase;
    });
    return spellings.get(name.toLowerCase())?.some((each) => this.writeDefinitionOf(each)) ?? false;
  }

  /** The paths of the files that spell out a definition, by its name. */
  get definers(): ReadonlyMap<string, readonly string[]> {
    const { project } = this;
    return pathIndex('written definition', project, (path) =>
      Array.from(project.textOf(path).matchAll(/^\(def\S*\s+\(*([^\s()]+)/gm), ([, name = '']) => name),
    );
  }

  /** Whether the outline of one of them defines the name, or may. */
  define(name: string): boolean {
    const isCompanion = (other: ProjectFile): boolean =>
      LIBRARY_HEADER.test(other.source.text)
        ? this.loaders.length > 0
        : this.exist || (other.outline.definitionsOf(name).length > 0 && this.isSpokenOf(other));
    return this.project.filesDefining(name).some((other) => other.path !== this.file.path && isCompanion(other));
  }

  /**
   * Whether the program that they all run in may supply the name. A slip is not repeated from file to file,
   * and a host's names tend to share a prefix, as LilyPond's `ly:` do.
   */
  shareUseOf(name: string): boolean {
    const { project, file } = this;
    if (!this.formSystem) return false;
    const word = /^(?:[a-z]+:|%+)/.exec(name)?.[0] ?? name;
    const use = new RegExp(`^[^;\\n]*[\\s(,]${asPattern(word)}${word === name ? '[\\s)]' : ''}`, 'm');
    const users = project.remember(`scheme: users of ${word}`, () => pathsMentioning(word, project, use));
    return (word !== name || name.length > 4) && users.some((path) => path !== file.path);
  }

  /** Whether the files run in a program that we cannot see: several call names that none defines, and no Scheme has. */
  get haveUnseenHost(): boolean {
    if (!this.formSystem) return false;
    // Files that do not speak of each other may be exercises that share a few helpers.
    return this.namesOfNoFile.length >= (this.exist ? FEWEST_NAMES_OF_A_HOST : FEWEST_NAMES_FOR_PLUG_INS);
  }

  /** Scripts for one program need not speak of each other, but most of them call the same name of it. */
  private get formSystem(): boolean {
    const { length } = this.project.paths();
    const fewestCallers = Math.max(FEWEST_FILES_OF_A_SYSTEM, length / 2);
    if (length < FEWEST_FILES_OF_A_SYSTEM) return false;
    return this.exist || this.namesOfNoFile.some(([, callers]) => callers >= fewestCallers);
  }

  /** The names that several files call, and that neither they nor any library binds. */
  private get namesOfNoFile(): readonly [name: string, callers: number][] {
    const { project, implementation } = this;
    const unbound = project.remember('scheme: names that many call and none binds', () =>
      calledButNeverBound(project.paths().map((path) => project.textOf(path))),
    );
    return project.remember(`scheme: names that many call and ${implementation.id} lacks`, () =>
      unbound.filter(([name]) => !isInAnyLibrary(name, implementation)),
    );
  }

  /** The files that load others by computed names, as a program does its plug-ins. */
  get loaders(): readonly ProjectFile[] {
    return this.project.remember('scheme: loaders', () =>
      pathsMentioning('load', this.project, COMPUTED_LOAD).flatMap((path) => this.project.file(path) ?? []),
    );
  }

  private isSpokenOf({ path }: Pick<ProjectFile, 'path'>): boolean {
    return this.project.remember(`scheme: spoken of ${path}`, () => {
      const stem = stemOf(path);
      const mention = new RegExp(`^[^;\\n]*[\\s("'/]${asPattern(stem)}[\\s)".]`, 'm');
      return pathsMentioning(stem, this.project, mention).some((other) => other !== path);
    });
  }
}

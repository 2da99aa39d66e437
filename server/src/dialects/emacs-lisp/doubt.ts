// Whether something that we cannot see may define a name. Emacs Lisp's habit of prefixes narrows that down.
import { join } from 'node:path';
import type { Namespace } from '../../analysis/definition';
import type { Builtin } from '../../catalog/catalog';
import type { Project, ProjectFile } from '../dialect';
import { CORE, emacsBuiltin, featuresLoadedBy, isEmacsFeature, isSlipForBuiltin, packageBuiltin } from './builtins';
import { mayCompute } from './computed-names';
import { isBoundByCaller } from './dynamic-scope';
import { SUBFOLDERS } from './installed';
import { featureOfPath, type Loaded, LoadPath } from './load-path';
import { firstWordOf, hasPrefix, isSlipFor } from './names';
import type { Neighbours } from './neighbours';
import { GUARDED, LOADING } from './regions';
import { requirementOf } from './requirements';
import { featureOfMark, loadMark } from './survey';
import { traitsOf } from './traits';

/** Doom Emacs loads its macros and variables before the user's files. */
const FROM_DOOM = /^doom-|^(?!set!).+!$/;

/** The releases whose names are all in the catalog. */
const CATALOGUED_RELEASE = /[/\\](2\d|30)\.[\d.]+[/\\]lisp$/;

export class Doubt {
  private readonly loadPath: LoadPath;

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    private readonly neighbours: Neighbours,
  ) {
    this.loadPath = LoadPath.of(project);
  }

  covers(name: string, namespace: Namespace, region: string): boolean {
    const { file } = this;
    const { isLexical } = traitsOf(file.dialect);
    if (file.outline.mayDefine(name) || (namespace === 'value' && !isLexical && isBoundByCaller(file, name)))
      return true;
    const loaded = this.loadPath.loadedBy(file);
    if ([...loaded.files].some(({ outline }) => outline.mayDefine(name))) return true;
    if (hasPrefix(name) && this.neighbours.defining(name).some(({ outline }) => outline.mayDefine(name))) return true;
    if (this.neighbours.definitionOf(name, namespace)) return true;
    const surroundings = [loaded, this.neighbours.context];
    const builtin = emacsBuiltin(name, namespace) ?? packageBuiltin(name, namespace);
    if (builtin) return this.mayBeLoaded(builtin, region, surroundings);
    if (mayCompute(file, name)) return true;
    if (this.isMistakenName(name, namespace)) return false;
    if (surroundings.some(({ files }) => [...files].some((other) => mayCompute(other, name)))) return true;
    return this.mayComeFromUnseen(name, namespace, region, surroundings) || this.isInNewerEmacs(name, namespace);
  }

  /** For a name whose library the file does not load by any `require` that we can follow. */
  private mayBeLoaded({ modules }: Builtin, region: string, surroundings: readonly Loaded[]): boolean {
    // Nothing current loads the old `cl` library.
    if (modules[0] === 'cl') return false;
    if (region === GUARDED || surroundings.some(({ unseen }) => unseen.size > 0)) return true;
    if (traitsOf(this.file.dialect).isConfiguration && surroundings.some(({ uncertain }) => uncertain.size > 0))
      return true;
    const marks = [this.file, ...surroundings.flatMap(({ files }) => [...files])]
      .flatMap(({ outline }) => [...outline.guessedNames])
      .flatMap((name) => featureOfMark(name) ?? []);
    return marks.some((feature) =>
      [feature, ...(featuresLoadedBy(feature) ?? [])].some((each) => modules.includes(each)),
    );
  }

  /** A misspelling of a known name, a variable that is called, or a name that lacks its quote, is no other package's. */
  private isMistakenName(name: string, namespace: Namespace): boolean {
    const { outline } = this.file;
    const isDefined = (each: string, wanted: Namespace): boolean =>
      outline.definitionsOf(each).some((definition) => definition.namespace === wanted && !definition.isDeclaration);
    if (namespace === 'value' && (isDefined(name, 'function') || emacsBuiltin(name, 'function')?.modules[0] === CORE))
      return true;
    if (namespace === 'function' && emacsBuiltin(name, 'value')?.modules[0] === CORE) return true;
    if (namespace === 'value' && featuresLoadedBy(name) && !name.endsWith('-mode')) return true;
    for (const own of outline.names()) if (isSlipFor(name, own) && isDefined(own, namespace)) return true;
    return isSlipForBuiltin(name, namespace);
  }

  private mayComeFromUnseen(
    name: string,
    namespace: Namespace,
    region: string,
    surroundings: readonly Loaded[],
  ): boolean {
    const { file } = this;
    if (namespace === 'value' && !hasPrefix(name)) return false;
    if (region === GUARDED) return true;
    const word = firstWordOf(name.replace(/^(global|turn-on)-/, ''));
    const isKin = (feature: string): boolean => firstWordOf(feature) === word || (feature === 'dash' && word === '');
    const uncertain = surroundings.flatMap((each) => [...each.uncertain]);
    const own = featureOfPath(file.path);
    // Other packages keep out of this one's prefix.
    const { isConfiguration } = traitsOf(file.dialect);
    const definesOwn = (): boolean =>
      file.outline.definitions.some((each) => !each.isDeclaration && each.name.startsWith(`${own}-`));
    const isOwn = name.startsWith(`${own}-`) && (!isConfiguration || definesOwn());
    if (isOwn)
      return uncertain.some((feature) => feature === '' || feature.startsWith(own) || name.startsWith(feature));
    if (uncertain.some(isKin) || surroundings.some(({ unseen }) => unseen.size > 0) || this.declaresUnseen(word))
      return true;
    if (!isConfiguration || /^my[-/]/.test(name)) return false;
    if (FROM_DOOM.test(name)) return true;
    // Installed packages autoload their functions, but their variables appear only once they are loaded.
    return namespace === 'value' && region === LOADING
      ? file.outline.guessedNames.has(loadMark(word))
      : hasPrefix(name);
  }

  /** Whether the file declares a function with this prefix that we cannot see. */
  private declaresUnseen(prefix: string): boolean {
    const { outline, environment } = this.file;
    for (const name of outline.names()) {
      if (!name.startsWith(prefix) || firstWordOf(name) !== prefix) continue;
      const isDeclared = outline.definitionsOf(name).some(({ site }) => site?.definerName === 'declare-function');
      if (
        isDeclared &&
        !emacsBuiltin(name, 'function') &&
        environment.lookup({ name }, 'function', GUARDED)?.isDeclaration
      )
        return true;
    }
    return false;
  }

  /** Looks in the source of an Emacs that may be newer than the catalog: in its core, and in the features required. */
  private isInNewerEmacs(name: string, namespace: Namespace): boolean {
    const { file, project, loadPath } = this;
    const own = loadPath.emacsFolderOf(file.path);
    const folder =
      own ?? project.libraryFolders().find((each) => loadPath.emacsFolderOf(join(each, 'subr.el')) === each);
    if (!folder || CATALOGUED_RELEASE.test(folder) || !hasPrefix(name)) return false;
    const features = file.outline.directives
      .flatMap((directive) => requirementOf(directive)?.feature ?? [])
      .filter((feature) => isEmacsFeature(feature) && firstWordOf(feature) === firstWordOf(name));
    return [...features, 'subr', 'simple'].some((feature) => {
      const source = project.remember(`newer ${feature}`, () => {
        const paths = SUBFOLDERS.flatMap((each) =>
          ['.el', '.el.gz'].map((ending) => join(folder, each, feature + ending)),
        );
        const path = paths.find((each) => project.exists(each));
        return path === undefined ? undefined : project.spelledFile(path);
      });
      return source?.outline.definitionsOf(name).some((each) => each.namespace === namespace);
    });
  }
}

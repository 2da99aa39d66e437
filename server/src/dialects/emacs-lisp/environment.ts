import { type Definition, definitionOfBuiltin, merged, type Namespace, uniform } from '../../analysis/definition';
import type { Directive } from '../../analysis/facts';
import type { Name } from '../../analysis/language';
import type { Builtin } from '../../catalog/catalog';
import { mostArguments, type Signature } from '../../catalog/signature';
import type { Environment, ImportOffer, MissingModule, Project, ProjectFile } from '../dialect';
import {
  CORE,
  emacsBuiltin,
  isAutoloaded,
  isFromToolkit,
  isPreloaded,
  namesOfModule,
  packageBuiltin,
} from './builtins';
import { Doubt } from './doubt';
import type { Alias } from './forms/functions';
import { type Loaded, LoadPath } from './load-path';
import { hasPrefix } from './names';
import { Neighbours } from './neighbours';
import { DEFERRED, LOADING } from './regions';
import { requireEdit } from './require-edit';
import { providedBy, requirementOf } from './requirements';

const MOST_ALIASES = 5;

function definitionsIn(files: Iterable<ProjectFile>, name: string, namespace: Namespace): Definition[] {
  const found: Definition[] = [];
  for (const { outline } of files)
    for (const each of outline.definitionsOf(name)) if (each.namespace === namespace) found.push(each);
  return found;
}

const isMethod = ({ site }: Definition): boolean => site?.definerName.endsWith('defmethod') ?? false;

const withoutDeclarations = (definitions: readonly Definition[]): Definition | undefined =>
  merged(definitions.filter(({ isDeclaration }) => !isDeclaration));

/** Looks a name up in the file, in Emacs's core, in what the file loads, in its package, and in other libraries. */
export class EmacsEnvironment implements Environment {
  readonly hasBroadDoubts = true;
  readonly regionsShareNames = true;
  private readonly importedNames = new Map<Namespace, string[]>();
  private readonly loadPath: LoadPath;
  private readonly neighbours: Neighbours;
  private readonly doubt: Doubt;
  private readonly isInEmacs: boolean;
  private isLibrary: boolean | undefined;

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
  ) {
    this.loadPath = LoadPath.of(project);
    this.isInEmacs = this.loadPath.emacsFolderOf(file.path) !== undefined;
    this.neighbours = new Neighbours(file, project);
    this.doubt = new Doubt(file, project, this.neighbours);
  }

  private get loaded(): Loaded {
    return this.loadPath.loadedBy(this.file);
  }

  lookup({ name }: Name, namespace: Namespace, region: string, depth = 0): Definition | undefined {
    const definition = this.withMethods(this.find(name, namespace, region));
    const target = (definition?.details as Partial<Alias> | undefined)?.target;
    if (!definition || target === undefined || namespace !== 'function') return definition;
    const meant = depth < MOST_ALIASES ? this.lookup({ name: target }, namespace, DEFERRED, depth + 1) : undefined;
    // An alias that is one of several definitions may not be the one in force.
    const isSole = definitionsIn([this.file], name, namespace).filter((each) => !each.isDeclaration).length <= 1;
    const { kind = 'unknown', signatures, macro } = meant ?? {};
    return uniform({ ...definition, kind, macro, signatures: isSole ? signatures : undefined, standsFor: target });
  }

  /** A method may take other arguments than its generic function does. */
  private withMethods(definition: Definition | undefined): Definition | undefined {
    const isGeneric =
      definition?.builtin?.flags.includes('generic') ||
      /def(generic|method)$/.test(definition?.site?.definerName ?? '');
    if (!definition || !isGeneric) return definition;
    const { name, signatures } = definition;
    const files = new Set([this.file, ...this.loaded.files, ...this.neighbours.defining(name)]);
    const all = [
      signatures,
      ...definitionsIn(files, name, 'function')
        .filter(isMethod)
        .map((each) => each.signatures),
    ];
    const byShape = new Map(
      all.flat().map((each) => [each && [each.required.length, mostArguments(each)].join(), each]),
    );
    if (byShape.size === signatures?.length) return definition;
    return uniform({
      ...definition,
      signatures: byShape.has(undefined) ? undefined : ([...byShape.values()] as Signature[]),
    });
  }

  private find(name: string, namespace: Namespace, region: string): Definition | undefined {
    const own = definitionsIn([this.file], name, namespace);
    if (own.length === 1 && own[0]?.mayRepeat !== true && own[0]?.isDeclaration !== true) return own[0];
    const inEmacs = emacsBuiltin(name, namespace);
    const core = inEmacs && isPreloaded(inEmacs) ? definitionOfBuiltin(inEmacs, true) : undefined;
    // A definition under a condition stands in for a built-in on older versions.
    const settled = withoutDeclarations(core ? own.filter(({ mayRepeat }) => !mayRepeat) : own) ?? core;
    if (settled) return settled;
    const imported = definitionsIn(this.project.definersAmong(this.loaded.files, name), name, namespace);
    const builtin = inEmacs ?? packageBuiltin(name, namespace);
    const isDeclared = own.length > 0 || imported.length > 0;
    return (
      withoutDeclarations(imported) ??
      (builtin && this.isLoaded(builtin) ? this.definitionOf(builtin, namespace) : undefined) ??
      // Each local's name is looked up too, and that should not have the workspace indexed.
      (namespace === 'value' && !hasPrefix(name)
        ? undefined
        : this.neighbours.definitionOf(name, namespace, isDeclared)) ??
      (builtin && (isDeclared || this.isAtHand(builtin, region)) ? this.definitionOf(builtin, namespace) : undefined) ??
      merged([...own, ...imported])
    );
  }

  private isLoaded(builtin: Builtin): boolean {
    return isAutoloaded(builtin) || builtin.modules.some((module) => this.loaded.modules.has(module));
  }

  /** Whether a library that the file does not load is there all the same when this code runs. */
  private isAtHand(builtin: Builtin, region: string): boolean {
    if (
      !isFromToolkit(builtin) &&
      hasPrefix(builtin.name) &&
      (region !== LOADING || (builtin.catalog !== 'emacs' && builtin.kind !== 'variable'))
    )
      return true;
    return builtin.modules.some((module) => this.neighbours.context.modules.has(module));
  }

  /** The user's own copy of a library outranks the catalog. */
  private definitionOf(builtin: Builtin, namespace: Namespace): Definition {
    const sources = builtin.modules.flatMap((module) => this.loadPath.sourceOf(module, this.file) ?? []);
    return withoutDeclarations(definitionsIn(sources, builtin.name, namespace)) ?? definitionOfBuiltin(builtin, true);
  }

  builtin({ name }: Name, namespace: Namespace): Definition | undefined {
    // Emacs's own files are what defines the built-ins.
    const builtin = this.isInEmacs ? undefined : emacsBuiltin(name, namespace);
    return builtin && isPreloaded(builtin) ? definitionOfBuiltin(builtin, true) : undefined;
  }

  isSourceOfBuiltin({ name, namespace }: Definition): boolean {
    return this.isInEmacs && emacsBuiltin(name, namespace) !== undefined;
  }

  isInDoubt({ name }: Name, namespace: Namespace, region: string): boolean {
    return this.doubt.covers(name, namespace, region);
  }

  /** Whoever requires a library may set its variables. */
  isAssignedElsewhere(): boolean {
    return (this.isLibrary ??= providedBy(this.file.outline.directives).length > 0);
  }

  names(namespace: Namespace): Iterable<string> {
    const namesIn = ({ outline }: ProjectFile): string[] =>
      outline.definitions.filter((each) => each.namespace === namespace).map(({ name }) => name);
    let imported = this.importedNames.get(namespace);
    if (!imported) {
      const { files, modules } = this.loaded;
      const builtIn = [...new Set([CORE, ...modules])].flatMap((module) => namesOfModule(module, namespace));
      this.importedNames.set(namespace, (imported = [...files].flatMap(namesIn).concat(builtIn)));
    }
    return namesIn(this.file).concat(imported);
  }

  importsFor({ name }: Name, namespace: Namespace): readonly ImportOffer[] {
    const local = this.neighbours
      .defining(name)
      .filter((other) => withoutDeclarations(definitionsIn([other], name, namespace)))
      .flatMap(({ outline }) => providedBy(outline.directives).slice(-1));
    const library = (emacsBuiltin(name, namespace) ?? packageBuiltin(name, namespace))?.modules[0];
    // The old `cl` library is deprecated: its names have `cl-` twins.
    const modules = new Set([...local, ...(library && library !== 'cl' && library !== CORE ? [library] : [])]);
    return [...modules].map((module) => ({ module, edit: requireEdit(this.file, module) }));
  }

  missingModules(directive: Directive): readonly MissingModule[] {
    const requirement = requirementOf(directive);
    if (requirement?.mode !== 'needs' || !this.loadPath.isMissing(requirement, this.file)) return [];
    // Even a file's name is looked for along `load-path`, which we cannot know.
    return [{ at: requirement.at, name: requirement.feature ?? '', isRelativePath: false }];
  }
}

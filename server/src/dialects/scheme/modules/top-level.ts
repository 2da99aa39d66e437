import { type Definition, merged } from '../../../analysis/definition';
import { catalogOf } from '../../../catalog/catalog';
import type { ProjectFile } from '../../dialect';
import { ANY_SCHEME, type Implementation } from '../implementations';
import type { Companions } from './companions';
import type { Declarations, Import, Inclusion } from './declarations';
import { Exports, isPublic } from './exports';
import { findThrough, mayBring, namesThrough } from './imported';
import { builtinLibrary, catalogLibrary, either, type Library, type ReplLibrary } from './library';
import { asPattern } from './locate';
import type { Search } from './search';

/** The text of one top level, or of a file that it includes. */
export interface Part {
  readonly file: ProjectFile;
  readonly region: string;
  readonly declarations: Declarations;
  /** Whether it is included in plain words, and so sees exactly the names of its includer. */
  readonly isDirect: boolean;
}

/** A top level that includes or loads this one. */
export interface Host {
  readonly topLevel: TopLevel;
  readonly isDirect: boolean;
}

/** Finds what a top level refers to in other files. */
export interface Linker {
  readonly implementation: Implementation;
  readonly repl: ReplLibrary;
  readonly companions: Companions;
  readonly search: Search;
  library(name: string): Library | undefined;
  /** Whether a library is where its name says. It reads no file. */
  isAtHand(name: string): boolean;
  included(inclusion: Inclusion, from: ProjectFile): Part | undefined;
  hosts(): Host[];
  /** The top levels of other files that declare a module of this name. */
  namesakes(name: string): TopLevel[];
}

const hasWord = (text: string, word: string): boolean =>
  text.includes(word) && new RegExp(`(?<![^\\s()[\\]])${asPattern(word)}(?![^\\s()[\\]])`).test(text);

/** What a top level and the files that it includes come to. */
interface Links {
  readonly parts: readonly Part[];
  readonly imports: readonly Import[];
  /** Those that stand deep in some form, and whose library is at hand. */
  readonly nestedImports: readonly Import[];
  /** Whether an included file is not found. */
  readonly lacksPart: boolean;
}

/** The names seen in one library, module or script. Everything is worked out when it is first asked for. */
export class TopLevel {
  readonly exports: Library;
  private linked: Links | undefined;
  private knownHosts: readonly Host[] | undefined;

  constructor(
    readonly own: Part,
    private readonly linker: Linker,
  ) {
    this.exports = new Exports(this, linker);
  }

  get parts(): readonly Part[] {
    return this.links.parts;
  }

  /** Whether it has nothing that says where its names come from, so that other files may have a say. */
  get isLoose(): boolean {
    return this.own.declarations.kind === 'script' && !this.isClosed;
  }

  lookup(name: string): Definition | undefined {
    const own = this.definitionsOf(name);
    return own.length > 0
      ? merged(own)
      : (this.outside(name) ?? findThrough(this.links.nestedImports, name, this.linker));
  }

  /** What a name means where this top level does not define it. */
  outside(name: string): Definition | undefined {
    const imported = findThrough(this.links.imports, name, this.linker);
    if (imported) return imported;
    const hosted = this.hosts.length === 0 ? undefined : this.guarded(name, () => this.inHosts(name));
    if (hosted && !hosted.builtin) return hosted;
    const core = this.core?.find(name);
    const isDisputed = core?.kind === 'function' && this.isLoose && this.mayBeRedefined(name);
    return either([hosted, isDisputed ? { ...core, signatures: undefined, builtin: undefined } : core]);
  }

  /** A name that is not standard may well mean the definition of a companion, a host or a file that is missing. */
  private mayBeRedefined(name: string): boolean {
    const { repl, companions, implementation } = this.linker;
    // Whoever defines `require` or `load-relative`, it still joins files.
    if (catalogOf('r7rs').find(name).length > 0 || this.own.file.dialect.forms.has(name)) return false;
    if (this.links.lacksPart || companions.arePackaged) return true;
    if (implementation !== ANY_SCHEME) return companions.writeDefinitionOf(name);
    const lacksLibrary = this.links.imports.some(({ library }) => !this.linker.library(library));
    if (lacksLibrary) return true;
    return !repl.isWidespread(name) && (companions.writeDefinitionOf(name) || companions.haveUnseenHost);
  }

  /** For a name that `lookup` does not find: whether something that we cannot see may define it. */
  mayHave(name: string): boolean {
    const { parts, imports, nestedImports, lacksPart } = this.links;
    if (lacksPart || this.core?.mayHave(name) || this.vouchesFor(name)) return true;
    if (parts.some(({ file, declarations }) => declarations.hasHiddenNames || file.outline.mayDefine(name)))
      return true;
    if ([...imports, ...nestedImports].some((set) => mayBring(set, name, this.linker))) return true;
    const hostMayHave = ({ topLevel, isDirect }: Host): boolean =>
      topLevel.mayHave(name) || (!isDirect && hasWord(topLevel.own.file.source.text, name));
    return this.guarded(`may ${name}`, () => this.hosts.some(hostMayHave) || this.isInOtherHalf(name)) === true;
  }

  /** A second `define-module` of the same name goes on with the first. */
  private isInOtherHalf(name: string): boolean {
    const { kind, names } = this.own.declarations;
    const others = kind === 'module' ? names.flatMap((own) => this.linker.namesakes(own)) : [];
    return others.some((other) => other.lookup(name) !== undefined || other.mayHave(name));
  }

  /** Whether code outside this text may assign to one of its variables. */
  mayBeAssignedElsewhere(name: string): boolean {
    const { parts, lacksPart } = this.links;
    const { declarations, file } = this.own;
    const definitions = this.definitionsOf(name);
    const isShared = declarations.exports.has(name) || definitions.some((each) => isPublic(each, parts));
    const isOpenToOthers = lacksPart || declarations.hasHiddenNames || (isShared && declarations.kind === 'module');
    // A variable may be a hook or a setting, but a procedure keeps its parameters unless we see otherwise.
    const isVariable = definitions.some(({ kind }) => kind !== 'function');
    if (isVariable && isOpenToOthers) return true;
    const { companions } = this.linker;
    if (isVariable && this.isLoose && this.hosts.length === 0 && companions.exist && companions.mayAssign(name))
      return true;
    const others = [...parts, ...this.hosts.flatMap(({ topLevel }) => topLevel.parts)];
    return others.some((other) => other.file.path !== file.path && other.file.outline.assignedNames.has(name));
  }

  names(): string[] {
    return [
      ...this.definitions().map(({ name }) => name),
      ...this.links.imports.flatMap((set) => namesThrough(set, this.linker)),
      ...(this.guarded('names', () => [...new Set(this.hosts.flatMap(({ topLevel }) => topLevel.names()))]) ?? []),
      ...(this.core?.names() ?? []),
    ];
  }

  private get links(): Links {
    if (this.linked) return this.linked;
    const parts = [this.own];
    let lacksPart = false;
    for (const { file, declarations, isDirect } of parts) {
      for (const inclusion of declarations.inclusions) {
        // A program may have a `load` of its own, for something else.
        if (inclusion.isLoad && inclusion.path === '' && file.outline.definitionsOf('load').length > 0) continue;
        const part = this.linker.included(inclusion, file);
        if (!part) lacksPart ||= inclusion.certainty !== 'nested' || (inclusion.path !== '' && !inclusion.isLoad);
        else if (parts.every((each) => each.file.path !== part.file.path))
          parts.push({ ...part, isDirect: isDirect && part.isDirect });
      }
    }
    const all = parts.flatMap(({ declarations }) => declarations.imports);
    const imports = all.filter(({ certainty }) => certainty !== 'nested');
    const nestedImports = all.filter(
      ({ certainty, library }) => certainty === 'nested' && this.linker.isAtHand(library),
    );
    return (this.linked = { parts, lacksPart, imports, nestedImports });
  }

  private get isClosed(): boolean {
    const { kind, imports } = this.own.declarations;
    if (kind !== 'script') return kind === 'library';
    return (
      this.linker.implementation.hasClosedPrograms === true &&
      imports.some(({ library, certainty }) => certainty === 'sure' && /^(?:rnrs|scheme\/|chezscheme)/.test(library))
    );
  }

  private get hosts(): readonly Host[] {
    // Files that include each other would each wait for the other to supply the built-ins.
    const isCircular = ({ topLevel, isDirect }: Host): boolean =>
      isDirect && topLevel.isLoose && this.parts.some(({ file }) => file.path === topLevel.own.file.path);
    return (this.knownHosts ??= this.isLoose ? this.linker.hosts().filter((host) => !isCircular(host)) : []);
  }

  /** What it sees without importing it. */
  private get core(): Library | undefined {
    if (this.isClosed || (this.hosts.length > 0 && this.hosts.every(({ isDirect }) => isDirect))) return undefined;
    const isGuileModule = this.own.declarations.kind === 'module' && this.linker.implementation.id !== 'gauche';
    if (isGuileModule) return catalogLibrary(['guile', 'guile']);
    return this.isStray ? this.linker.repl.widespread : this.linker.repl;
  }

  /** Among libraries, a file that imports nothing and that nothing includes is a piece of something that we cannot see. */
  private get isStray(): boolean {
    const { companions } = this.linker;
    if (!this.isLoose || this.links.imports.length > 0) return false;
    return (this.hosts.length === 0 && companions.areLibraries) || companions.arePackaged;
  }

  /** An export is the author's word that a name exists: a macro may build it, or the implementation supply it. */
  private vouchesFor(name: string): boolean {
    const { parts, linker } = this;
    const isExported = parts.some(({ declarations }) =>
      [...declarations.exports.values()].some((inner) => inner.name === name),
    );
    return (
      isExported &&
      (parts.some(({ file }) => file.outline.forms.some(({ guesses }) => guesses.length > 0)) ||
        // Guile's export makes the variable, so that `set!` can give it its first value.
        (this.own.declarations.kind === 'module' && this.own.file.outline.assignedNames.has(name)) ||
        this.own.declarations.names.some((own) => builtinLibrary(own, linker.implementation)?.find(name)))
    );
  }

  private inHosts(name: string): Definition | undefined {
    return either(this.hosts.map(({ topLevel }) => topLevel.lookup(name)));
  }

  definitionsOf(name: string): Definition[] {
    return this.parts.flatMap(({ file, region }) =>
      file.outline.definitionsOf(name).filter((each) => each.region === region),
    );
  }

  definitions(): Definition[] {
    return this.parts.flatMap(({ file, region }) => file.outline.definitions.filter((each) => each.region === region));
  }

  private guarded<T>(question: string, answer: () => T): T | undefined {
    return this.linker.search.ask(this, question, answer);
  }
}

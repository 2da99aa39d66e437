import { type Definition, merged, uniform, unknownDefinition } from '../../../analysis/definition';
import type { Outline } from '../../../analysis/outline';
import type { Node } from '../../../reader/node';
import type { ProjectFile } from '../../dialect';
import { regionOf } from '../regions';
import { type Bindings, deferred, NO_BINDINGS, shifted, union, withoutCycles } from './bindings';
import { fitsStemOrFormat, mayDefine } from './guessed-names';
import { keyOf, type ModulePath } from './module-path';
import { type Exporter, exportsOf } from './provide-specs';
import { type Import, type Importer, importsOf } from './require-specs';

/** One module or submodule. It keeps its imports, and reads its definitions afresh from the outlines. */
export class Module implements Exporter {
  /** The module language. Without one, the module sees all that `enclosing` does, as a `module+` does. */
  language: Node | undefined;
  enclosing: Module | undefined;
  /** Whether one of its forms defines or imports names that we cannot tell. */
  isOpen = false;
  /** What a macro may export besides what its `provide` forms say. */
  mayExport: 'anything' | 'definitions' | undefined;
  /** The names and format strings that macros may build further definitions from. */
  readonly stems: string[] = [];
  readonly requires: { spec: Node; phase: number }[] = [];
  readonly provides = new Map<number, readonly Node[]>();
  /** The files that hold its definitions, each with the module's path in it: its own, then those that it includes. */
  readonly parts: { file: ProjectFile; module: string }[];

  readonly defined: Bindings = {
    find: (name, phase) => this.definitionOf(name, phase),
    mayHave: (name) => this.isOpen || this.isGuessed(name),
    names: (phase) =>
      this.parts.flatMap(({ file, module }) =>
        file.outline.definitions.flatMap(({ name, region }) => (region === regionOf(module, phase) ? name : [])),
      ),
  };

  /** What a name would mean if the module did not define it. */
  readonly imported: Bindings = deferred(() =>
    union([...this.imports.map(({ bindings }) => bindings), this.enclosing?.visible ?? NO_BINDINGS]),
  );

  readonly visible: Bindings = {
    ...union([this.defined, this.imported]),
    find: (name, phase) =>
      this.defined.find(name, phase) ?? this.unlessRedefined(name, this.imported.find(name, phase)),
  };

  readonly exported: Bindings = withoutCycles(
    deferred(() => {
      const provided = union([...this.provides].map(([phase, specs]) => exportsOf(specs, phase, this)));
      return {
        find: (name, phase) => this.asSeenOutside(provided.find(name, phase)),
        // A macro may provide what it is given, as well as define it.
        mayHave: (name, phase) =>
          this.mayExport === 'anything' ||
          (this.mayExport === 'definitions' && this.defined.find(name, phase) !== undefined) ||
          provided.mayHave(name, phase) ||
          this.isGuessed(name),
        names: provided.names,
      };
    }),
  );

  private knownImports: readonly Import[] | undefined;

  constructor(
    private readonly file: ProjectFile,
    readonly path: string,
    readonly importer: Importer,
  ) {
    this.parts = [{ file, module: path }];
  }

  importedFrom(path: ModulePath): Bindings {
    const key = keyOf(path);
    // A require form that we do not know may import from any module.
    const imports = this.imports.filter((each) => !each.path || keyOf(each.path) === key);
    if (imports.length > 0) return union(imports.map(({ bindings }) => bindings));
    return this.enclosing?.importedFrom(path) ?? this.importer.exportsOf(path);
  }

  private get outline(): Outline {
    return this.file.outline;
  }

  /** What wraps the module's body. Only its language has a say in that. */
  get wrapper(): Definition | undefined {
    const { language, importer } = this;
    if (!language) return this.enclosing?.wrapper;
    return union(importsOf(language, importer).map(({ bindings }) => bindings)).find('#%module-begin', 0);
  }

  /** The language comes last, because a `require` may hide its names. */
  private get imports(): readonly Import[] {
    return (this.knownImports ??= [
      ...this.requires.flatMap(({ spec, phase }) =>
        importsOf(spec, this.importer).map(({ path, bindings }) => ({ path, bindings: shifted(bindings, phase) })),
      ),
      ...importsOf(this.language, this.importer),
    ]);
  }

  private isGuessed(name: string): boolean {
    return (
      this.parts.some(({ file }) => mayDefine(file.outline, name)) ||
      this.stems.some((stem) => fitsStemOrFormat(name, stem))
    );
  }

  private definitionOf(name: string, phase: number): Definition | undefined {
    for (const { file, module } of this.parts) {
      const namesakes = file.outline.definitionsOf(name);
      if (namesakes.length === 0) continue;
      const region = regionOf(module, phase);
      const found = merged(namesakes.filter((each) => each.region === region));
      if (found) return found;
    }
    return undefined;
  }

  /** In `(define-checked (first a b) …)`, an unknown macro most likely gives the built-in's name a new meaning. */
  private unlessRedefined(name: string, imported: Definition | undefined): Definition | undefined {
    const isRedefined = imported?.kind === 'function' && this.outline.guessedStems.has(name);
    return isRedefined ? unknownDefinition(name) : imported;
  }

  /** Other files cannot see whether this one assigns to a variable, and may not do so themselves. */
  private asSeenOutside(definition: Definition | undefined): Definition | undefined {
    if (definition?.site?.path !== this.file.path || definition.kind === 'macro') return definition;
    const isAssigned = this.outline.assignedNames.has(definition.name);
    if (!isAssigned && definition.kind !== 'variable') return definition;
    const imported = { ...definition, details: { ...(definition.details as object), isImported: true } };
    return uniform(isAssigned ? { ...imported, kind: 'variable', init: undefined, signatures: undefined } : imported);
  }
}

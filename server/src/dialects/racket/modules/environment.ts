import { basename, isAbsolute } from 'node:path';
import { type Definition, type Namespace, uniform } from '../../../analysis/definition';
import type { Directive } from '../../../analysis/facts';
import type { Name } from '../../../analysis/language';
import type { Environment, ImportOffer, MissingModule, Project, ProjectFile } from '../../dialect';
import type { Header } from '../header';
import { placeOf } from '../regions';
import { FileModules } from './file-modules';
import { importOffers, neighbours } from './import-offers';
import type { Module } from './module';
import { type ModulePath, modulePathOf } from './module-path';
import { importsOf, isForLabel, phaseShiftOf } from './require-specs';
import { isStandardName } from './standard-modules';

export class RacketEnvironment implements Environment {
  private knownModules: FileModules | undefined;
  private isKnownFragment: boolean | undefined;

  constructor(
    private readonly file: ProjectFile,
    private readonly project: Project,
    private readonly header: Header,
  ) {}

  get modules(): FileModules {
    return (this.knownModules ??= new FileModules(this.file, this.project, this.header));
  }

  lookup({ name }: Name, _namespace: Namespace, region: string): Definition | undefined {
    const { module, phase } = placeOf(region);
    if (name === '#%module-begin' && phase === 0) {
      const { wrapper } = this.modules.at(module);
      if (wrapper?.site) return wrapper;
    }
    const found = this.modules.at(module).visible.find(name, phase);
    // A library that has its own `define` or `struct` often defines it under another name, and renames it on export.
    const { forms } = this.file.dialect;
    const isStandIn = found?.kind === 'macro' && found.site && found.name !== name && !found.macro?.isExact;
    return isStandIn && forms.has(name) && !forms.has(found.name)
      ? uniform({ ...found, name, standsFor: found.name })
      : found;
  }

  builtin({ name }: Name, _namespace: Namespace, region: string): Definition | undefined {
    // This is asked of every local, and few have a name that any library has.
    if (!isStandardName(name)) return undefined;
    const { module, phase } = placeOf(region);
    const found = this.modules.at(module).imported.find(name, phase);
    return found?.builtin && found;
  }

  isInDoubt({ name }: Name, _namespace: Namespace, region: string): boolean {
    const { module, phase } = placeOf(region);
    const { visible } = this.modules.at(module);
    // `#%top` decides what an unbound name means.
    const hasOwnTop = visible.find('#%top', phase)?.site !== undefined;
    return hasOwnTop || visible.mayHave(name, phase) || (module === '' && this.isFragment);
  }

  names(_namespace: Namespace, region: string): Iterable<string> {
    const { module, phase } = placeOf(region);
    return this.modules.at(module).visible.names(phase);
  }

  importsFor({ name }: Name, _namespace: Namespace, region: string): readonly ImportOffer[] {
    return importOffers(name, placeOf(region), this.modules);
  }

  missingModules({ node, region }: Directive): readonly MissingModule[] {
    const { modules, project } = this;
    const [, first] = node.items;
    if (node.origin || !first) return [];
    if (node.head === 'include') {
      const isMissing = first.kind === 'string' && project.exists(modules.beside(first.text)) === false;
      return isMissing ? [{ at: first, name: first.text, isRelativePath: true }] : [];
    }
    if (node.head !== 'require' && node.head !== 'module') return [];
    const module = modules.at(placeOf(region).module);
    return node.items
      .slice(1)
      .filter((spec) => !isForLabel(phaseShiftOf(spec)?.[0] ?? 0))
      .flatMap((spec) => importsOf(spec, module.importer))
      .flatMap(({ path }) => (path && !path.node.origin ? this.missing(path, module) : []));
  }

  missingLanguage(): MissingModule | undefined {
    const { modules, header } = this;
    const path = header.isModule && this.file.dialect.checks === 'everything' && modulePathOf(header.moduleLanguage);
    const [missing] = path ? this.missing(path, modules.top) : [];
    const line = /^#lang .*/m.exec(this.file.source.text);
    if (!missing || !line) return undefined;
    const start = line.index + Math.max(0, line[0].indexOf(header.name));
    return { ...missing, name: header.name, at: { start, end: start + header.name.length } };
  }

  private missing(path: ModulePath, from: Module): MissingModule[] {
    const { modules, project } = this;
    if (path.kind === 'here' || path.kind === 'quoted' || modules.find(path, from)) return [];
    // A file that we may not look for may well be there.
    const isRelativePath =
      path.kind === 'relative' && !isAbsolute(path.name) && project.exists(modules.beside(path.name)) === false;
    return [{ at: path.node, name: path.name, isRelativePath }];
  }

  /** Whether the file is no module, and gets its names from one that includes or loads it. */
  private get isFragment(): boolean {
    const { file, project } = this;
    if (this.header.isModule) return false;
    const ownName = basename(file.path);
    const includesIt = (path: string): boolean => {
      const other = project.textOf(path).includes(`${ownName}"`) ? project.file(path) : undefined;
      return (
        other !== undefined &&
        other.outline.directives.some(
          ({ node }) => node.head === 'include' && basename(node.items[1]?.text ?? '') === ownName,
        )
      );
    };
    return (this.isKnownFragment ??= file.path.endsWith('.rktl') || neighbours(this.modules).some(includesIt));
  }
}

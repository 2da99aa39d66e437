import { type Definition, unknownDefinition } from '../../../analysis/definition';
import type { ImportSet } from './import-sets';
import { findThrough, mayBring, namesThrough } from './imported';
import { either, type Library } from './library';
import type { Linker, Part, TopLevel } from './top-level';

/** Whether a definition is exported without being listed. */
export function isPublic({ site }: Definition, parts: readonly Part[]): boolean {
  return site?.definerName.endsWith('-public') === true || parts.some((part) => part.declarations.exportsAll);
}

/** A top level as those who import it see it. */
export class Exports implements Library {
  constructor(
    private readonly topLevel: TopLevel,
    private readonly linker: Linker,
  ) {}

  find(name: string): Definition | undefined {
    return this.mentions(name) ? this.linker.search.ask(this, name, () => this.exported(name)) : undefined;
  }

  mayHave(name: string): boolean {
    return this.linker.search.ask(this, `may have ${name}`, () => this.mayExport(name)) === true;
  }

  names(): readonly string[] {
    return this.linker.search.ask(this, 'all names', () => [...new Set(this.exportedNames())]) ?? [];
  }

  /** A quick test that spares most look-ups the search of this library. */
  private mentions(name: string): boolean {
    for (const { declarations, file } of this.topLevel.parts) {
      if (declarations.exports.has(name) || declarations.reexports.length > 0) return true;
      if (file.outline.definitionsOf(name).length > 0) return true;
    }
    return false;
  }

  private exported(name: string): Definition | undefined {
    const { topLevel } = this;
    for (const { declarations } of topLevel.parts) {
      const inner = declarations.exports.get(name);
      if (!inner) continue;
      const found = topLevel.lookup(inner.name);
      // A compiled extension may replace a built-in.
      const mayBeReplaced = found?.kind === 'function' && found.builtin && declarations.hasHiddenNames;
      return found && !mayBeReplaced ? found : unknownDefinition(inner.name);
    }
    const own = topLevel.definitionsOf(name);
    if (own.some((each) => isPublic(each, topLevel.parts))) return either(own);
    return findThrough(this.reexports, name, this.linker);
  }

  private get reexports(): ImportSet[] {
    return this.topLevel.parts.flatMap(({ declarations }) => declarations.reexports);
  }

  private mayExport(name: string): boolean {
    const { topLevel, linker } = this;
    const { exportsAll, kind } = topLevel.own.declarations;
    if (this.reexports.some((set) => mayBring(set, name, linker))) return true;
    if (exportsAll) return topLevel.mayHave(name);
    // Whoever uses a module of Gauche's runs in Gauche, whose names we know only in part.
    if (kind === 'module' && linker.implementation.isPartlyKnown) return true;
    if (topLevel.parts.some(({ declarations }) => declarations.hasHiddenExports)) return true;
    // In Guile, any macro may export what it defines.
    return kind === 'module' && topLevel.parts.some(({ file }) => file.outline.mayDefine(name));
  }

  private exportedNames(): string[] {
    const { topLevel, linker } = this;
    return [
      ...topLevel.parts.flatMap(({ declarations }) => [...declarations.exports.keys()]),
      ...topLevel.definitions().flatMap((each) => (isPublic(each, topLevel.parts) ? each.name : [])),
      ...this.reexports.flatMap((set) => namesThrough(set, linker)),
    ];
  }
}

import { dataPath } from './data-folder';
import { NameCache } from './name-cache';
import { parseSignatures, type Signature } from './signature';
import { SortedTable } from './sorted-table';

export type BuiltinKind = 'function' | 'macro' | 'special' | 'variable' | 'constant' | 'type';

/** One row of a catalog. docs/catalogs.md gives the format. */
export interface Builtin {
  readonly catalog: string;
  readonly name: string;
  readonly kind: BuiltinKind;
  /** As the catalog writes them; for a macro they are only for display. */
  readonly parameters: string;
  readonly signatures: readonly Signature[] | undefined;
  /** The modules, libraries, packages or features that provide it, the most natural one first. */
  readonly modules: readonly string[];
  readonly flags: readonly string[];
}

const ROW = /^([^\t\n]+)\t(\w+)\t[^\t\n]*\t([^\t\n]*)\t?(.*)/gm;

/** What one implementation or standard provides. Nothing is read until it is asked for. */
export class Catalog {
  private readonly nameTable: SortedTable;
  private readonly moduleTable: SortedTable;
  private readonly builtinsByName = new Map<string, readonly Builtin[]>();
  private readonly misses = new NameCache<readonly Builtin[]>();
  private allNames: readonly string[] | undefined;

  constructor(readonly id: string) {
    this.nameTable = new SortedTable(dataPath('catalogs', `${id}.names.tsv`));
    this.moduleTable = new SortedTable(dataPath('catalogs', `${id}.modules.tsv`));
  }

  /** Every binding with this name: modules may differ, and a Lisp-2 has a function and a variable. */
  find(name: string): readonly Builtin[] {
    let builtins = this.builtinsByName.get(name) ?? this.misses.get(name);
    if (!builtins) {
      builtins = this.nameTable.rowsFor(name).map((row) => this.toBuiltin(row));
      (builtins.length > 0 ? this.builtinsByName : this.misses).set(name, builtins);
    }
    return builtins;
  }

  startingWith(prefix: string): Builtin[] {
    return this.nameTable.rowsStartingWith(prefix).map((row) => this.toBuiltin(row));
  }

  names(): readonly string[] {
    return (this.allNames ??= this.nameTable.keys());
  }

  /** Shows each row's name, kind, modules and flags as they are written, which is far quicker than a `Builtin` for each. */
  forEachRow(visit: (name: string, kind: string, modules: string, flags: string) => void): void {
    for (const [, name = '', kind = '', modules = '', flags = ''] of this.nameTable.matches(ROW))
      visit(name, kind, modules, flags);
  }

  /** The names that list one of these modules. */
  namesIn(modules: readonly string[]): string[] {
    const rows = this.nameTable
      .rowsStartingWith('')
      .filter((row) => words(row[3]).some((each) => modules.includes(each)));
    return [...new Set(rows.map(([name = '']) => name))];
  }

  /** Shows the name and kind of each binding that autoloads, or whose first module is this one. */
  forEachAtHand(module: string, visit: (name: string, kind: string) => void): void {
    // A module may be named `autoload` too, so the flag is told by the fields before it.
    const pattern = `\\t(?:${module}[ \\t]|autoload(?<=\\n(?:[^\\t\\n]*\\t){4}autoload)).*`;
    this.nameTable.forEachRowWith(new RegExp(pattern, 'g'), visit);
  }

  /** The modules whose names come with this one, or undefined where the module is not in the catalog. */
  modulesIncludedBy(module: string): readonly string[] | undefined {
    const [row] = this.moduleTable.rowsFor(module);
    return row && words(row[1]);
  }

  modules(): readonly string[] {
    return this.moduleTable.keys();
  }

  private toBuiltin([name = '', kind, parameters = '?', modules, flags]: string[]): Builtin {
    return {
      catalog: this.id,
      name,
      kind: kind as BuiltinKind,
      parameters,
      signatures: kind === 'function' ? parseSignatures(parameters) : undefined,
      modules: words(modules),
      flags: words(flags),
    };
  }
}

const words = (field: string | undefined): string[] => (field ? field.split(' ') : []);

const catalogs = new Map<string, Catalog>();

export function catalogOf(id: string): Catalog {
  let catalog = catalogs.get(id);
  if (!catalog) catalogs.set(id, (catalog = new Catalog(id)));
  return catalog;
}

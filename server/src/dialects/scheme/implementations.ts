// What sets each Scheme apart, as data.
import type { Syntax } from '../../reader/syntax';
import {
  ANY_SYNTAX,
  CHEZ_SYNTAX,
  CHICKEN_SYNTAX,
  GAMBIT_SYNTAX,
  GAUCHE_SYNTAX,
  GUILE_SYNTAX,
  SCHEME_SYNTAX,
} from './syntax';

/** A module of a catalog. */
export type CatalogModule = readonly [catalog: string, module: string];

export interface Implementation {
  /** Its value in the `scheme` setting. */
  readonly id: string;
  readonly title: string;
  readonly syntax: Syntax;
  readonly foldsCase?: boolean;
  /** What a file that imports nothing can use. A module of `*` stands for all of its catalog. */
  readonly repl: readonly CatalogModule[];
  /** The catalogs in which to look for a library. */
  readonly catalogs: readonly string[];
  /** How many of those, from the first, supply the imports that fixes add. */
  readonly offeredCatalogs: number;
  /** The name that `cond-expand` knows it by, and that its own variants of a library's file carry. */
  readonly feature?: string;
  /** Whether a program that imports a standard library sees nothing but its imports. */
  readonly hasClosedPrograms?: boolean;
  /** Whether it may have names that its catalog lacks. */
  readonly isPartlyKnown?: boolean;
  readonly importStyle: 'import' | 'use-modules' | 'use';
}

const STANDARDS = ['r7rs', 'r6rs', 'srfi'];
const OTHERS = ['guile', 'chez', 'chicken', 'gauche', 'chibi'];

const chicken = (id: string, title: string, importStyle: 'import' | 'use'): Implementation => ({
  id,
  title,
  syntax: CHICKEN_SYNTAX,
  repl: [['chicken', id]],
  catalogs: ['chicken', 'srfi', 'r7rs'],
  offeredCatalogs: 2,
  feature: 'chicken',
  importStyle,
});

/** For a file that nothing places: a name is bound if any common Scheme binds it. */
export const ANY_SCHEME: Implementation = {
  id: 'any',
  title: 'Scheme',
  syntax: ANY_SYNTAX,
  repl: [
    ['r7rs', '*'],
    ['guile', 'guile-user'],
    ['mit', 'mit'],
    ['chez', 'chez'],
    ['chicken', 'chicken'],
    ['gambit', 'gambit'],
  ],
  catalogs: ['guile', ...STANDARDS, ...OTHERS.slice(1)],
  offeredCatalogs: 1,
  hasClosedPrograms: true,
  importStyle: 'use-modules',
};

export const IMPLEMENTATIONS: readonly Implementation[] = [
  {
    id: 'r5rs',
    title: 'Scheme (R5RS)',
    syntax: SCHEME_SYNTAX,
    foldsCase: true,
    repl: [['r5rs', 'r5rs']],
    catalogs: STANDARDS,
    offeredCatalogs: 0,
    importStyle: 'import',
  },
  {
    id: 'r6rs',
    title: 'Scheme (R6RS)',
    syntax: SCHEME_SYNTAX,
    repl: [['r6rs', '*']],
    catalogs: ['r6rs', 'srfi', 'r7rs', ...OTHERS],
    offeredCatalogs: 2,
    hasClosedPrograms: true,
    importStyle: 'import',
  },
  {
    id: 'r7rs',
    title: 'Scheme (R7RS)',
    syntax: SCHEME_SYNTAX,
    repl: [['r7rs', '*']],
    catalogs: ['r7rs', 'srfi', 'r6rs', ...OTHERS],
    offeredCatalogs: 2,
    hasClosedPrograms: true,
    importStyle: 'import',
  },
  {
    id: 'chez',
    title: 'Scheme (Chez)',
    syntax: CHEZ_SYNTAX,
    repl: [['chez', 'chez']],
    catalogs: ['chez', 'srfi', 'r7rs'],
    offeredCatalogs: 1,
    feature: 'chezscheme',
    importStyle: 'import',
  },
  {
    id: 'chibi',
    title: 'Scheme (Chibi)',
    syntax: SCHEME_SYNTAX,
    repl: [
      ['chibi', 'chibi'],
      ['r7rs', '*'],
    ],
    catalogs: ['r7rs', 'srfi', 'chibi'],
    offeredCatalogs: 3,
    feature: 'chibi',
    hasClosedPrograms: true,
    isPartlyKnown: true,
    importStyle: 'import',
  },
  chicken('chicken', 'Scheme (Chicken)', 'import'),
  chicken('chicken-4', 'Scheme (Chicken 4)', 'use'),
  chicken('chicken-5', 'Scheme (Chicken 5)', 'import'),
  {
    id: 'gambit',
    title: 'Scheme (Gambit)',
    syntax: GAMBIT_SYNTAX,
    repl: [['gambit', 'gambit']],
    catalogs: ['gambit', 'srfi', 'r7rs'],
    offeredCatalogs: 2,
    feature: 'gambit',
    importStyle: 'import',
  },
  {
    id: 'gauche',
    title: 'Scheme (Gauche)',
    syntax: GAUCHE_SYNTAX,
    repl: [
      ['gauche', 'gauche'],
      ['r7rs', '*'],
    ],
    catalogs: ['gauche', 'srfi', 'r7rs'],
    offeredCatalogs: 2,
    feature: 'gauche',
    isPartlyKnown: true,
    importStyle: 'use',
  },
  {
    id: 'guile',
    title: 'Scheme (Guile)',
    syntax: { ...GUILE_SYNTAX, stringEscape: /[abfnrtv0xuU\\"|(\s]/y },
    repl: [['guile', 'guile-user']],
    catalogs: ['guile', 'srfi'],
    offeredCatalogs: 1,
    feature: 'guile',
    importStyle: 'use-modules',
  },
  {
    id: 'mit',
    title: 'Scheme (MIT)',
    syntax: SCHEME_SYNTAX,
    foldsCase: true,
    repl: [['mit', 'mit']],
    catalogs: ['mit', 'srfi'],
    offeredCatalogs: 1,
    feature: 'mit',
    hasClosedPrograms: true,
    importStyle: 'import',
  },
];

const OTHER_NAMES: Readonly<Record<string, string>> = {
  petite: 'chez',
  chezscheme: 'chez',
  ikarus: 'chez',
  chicken4: 'chicken-4',
  chicken5: 'chicken-5',
  'mit-scheme': 'mit',
  gosh: 'gauche',
};

export function implementationNamed(name: string | undefined): Implementation | undefined {
  const id = name?.toLowerCase().replace(' ', '-') ?? '';
  return IMPLEMENTATIONS.find((each) => each.id === id || each.id === OTHER_NAMES[id]);
}

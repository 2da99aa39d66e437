import type { Definition } from '../../analysis/definition';
import type { Dialect, Family, Severity } from '../dialect';
import { lisp2LambdaList } from '../shared/lisp2-lambda-list';
import { builtinDefinition, STANDARD } from './builtins';
import { COMMON_LISP_CONVENTIONS } from './conventions';
import { looksGlobal } from './doubts';
import { CommonLispEnvironment } from './environment';
import { COMMON_LISP_FORMS } from './forms';
import { place } from './forms/definitions';
import { libraryForm } from './forms/libraries';
import { isMethod } from './forms/objects';
import { survey } from './forms/survey';
import { namesHost } from './hosts';
import { installedLibraries } from './libraries';
import { COMMON_LISP_LORE } from './lore';
import { type Neighbour, neighbourOf, ownNamesOf } from './neighbours';
import { COMMON_LISP_SYNTAX } from './syntax';

/** The standard forbids a program to define or bind its names, and SBCL's package locks enforce that. */
function shadowing(binding: Definition, builtin: Definition): Severity | undefined {
  if (binding.isDeclaration || (isMethod(binding) && builtin.builtin?.flags.includes('generic'))) return undefined;
  // Code that turns the locks off says so in a declaration.
  if (binding.site?.form.text.includes('package-locks')) return undefined;
  if (binding.namespace === 'value' && builtin.namespace !== 'value') return binding.scope ? undefined : 'error';
  // Patterns write `nil` for what they pass over.
  return binding.namespace !== 'value' || (builtin.kind === 'constant' && builtin.name !== 'nil') ? 'error' : undefined;
}

const COMMON_LISP: Dialect = {
  family: 'common-lisp',
  title: 'Common Lisp',
  syntax: COMMON_LISP_SYNTAX,
  checks: 'everything',
  hasTwoNamespaces: true,
  hasInternalDefinitions: false,
  words: { sequence: 'progn', keywordMarker: ':' },
  unboundSeverity: 'warning',
  keywordsStandApart: false,
  refusesStrayCommas: true,
  lore: COMMON_LISP_LORE,
  forms: COMMON_LISP_FORMS,
  // `sb-posix:time` only shares its name with the standard's macro.
  isHandled: (name, definition) =>
    definition?.kind !== 'function' || builtinDefinition(STANDARD, name, 'function')?.kind !== 'macro',
  libraryForm,
  lambdaList: (node) => lisp2LambdaList(node, 'ordinary'),
  place,
  survey,
  looksLocal: (name) => !looksGlobal(name),
  shadowing,
  environment: (file, project) => new CommonLispEnvironment(file, project),
};

const HOSTED: Dialect = {
  ...COMMON_LISP,
  environment: (file, project) => new CommonLispEnvironment(file, project, true),
};

const dialectsOfNeighbours = new Map<Neighbour, Dialect>();

function dialectOf(neighbour: Neighbour): Dialect {
  let dialect = dialectsOfNeighbours.get(neighbour);
  if (!dialect) {
    dialect = {
      ...COMMON_LISP,
      ...neighbour,
      refusesStrayCommas: false,
      forms: new Map(),
      environment: ownNamesOf,
    };
    dialectsOfNeighbours.set(neighbour, dialect);
  }
  return dialect;
}

export const commonLisp: Family = {
  id: 'common-lisp',
  extensions: ['.lisp', '.lsp', '.cl', '.asd', '.il', '.ils', '.mnl'],
  languageIds: ['commonlisp', 'lisp', 'common-lisp'],
  interpreters: /\b(?:sbcl|clisp|ecl|ccl|ros)\b/,
  conventions: COMMON_LISP_CONVENTIONS,
  dialectFor(text, path) {
    const neighbour = neighbourOf(text, path);
    return neighbour ? dialectOf(neighbour) : namesHost(text) ? HOSTED : COMMON_LISP;
  },
  installedLibraries,
};

import type { Definition } from '../../analysis/definition';
import type { Dialect, Family, Severity } from '../dialect';
import { checkDefinitionPlaces } from '../shared/lisp1-definitions';
import { LISP1 } from '../shared/lisp1-forms';
import { SCHEME_CONVENTIONS } from './conventions';
import { foldsCase, hasTrailingCommas, implementationFor, isData, isMarkup } from './detect';
import { formsOf, isHandled } from './forms';
import { qualifiedName } from './forms/modules';
import { surveyFor } from './forms/survey';
import { noteUnseenDefinitions } from './forms/unseen-definitions';
import { type Implementation, implementationNamed, IMPLEMENTATIONS } from './implementations';
import { installedLibraries } from './installed';
import { schemeLambdaList } from './lambda-list';
import { loreOf } from './lore';
import { isImmutableImport, SchemeEnvironment } from './modules/environment';

function shadowing(binding: Definition, builtin: Definition): Severity | undefined {
  // A method adds to a procedure, and a pattern's variables are not values.
  if (binding.site?.definerName.startsWith('define-method') || binding.kind === 'constant') return undefined;
  return !binding.scope && !binding.mayRepeat && isImmutableImport(builtin) ? 'error' : 'information';
}

/** What a file's text says of how to read it. */
interface Reading {
  readonly foldsCase: boolean;
  readonly trailingCommas: boolean;
  readonly checks: Dialect['checks'];
}

function dialectOf(implementation: Implementation, { foldsCase, trailingCommas, checks }: Reading): Dialect {
  const definitionRules = {
    mayAllowBranches: /^(?:any|guile|gauche)$/.test(implementation.id),
    needsThemFirst: /^(?:r6rs|chez|gambit)$/.test(implementation.id),
  };
  return {
    ...LISP1,
    family: 'scheme',
    title: checks === 'nothing' ? 'a template notation' : implementation.title,
    syntax:
      foldsCase || trailingCommas ? { ...implementation.syntax, foldsCase, trailingCommas } : implementation.syntax,
    checks,
    words: { sequence: 'begin', keywordMarker: '#:' },
    unboundSeverity: 'error',
    keywordsStandApart: false,
    refusesStrayCommas: false,
    lore: loreOf(implementation),
    forms: formsOf(implementation),
    isHandled,
    survey: surveyFor(implementation),
    noteUnseenDefinitions,
    restrict: (walker) => checkDefinitionPlaces(walker, definitionRules),
    nameOfHead: qualifiedName,
    lambdaList: schemeLambdaList,
    shadowing,
    environment: (file, project) => new SchemeEnvironment(file, project, implementation),
  };
}

const dialects = new Map<string, Dialect>();

export const scheme: Family = {
  id: 'scheme',
  extensions: ['.scm', '.ss', '.sls', '.sld', '.sps', '.sch'],
  languageIds: ['scheme'],
  interpreters: /\b(?:guile|csi|gsi|gosh|chez|petite|scheme)\b/,
  conventions: SCHEME_CONVENTIONS,
  variants: IMPLEMENTATIONS.map(({ id, title }) => ({ id, title })),
  variantNamed: (name) => implementationNamed(name)?.id,
  dialectFor(text, path, settings) {
    const implementation = implementationFor(text, path, settings.scheme);
    const reading: Reading = {
      foldsCase: foldsCase(text, implementation),
      trailingCommas: hasTrailingCommas(text),
      checks: isMarkup(text) ? 'nothing' : isData(text) ? 'brackets' : 'everything',
    };
    const key = [implementation.id, ...Object.values(reading)].join();
    let dialect = dialects.get(key);
    if (!dialect) dialects.set(key, (dialect = dialectOf(implementation, reading)));
    return dialect;
  },
  installedLibraries,
};

import type { Directive } from '../../analysis/facts';
import type { Environment, MissingModule } from '../../dialects/dialect';
import { shifted } from '../../reader/edit';
import { rangeOf, type Rule } from '../rule';

export const unknownModule: Rule = {
  code: 'unknown-module',
  finds:
    'An import, `load` or `include` that cannot be found. Any name may come from it, so most unbound names go ' +
    'unreported in that file until the library is installed or its folder is in `libraryPaths`.',
  example: {
    file: 'main.rkt',
    wrong: '#lang racket\n(require "missing.rkt")',
    right: '#lang racket\n(require racket/list)',
  },
  checkFile({ file, forms }, report) {
    const reportMissing = ({ at, name, isRelativePath }: MissingModule, offset: number): void => {
      const consequence =
        'Any name may come from it, so unbound names are reported only where they are slips for a local.';
      report({
        ...shifted(rangeOf(at), offset),
        severity: isRelativePath ? 'error' : 'information',
        message: isRelativePath
          ? `There is no file \`${name}\` here. ${consequence}`
          : `\`${name}\` was not found. ${consequence} To check them all, add its folder to \`libraryPaths\` in \`.parenwise.json\`.`,
      });
    };
    const language = file.environment.missingLanguage?.();
    if (language) reportMissing(language, 0);
    const { environment, outline } = file;
    if (outline.directives.every((directive) => missingIn(directive, environment).length === 0)) return;
    outline.forms.forEach(({ directives }, index) => {
      for (const directive of directives)
        for (const missing of missingIn(directive, environment)) reportMissing(missing, forms[index]?.start ?? 0);
    });
  },
};

const missingByEnvironment = new WeakMap<Environment, WeakMap<Directive, readonly MissingModule[]>>();

/** The disk is asked once for each environment, and not at each keystroke. */
function missingIn(directive: Directive, environment: Environment): readonly MissingModule[] {
  let known = missingByEnvironment.get(environment);
  if (!known) missingByEnvironment.set(environment, (known = new WeakMap()));
  let missing = known.get(directive);
  if (!missing) known.set(directive, (missing = environment.missingModules(directive)));
  return missing;
}

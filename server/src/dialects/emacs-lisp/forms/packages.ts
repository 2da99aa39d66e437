// The macros of use-package, transient, hydra, ERT and Buttercup.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { docstringOf, LOOSE } from '../../shared/descriptions';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { deferred, GUARDED } from '../regions';
import { defineDerived, named, splitOptions } from './definers';
import { bindImplicit, unquoting } from './variables';

function declareAll(walker: Walker, node: Node, kind: 'function' | 'variable'): void {
  for (const name of node.kind === 'list' ? node.items : [node])
    walker.define(name, { kind, isDeclaration: true, mayRepeat: true });
}

const usePackage: FormHandler = (walker, form, [name, ...parts]) => {
  walker.directive(form);
  if (name?.head === 'quote')
    complain(walker, form, `\`${form.head}\` takes the package's name with no quote.`, unquoting(name));
  if (
    parts.some(({ kind, text }, index) => kind === 'keyword' && text === 'disabled' && parts[index + 1]?.name !== 'nil')
  )
    return walker.data(form);
  let keyword = '';
  walker.inRegion(GUARDED, () => {
    for (const part of parts) {
      if (part.kind === 'keyword') keyword = part.text;
      else if (/^(init|config|preface|if|when|unless)$/.test(keyword)) walker.expression(part);
      else if (/^(commands|functions|autoload)$/.test(keyword)) declareAll(walker, part, 'function');
      else if (keyword === 'defines') declareAll(walker, part, 'variable');
      else walker.data(part);
    }
  });
};

/** `(NAME PARAMETERS [DOCSTRING] [KEYWORD VALUE]… GROUP… BODY…)`. Groups are vectors, or names of variables. */
const transientCommand = named((walker, form, name, [parameters, ...rest]) => {
  const documentation = docstringOf(rest[0]);
  const { values, body } = splitOptions(rest.slice(documentation === undefined ? 0 : 1));
  const lambdaList = lisp2LambdaList(parameters ?? name, 'plain');
  walker.define(name, { kind: 'function', signatures: lambdaList.signature && [lambdaList.signature], documentation });
  deferred(walker, () => walker.guess([...values.values()]));
  const start = body.findIndex(({ head }) => head === 'interactive');
  walker.procedure(form, lambdaList, () => walker.body(start < 0 ? [] : body.slice(start)));
});

/** `(defhydra NAME (OPTIONS) [DOCSTRING] (KEY COMMAND HINT…)…)`. */
const defhydra = named((walker, _form, name, [, ...heads]) => {
  defineDerived(walker, name, '%/body', { kind: 'function' });
  walker.facts.guesses.push({ names: [], stems: [`${name.name}/`] });
  deferred(walker, () =>
    walker.guess(heads.flatMap(({ items: [, command] }) => (command?.isBracketed ? command : []))),
  );
});

const deftest: FormHandler = (walker, form, [, , ...rest]) => {
  const { values, body } = splitOptions(rest.slice(rest[0]?.kind === 'string' ? 1 : 0));
  deferred(walker, () => {
    bindImplicit(walker, form, 'skip-unless skip-when', 'function');
    walker.expressions([...values.values(), ...body]);
  });
};

/** `(ert-with-temp-file NAME [KEYWORD VALUE]… BODY…)`. The value of `:buffer` is a name too. */
const withTemporary: FormHandler = (walker, _form, [name, ...rest]) => {
  const { values, body } = splitOptions(rest);
  walker.scoped(() => {
    for (const [key, value] of values) if (key !== 'buffer') walker.expression(value);
    for (const each of [name, values.get('buffer')]) walker.bind(each, LOOSE);
    walker.body(body);
  });
};

/** A suite may bind variables for its specs with `:var (NAME…)`. */
const describe: FormHandler = (walker, _form, [title, ...rest]) => {
  const { values, body } = splitOptions(rest);
  walker.expression(title);
  deferred(walker, () => {
    for (const binding of [...values.values()].flatMap(({ items }) => items)) {
      walker.expression(binding.items[1]);
      walker.bind(binding.items[0] ?? binding, LOOSE);
    }
    walker.expressions(body);
  });
};

export const PACKAGE_FORMS = forms({
  'use-package use-package!': usePackage,
  'bind-keys bind-keys*': 'data*',
  'bind-key bind-key* unbind-key': 'key:expr guess*',
  'transient-define-prefix transient-define-suffix transient-define-infix transient-define-argument': transientCommand,
  defhydra,
  'ert-deftest': deftest,
  'should should-not': 'form:expr',
  // Its form is meant to fail.
  'should-error': (walker, _form, [failing, ...options]) => {
    walker.data(failing);
    walker.expressions(options);
  },
  'ert-info ert-with-test-buffer ert-with-buffer-renamed': '(expr*) body',
  'ert-with-message-capture': 'var body',
  'ert-with-temp-file ert-with-temp-directory': withTemporary,
  'describe xdescribe': describe,
});

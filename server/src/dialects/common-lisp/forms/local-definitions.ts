// Local functions and macros.
import type { FormHandler } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms } from '../../../analysis/shape';
import { complain, letBindings, listItems } from '../../shared/common-forms';
import { functionName } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { macroOfTemplate } from '../../shared/macros/templates';

/** `flet`, or with `isRecursive`, `labels`. */
function localFunctions(isRecursive: boolean): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    const definitions = listItems(walker, list);
    if (!definitions?.every(({ items, kind }) => items.length >= 2 || kind === 'opaque')) {
      complain(
        walker,
        form,
        `\`${form.head}\` needs a list of definitions: \`(${form.head} ((name (parameter…) body…)) …)\`.`,
        list?.head ? [{ title: 'Put the definition in parentheses', edits: wrap(list, list) }] : [],
      );
      return walker.guess(args);
    }
    const functions = definitions.map((node) => ({
      node,
      lambdaList: lisp2LambdaList(node.items[1] ?? node, 'ordinary'),
    }));
    const walkBodies = (): void =>
      functions.forEach(({ node, lambdaList }) =>
        walker.procedure(node, lambdaList, () => walker.body(node.items.slice(2))),
      );
    if (!isRecursive) walkBodies();
    walker.scoped(() => {
      for (const { node, lambdaList } of functions) {
        walker.bind(functionName(node.items[0]) ?? node.items[0] ?? node, {
          kind: 'function',
          signatures: lambdaList.signature && [lambdaList.signature],
        });
      }
      if (isRecursive) walkBodies();
      walker.body(body);
    });
  };
}

const localMacros: FormHandler = (walker, form, args) => {
  const [list, ...body] = args;
  const definitions = list?.kind === 'opaque' ? [list] : listItems(walker, list);
  if (!definitions) {
    complain(walker, form, `\`${form.head}\` needs a list of definitions first.`);
    return walker.guess(args);
  }
  // Its body stays at the top level, where a local macro may write definitions.
  const { isTopLevel } = walker;
  walker.scoped(() => {
    for (const definition of definitions) {
      const [name = definition, parameters, ...expander] = definition.items;
      const macro = parameters && macroOfTemplate(definition, parameters, expander);
      walker.bind(name, { kind: 'macro', macro, mayBeUnused: true });
    }
    for (const definition of definitions) {
      const [, parameters, ...expander] = definition.items;
      walker.data(definition);
      if (parameters)
        walker.procedure(definition, lisp2LambdaList(parameters, 'destructuring'), () => walker.body(expander));
    }
    if (isTopLevel) walker.topLevel(body);
    else walker.body(body);
  });
};

const symbolMacros: FormHandler = (walker, form, args) => {
  const [list, ...body] = args;
  const bindings = letBindings(walker, form, list);
  if (!bindings) return walker.guess(args);
  walker.scoped(() => {
    for (const { name } of bindings) walker.bind(name, { kind: 'variable', mayBeUnused: true });
    // An expansion is evaluated where its name stands, among whatever is bound there.
    walker.guess(bindings.flatMap(({ init }) => init ?? []));
    walker.body(body);
  });
};

export const LOCAL_DEFINITION_FORMS = forms({
  flet: localFunctions(false),
  labels: localFunctions(true),
  macrolet: localMacros,
  'symbol-macrolet': symbolMacros,
});

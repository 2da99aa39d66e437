// The core that Common Lisp and Emacs Lisp share.
import type { Remedy } from '../../analysis/facts';
import type { FormHandler, LambdaList } from '../../analysis/language';
import { wrap } from '../../analysis/remedies';
import { forms } from '../../analysis/shape';
import type { Walker } from '../../analysis/walker';
import { remove, replace } from '../../reader/edit';
import { type Node, symbolAt } from '../../reader/node';
import { complain, eachClause, headOf, quote, strayUnquote, template } from './common-forms';
import { docstringOf } from './descriptions';
import { type LambdaListKind, lisp2LambdaList } from './lisp2-lambda-list';
import { macroOfTemplate } from './macros/templates';

/** The name of the function `(setf NAME)`. Its parentheses keep it apart from every symbol. */
export function setterName(getter: Node): Node {
  const name = symbolAt(`(setf ${getter.name})`, getter);
  name.qualifier = getter.qualifier;
  name.origin = getter.origin;
  return name;
}

/** The symbol that a function's name is bound as, or undefined for what is no such name. */
export function functionName(node: Node | undefined): Node | undefined {
  if (node?.kind === 'symbol') return node;
  const getter = node?.head === 'setf' ? node.items[1] : undefined;
  return getter?.kind === 'symbol' ? setterName(getter) : undefined;
}

/** Walks a function's body. In `(defun f (x) cond …)`, a special form has lost its parentheses. */
export function functionBody(walker: Walker, form: Node, body: readonly Node[]): void {
  const isBareOperator = (node: Node): boolean =>
    node.kind === 'symbol' && !walker.resolve(node, 'value') && walker.resolve(node, 'function')?.kind === 'macro';
  const index = body.findIndex(isBareOperator);
  const operator = body[index];
  const last = body.at(-1);
  if (!operator || !last || operator === last) return walker.body(body);
  walker.malformed(form, {
    at: operator,
    message: `\`${operator.name}\` needs parentheses around it and its parts: \`(${operator.name} …)\`.`,
    remedies: [{ title: `Put \`${operator.name}\` and its parts in parentheses`, edits: wrap(operator, last) }],
  });
  walker.expressions(body.slice(0, index));
  walker.guess(body.slice(index + 1));
}

/** In `(defun add a b …)`, the names before the body were meant as the parameters. */
function parametersOf(list: Node, body: readonly Node[], kind: LambdaListKind): LambdaList {
  const lambdaList = lisp2LambdaList(list, kind);
  if (!lambdaList.fault || list.kind !== 'symbol') return lambdaList;
  const count = body.findIndex((each, index) => each.kind !== 'symbol' || index === body.length - 1);
  const names = [list, ...body.slice(0, count)];
  const remedies = [{ title: 'Put the parameters in parentheses', edits: wrap(list, names.at(-1) ?? list) }];
  return { ...lambdaList, parameters: names.map((name) => ({ name })), fault: { ...lambdaList.fault, remedies } };
}

export function lambda(kind: LambdaListKind): FormHandler {
  return (walker, form, [parameters, ...body]) => {
    if (!parameters) return complain(walker, form, `\`${form.head}\` needs a list of parameters.`);
    walker.procedure(form, parametersOf(parameters, body, kind), () => functionBody(walker, form, body));
  };
}

export function defun(kind: LambdaListKind, defines: 'function' | 'macro' = 'function'): FormHandler {
  return (walker, form, args) => {
    const [name, parameters, ...body] = args;
    if (!name || !parameters || (name.kind !== 'symbol' && name.kind !== 'opaque' && name.head !== 'setf')) {
      const [inner, firstParameter] = name?.items ?? [];
      const remedies =
        name && inner?.kind === 'symbol'
          ? [
              {
                title: 'Move the name out of the parameter list',
                edits: [{ start: name.start, end: firstParameter?.start ?? inner.end, text: `${inner.name} (` }],
              },
            ]
          : [];
      complain(
        walker,
        form,
        `\`${form.head}\` takes a name, then a list of parameters: \`(${form.head} name (parameter…) body…)\`.`,
        remedies,
      );
      walker.define(inner ?? name, { kind: defines });
      return walker.guess(args);
    }
    const lambdaList = parametersOf(parameters, body, kind);
    const documentation = docstringOf(body[0]);
    const macro = defines === 'macro' ? macroOfTemplate(form, parameters, body) : undefined;
    walker.define(functionName(name) ?? name, {
      kind: defines,
      signatures: lambdaList.signature && [lambdaList.signature],
      documentation,
      macro,
    });
    walker.procedure(form, lambdaList, () =>
      lambdaList.fault ? walker.guess(body) : functionBody(walker, form, body),
    );
  };
}

function assignmentRemedies(form: Node, target: Node): Remedy[] {
  if (form.head !== 'setq' || !target.isBracketed) return [];
  const better = target.head === 'intern' ? 'set' : 'setf';
  return [{ title: `Change to \`${better}\``, edits: [replace(headOf(form), better)] }];
}

/** `setq`, or with `takesPlaces`, `setf`. */
export function assignment(takesPlaces: boolean): FormHandler {
  return (walker, form, args) => {
    if (args.length % 2 === 1) {
      const [, sign, value] = args;
      const surplus =
        value && (sign?.name === '=' || (sign?.kind === 'keyword' && sign.text === '=')) ? sign : undefined;
      complain(
        walker,
        form,
        `\`${form.head}\` takes pairs of a ${takesPlaces ? 'place' : 'name'} and a value, but has ${args.length} argument${args.length === 1 ? '' : 's'}.`,
        surplus &&
          value && [
            {
              title: `Remove \`${surplus.name || ':='}\``,
              edits: [remove({ start: surplus.start, end: value.start })],
            },
          ],
      );
      return walker.guess(args);
    }
    for (const [index, arg] of args.entries()) {
      if (index % 2 === 1) walker.expression(arg);
      else if (takesPlaces) walker.language.place(walker, arg);
      else if (arg.kind === 'symbol') walker.assign(arg);
      else if (arg.head === 'unquote') walker.expression(arg);
      else if (arg.kind !== 'opaque')
        walker.malformed(form, {
          at: arg,
          message: `\`${form.head}\` assigns to a name. For a place such as \`(car x)\`, use \`setf\`.`,
          remedies: assignmentRemedies(form, arg),
        });
    }
  };
}

export const caseForm: FormHandler = (walker, form, [key, ...clauses]) => {
  walker.expression(key);
  eachClause(walker, form, clauses, (_keys, body) => walker.sequence(body));
};

export const progn: FormHandler = (walker, _form, args) => walker.splice(args);

/** The forms that are the same in both dialects. */
export const LISP2_FORMS = forms({
  quote,
  quasiquote: template('quasiquote', 'unquote', 'unquote-splicing'),
  'unquote unquote-splicing': strayUnquote,
  progn,
  'prog1 unwind-protect': 'expr body',
  prog2: 'expr expr body',
  catch: 'tag:expr body',
});

// Handlers and restarts.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { eachClause } from '../../shared/common-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { namedFunction } from './control';

/** A clause such as `(type (variable) body…)`. */
function handlerClause(walker: Walker, form: Node, clause: Node, [parameters, ...body]: readonly Node[]): void {
  if (!parameters)
    return walker.malformed(form, { at: clause, message: 'This clause needs a list of parameters, even `()`.' });
  const lambdaList = lisp2LambdaList(parameters, 'ordinary');
  walker.scoped(() => {
    walker.bindParameters(form, lambdaList);
    if (lambdaList.fault) walker.guess([parameters, ...body]);
    else walker.body(body);
  });
}

const handlerCase: FormHandler = (walker, form, [protectedForm, ...clauses]) => {
  walker.expression(protectedForm);
  eachClause(walker, form, clauses, (type, rest, clause) => {
    walker.reference(type, 'type');
    handlerClause(walker, form, clause, rest);
  });
};

const restartCase: FormHandler = (walker, form, [protectedForm, ...clauses]) => {
  walker.expression(protectedForm);
  eachClause(walker, form, clauses, (_name, rest, clause) => {
    let next = 1;
    for (let value; rest[next]?.kind === 'keyword' && (value = rest[next + 1]); next += 2) namedFunction(walker, value);
    handlerClause(walker, form, clause, [...rest.slice(0, 1), ...rest.slice(next)]);
  });
};

export const CONDITION_FORMS = forms({
  'handler-case': handlerCase,
  'restart-case': restartCase,
  'handler-bind': '((type:data handler:expr)*) body',
  'restart-bind': '((name:data function:expr expr*)*) body',
  'with-simple-restart': '(name:data expr+) body',
  'with-condition-restarts': 'condition:expr restarts:expr body',
});

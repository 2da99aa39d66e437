// `cl-lib`, under its own names and those of the old `cl` library.
import type { FormHandler } from '../../../analysis/language';
import { forms, shape } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node, symbolAt, unquoted } from '../../../reader/node';
import { complain, listItems } from '../../shared/common-forms';
import { defstruct, EMACS_STRUCTURES } from '../../shared/defstruct';
import { LOOSE } from '../../shared/descriptions';
import { caseForm, defun, lambda } from '../../shared/lisp2-forms';
import { lisp2LambdaList } from '../../shared/lisp2-lambda-list';
import { EMACS_LOOP, loop } from '../../shared/loop';
import { macroOfTemplate } from '../../shared/macros/templates';
import { documented } from './functions';
import { bindImplicit, bindVariable, letForm, readingPlace } from './variables';

/** A local function is `(NAME PARAMETERS BODY…)` or `(NAME EXPRESSION)`. */
function localFunctions(order: 'parallel' | 'sequential' | 'recursive'): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    const definitions = listItems(walker, list);
    if (!definitions?.every(({ items, kind }) => items.length >= 2 || kind === 'opaque')) {
      const usage = `(${form.head} ((name (parameter…) body…)) …)`;
      complain(walker, form, `\`${form.head}\` needs a list of definitions: \`${usage}\`.`);
      return walker.guess(args);
    }
    const functions = definitions.map((node) => {
      const [name = node, parameters, ...forms] = node.items;
      const lambdaList = parameters && forms.length > 0 ? lisp2LambdaList(parameters, 'destructuring') : undefined;
      const signatures = lambdaList?.signature && [lambdaList.signature];
      return {
        bind: () => walker.bind(name, { kind: 'function', signatures, mayBeUnused: form.head === 'flet' }),
        walk: () =>
          lambdaList ? walker.procedure(node, lambdaList, () => walker.body(forms)) : walker.guess(node.items.slice(1)),
      };
    });
    if (order === 'parallel') for (const { walk } of functions) walk();
    walker.scoped(() => {
      for (const { bind, walk } of functions) {
        if (order === 'sequential') walk();
        bind();
      }
      if (order === 'recursive') for (const { walk } of functions) walk();
      walker.body(body);
    });
  };
}

const macrolet: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    for (const definition of list?.items ?? []) {
      const [name = definition, parameters, ...forms] = definition.items;
      const macro = parameters && macroOfTemplate(definition, parameters, forms);
      if (parameters)
        walker.procedure(definition, lisp2LambdaList(parameters, 'destructuring'), () => walker.body(forms));
      // A template may use the locals around each use.
      walker.data(definition);
      walker.bind(name, { kind: 'macro', macro, mayBeUnused: true });
    }
    walker.splice(body);
  });

const symbolMacrolet: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    for (const binding of list?.items ?? []) {
      walker.guess(binding.items.slice(1));
      walker.bind(binding.items[0] ?? binding, LOOSE);
    }
    walker.body(body);
  });

/** `cl-letf` binds variables and places. Binding `(symbol-function 'f)` defines `f` for the while. */
const letf: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    for (const binding of list?.items ?? []) {
      const [target = binding, value] = binding.items;
      walker.expression(value);
      if (target.kind !== 'list') bindVariable(walker, target, undefined, true);
      else if (target.head !== 'symbol-function') walker.language.place(walker, target);
      else {
        const name = unquoted(target.items[1]);
        if (!name) walker.expression(target);
        else if (!walker.resolve(name, 'function')) walker.bind(name, { kind: 'function', mayBeUnused: true });
      }
    }
    walker.body(body);
  });

function doLoop(isSequential: boolean): FormHandler {
  return (walker, form, args) => {
    const [list, end, ...body] = args;
    const steps = listItems(walker, list);
    if (!steps || !listItems(walker, end)) {
      const usage = `(${form.head} ((variable first next)…) (test result…) body…)`;
      complain(
        walker,
        form,
        `\`${form.head}\` takes its variables, then a list that starts with its test: \`${usage}\`.`,
      );
      return walker.guess(args);
    }
    if (!isSequential) for (const { items } of steps) walker.expression(items[1]);
    walker.scoped(() => {
      for (const step of steps) {
        if (isSequential) walker.expression(step.items[1]);
        walker.bind(step.items[0] ?? step, LOOSE);
      }
      for (const { items } of steps) walker.expression(items[2]);
      walker.expressions(end?.items ?? []);
      tagbody(walker, body);
    });
  };
}

function tagbody(walker: Walker, body: readonly Node[]): void {
  walker.expressions(body.filter(({ kind }) => kind !== 'symbol'));
}

const destructuringBind: FormHandler = (walker, form, [pattern, value, ...body]) => {
  if (!pattern || !value) return complain(walker, form, `\`${form.head}\` takes a pattern, a value and a body.`);
  walker.expression(value);
  walker.scoped(() => {
    const parameters =
      pattern.kind === 'symbol' ? [{ name: pattern }] : lisp2LambdaList(pattern, 'destructuring').parameters;
    for (const { name, init } of parameters) {
      walker.expression(init);
      walker.bind(name, LOOSE);
    }
    walker.body(body);
  });
};

/** `(cl-callf FUNCTION PLACE ARGUMENT…)` calls the function on the place's value, and stores the result. */
function callf(placeIndex: number): FormHandler {
  return (walker, form, args) => {
    const [head] = args;
    const target = args[placeIndex];
    if (target?.kind === 'symbol') walker.assign(target);
    if (head?.kind !== 'symbol') return walker.expressions(args);
    const call = listAt(args, form);
    call.origin = form.origin;
    walker.expression(call);
  };
}

const sharedLoop = loop(EMACS_LOOP);

/** `cl-loop` also takes `finally (return x)`, lets `being` go before a path, and has `it` wherever a test has run. */
const clLoop: FormHandler = (walker, form, args) => {
  const clauses = args.flatMap((arg, index) => {
    const before = args[index - 1]?.name;
    if (arg.head === 'return' && before === 'finally' && arg.items.length === 2) return arg.items;
    const followsVariable = /^(for|as|and)$/.test(args[index - 2]?.name ?? '');
    return followsVariable && /^(each|the|hash-(key|value)s?|elements?)$/.test(arg.name)
      ? [symbolAt('being', arg), arg]
      : arg;
  });
  walker.scoped(() => {
    if (args.some(({ name }) => name === 'if' || name === 'when' || name === 'unless'))
      bindImplicit(walker, form, 'it');
    sharedLoop(walker, form, clauses);
  });
};

/** The forms that `cl-lib` has with the prefix `cl-`, and the old library without. */
const WITH_EITHER_NAME: Record<string, string | FormHandler> = {
  loop: clLoop,
  defstruct: defstruct(EMACS_STRUCTURES),
  'case ecase typecase etypecase': caseForm,
  'block return-from': 'name:data body',
  return: 'result:expr?',
  do: doLoop(false),
  'do*': doLoop(true),
  'do-symbols do-all-symbols': '(var expr? result:inner?) body',
  labels: localFunctions('recursive'),
  macrolet,
  'symbol-macrolet': symbolMacrolet,
  'letf letf*': letf,
  'destructuring-bind': destructuringBind,
  'multiple-value-bind': '(var*) values:expr body',
  'multiple-value-setq': '(place*) values:expr',
  progv: 'symbols:expr values:expr guess*',
  'incf decf': readingPlace(0, shape('place amount:expr?')),
  pushnew: readingPlace(1, shape('item:expr place expr*')),
  remf: readingPlace(0, shape('place property:expr')),
  rotatef: (walker, form, places) => {
    for (const each of places) walker.language.place(walker, each);
    walker.data(form);
  },
  shiftf: (walker, form, args) => {
    for (const each of args.slice(0, -1)) walker.language.place(walker, each);
    walker.expression(args.at(-1));
    walker.data(form);
  },
  callf: callf(1),
  callf2: callf(2),
  the: 'type:data expr',
  'check-type': 'expr type:data expr?',
  assert: 'test:expr show-args:data? expr*',
  'eval-when': (walker, _form, [, ...body]) => walker.splice(body),
  'load-time-value': 'expr data?',
  locally: 'body',
  declaim: 'data*',
};

const quotedLambda = documented(lambda('destructuring'));

export const CL_FORMS = [
  ...forms(WITH_EITHER_NAME).flatMap(([name, handler]): [string, FormHandler][] => [
    [name, handler],
    [`cl-${name}`, handler],
  ]),
  ...forms({
    'cl-defun cl-defsubst cl-iter-defun defun* defsubst*': documented(defun('destructuring')),
    'cl-defmacro defmacro*': documented(defun('destructuring', 'macro')),
    'cl-function function*': (walker, _form, [named]) => {
      if (named?.head === 'lambda') quotedLambda(walker, named, named.items.slice(1));
      else if (named) walker.reference(named, 'function');
    },
    'cl-flet': localFunctions('parallel'),
    'cl-flet*': localFunctions('sequential'),
    flet: localFunctions('recursive'),
    'cl-dolist cl-dotimes': '(var expr result:inner?) body',
    'cl-declare': 'data*',
    'cl-with-gensyms': '(var*) body',
    'cl-once-only': (walker, form, [names, ...body]) =>
      names?.items.every(({ kind }) => kind === 'symbol')
        ? walker.expressions([...names.items, ...body])
        : letForm('parallel')(walker, form, form.items.slice(1)),
    'cl-tagbody': (walker, _form, body) => walker.unsurely(() => tagbody(walker, body)),
    'cl-with-accessors': '((var accessor:function)*) instance:expr body',
  }),
];

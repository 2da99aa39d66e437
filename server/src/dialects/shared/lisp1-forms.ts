// The core that Scheme and Racket share.
import type { Description } from '../../analysis/definition';
import type { FormHandler, LambdaList, Language } from '../../analysis/language';
import { wrap } from '../../analysis/remedies';
import { forms, shape } from '../../analysis/shape';
import type { Walker } from '../../analysis/walker';
import type { Signature } from '../../catalog/signature';
import { listAt, type Node } from '../../reader/node';
import {
  type Binding,
  clauseTest,
  complain,
  eachClause,
  letBindings,
  quote,
  strayUnquote,
  template,
} from './common-forms';
import { remediesForValues, remediesForValuesBindings } from './lisp1-slips';
import { MACRO_DEFINERS } from './macros/definers';

export type LambdaListParser = (node: Node) => LambdaList;

/** A variable that the form may use by itself, or that is there to match a shape. */
export const QUIET_VARIABLE: Description = { kind: 'variable', mayBeUnused: true, mayRepeat: true };

/** The list of parameters in `(name parameter…)`. */
export const parametersOf = (header: Node): Node => listAt(header.items.slice(1), header, header.tail);

/** Walks a body that must have at least one form. */
export function requiredBody(walker: Walker, form: Node, body: readonly Node[]): void {
  if (body.length === 0 && !form.tail)
    complain(walker, form, `This \`${form.head}\` has no body: it needs an expression to give its value.`);
  walker.body(body);
}

export function lambda(parse?: LambdaListParser): FormHandler {
  return (walker, form, [parameters, ...body]) => {
    if (!parameters) return complain(walker, form, `\`${form.head}\` needs a list of parameters and a body.`);
    walker.procedure(form, (parse ?? walker.language.lambdaList)(parameters), () => requiredBody(walker, form, body));
  };
}

const caseLambda: FormHandler = (walker, form, clauses) => {
  const withoutDocumentation = clauses.filter(({ kind }) => kind !== 'string');
  eachClause(walker, form, withoutDocumentation, (parameters, body) =>
    walker.procedure(form, walker.language.lambdaList(parameters), () => requiredBody(walker, form, body)),
  );
};

/** What a name bound to this expression is: a function where the expression is a `lambda`. */
export function describeValue(language: Language, init: Node | undefined): Description {
  const lists = /^(lambda\*?|λ)$/.test(init?.head ?? '')
    ? [init?.items[1]]
    : init?.head.startsWith('case-lambda')
      ? init.items.slice(1).map(({ items }) => items[0])
      : [];
  if (lists.length === 0) return { kind: 'variable', init };
  const signatures = lists.map((list) => list && language.lambdaList(list).signature);
  const documentation = documentationOf(init?.items.slice(2) ?? []);
  return {
    kind: 'function',
    signatures: signatures.every((each): each is Signature => !!each) ? signatures : undefined,
    documentation,
    init,
  };
}

function documentationOf([first, next]: readonly Node[]): string | undefined {
  return first?.kind === 'string' && next ? first.text : undefined;
}

/** A definition that is out of place, as in each branch of an `if`, has its finding already. */
const OUT_OF_PLACE = { mayRepeat: true, mayBeUnused: true } as const;

export function checkDefinitionContext(walker: Walker, form: Node): void {
  if (walker.isDefinitionContext) return;
  complain(
    walker,
    form,
    `A \`${form.head}\` cannot stand here, where an expression must. Move it to the start of the body, or use \`let\`.`,
  );
}

export function define(parse?: LambdaListParser): FormHandler {
  return (walker, form, [target, ...rest]) => {
    checkDefinitionContext(walker, form);
    if (target?.isBracketed && target.items.length > 0)
      return defineFunction(walker, form, target, rest, parse ?? walker.language.lambdaList);
    const [init, surplus] = rest;
    if (target?.kind !== 'symbol' && target?.kind !== 'opaque') {
      complain(walker, form, `\`${form.head}\` needs a name, or \`(name parameter…)\`.`);
    } else if (init && surplus) {
      const message = `\`${target.name}\` is given ${rest.length} values, and takes one. A function is defined as \`(define (${target.name} parameter…) body…)\`.`;
      complain(walker, form, message, remediesForValues(target, rest));
    }
    const description: Description = surplus ? { kind: 'variable' } : describeValue(walker.language, init);
    walker.define(target, walker.isDefinitionContext ? description : { ...description, ...OUT_OF_PLACE });
    if (surplus) walker.guess(rest);
    else walker.expression(init);
  };
}

/** Also takes the curried header `((name a) b)`. */
function defineFunction(
  walker: Walker,
  form: Node,
  header: Node,
  body: readonly Node[],
  parse: LambdaListParser,
): void {
  const lambdaLists: LambdaList[] = [];
  let name = header;
  for (let inner; name.kind === 'list' && (inner = name.items[0]); name = inner) {
    lambdaLists.unshift(parse(parametersOf(name)));
  }
  if (name.kind !== 'symbol' && name.kind !== 'opaque')
    walker.malformed(form, { at: name, message: 'The name of a function must be a symbol.' });
  const signature = lambdaLists[0]?.signature;
  walker.define(name, {
    kind: 'function',
    signatures: signature && [signature],
    documentation: documentationOf(body),
    ...(walker.isDefinitionContext ? undefined : OUT_OF_PLACE),
  });
  const enter = ([first, ...others]: LambdaList[]): void =>
    first ? walker.procedure(form, first, () => enter(others)) : requiredBody(walker, form, body);
  enter(lambdaLists);
}

const defineValues: FormHandler = (walker, form, [names, ...values]) => {
  checkDefinitionContext(walker, form);
  if (!names || values.length !== 1)
    complain(walker, form, `\`${form.head}\` takes a list of names and one expression.`);
  for (const { name } of names ? walker.language.lambdaList(names).parameters : [])
    walker.define(name, { kind: 'variable' });
  walker.expressions(values);
};

function letForm(order: 'parallel' | 'sequential' | 'recursive'): FormHandler {
  return (walker, form, args) => {
    const loopName = order === 'parallel' && args[0]?.kind === 'symbol' ? args[0] : undefined;
    const [list, ...body] = loopName ? args.slice(1) : args;
    const bindings = letBindings(walker, form, list);
    if (!bindings) return walker.guess(args);
    const bind = ({ name, init }: Binding): unknown =>
      walker.bind(
        name,
        loopName
          ? { kind: 'parameter' }
          : { ...describeValue(walker.language, init), mayRepeat: order === 'sequential' },
      );
    if (order === 'parallel') for (const { init } of bindings) walker.expression(init);
    walker.scoped(() => {
      const required = bindings.map(({ name }) => name.name);
      walker.bind(loopName, {
        kind: 'function',
        signatures: required.includes('') ? undefined : [{ required, optional: [] }],
        mayRepeat: true,
      });
      for (const binding of bindings) {
        if (order === 'sequential') walker.expression(binding.init);
        bind(binding);
      }
      if (order === 'recursive') for (const { init } of bindings) walker.expression(init);
      requiredBody(walker, form, body);
    });
  };
}

const isNoValuesBinding = ({ items }: Node): boolean => items.length !== 2;

function letValues(order: 'parallel' | 'sequential' | 'recursive'): FormHandler {
  return (walker, form, args) => {
    const [list, ...body] = args;
    if (list?.kind !== 'list' || list.items.some(isNoValuesBinding)) {
      if (!list?.items.some(({ kind }) => kind === 'opaque'))
        complain(
          walker,
          form,
          `\`${form.head}\` needs bindings of the shape \`(((name…) expression)…)\`.`,
          remediesForValuesBindings(list),
        );
      return walker.guess(args);
    }
    if (order === 'parallel') for (const { items } of list.items) walker.expression(items[1]);
    walker.scoped(() => {
      for (const [names, init] of list.items.map(({ items }) => items)) {
        if (order === 'sequential') walker.expression(init);
        for (const { name } of names ? walker.language.lambdaList(names).parameters : []) {
          walker.bind(name, { kind: 'variable', mayBeUnused: true, mayRepeat: order === 'sequential' });
        }
      }
      if (order === 'recursive') for (const { items } of list.items) walker.expression(items[1]);
      requiredBody(walker, form, body);
    });
  };
}

function clauseBody(walker: Walker, rest: readonly Node[]): void {
  if (rest.some(({ name }) => name === '=>')) walker.expressions(rest.filter(({ name }) => name !== '=>'));
  else walker.body(rest);
}

function checkElseIsLast(walker: Walker, form: Node, clause: Node): void {
  if (clause === form.items.at(-1)) return;
  walker.malformed(form, {
    at: clause,
    message: `\`else\` must be the last clause of \`${form.head}\`: the clauses after it could never be reached.`,
  });
}

export function condClauses(walker: Walker, form: Node, clauses: readonly Node[]): void {
  eachClause(walker, form, clauses, (test, rest, clause) => {
    if (test.name !== 'else') return clauseTest(walker, form, clause, () => clauseBody(walker, rest));
    if (rest.length === 0 && !clause.tail)
      walker.malformed(form, {
        at: clause,
        message: 'This `else` has no result after it: a clause is `(else result)`.',
      });
    else checkElseIsLast(walker, form, clause);
    clauseBody(walker, rest);
  });
}

const isLoneKey = ({ kind, name }: Node): boolean => kind !== 'list' && kind !== 'opaque' && name !== 'else';
const loneKeysOf = (clauses: readonly Node[]): Node[] =>
  clauses.flatMap(({ items }) => items.slice(0, 1)).filter(isLoneKey);

export function caseForm({ allowsLoneKeys = false } = {}): FormHandler {
  return (walker, form, [key, ...clauses]) => {
    walker.expression(key);
    eachClause(walker, form, clauses, (keys, rest, clause) => {
      if (keys.name === 'else') checkElseIsLast(walker, form, clause);
      else if (!allowsLoneKeys && isLoneKey(keys) && keys === loneKeysOf(clauses)[0]) {
        const edits = loneKeysOf(clauses).flatMap((each) => wrap(each, each));
        const remedies = [{ title: `Put ${edits.length > 2 ? 'each' : 'the'} key in parentheses`, edits }];
        walker.malformed(form, {
          at: keys,
          message: 'A clause of `case` starts with a list of keys, even where there is only one.',
          remedies,
        });
      }
      clauseBody(walker, rest);
    });
  };
}

const assignment = shape('name:place value:expr');

const assign: FormHandler = (walker, form, args) => {
  const [name, first] = args;
  if (args.length < 3 || name?.kind !== 'symbol' || first?.kind !== 'symbol') return assignment(walker, form, args);
  const message = `\`set!\` takes a name and one value, but here \`${name.name}\` is given ${args.length - 1}.`;
  complain(walker, form, message, remediesForValues(name, args.slice(1)).slice(-1));
  walker.guess(args);
};

const doLoop = shape('((var init:expr step:inner?)*) (test:inner result:inner*) body');

const doForm: FormHandler = (walker, form, args) => {
  const [list] = args;
  if (!list?.isBracketed || list.items[0]?.kind !== 'symbol' || list.items.length < 2)
    return doLoop(walker, form, args);
  walker.malformed(form, {
    at: list,
    message: `Each variable of a \`do\` needs parentheses of its own: \`((${list.head} start step))\`.`,
    remedies: [{ title: 'Put the variable in parentheses', edits: wrap(list, list) }],
  });
  walker.guess(args);
};

const CORE_FORMS = forms({
  quote,
  quasiquote: template('quasiquote', 'unquote', 'unquote-splicing'),
  'unquote unquote-splicing': strayUnquote,
  'syntax quasisyntax unsyntax unsyntax-splicing syntax-rules': 'data*',
  'lambda λ': lambda(),
  'case-lambda': caseLambda,
  define: define(),
  'define-values': defineValues,
  let: letForm('parallel'),
  'let*': letForm('sequential'),
  'letrec letrec*': letForm('recursive'),
  'let-values': letValues('parallel'),
  'let*-values': letValues('sequential'),
  'letrec-values': letValues('recursive'),
  begin: (walker, _form, args) => walker.splice(args),
  cond: condClauses,
  case: caseForm(),
  'and or': 'expr*',
  'when unless': 'test:expr body+',
  'set!': assign,
  do: doForm,
  parameterize: '((parameter:expr value:expr)*) body+',
  delay: 'expr+',
});

export const LISP1_FORMS = [...CORE_FORMS, ...MACRO_DEFINERS];

const HANDLERS = new Map(LISP1_FORMS);

/** One of the handlers above, for a dialect to build on. */
export function sharedForm(name: string): FormHandler {
  const handler = HANDLERS.get(name);
  if (!handler) throw new Error(`there is no shared form \`${name}\``);
  return handler;
}

/** SRFI 26's `cut` and `cute`. */
export const cut: FormHandler = (walker, _form, args) =>
  walker.expressions(args.filter(({ name }) => name !== '<>' && name !== '<...>'));

export const LISP1: Pick<Language, 'hasTwoNamespaces' | 'hasInternalDefinitions' | 'place' | 'survey'> = {
  hasTwoNamespaces: false,
  hasInternalDefinitions: true,
  place: (walker, node) => (node.kind === 'symbol' ? walker.assign(node) : walker.guess([node])),
  survey(walker, list) {
    if (list.head === 'set!' && list.items[1]?.kind === 'symbol') walker.facts.assignedNames.push(list.items[1].name);
  },
};

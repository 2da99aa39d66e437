// The forms that define macros. A transformer that is a procedure is code like any other.
import type { FormHandler } from '../../../analysis/language';
import { symbolsIn } from '../../../analysis/guesses';
import { Scope } from '../../../analysis/scope';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { type Node, visitNodes } from '../../../reader/node';
import { eachClause, template } from '../../shared/common-forms';
import { define, parametersOf } from '../../shared/lisp1-forms';
import { macroOfDefineMacro, macroOfDefineSyntax } from '../../shared/macros/definers';
import { macroOfTransformer } from '../../shared/macros/transformers';

/** One that a macro wrote has had its patterns rewritten, and was checked where the macro is defined. */
function walkTransformer(walker: Walker, transformer: Node | undefined): void {
  if (transformer?.origin || transformer?.kind === 'symbol') walker.data(transformer);
  else walker.expression(transformer);
}

function walkMacroProcedure(walker: Walker, parameters: Node | undefined, body: readonly Node[]): void {
  if (!parameters || walker.isOutline) return;
  walker.scoped(() => {
    for (const name of symbolsIn(parameters))
      walker.bind(name, { kind: 'parameter', mayRepeat: true, mayBeUnused: true });
    walker.body(body);
  });
}

/** A macro that holds a piece of a name, such as `"make-"` or `-mask`, may define any name with that piece. */
function noteAffixes(walker: Walker, form: Node): void {
  if (!walker.isOutline || form.items[2]?.head === 'syntax-rules') return;
  const stems: string[] = [];
  visitNodes(form, ({ kind, name, text }) => {
    const piece = kind === 'string' ? text.replaceAll('~a', '') : name;
    if (/^(?:-[a-z][\w-]+[!?]?|[a-z%][\w-]+[-:])$/.test(piece)) stems.push(piece);
  });
  if (stems.length > 0) walker.facts.guesses.push({ names: [], stems });
}

const defineSyntax: FormHandler = (walker, form, [target, ...rest]) => {
  walker.define(target?.items[0] ?? target, { kind: 'macro', macro: macroOfDefineSyntax(form) });
  noteAffixes(walker, form);
  if (target?.kind === 'list') return walkMacroProcedure(walker, parametersOf(target), rest);
  // Scheme 48 lists the names that the macro writes after its transformer, and Guile may have a string before it.
  const transformer = rest.find(({ kind }) => kind !== 'string');
  walkTransformer(walker, transformer);
};

const defineMacro: FormHandler = (walker, form, [target, ...rest]) => {
  walker.define(target?.items[0] ?? target, { kind: 'macro', macro: macroOfDefineMacro(form) });
  noteAffixes(walker, form);
  if (target?.kind === 'list') walkMacroProcedure(walker, parametersOf(target), rest);
  else if (form.head.startsWith('defmacro')) walkMacroProcedure(walker, rest[0], rest.slice(1));
  else walkTransformer(walker, rest.at(-1));
};

/** The definitions in its body belong to the body around it, as R6RS says and most others allow. */
const letSyntax: FormHandler = (walker, form, [list, ...body]) => {
  const { scope } = walker;
  const isRecursive = form.head !== 'let-syntax';
  const bindings = list?.items.map(({ items }) => items) ?? [];
  if (!isRecursive) for (const [, transformer] of bindings) walkTransformer(walker, transformer);
  walker.scope = new Scope(scope, form);
  walker.facts.scopes.push(walker.scope);
  for (const [name, transformer] of bindings) {
    const macro = macroOfTransformer(transformer);
    // A macro that we cannot read, and that stands in for a standard form, is taken for that form.
    if (macro || !walker.language.forms.has(name?.name ?? ''))
      walker.bind(name, { kind: 'macro', macro, mayBeUnused: true });
  }
  if (isRecursive) for (const [, transformer] of bindings) walkTransformer(walker, transformer);
  if (walker.isDefinitionContext) walker.splice(body);
  else walker.body(body);
  walker.scope = scope;
};

function bindPatternVariables(walker: Walker, pattern: Node | undefined, literals: readonly Node[] = []): void {
  if (pattern?.kind === 'opaque') walker.bind(pattern);
  for (const symbol of pattern ? symbolsIn(pattern) : []) {
    const isVariable =
      !/^(?:_|\.\.\.|quote|quasiquote|unquote)$/.test(symbol.name) &&
      !literals.some(({ name }) => name === symbol.name);
    if (isVariable) walker.bind(symbol, { kind: 'constant', mayRepeat: true, mayBeUnused: true });
  }
}

const syntaxCase: FormHandler = (walker, form, [subject, literals, ...clauses]) => {
  walker.expression(subject);
  eachClause(walker, form, clauses, (pattern, rest) =>
    walker.scoped(() => {
      bindPatternVariables(walker, pattern, literals?.items);
      walker.expressions(rest);
    }),
  );
};

const withSyntax: FormHandler = (walker, form, [list, ...body]) => {
  const bindings = list?.items.map(({ items }) => items) ?? [];
  const isSequential = form.head.endsWith('*');
  if (!isSequential) for (const [, value] of bindings) walker.expression(value);
  walker.scoped(() => {
    for (const [pattern, value] of bindings) {
      if (isSequential) walker.expression(value);
      bindPatternVariables(walker, pattern);
    }
    walker.body(body);
  });
};

const syntaxTemplate = template('quasisyntax', 'unsyntax', 'unsyntax-splicing');

const defineValue = define();

/** In Guile a macro is a value, which a plain `define` can name. */
const defineValueOrMacro: FormHandler = (walker, form, args) => {
  const [name, value] = args;
  let result = name?.kind === 'symbol' ? value : undefined;
  while (result?.head === 'let') result = result.items.at(-1);
  if (result?.head !== 'make-syntax-transformer') return defineValue(walker, form, args);
  walker.define(name, { kind: 'macro' });
  walker.expression(value);
};

export const SYNTAX_FORMS = forms({
  define: defineValueOrMacro,
  'define-syntax trace-define-syntax': defineSyntax,
  'define-macro defmacro defmacro* defmacro-public defmacro*-public': defineMacro,
  'define-syntax-parameter': 'def-macro transformer:expr',
  'let-syntax letrec-syntax let*-syntax': letSyntax,
  'syntax-parameterize fluid-let-syntax': '((name:data transformer:expr)*) body',
  'syntax-case': syntaxCase,
  'with-syntax with-syntax*': withSyntax,
  'with-ellipsis with-implicit': 'data body',
  quasisyntax: (walker, form, args) => {
    syntaxTemplate(walker, form, args);
    walker.data(form);
  },
  'identifier-syntax datum quote-syntax syntax-error define-compiler-syntax': 'data*',
  'extend-syntax': (walker, form, [header]) => {
    walker.define(header?.items[0], { kind: 'macro' });
    walker.data(form);
  },
  'er-macro-transformer sc-macro-transformer rsc-macro-transformer': 'procedure:expr',
});

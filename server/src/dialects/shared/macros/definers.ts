// The forms of Scheme and Racket that define macros.
import type { FormHandler } from '../../../analysis/language';
import type { Macro } from '../../../analysis/macro';
import { forms } from '../../../analysis/shape';
import { listAt, type Node } from '../../../reader/node';
import { macroOfTemplate } from './templates';
import { macroOfParser, macroOfParseRule, macroOfProcedure, macroOfRule, macroOfTransformer } from './transformers';

/** Walks a macro's transformer, whose patterns and templates are not code. */
function defineSyntax(macroOf: (form: Node) => Macro | undefined): FormHandler {
  return (walker, form, [target, ...rest]) => {
    walker.define(target?.items[0] ?? target, { kind: 'macro', macro: macroOf(form) });
    for (const node of rest) walker.data(node);
  };
}

export function macroOfDefineSyntax(form: Node): Macro | undefined {
  const [, target, ...body] = form.items;
  return target?.kind === 'list' ? macroOfProcedure(form, target.items[1], body) : macroOfTransformer(body[0]);
}

/** `(define-macro (name . parameters) body…)`, the same with a `lambda`, or `(defmacro name parameters body…)`. */
export function macroOfDefineMacro(form: Node): Macro | undefined {
  const [, target, ...rest] = form.items;
  if (target?.kind === 'list')
    return macroOfTemplate(form, listAt(target.items.slice(1), target, target.tail), rest, 'begin');
  const [parameters, ...body] = form.head.startsWith('defmacro')
    ? rest
    : rest[0]?.head === 'lambda'
      ? rest[0].items.slice(1)
      : [];
  return parameters && macroOfTemplate(form, parameters, body, 'begin');
}

const letSyntax: FormHandler = (walker, _form, [list, ...body]) =>
  walker.scoped(() => {
    for (const { items } of list?.items ?? [])
      walker.bind(items[0], { kind: 'macro', macro: macroOfTransformer(items[1]) });
    walker.data(list);
    walker.body(body);
  });

export const MACRO_DEFINERS = forms({
  'define-syntax': defineSyntax(macroOfDefineSyntax),
  'define-syntax-rule': defineSyntax(macroOfRule),
  'define-syntax-parse-rule define-simple-macro': defineSyntax(macroOfParseRule),
  'define-syntax-parser': defineSyntax(macroOfParser),
  'define-macro defmacro': defineSyntax(macroOfDefineMacro),
  'let-syntax letrec-syntax': letSyntax,
});

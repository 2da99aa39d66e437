// Quoted lists that were meant to be built from a Lisp-1's locals, for `quote-mistake`.
import type { SpecialUse } from '../../analysis/facts';
import { symbolsIn } from '../../analysis/guesses';
import type { Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { operatorNamed } from '../shared/inspection';

const GIVES_ITS_PART = /^(?:if|cond)$/;

/** A local of `(append xs '(x))` or `(cons x '(walk (cdr xs)))`, where every name under the quote is in scope. */
export function quotedLocal(use: SpecialUse, datum: Node, context: FormContext): Node | undefined {
  const { parent, scope, node } = use;
  if (!parent || context.dialect.hasTwoNamespaces) return undefined;
  const isOwn = (call: Node | undefined): boolean =>
    context.facts.referenceAt(call?.items[0])?.definition?.site?.form === context.form;
  const joins = parent.head === 'cons' || parent.head === 'append';
  // A symbol before anything but the rest of the result is a tag.
  const isPart = datum.isBracketed
    ? joins ||
      ((datum.items.length > 1 || datum.items[0]?.isBracketed) && (GIVES_ITS_PART.test(parent.head) || isOwn(parent)))
    : parent.head === 'cons' &&
      parent.items[1] === node &&
      isOwn(parent.items[2]) &&
      context.facts.referenceAt(parent.items[2]?.items[0])?.definition?.kind === 'function';
  if (!isPart) return undefined;
  const isLocal = (symbol: Node): boolean => /^(?:variable|parameter)$/.test(scope.find(symbol, 'value')?.kind ?? '');
  const isCode = (each: Node): boolean =>
    each.kind === 'symbol'
      ? isLocal(each)
      : each.kind !== 'list' ||
        (each.isBracketed &&
          each.items.every(
            (item, index) => isCode(item) || (index === 0 && operatorNamed(item, use, context)?.kind === 'function'),
          ));
  const local = symbolsIn(datum).find(isLocal);
  if (!local || !isCode(datum) || context.form.text.includes('`')) return undefined;
  // A program that builds code quotes its other parts too.
  const buildsCode = context.facts.quotations.some(({ items: [, other] }) => other && !isCode(other));
  return buildsCode ? undefined : local;
}

// Contracts. Most are plain expressions; those here bind names, or have parts that are not.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { QUIET_VARIABLE } from '../../shared/lisp1-forms';
import { define } from './core';
import { comesFrom } from './helpers';

/** Passes over `#:freevar name contract` and `#:freevars (…)`. */
function afterFreeVariables(parts: readonly Node[]): readonly Node[] {
  const [first] = parts;
  return first?.kind === 'keyword' ? afterFreeVariables(parts.slice(first.text === 'freevar' ? 3 : 2)) : parts;
}

const defineContract: FormHandler = (walker, form, [header, contract, ...rest]) => {
  const body = afterFreeVariables(rest);
  if (!header || !contract || body.length === 0) {
    complain(walker, form, `\`${form.head}\` takes a name or header, a contract, and then the value or body.`);
    walker.define(header?.items[0] ?? header, { kind: 'variable' });
    return walker.guess(form.items.slice(2));
  }
  walker.expression(contract);
  define(walker, form, [header, ...body]);
};

/** `(->* (required…) (optional…) #:rest contract range)`: its first lists only group. */
const optionalArrow: FormHandler = (walker, form, args) => {
  // The old `(->* (required…) rest-contract (range…))` groups its ranges, and has no optional arguments.
  const isGroup = (index: number): boolean => index === 0 || index === args.length - 1;
  if (comesFrom(walker, form, /^mzlib/))
    return walker.expressions(args.flatMap((arg, index) => (isGroup(index) ? arg.items : arg)));
  const [required, ...rest] = args;
  const hasOptional = rest.length > 1 && rest[0]?.kind === 'list';
  walker.expressions([
    ...(required?.items ?? []),
    ...(hasOptional ? [...(rest[0]?.items ?? []), ...rest.slice(1)] : rest),
  ]);
};

/** In `->i` and `->d`, each `[name (dependency…) contract]` names its value for the others. */
const dependentArrow: FormHandler = (walker, form, args) =>
  walker.scoped(() => {
    if (comesFrom(walker, form, /^mzlib/)) return walker.expressions(args);
    const expressions: Node[] = [];
    const named = (entry: Node): void => {
      if (entry.kind === 'symbol' && entry.name !== 'any') walker.bind(entry, QUIET_VARIABLE);
      if (entry.kind !== 'list') return;
      walker.bind(entry.items[0], QUIET_VARIABLE);
      expressions.push(...entry.items.slice(1).slice(-1));
    };
    for (let index = 0, part; (part = args[index]); index++) {
      if (part.kind === 'keyword' && /^(pre|post|param)/.test(part.text)) {
        const hasDependencies = form.head === '->i';
        index += (hasDependencies ? 2 : 1) + (part.text.endsWith('/name') ? 1 : 0);
        expressions.push(...args.slice(index, index + 1));
      } else if (part.head === 'values') part.items.slice(1).forEach(named);
      else if (part.head !== '' || part.kind === 'symbol') named(part);
      else part.items.forEach(named);
    }
    walker.expressions(expressions);
  });

const withContract: FormHandler = (walker, _form, [, ...rest]) => {
  const [exported, ...body] = rest;
  if (exported?.kind === 'keyword') return walker.body(afterFreeVariables(rest));
  for (const { items } of exported?.items ?? []) walker.expressions(items.slice(1));
  walker.conditionally(() => walker.splice(afterFreeVariables(body)));
};

/** The members of `class/c`, `object/c` and `object-contract`: `[name contract]`, alone or under `field` and its kin. */
function walkMembers(walker: Walker, members: readonly Node[]): void {
  for (const { head, items } of members) {
    if (/^(field|init|init-field|inherit|inherit-field|super|inner|override|augment|augride|absent)$/.test(head))
      walkMembers(walker, items.slice(1));
    else walker.expressions(items.slice(1));
  }
}

/** The contracts in the clauses of `contract-out` and `provide/contract`. */
export function walkContractClauses(walker: Walker, clauses: readonly Node[]): void {
  walker.scoped(() => {
    for (const [index, clause] of clauses.entries()) {
      const keyword = clauses[index - 1]?.kind === 'keyword' ? clauses[index - 1]?.text : undefined;
      const [name, first, ...rest] = clause.items;
      if (keyword)
        for (const each of clause.kind === 'list' ? clause.items : [clause]) walker.bind(each, QUIET_VARIABLE);
      else if (clause.head === 'struct' && rest[0]) {
        walker.expression(first?.items[0] ?? first);
        for (const { items } of rest[0].items) walker.expressions(items.slice(1));
      } else if (clause.head === 'rename' && rest.length === 2) walker.expressions([first ?? [], rest.slice(1)].flat());
      else walker.expressions([name ?? [], first ?? []].flat());
    }
  });
}

export const CONTRACT_FORMS = forms({ 'define/contract': defineContract, 'with-contract': withContract });

export const CONTRACT_LIBRARY_FORMS = forms({
  '-> ->m case-> case->m unconstrained-domain-> recursive-contract opt/c prompt-tag/c contract': 'expr*',
  'invariant-assertion struct-guard/c struct/c values/drop': 'expr*',
  'with-contract-continuation-mark': 'expr body',
  '->* ->*m': optionalArrow,
  '->i ->d ->dm': dependentArrow,
  'parametric->/c': '(var*) inner',
  'flat-rec-contract': 'var inner*',
  'class/c object/c object-contract': (walker, _form, members) => walkMembers(walker, members),
  'define-opt/c define/final-prop define/subexpression-pos-prop': define,
  'define-module-boundary-contract': 'def-variable expr*',
});

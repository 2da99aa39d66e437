import type { Reference } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { KIND } from '../../analysis/values/kinds';
import { insert, replace } from '../../reader/edit';
import { contains, type Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { changeTo } from '../shared/fixes';
import { isLambda, needAt, operatorNamed } from '../shared/inspection';
import { lineOf } from '../shared/wording';
import { reportBareOperators, reportLostCaptures } from './bound-in-vain';
import { adviceFromElsewhere, isForeignWord } from './habits';
import {
  arithmeticAdvice,
  constructorAdvice,
  dataAdvice,
  dataAround,
  definitionAdvice,
  fieldAdvice,
  spaceAdvice,
  textAdvice,
} from './misread-names';
import { type Advice, combined, isUnbound, MOST_ADVISED, spellingAdvice } from './unresolved';
import { checkListVariable } from './void-lists';

export const unboundVariable: Rule = {
  code: 'unbound-variable',
  finds:
    'A name that nothing binds: a misspelling, a missing import, a `let` where `let*` was meant, or, in Common Lisp ' +
    "and Emacs Lisp, a function's name used as a value. In Emacs Lisp without lexical binding, also a variable " +
    'that is gone when the `lambda` that uses it runs.',
  example: {
    file: 'area.scm',
    wrong: '(define (area width height)\n  (* width hieght))',
    right: '(define (area width height)\n  (* width height))',
  },
  check(context, report) {
    reportImplicitGlobals(context, report);
    if (context.dialect.hasTwoNamespaces) {
      reportBareOperators(context, report);
      for (const call of context.facts.calls)
        if (call.head.name === 'add-to-list') checkListVariable(call, context, report);
    }
    if (context.dialect.lore.hasDynamicScope) reportLostCaptures(context, report);
    const unbound = unboundReferences(context);
    if (unbound.length === 0) return;
    const assignments = unbound.filter(({ role }) => role === 'assign');
    const firstAssignments = new Map(assignments.reverse().map((each) => [each.node.name, each]));
    let data: Node | undefined;
    for (const [index, reference] of unbound.entries()) {
      // A variable that is assigned but never declared is one mistake, however often it is used.
      const assignment = firstAssignments.get(reference.node.name);
      if (assignment && assignment !== reference) continue;
      // So is a list of data that lacks its quote, however many words it has.
      if (data && contains(data, reference.node)) continue;
      const isAdvised = index < MOST_ADVISED;
      data = isAdvised ? dataAround(reference, context) : undefined;
      const { node, role } = reference;
      const { message, fixes } = combined(
        !isAdvised
          ? []
          : [
              siblingAdvice(reference, context),
              nameAdvice(reference, context),
              functionAdvice(reference, context),
              arithmeticAdvice(reference),
              constructorAdvice(reference, context),
              fieldAdvice(reference, context),
              definitionAdvice(reference, context),
              spaceAdvice(reference, context),
              ...adviceFromElsewhere(reference, context),
              spellingAdvice(reference, context),
              neededTextAdvice(reference, context),
              role === 'read' ? quotingAdvice(reference) : dataAdvice(reference, context),
              textAdvice(reference),
            ],
        role === 'assign' ? 'Define it before you assign to it.' : 'Define it, or import it.',
      );
      const severity = context.dialect.unboundSeverity;
      report({
        ...rangeOf(node),
        severity,
        message: `\`${node.name}\` is not bound here. ${message}`,
        covers: role === 'read' && context.dialect.hasTwoNamespaces ? miscountedCaller(reference, context) : undefined,
        hides: role === 'call' ? reference.parent : undefined,
        fixes,
      });
    }
  },
};

function unboundReferences(context: FormContext): Reference[] {
  const unbound: Reference[] = [];
  for (const each of context.facts.references) {
    if (each.namespace !== 'value' || (each.definition && !makesGlobal(each, context))) continue;
    const reference = each.definition ? { ...each, definition: undefined } : each;
    if (isUnbound(reference, context) || isForeignWord(reference, context)) unbound.push(reference);
  }
  return unbound;
}

/** In `(cons car xs ys)`, the call that lost its parentheses is why `cons` has too many arguments. */
function miscountedCaller(reference: Reference, context: FormContext): Node | undefined {
  const { node, parent } = reference;
  return operatorNamed(node, reference, context)?.kind === 'function' && parent?.items.at(-1) !== node
    ? parent?.items[0]
    : undefined;
}

/** Of all the uses of a global that only a function's assignment makes, that one is reported. */
function makesGlobal({ definition, node }: Reference, { form }: FormContext): boolean {
  return (
    definition?.implicitIn === 'function' && definition.site?.form === form && definition.site.name.start === node.start
  );
}

function reportImplicitGlobals({ facts, surroundings }: FormContext, report: Report): void {
  for (const { implicitIn, site, region } of facts.globals) {
    const first =
      implicitIn === 'script' && site && !site.name.origin && surroundings.lookup(site.name, 'value', region);
    if (!first || first.site?.form !== site.form || first.site.name.start !== site.name.start) continue;
    if (surroundings.isInDoubt(site.name, 'value', region)) continue;

    report({
      ...rangeOf(site.name),
      severity: 'information',
      message: `\`${first.name}\` is assigned here but declared nowhere, which compilers warn of. Make a global variable with \`defparameter\`.`,
      fixes: () => {
        const parts = facts.specialUses.find(({ node }) => node.start === site.start)?.node.items ?? [];
        const [head] = parts;
        return head && parts.length === 3 ? [changeTo(head, 'defparameter')] : [];
      },
    });
  }
}

function siblingAdvice({ node }: Reference, { facts, dialect }: FormContext): Advice | undefined {
  for (const use of facts.specialUses) {
    const [head, bindings] = use.node.items;
    if (
      (use.name !== 'let' && (use.name !== 'do' || !dialect.hasTwoNamespaces)) ||
      use.node.origin ||
      !head ||
      !bindings ||
      !contains(bindings, node)
    )
      continue;
    const isRecursive = bindings.items.some(
      ({ head: name, items: [, init] }) =>
        name === node.name && isLambda(init?.head ?? '') && contains(init ?? head, node),
    );
    if (isRecursive && !dialect.hasTwoNamespaces) {
      return {
        message:
          'A binding of a `let` cannot see itself. One of a `letrec` can, and so may be a function that calls itself.',
        fixes: () => [{ title: 'Change `let` to `letrec`', edits: [replace(head, 'letrec')] }],
      };
    }
    const sibling = bindings.items.find((binding) => binding.head === node.name && binding.end <= node.start);
    if (!sibling) continue;
    return {
      message: `The bindings of a \`${use.name}\` cannot see each other, so the one on line ${lineOf(sibling.start)} does not count. Those of a \`${use.name}*\` can.`,
      fixes: () => [{ title: `Change \`${use.name}\` to \`${use.name}*\``, edits: [replace(head, `${use.name}*`)] }],
    };
  }
  return undefined;
}

/** A type's name, or the variable that `set` is to change. */
function nameAdvice(reference: Reference, context: FormContext): Advice | undefined {
  const { node, parent } = reference;
  const [head, first] = parent?.items ?? [];
  if (!context.dialect.hasTwoNamespaces || !head) return undefined;
  if (needAt(node, parent, context)?.word === 'type' && /^(?:list|string|vector|float|character)$/.test(node.name))
    return { ...quotingAdvice(reference), message: `The name of a type needs a quote: \`'${node.name}\`.` };
  if (head.name !== 'set' || first !== node) return undefined;
  return {
    message: '`set` evaluates its first argument. To assign to a name, use `setq`.',
    fixes: () => [changeTo(head, 'setq')],
  };
}

function neededTextAdvice({ node, parent, role }: Reference, context: FormContext): Advice | undefined {
  const word = role === 'read' ? needAt(node, parent, context)?.word : undefined;
  if (!word?.startsWith('string') || !context.dialect.hasTwoNamespaces) return undefined;
  return {
    message: 'Define it, or put it in double quotes if it is text.',
    fixes: () => [{ title: 'Make it a string', edits: [insert(node.start, '"'), insert(node.end, '"')] }],
  };
}

function functionAdvice({ node, scope, region, role, parent }: Reference, context: FormContext): Advice | undefined {
  if (!context.dialect.hasTwoNamespaces || role !== 'read') return undefined;
  const namesake = scope.find(node, 'function') ?? context.surroundings.lookup(node, 'function', region);
  if (namesake?.kind !== 'function') return undefined;
  const siblings = parent?.items ?? [node];
  const count = namesake.signatures?.[0]?.required.length ?? 0;
  const last = count === 0 ? node : siblings.includes(node) ? siblings[siblings.indexOf(node) + count] : undefined;
  const named = { title: `Write \`#'${node.name}\``, edits: [insert(node.start, "#'")] };
  const called = last ? [{ title: `Call \`${node.name}\``, edits: wrap(node, last) }] : [];
  const need = needAt(node, parent, context);
  // A built-in such as `point`, which only answers a question, is seldom passed on.
  const isQuery =
    namesake.signatures?.[0]?.rest === undefined && count === 0 && context.dialect.lore.types.isPure(namesake);
  const isCall = need
    ? !(need.kinds & KIND.procedure)
    : isQuery || /^(?:if|when|unless|while|not)$/.test(parent?.head ?? '');
  const advice = isCall
    ? `To call it, write \`(${node.name}${last === node ? '' : ' …'})\`.`
    : `Write \`#'${node.name}\` for the function itself.`;
  return {
    message: `It names a function, and functions are kept apart from variables. ${advice}`,
    fixes: () => (isCall ? [...called, named] : [named, ...called]),
  };
}

function quotingAdvice({ node }: Reference): Advice {
  return {
    message: `Define it, or write \`'${node.name}\` if you mean the symbol itself.`,
    fixes: () => [{ title: `Quote it: \`'${node.name}\``, edits: [insert(node.start, "'")] }],
  };
}

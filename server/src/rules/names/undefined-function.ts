import type { Call, Reference } from '../../analysis/facts';
import { unwrap } from '../../analysis/remedies';
import { slipsBetween } from '../../analysis/spelling';
import { insert, remove, replace } from '../../reader/edit';
import { contains } from '../../reader/node';
import { type Fix, type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { changeTo, quoteList } from '../shared/fixes';
import { callsNamed, listsAround } from '../shared/lookups';
import { checkBarePackages } from './bare-packages';
import { adviceFromElsewhere, isForeignWord } from './habits';
import { arithmeticAdvice, dataAdvice } from './misread-names';
import { type Advice, combined, isUnbound, MOST_ADVISED, spellingAdvice } from './unresolved';

export const undefinedFunction: Rule = {
  code: 'undefined-function',
  finds:
    'In Common Lisp and Emacs Lisp, a call to a name that is no function. A variable does not count, even if it ' +
    'holds a function: call that with `funcall`. Also a package that is entered without `(:use :cl)`.',
  example: {
    file: 'twice.lisp',
    wrong: '(defun twice (step x)\n  (stepp (funcall step x)))',
    right: '(defun twice (step x)\n  (funcall step (funcall step x)))',
  },
  checkFile: checkBarePackages,
  check(context, report) {
    if (!context.dialect.hasTwoNamespaces) return;
    for (const call of context.facts.calls) if (call.callee?.builtin) checkQuotedName(call, context, report);
    checkCalledParameters(context, report);
    let reported = 0;
    for (const reference of context.facts.references) {
      if (
        reference.definition ||
        reference.namespace !== 'function' ||
        !(isUnbound(reference, context) || isForeignWord(reference, context))
      )
        continue;
      const { node } = reference;
      const { message, fixes } = combined(
        ++reported > MOST_ADVISED
          ? []
          : [
              siblingAdvice(reference, context),
              variableAdvice(reference, context),
              arithmeticAdvice(reference),
              ...adviceFromElsewhere(reference, context),
              spellingAdvice(reference, context),
              dataAdvice(reference, context),
            ],
        'Define it, or load the library that has it.',
      );
      report({
        ...rangeOf(node),
        severity: 'warning',
        message: `There is no function \`${node.name}\`. ${message}`,
        hides: reference.parent,
        fixes,
      });
    }
  },
};

/** A parameter that is only ever called was meant for `funcall`, even if some other file has a function of its name. */
function checkCalledParameters(context: FormContext, report: Report): void {
  const { facts, surroundings } = context;
  for (const local of facts.locals) {
    if (local.isRead || local.kind !== 'parameter' || local.name.includes('-')) continue;
    for (const { head, callee, scope, isSure } of callsNamed(local.name, context)) {
      if (!callee?.site || callee.scope || !isSure || head.origin) continue;
      if (scope.find(head, 'value') !== local || surroundings.isInThisFile(callee)) continue;
      report({
        ...rangeOf(head),
        severity: 'warning',
        message: `This calls another file's function \`${head.name}\`, and nothing uses the parameter \`${head.name}\`. To call the function that it holds, use \`funcall\`.`,
        fixes: () => [{ title: 'Call it with `funcall`', edits: [insert(head.start, 'funcall ')] }],
      });
    }
  }
}

/** `'name` may be a function that is defined later or elsewhere, so only a slip for one of the file's own counts. */
function checkQuotedName(call: Call, context: FormContext, report: Report): void {
  if (!call.args.some(({ head }) => head === 'quote')) return;
  const { surroundings, dialect } = context;
  const { region } = call;
  const index = dialect.lore.types
    .ofFunction(call.callee)
    ?.leading.findIndex(({ word }) => /^(?:function|hook|command)/.test(word));
  const given = call.args[index ?? -1];
  const symbol = given?.head === 'quote' && call.isSure && !given.origin ? given.items[1] : undefined;
  if (symbol?.kind !== 'symbol' || symbol.name.length < 5 || surroundings.lookup(symbol, 'function', region)) return;
  const isMeant = (name: string): boolean =>
    slipsBetween(name, symbol.name, 1) === 1 && !!surroundings.lookup({ name }, 'function', region);
  const meant = surroundings.ownNamesNear(symbol).find(isMeant);
  if (!meant || /\d/.test(meant + symbol.name) || surroundings.modulesWith(symbol, 'function', region).length > 0)
    return;
  report({
    ...rangeOf(symbol),
    severity: 'warning',
    message: `There is no function \`${symbol.name}\`. Did you mean \`${meant}\`?`,
    fixes: () => [changeTo(symbol, meant)],
  });
}

/** The functions of an `flet` see neither themselves nor each other. */
function siblingAdvice({ node }: Reference, { tree }: FormContext): Advice | undefined {
  const [head] =
    listsAround(node, tree.nodes).findLast(
      ({ head: name, items: [, list] }) =>
        /^(?:cl-)?flet$/.test(name) &&
        list &&
        contains(list, node) &&
        list.items.some((each) => each.head === node.name),
    )?.items ?? [];
  if (!head) return undefined;
  const better = head.name.replace('flet', 'labels');
  return {
    message: `The functions of \`${head.name}\` cannot call themselves or each other. Those of \`${better}\` can.`,
    fixes: () => [{ title: `Change \`${head.name}\` to \`${better}\``, edits: [replace(head, better)] }],
  };
}

function variableAdvice({ node, scope, region, parent }: Reference, context: FormContext): Advice | undefined {
  const variable = scope.find(node, 'value') ?? context.surroundings.lookup(node, 'value', region);
  if (!parent || !variable) return undefined;
  if (parent.isAbbreviated) {
    const fix = { title: "Remove `#'`", edits: [remove({ start: parent.start, end: node.start })] };
    return { message: "It is a variable: for the function that it holds, leave out `#'`.", fixes: () => [fix] };
  }
  const call: Fix = { title: 'Call it with `funcall`', edits: [insert(node.start, 'funcall ')] };
  const quoted = quoteList(parent);
  const taker = context.facts.callAt(parent)?.parent?.head ?? '';
  if (/^custom(?:-theme)?-set-/.test(taker))
    return { message: `Each entry of \`${taker}\` is data, and needs a quote before it.`, fixes: () => [quoted] };
  if (node.name === 't' && parent.items.length > 1)
    return {
      message: '`t` can start only a clause of `cond`. Has a `)` too many closed that already?',
      fixes: () => [],
    };
  if (parent.items.length > 1 && variable.builtin && variable.kind === 'variable' && !/function$/.test(node.name)) {
    const assigned: Fix = { title: 'Set it with `setq`', edits: [insert(node.start, 'setq ')] };
    return taker === 'dolist'
      ? { message: 'It is a variable. A list of names needs a quote before it.', fixes: () => [quoted] }
      : { message: `It is a variable: to set it, write \`(setq ${node.name} …)\`.`, fixes: () => [assigned, quoted] };
  }
  if (parent.items.length > 1) {
    return {
      message: 'It is a variable: to call the function that it holds, use `funcall`.',
      fixes: () => [call, { title: 'Make it a call to `list`', edits: [insert(node.start, 'list ')] }],
    };
  }
  return {
    message:
      'It is a variable. For its value, leave out the parentheses; to call a function that it holds, use `funcall`.',
    fixes: () => [{ title: 'Remove the parentheses', edits: unwrap(parent) }, call],
  };
}

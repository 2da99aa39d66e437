// `add-to-list` reads its variable before it sets it, for `unbound-variable`.
import type { Call } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { slipsBetween } from '../../analysis/spelling';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { isMeantToFail, isPlainCall } from '../shared/inspection';

export function checkListVariable(call: Call, context: FormContext, report: Report): void {
  const { surroundings } = context;
  const { scope, region, callee, parent } = call;
  const node = call.args[0]?.head === 'quote' ? call.args[0].items[1] : undefined;
  if (node?.kind !== 'symbol' || node.origin || !callee?.builtin || !isPlainCall(call)) return;
  // Emacs loads its package manager before an init file, once any package is installed.
  if (node.name.startsWith('package-') || scope.isWithinOpenScope || scope.find(node, 'value')) return;
  if (surroundings.lookup(node, 'value', region) || surroundings.isInDoubt(node, 'value', region)) return;
  if (isMeantToFail(call.node, context)) return;
  const [module] = surroundings.modulesWith(node, 'value', region);
  const delay = `with-eval-after-load '${module}`;
  // An unseen package's variable is often two slips from some built-in one.
  const near = surroundings.namesNear(node, 'value', region).find((name) => slipsBetween(node.name, name, 1) === 1);
  const advice =
    module !== undefined
      ? `It appears when \`${module}\` is loaded: put this in \`(${delay} …)\`.`
      : near !== undefined
        ? `Did you mean \`${near}\`?`
        : "Define it first with `defvar`. If it is a package's, put this in `with-eval-after-load`.";
  report({
    ...rangeOf(node),
    severity: 'warning',
    message: `\`${node.name}\` is not bound here, and \`add-to-list\` needs a list to add to. ${advice}`,
    fixes: () => [
      ...(module === undefined || parent
        ? []
        : [{ title: `Wait for \`${module}\``, edits: wrap(call.node, call.node, delay) }]),
      ...(near === undefined ? [] : [changeTo(node, near)]),
    ],
  });
}

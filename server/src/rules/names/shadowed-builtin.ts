import type { Definition } from '../../analysis/definition';
import type { Call } from '../../analysis/facts';
import { replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { suspicionOf } from '../calls/suspect-calls';
import { type Fix, type FormContext, rangeOf, type Report, type Rule } from '../rule';
import { fitsAny } from '../shared/arguments';
import { callsOf, callsTaking } from '../shared/lookups';
import { excerpt, lineOf } from '../shared/wording';

export const shadowedBuiltin: Rule = {
  code: 'shadowed-builtin',
  finds:
    'A binding that hides a built-in. That is information until the name is also used as the built-in, and an error ' +
    'where the implementation refuses it. In Common Lisp and Emacs Lisp, a variable named `list` hides nothing.',
  example: {
    file: 'ends.scm',
    wrong: '(define (ends list)\n  (list (car list) (car (reverse list))))',
    right: '(define (ends items)\n  (list (car items) (car (reverse items))))',
  },
  check(context, report) {
    for (const binding of context.facts.locals) checkBinding(binding, context, report);
    for (const binding of context.facts.globals) checkBinding(binding, context, report);
  },
};

function checkBinding(binding: Definition, context: FormContext, report: Report): void {
  const { dialect, surroundings, form } = context;
  const name = binding.site?.name;
  if (!name || name.origin || binding.isGenerated) return;
  const builtin = surroundings.builtin(name, binding.namespace, binding.region);
  // In a Lisp-2, binding a built-in variable is how it is given a value for a while.
  if (dialect.hasTwoNamespaces && binding.scope && builtin?.kind === 'variable') return;
  const severity = builtin && dialect.shadowing(binding, builtin);
  if (!builtin || !severity) return;
  const misuses = callsMeantForBuiltin(binding, builtin, context);
  const [misuse] = misuses;
  const noun = binding.kind === 'parameter' ? 'parameter' : binding.scope ? 'local' : 'definition';
  const fixes = binding.scope && ((): Fix[] => [renaming(binding, name, misuses, context)]);
  if (misuse) {
    return report({
      ...rangeOf(misuse.head),
      severity: 'warning',
      message: `\`${name.name}\` is the ${noun} from line ${lineOf(name.start)} here, not the built-in, so ${excerpt(form.text, misuse.node)} calls your value. Rename the ${noun}.`,
      related: [{ ...rangeOf(name), message: `This hides the built-in \`${name.name}\`.` }],
      covers: misuse.head,
      fixes,
    });
  }
  const message =
    severity === 'error'
      ? `\`${name.name}\` is built in, and ${dialect.title} does not let a program redefine it. Choose another name.`
      : binding.scope
        ? `This ${noun} hides the built-in \`${name.name}\`, which cannot be used while it is in scope.`
        : `This replaces the built-in \`${name.name}\`.`;
  report({ ...rangeOf(name), severity, message, fixes });
}

const TAKES_DATA =
  /^(c[ad]+r|null\?|empty\?|first|rest|length|reverse|append|last|list-ref|(string|vector)-(length|ref)|[-+*/<>=]|[<>]=)$/;

/** A variable that is both taken apart as data and called was meant as the built-in where it is called. */
function callsMeantForBuiltin(binding: Definition, builtin: Definition, context: FormContext): Call[] {
  const { dialect } = context;
  if (
    !binding.scope ||
    binding.isAssigned ||
    builtin.kind !== 'function' ||
    (binding.kind !== 'parameter' && binding.kind !== 'variable')
  )
    return [];
  const calls = callsOf(binding, context).filter(({ isSure, head }) => isSure && !head.origin);
  if (calls.length === 0) return [];
  const takers = callsTaking(binding, context);
  if (takers.some(({ head }) => head.name === 'procedure?')) return [];
  const isLiteral = binding.init !== undefined && binding.init.kind !== 'symbol' && !binding.init.isBracketed;
  const isTakenApart = takers.some(({ callee }) => TAKES_DATA.test(callee?.builtin?.name ?? ''));
  if (!isLiteral && !isTakenApart && !calls.some((call) => suspicionOf(call, context))) return [];
  return calls.filter(
    ({ args }) => !builtin.signatures || fitsAny(args, builtin.signatures, dialect.keywordsStandApart),
  );
}

const OTHER_NAMES = new Map(Object.entries({ list: 'lst', string: 'str', vector: 'vec' }));

function renaming(binding: Definition, name: Node, misuses: readonly Call[], { facts, form }: FormContext): Fix {
  const words = new Set(form.text.toLowerCase().split(/[\s()[\]',`]+/));
  let fresh = OTHER_NAMES.get(binding.name) ?? `the-${binding.name}`;
  while (words.has(fresh)) fresh += '*';
  const uses = facts.references.filter(
    ({ definition, node }) => definition === binding && !misuses.some(({ head }) => head === node),
  );
  const nodes = new Set([name, ...uses.map(({ node }) => node)]);
  return { title: `Rename it to \`${fresh}\``, edits: [...nodes].map((node) => replace(node, fresh)) };
}

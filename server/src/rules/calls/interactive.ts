// What a command's `interactive` form supplies, against what the command takes.
import type { SpecialUse } from '../../analysis/facts';
import { wrap } from '../../analysis/remedies';
import { describeKinds, KIND } from '../../analysis/values/kinds';
import { acceptsCount } from '../../catalog/signature';
import { insert, remove, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { acceptedCounts } from '../shared/arguments';
import { valuesOf } from '../shared/inspection';
import { listsAround } from '../shared/lookups';
import { counted, excerpt } from '../shared/wording';

const isInteractive = ({ name, node, isSure, definition }: SpecialUse, { dialect }: FormContext): boolean =>
  name === dialect.lore.commandDeclarer && isSure && !node.origin && definition?.builtin !== undefined;

/** The code letter of each argument, or undefined where code computes them. The region's `r` gives two. */
function lettersOf({ items: [, specification, more] }: Node): string | undefined {
  if (!specification || specification.name === 'nil') return '';
  if (specification.kind !== 'string' || more?.kind === 'string') return undefined;
  const lines = specification.text
    .replace(/\\\r?\n/g, '')
    .replace(/^[*@^]+/, '')
    .split(/\\n|\n/);
  return lines.map((line) => (line.startsWith('r') ? 'rr' : line.charAt(0))).join('');
}

/** For `arity-mismatch`. */
export function checkSuppliedCount(use: SpecialUse, context: FormContext, report: Report): void {
  const { node, parent } = use;
  if (!isInteractive(use, context) || !parent) return;
  const [signature] = context.facts.procedures.get(parent) ?? [];
  const count = lettersOf(node)?.length;
  if (!signature || count === undefined || signature.keywords || acceptsCount(signature, count)) return;
  const name = parent.head === 'lambda' ? 'the `lambda`' : `\`${parent.items[1]?.name}\``;
  const missing = signature.required[count];
  const advice =
    missing === undefined
      ? 'Add a parameter for each.'
      : `Say where \`${missing}\` comes from, as in \`(interactive "sText: ")\`, or make it \`&optional\`.`;
  report({
    ...rangeOf(node),
    // Lisp code can still call it with the right arguments, so this is no error.
    severity: 'warning',
    message: `As a command, ${name} gets ${counted(count, 'argument')} from this \`interactive\`, but it takes ${acceptedCounts([signature])}. ${advice}`,
    fixes: () => {
      const parameter = parent.items[parent.head === 'lambda' ? 1 : 2]?.items[count];
      return missing !== undefined && parameter
        ? [{ title: `Make \`${missing}\` optional`, edits: [insert(parameter.start, '&optional ')] }]
        : [];
    },
  });
}

/** For `argument-type`. */
export function checkSuppliedList(use: SpecialUse, context: FormContext, report: Report): void {
  const given = isInteractive(use, context) ? use.node.items[1] : undefined;
  if (given?.kind === 'string') checkLetters(use, given, context, report);
  // Advice gives a function there, which gets the original's specification.
  if (!given?.isBracketed || given.head === 'lambda') return;
  const value = valuesOf(context).where(given, ({ kinds }) => !(kinds & (KIND.pair | KIND.empty)));
  if (!value) return;
  report({
    ...rangeOf(given),
    severity: 'warning',
    message: `\`interactive\` needs a list of the command's arguments, but ${excerpt(context.form.text, given)} gives ${describeKinds(value.kinds, true)}. Put it in \`list\`.`,
    fixes: () => [{ title: 'Make a list of it', edits: wrap(given, given, 'list') }],
  });
}

/** `s` reads text, even where the user types digits. */
function checkLetters({ node, parent }: SpecialUse, at: Node, context: FormContext, report: Report): void {
  const letters = lettersOf(node) ?? '';
  const command = /[sn]/.test(letters) && context.facts.globals.find(({ site }) => site?.name === parent?.items[1]);
  if (!command) return;
  for (const [index, letter] of [...letters].entries()) {
    const kinds = letter === 's' ? KIND.string : letter === 'n' ? KIND.number : undefined;
    const need = kinds && valuesOf(context).unmetNeed(command, index, { kinds });
    if (!need) continue;
    const better = letter === 's' ? 'n' : 's';
    return report({
      ...rangeOf(at),
      severity: 'warning',
      message: `The letter \`${letter}\` reads ${describeKinds(kinds, true)}, which \`${need.use?.head}\` cannot take. \`n\` reads a number, and \`s\` text.`,
      fixes: () =>
        index === 0 && at.text.startsWith(letter)
          ? [{ title: `Change to \`${better}\``, edits: [replace({ start: at.start + 1, end: at.start + 2 }, better)] }]
          : [],
    });
  }
}

const HIDES_INTERACTIVE = /^(?:let\*?|progn|if|when|unless|save-excursion|save-restriction|with-current-buffer)$/;

/** For `malformed-form`. Emacs looks for it only directly in a function's body. */
export function checkInteractivePlace(use: SpecialUse, context: FormContext, report: Report): void {
  const { node, parent } = use;
  const { tree, form } = context;
  if (!parent || !isInteractive(use, context) || !HIDES_INTERACTIVE.test(parent.head)) return;
  const owner = listsAround(node, tree.nodes).findLast(({ head }) => !HIDES_INTERACTIVE.test(head));
  const index = owner?.head === 'defun' ? 3 : owner?.head === 'lambda' ? 2 : -1;
  if (!owner || index < 0 || owner.items.some(({ head }) => head === 'interactive')) return;
  const first = owner.items.slice(index).find(({ kind, head }) => kind !== 'string' && head !== 'declare');
  const before = parent.items[parent.items.indexOf(node) - 1];
  if (!first || !before) return;
  report({
    ...rangeOf(node),
    severity: 'warning',
    message: `Inside this \`${parent.head}\`, \`interactive\` does nothing, so the function is no command. Move it to the start of the function's body.`,
    fixes: () => {
      const space = /\s*$/.exec(form.text.slice(0, first.start))?.[0] ?? ' ';
      const edits = [
        insert(first.start, form.text.slice(node.start, node.end) + space),
        remove({ start: before.end, end: node.end }),
      ];
      return [{ title: 'Move it to the start of the body', edits }];
    },
  });
}

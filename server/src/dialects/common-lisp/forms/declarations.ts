// `declare`, `declaim` and `proclaim`. Of what they say, only `special` bears on names.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import type { Node } from '../../../reader/node';
import { byName } from '../../lore';
import { headOf } from '../../shared/common-forms';
import { LOOSE } from '../../shared/descriptions';

/** How many items come before the declarations of a form. Zero where it has none. */
const DECLARATIONS_START = byName({
  'if when unless progn': 0,
  'let let* lambda dolist dotimes': 2,
  'defun defmacro': 3,
});

function checkDeclarationPlace(walker: Walker, form: Node): void {
  const { specialUses } = walker.facts;
  const owner = specialUses.at(-1)?.parent;
  const start = owner && !owner.origin && !owner.isConditional ? DECLARATIONS_START.get(owner.head) : undefined;
  if (!owner || start === undefined || walker.isInExpansion) return;
  const index = owner.items.indexOf(form);
  const isLate = owner.items.some(
    ({ kind, head }, at) => at >= start && at < index && kind !== 'string' && kind !== 'opaque' && head !== 'declare',
  );
  if (!isLate || !specialUses.some(({ node, definition }) => node === owner && definition?.builtin)) return;
  walker.malformed(form, {
    at: headOf(form),
    message:
      start === 0
        ? `\`${owner.head}\` takes no \`declare\`. Move it to the start of the form that binds the names.`
        : `A \`declare\` must come before all the expressions of this \`${owner.head}\`. Move it to the start of the body.`,
  });
}

const declare: FormHandler = (walker, form, specifiers) => {
  if (!walker.isOutline) checkDeclarationPlace(walker, form);
  for (const specifier of specifiers) {
    walker.data(specifier);
    if (specifier.head !== 'special' || walker.isTopLevel) continue;
    for (const name of specifier.items.slice(1)) {
      const local = name.kind === 'symbol' ? walker.scope.find(name, 'value') : undefined;
      const binding = local ?? walker.bind(name, LOOSE);
      // Any function that it calls may set a special variable.
      if (binding) binding.isAssigned = true;
    }
  }
};

/** Takes in one specifier of `declaim` or `proclaim`. */
export function proclaim(walker: Walker, { head, items }: Node): void {
  if (head !== 'special') return;
  for (const name of items.slice(1)) walker.define(name, { kind: 'variable', isDeclaration: true });
}

export const DECLARATION_FORMS = forms({
  declare,
  locally: (walker, _form, args) => (walker.isTopLevel ? walker.splice(args) : walker.scoped(() => walker.body(args))),
  declaim: (walker, _form, specifiers) => specifiers.forEach((each) => proclaim(walker, each)),
});

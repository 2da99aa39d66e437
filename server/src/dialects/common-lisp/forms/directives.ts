// The forms that say which package and notation the code after them is read in, and that define packages and systems.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import { unquoted } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { designatedName } from '../designators';

/** The region of code whose package is computed. No package has this name. */
const UNKNOWN_PACKAGE = 'an unknown package';

const directive: FormHandler = (walker, form) => walker.directive(form);

export const DIRECTIVE_FORMS = forms({
  'in-package': (walker, form, args) => {
    const [name] = args;
    const designated = designatedName(unquoted(name) ?? name);
    if (args.length === 0) return complain(walker, form, '`in-package` needs the name of a package.');
    if (!walker.isTopLevel) return;
    walker.directive(form);
    walker.region = designated ?? UNKNOWN_PACKAGE;
  },
  'defpackage define-package defsystem in-readtable': directive,
  defreadtable: (walker, form, [, ...options]) => {
    walker.directive(form);
    for (const { items } of options) walker.guess(items.slice(1));
  },
});

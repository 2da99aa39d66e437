// The variables that built-in macros bind around their bodies without being asked to.
import type { Node } from '../../../reader/node';

const TRAMP_PARTS = 'method user domain host port localname hop';

const NAMES_BY_MACRO = new Map(
  Object.entries({
    'calc-with-trail-buffer': 'save-buf',
    'with-isearch-suspended':
      'isearch-new-string isearch-new-message isearch-new-forward isearch-new-regexp-function isearch-new-nonincremental',
    'mail-source-bind':
      'authentication dontexpunge fetchflag function leave mailbox password path port postscript predicate prescript ' +
      'prescript-delay program server stream subdirs suffix user',
    'mail-source-bind-common': 'plugged',
  }),
);

/** The variables of one use of a macro, with spaces between them. */
export function implicitBindings({ head, items }: Node): string | undefined {
  const prefix =
    head === 'with-parsed-tramp-file-name' ? items[2]?.name : head.startsWith('tramp-skeleton-') ? 'nil' : '';
  if (!prefix) return NAMES_BY_MACRO.get(head);
  return prefix === 'nil' ? `v ${TRAMP_PARTS}` : TRAMP_PARTS.replace(/\S+/g, (part) => `${prefix}-${part}`);
}

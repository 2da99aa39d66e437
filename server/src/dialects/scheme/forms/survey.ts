// What a list at any depth of a form may do to the file's names.
import type { Language } from '../../../analysis/language';
import type { Walker } from '../../../analysis/walker';
import { type Node, unquoted } from '../../../reader/node';
import { LISP1 } from '../../shared/lisp1-forms';
import type { Implementation } from '../implementations';
import { hedged, isInclusion } from '../modules/declarations';
import { noteAs } from './modules';

const CHANGES_MODULE =
  /^(?:use-modules|(?:re-)?export|load-extension|dynamic-call|script-fu-register|hall-description|module-(?:autoload|use|use-interfaces|define|add|export|export-all|re-export)!)$/;
const NAMES_A_GLOBAL =
  /^(?:defined\?|define!|(?:define-|set-)top-level-value!?|module-define!|(?:module|environment|top-level|symbol|global-variable)-(?:bound|defined|assigned)\?)$/;

/** Guile's programs wrap `module-export!` and `module-use!` in macros of their own, and name them for that. */
const OWN_EXPORT = /^(?!module-|re-export-syntax$)(?:[a-z]+-export!?|re-export-.+)$/;

function noteOwnExport(walker: Walker, form: Node): void {
  if (form.head === 're-export' || !OWN_EXPORT.test(form.head)) return;
  const args = form.items.slice(1);
  if (args.every(({ kind }) => kind === 'symbol')) noteAs(walker, 'own-export', args, form);
  else if (form.head.startsWith('re-')) noteAs(walker, 'own-reexport', args, form);
}

/**
 * In Chez and Chicken, a `set!` outside any library makes the variable. Programs do that on purpose at the top level,
 * and to let a procedure out of a `let` there.
 */
function noteAssignedGlobals(walker: Walker, list: Node): void {
  if (list.start !== 0 || walker.region !== '') return;
  const statements = /^(?:let\*?|letrec\*?|begin)$/.test(list.head) ? list.items : [list];
  const makesGlobal = (form: Node): boolean =>
    form.head === 'set!' && (form === list || /^(?:case-)?lambda$/.test(form.items[2]?.head ?? ''));
  const names = statements.filter(makesGlobal).map(({ items }) => items[1]?.name ?? '');
  if (names.length > 0) walker.facts.guesses.push({ names, stems: [] });
}

export function surveyFor({ feature }: Implementation): Language['survey'] {
  if (feature !== 'chezscheme' && feature !== 'chicken') return survey;
  return (walker, list) => {
    survey(walker, list);
    noteAssignedGlobals(walker, list);
  };
}

function survey(walker: Walker, list: Node): void {
  LISP1.survey(walker, list);
  const { head, items } = list;
  if (head.length < 4 || items.length < 2) return;
  if (list.start === 0) for (const form of head === 'eval-when' ? items : [list]) noteOwnExport(walker, form);
  const probed = NAMES_A_GLOBAL.test(head) && items.map(unquoted).find((each) => each?.kind === 'symbol');
  if (probed) walker.facts.guesses.push({ names: [probed.name], stems: [] });
  const isEvaluatedDefinition =
    head === 'eval' && /^def/.test(items[1]?.isAbbreviated ? (items[1].items[1]?.head ?? '') : '');
  const isWrittenInclusion = items.at(-1)?.kind === 'string' && isInclusion(head);
  if (isEvaluatedDefinition || isWrittenInclusion || CHANGES_MODULE.test(head))
    walker.directive(hedged(list, 'nested'));
}

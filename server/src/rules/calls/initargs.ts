// Keywords that `make-instance` gives to a class which takes no such initarg, for `arity-mismatch`.
import type { Call } from '../../analysis/facts';
import type { Name } from '../../analysis/language';
import { nearestNames } from '../../analysis/spelling';
import { type ClassDetails, OWN_INITIALIZERS } from '../../dialects/lore';
import { replace } from '../../reader/edit';
import { unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { isMeantToFail, isPlainCall } from '../shared/inspection';

/** A class and its ancestors, if this file writes them all out. */
function lineageOf(name: Name, region: string, { surroundings }: FormContext): ClassDetails[] | undefined {
  const lineage: ClassDetails[] = [];
  const names = new Set([name.name]);
  for (const each of names) {
    const definition = surroundings.lookup(each === name.name ? name : { name: each }, 'type', region);
    const details = (definition?.details as { class?: ClassDetails } | undefined)?.class;
    if (!definition || !details || definition.mayRepeat || !surroundings.isInThisFile(definition)) return undefined;
    lineage.push(details);
    for (const parent of details.parents) names.add(parent);
  }
  return lineage;
}

export function checkInitargs(call: Call, context: FormContext, report: Report): void {
  const name = call.args.length > 2 && isPlainCall(call) ? unquoted(call.args[0]) : undefined;
  const lineage = name?.kind === 'symbol' ? lineageOf(name, call.region, context) : undefined;
  if (!name || !lineage) return;
  const initargs = lineage.flatMap((each) => each.initargs);
  const keys = call.args.filter((_, index) => index % 2 === 1);
  if (keys.some(({ kind, text }) => kind !== 'keyword' || text === 'allow-other-keys')) return;
  for (const key of keys) {
    if (initargs.includes(key.text)) continue;
    if (context.surroundings.isAssigned(OWN_INITIALIZERS) || isMeantToFail(call.node, context)) return;
    // A method in another file may take any keyword, so only a slot's name or a misspelling counts.
    const isSlot = lineage.some(({ slots }) => slots.includes(key.text));
    const [near] = isSlot ? [] : nearestNames(key.text, initargs);
    if (!isSlot && near === undefined) continue;
    const advice = isSlot ? `Add \`:initarg :${key.text}\` to the slot of that name.` : `Did you mean \`:${near}\`?`;
    report({
      ...rangeOf(key),
      severity: 'warning',
      message: `The class \`${name.name}\` takes no initarg \`:${key.text}\`. ${advice}`,
      fixes: () => (near === undefined ? [] : [{ title: `Change to \`:${near}\``, edits: [replace(key, `:${near}`)] }]),
    });
  }
}

// Uses of the user's macros that have too few or too many arguments, for `arity-mismatch`.
import type { SpecialUse } from '../../analysis/facts';
import { acceptsCount, type Signature } from '../../catalog/signature';
import type { Node } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { acceptedCounts } from '../shared/arguments';
import { isMeantToFail, isSpliced } from '../shared/inspection';
import { usageOf } from '../shared/wording';

/** The signatures of a user's macro, where this use has a count that none of them takes. */
export function miscountOf({ node, definition, isUnderstood }: SpecialUse): readonly Signature[] | undefined {
  const macro = definition?.macro;
  const signatures = macro?.isExact
    ? isUnderstood
      ? undefined
      : signaturesOfRules(macro.source)
    : definition?.signatures;
  const count = node.items.length - 1;
  const fits = (each: Signature): boolean =>
    acceptsCount(each, count) || (!!each.keywords && count > each.required.length);
  return !signatures?.length || signatures.some(fits) ? undefined : signatures;
}

export function checkMacroUse(use: SpecialUse, context: FormContext, report: Report): void {
  const { node, definition, isSure } = use;
  if (definition?.kind !== 'macro' || !definition.site || !isSure || node.origin || node.tail || node.isConditional)
    return;
  const signatures = miscountOf(use);
  const [head, ...args] = node.items;
  if (!head || !signatures || definition.mayRepeat || args.some(isSpliced) || isMeantToFail(node, context)) return;
  const [only, other] = signatures;
  const usage = only && !other ? ` It is used as \`${usageOf(head.name, only)}\`.` : '';
  report({
    ...rangeOf(head),
    severity: 'error',
    message: `The macro \`${head.name}\` takes ${acceptedCounts(signatures)}, but this use has ${args.length || 'none'}.${usage}`,
  });
}

function signaturesOfRules(source: Node): Signature[] | undefined {
  if (source.head === 'syntax-rules' && source.items[1]?.kind !== 'list') return undefined;
  const patterns =
    source.head === 'syntax-rules' ? source.items.slice(2).map(({ items }) => items[0]) : [source.items[1]];
  const signatures: Signature[] = [];
  for (const pattern of patterns) {
    if (!pattern?.isBracketed) return undefined;
    const parts = pattern.items.slice(1);
    const required = parts
      .filter(({ name }, index) => name !== '...' && parts[index + 1]?.name !== '...')
      .map(({ name, kind }) => name || (kind === 'list' ? '(…)' : kind));
    const repeated = pattern.tail ?? parts.find((_, index) => parts[index + 1]?.name === '...');
    signatures.push({ required, optional: [], rest: repeated && (repeated.name || '(…)') });
  }
  return signatures;
}

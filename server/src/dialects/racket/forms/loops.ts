// The `for` family.
import type { FormHandler } from '../../../analysis/language';
import { wrap } from '../../../analysis/remedies';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { remove } from '../../../reader/edit';
import type { Node } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import { QUIET_VARIABLE, requiredBody } from '../../shared/lisp1-forms';
import { remediesForBareClause } from '../../shared/lisp1-slips';
import { withoutType } from './annotations';
import { leadingOptions } from './helpers';

interface Loop {
  /** Whether each clause sees those before it, as in `for*`. */
  readonly isNested: boolean;
  readonly hasAccumulators: boolean;
  /** False for a macro that we only take for a loop by its name. */
  readonly isStandard: boolean;
}

/** `[name sequence]` or `[(name…) sequence]`, where each name may have a type. */
function clauseOf(clause: Node): { names: readonly Node[]; sequence: Node | undefined } | undefined {
  if (clause.kind === 'opaque') return { names: [clause], sequence: undefined };
  const [target, sequence, surplus] = clause.isBracketed ? withoutType(clause.items, 1) : [];
  if (!target || !sequence || surplus) return undefined;
  const names = target.kind === 'list' ? withoutType(target.items, 1).map((name) => name.items[0] ?? name) : [target];
  return names.every(({ kind }) => kind === 'symbol' || kind === 'opaque') ? { names, sequence } : undefined;
}

const firstBadClause = ({ items }: Node): Node | undefined =>
  items.find((item, index) => item.kind !== 'keyword' && items[index - 1]?.kind !== 'keyword' && !clauseOf(item));

function reportClauses(walker: Walker, form: Node, list: Node | undefined): void {
  const usage = `\`(${form.head} ([name sequence]…) body…)\``;
  const bad = list?.isBracketed ? firstBadClause(list) : undefined;
  if (!list || !bad) {
    const remedies = remediesForBareClause(list, list && form.items[form.items.indexOf(list) + 1]);
    return complain(walker, form, `\`${form.head}\` needs a list of clauses: ${usage}.`, remedies);
  }
  const [, word, sequence] = bad.items;
  if (word?.name === 'in' && sequence) {
    return walker.malformed(form, {
      at: word,
      message: `A clause of \`${form.head}\` has no word \`in\`: the sequence follows the name.`,
      remedies: [{ title: 'Remove `in`', edits: [remove({ start: word.start, end: sequence.start })] }],
    });
  }
  const lacksBrackets = bad === list.items[0] && clauseOf(list) !== undefined;
  walker.malformed(form, {
    at: lacksBrackets ? list : bad,
    message: `Each clause of \`${form.head}\` is a name and a sequence, in brackets of their own: ${usage}.`,
    remedies: lacksBrackets ? [{ title: 'Put the clause in parentheses', edits: wrap(list, list) }] : [],
  });
}

function loop({ isNested, hasAccumulators, isStandard }: Loop): FormHandler {
  return (walker, form, args) => {
    const [afterOptions, options] = leadingOptions(withoutType(args, 0));
    const accumulators = hasAccumulators ? afterOptions.shift() : undefined;
    const [clauses, ...rest] = withoutType(afterOptions, 0);
    if (!clauses?.isBracketed || firstBadClause(clauses) || (accumulators && !accumulators.isBracketed)) {
      if (isStandard) reportClauses(walker, form, clauses);
      return walker.guess(args);
    }
    if (
      isStandard &&
      form.head.includes('fold') &&
      accumulators?.items[0]?.kind === 'symbol' &&
      accumulators.items.length === 2
    ) {
      const message = `Each accumulator of \`${form.head}\` is a name and its first value, in brackets of their own: \`([${accumulators.head} …])\`.`;
      const remedies = [{ title: 'Put the accumulator in parentheses', edits: wrap(accumulators, accumulators) }];
      walker.malformed(form, { at: accumulators, message, remedies });
      return walker.guess(args);
    }
    walker.expressions(options.map(([, value]) => value));
    const { names, inits, result } = accumulatorsOf(accumulators?.items ?? []);
    const bindAccumulators = (): void => names.forEach((name) => walker.bind(name, QUIET_VARIABLE));
    walker.expressions(inits);
    if (result) {
      walker.scoped(() => {
        bindAccumulators();
        walker.expression(result);
      });
    }
    const body = withoutType(rest, 0).filter(({ kind }) => kind !== 'keyword');
    walker.scoped(() => {
      bindAccumulators();
      walkClauses(walker, clauses.items, isNested, () =>
        isStandard ? requiredBody(walker, form, body) : walker.body(body),
      );
    });
  };
}

function accumulatorsOf(items: readonly Node[]): { names: Node[]; inits: Node[]; result?: Node } {
  const accumulators: ReturnType<typeof accumulatorsOf> = { names: [], inits: [] };
  for (const [index, item] of items.entries()) {
    const keyword = items[index - 1]?.kind === 'keyword' ? items[index - 1]?.text : undefined;
    if (item.kind === 'keyword' || keyword === 'delay-with') continue;
    const [name = item, ...init] = withoutType(item.items, 1);
    if (keyword === 'result') accumulators.result = item;
    else {
      accumulators.names.push(name);
      accumulators.inits.push(...init);
    }
  }
  return accumulators;
}

/** The clauses between two keywords run side by side, so none of them sees another's names. */
function walkClauses(walker: Walker, items: readonly Node[], isNested: boolean, walkBody: () => void): void {
  const [first, second] = items;
  if (!first) return walkBody();
  const goOn = (from: number): void => walkClauses(walker, items.slice(from), isNested, walkBody);
  if (first.kind === 'keyword') {
    if (first.text === 'do') return walker.body(second?.items ?? [], () => goOn(2));
    if (first.text === 'splice') walker.scope.isOpen = true;
    else walker.expression(second);
    return goOn(2);
  }
  const nextKeyword = items.findIndex(({ kind }) => kind === 'keyword');
  const count = isNested ? 1 : nextKeyword < 0 ? items.length : nextKeyword;
  const group = items.slice(0, count).flatMap((clause) => clauseOf(clause) ?? []);
  for (const { sequence } of group) walker.expression(sequence);
  walker.scoped(() => {
    for (const name of group.flatMap(({ names }) => names))
      walker.bind(name, { kind: 'variable', mayBeUnused: true, mayRepeat: name.name === '_' });
    goOn(count);
  });
}

const COLLECTORS = `/list /vector /hash /hasheq /hasheqv /hashalw /and /or /sum /product /first /last /string /stream
  /set /seteq /seteqv /setalw /mutable-set /mutable-seteq /mutable-seteqv /mutable-setalw /weak-set /weak-seteq
  /weak-seteqv /weak-setalw /flvector /fxvector /extflvector /async /treelist /mutable-treelist /list/concurrent`;

export const LOOP_FORMS = ['for', 'for*'].flatMap((stem) => {
  const named = (endings: readonly string[]): string => endings.map((end) => `${stem}${end} ${stem}${end}:`).join(' ');
  const isNested = stem === 'for*';
  const fold = loop({ isNested, hasAccumulators: true, isStandard: true });
  return forms({
    [named(['', ...COLLECTORS.split(/\s+/)])]: loop({ isNested, hasAccumulators: false, isStandard: true }),
    [named(['/fold', '/foldr', '/lists'])]: fold,
    [named(['/fold/derived', '/foldr/derived'])]: (walker, form, args) => fold(walker, form, args.slice(1)),
  });
});

/** A library's `for/NAME` is a loop like the others, as far as its parts fit. */
export function loopByName(name: string): FormHandler | undefined {
  if (!/^for\*?\//.test(name) || /fold|lists/.test(name)) return undefined;
  return loop({ isNested: true, hasAccumulators: false, isStandard: false });
}

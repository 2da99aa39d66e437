// Globals that are needed before their definitions have run, for `use-before-definition`.
import type { Definition, Site } from '../../analysis/definition';
import type { Reference } from '../../analysis/facts';
import type { ProjectFile } from '../../dialects/dialect';
import { shifted } from '../../reader/edit';
import { contains } from '../../reader/node';
import { type CheckedForm, type FileContext, type Fix, rangeOf, type Report } from '../rule';
import { listsAround } from '../shared/lookups';
import { indexOfForm } from '../shared/places';
import { lineOf } from '../shared/wording';
import { moved, usedEarly, usedInItsOwn } from './early-uses';
import { eagerInCall, eagerInForm } from './evaluation-order';

const PLAIN_DEFINERS = new Set(
  (
    'define define* define-public define-values define-struct define-record-type define/contract struct ' +
    'define-syntax define-syntax-rule ' +
    'defun defmacro defstruct defsubst cl-defun cl-defmacro cl-defstruct cl-defsubst ' +
    'defvar defparameter defconstant defconst defcustom'
  ).split(' '),
);

export function checkGlobalOrder(context: FileContext, report: Report): void {
  const order = new Order(context);
  for (const user of context.forms) for (const reference of eagerInForm(user)) order.check(reference, user, report);
}

interface Placed {
  readonly definition: Definition;
  readonly site: Site;
  readonly home: CheckedForm;
}

/** The order in which a file's globals come to be. */
class Order {
  private readonly file: ProjectFile;
  private isScript: boolean | undefined;
  /** For each name, one reference of each kind that has been followed. */
  private readonly seen = new Map<string, Reference[]>();

  constructor(private readonly context: FileContext) {
    this.file = context.file;
  }

  private get needsMacrosFirst(): boolean {
    const { lore, hasInternalDefinitions } = this.file.dialect;
    if (!lore.needsMacrosFirst || !hasInternalDefinitions) return lore.needsMacrosFirst === true;
    // A file of nothing but definitions may be included in a body, whose macros are all known at once.
    return (this.isScript ??= this.context.forms.some(({ facts }) => facts.calls[0] && !facts.calls[0].parent));
  }

  check(use: Reference, user: CheckedForm, report: Report): void {
    if (use.definition?.kind === 'macro' && !this.needsMacrosFirst && !this.isExpandedInTurn(use, user)) return;
    const late = this.firstLate(use, user.start + use.node.start);
    if (!late) return;
    const { site, home, definition } = late;
    const { name } = definition;
    const definedAt = home.start + site.name.start;
    const owner = shifted(rangeOf(site), home.start);
    const range = shifted(rangeOf(use.node), user.start);
    const isOwn = contains(owner, range);
    const isDirect = name === use.node.name;
    report({
      ...range,
      severity: 'error',
      message: !isDirect
        ? `This call of \`${use.node.name}\` needs \`${name}\`, whose definition on line ${lineOf(definedAt)} has not run yet. Move that definition above this.`
        : isOwn
          ? usedInItsOwn(name)
          : definition.kind === 'macro' && this.file.dialect.lore.needsMacrosBeforeHeads
            ? `The macro \`${name}\` is not known until its definition on line ${lineOf(definedAt)}, so this is taken for a call. Move that definition above this.`
            : usedEarly(name, definedAt),
      fixes: (): Fix[] => {
        const siblings = listsAround(site.name, home.form.tree.nodes).findLast(
          ({ start }) => start < site.start,
        )?.items;
        const before = (home === user && siblings ? siblings : user.form.tree.nodes).find((each) =>
          contains(each, use.node),
        );
        if (!before || isOwn || (siblings && home !== user)) return [];
        const fileEdits = moved(owner, shifted(rangeOf(before), user.start), this.file.source.text);
        return [{ title: `Move the definition of \`${name}\` up`, edits: [], fileEdits }];
      },
    });
  }

  /**
   * A module's first pass takes a head that it does not know yet for a function's name. A macro of patterns then
   * refuses to stand alone, where another transformer may not mind. A built-in of that name would have been expanded.
   */
  private isExpandedInTurn({ node, definition, namespace, region }: Reference, { form }: CheckedForm): boolean {
    const { dialect, environment } = this.file;
    if (!dialect.lore.needsMacrosBeforeHeads || !definition?.macro?.isExact) return false;
    if (!form.tree.nodes.some(({ items }) => items[0]?.start === node.start)) return false;
    return !environment.builtin(node, namespace, region) && !environment.isInDoubt(node, namespace, region);
  }

  /** What is not yet defined at an offset, among a name and all that a call of it surely needs. */
  private firstLate(reference: Reference, offset: number): Placed | undefined {
    const { role, namespace, region, node } = reference;
    const seen = this.seen.get(node.name);
    // What was in time for an earlier use is in time for this one, and what was late has been reported.
    if (seen?.some((each) => each.role === role && each.namespace === namespace && each.region === region))
      return undefined;
    if (seen) seen.push(reference);
    else this.seen.set(node.name, [reference]);
    const placed = this.soleDefinition(reference);
    if (!placed) return undefined;
    const { definition, site, home } = placed;
    if (home.start + site.end > offset) return this.mayBeBoundAlready(reference, offset) ? undefined : placed;
    if (reference.role !== 'call' || definition.kind !== 'function') return undefined;
    for (const inner of eagerInCall(home, (definition.init ?? site).start)) {
      const late = this.firstLate(inner, offset);
      if (late) return late;
    }
    return undefined;
  }

  private soleDefinition({ node, definition: meant, region }: Reference): Placed | undefined {
    if (meant?.site?.path !== this.file.path) return undefined;
    const namesakes = this.file.outline
      .definitionsOf(node.name)
      .filter(({ namespace }) => namespace === meant.namespace);
    const [definition] = namesakes;
    const site = definition?.site;
    const home = site && this.context.forms[indexOfForm(site.form, this.context)];
    if (!definition || !site || !home || namesakes.length > 1) return undefined;
    const isElsewhere = definition.region !== region && this.file.dialect.regionOfBody?.(definition.region) !== region;
    const isUncertain =
      definition.isDeclaration || definition.mayRepeat || definition.kind === 'unknown' || site.name.origin;
    return isElsewhere || isUncertain || !PLAIN_DEFINERS.has(site.definerName) ? undefined : { definition, site, home };
  }

  /** Where definitions replace what was there, the name may mean a built-in, or what an earlier form loaded or set. */
  private mayBeBoundAlready({ node, namespace, region }: Reference, offset: number): boolean {
    const { dialect, environment, outline } = this.file;
    if (dialect.lore.definitionsReachBack) return false;
    if (environment.builtin(node, namespace, region) ?? environment.isInDoubt(node, namespace, region)) return true;
    return this.context.forms.some(
      ({ start, facts }, index) =>
        start < offset &&
        (outline.forms[index]?.directives.some((each) => /load|include/.test(each.node.head)) ||
          facts.references.some((each) => each.role === 'assign' && each.node.name === node.name)),
    );
  }
}

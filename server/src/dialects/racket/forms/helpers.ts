// What the handlers of Racket's forms share.
import type { Description } from '../../../analysis/definition';
import type { FormHandler } from '../../../analysis/language';
import type { Walker } from '../../../analysis/walker';
import type { Signature } from '../../../catalog/signature';
import { listAt, type Node, symbolAt } from '../../../reader/node';

export const taking = (...required: string[]): Signature[] => [{ required, optional: [] }];

/** A name that a form builds from `model`. It belongs to whoever wrote the model: the user, or a macro. */
export function nameLike(model: Node, name: string, at: Node = model): Node {
  return Object.assign(symbolAt(name, at), { origin: model.origin });
}

export function defineGenerated(walker: Walker, name: Node, description: Description): void {
  walker.define(name, { ...description, isGenerated: true, mayBeUnused: true });
}

/** Tells the environment something of the current module. modules/file-modules.ts reads these. */
export function noteDirective(walker: Walker, form: Node, kind: string, args: readonly Node[] = []): void {
  walker.directive(
    Object.assign(listAt([symbolAt(kind, form.items[0] ?? form), ...args], form), { origin: form.origin }),
  );
}

/** Notes that the body or module around a form gets names that may be spelt in any way. */
export function definesUnknownNames(walker: Walker, form: Node): void {
  if (walker.isTopLevel) noteDirective(walker, form, 'define-unknown');
  else walker.mayDefine(form);
}

/** What a form defines depends on what its names mean, so its outline is made again once the imports are known. */
export function dependsOnImports(walker: Walker): void {
  walker.metUnknownForm = true;
}

/** Whether the head of a form is a built-in of a module that matches. */
export function comesFrom(walker: Walker, form: Node, module: RegExp): boolean {
  const [head] = form.items;
  return module.test((head && walker.resolve(head, 'value')?.builtin?.modules[0]) ?? '');
}

/** A body whose definitions are used from outside, as the members of a class or unit are. */
export function membersBody(walker: Walker, nodes: readonly Node[]): void {
  walker.body(nodes, () => {
    for (const local of walker.facts.locals) local.isRead ||= local.scope === walker.scope;
  });
}

/** The items after any leading keywords and their values, and those values by keyword. */
export function leadingOptions(items: readonly Node[], flags?: RegExp): [Node[], [string, Node][]] {
  const options: [string, Node][] = [];
  let index = 0;
  for (let keyword; (keyword = items[index]) && keyword.kind === 'keyword'; index++) {
    const value = flags?.test(keyword.text) ? undefined : items[++index];
    if (value) options.push([keyword.text, value]);
  }
  return [items.slice(index), options];
}

/** Stands in for a handler where nothing is known of a form. */
export const unknownForm: FormHandler = (walker, form, args) => {
  if (walker.isDefinitionContext) walker.mayDefine(form);
  walker.guess(args);
};

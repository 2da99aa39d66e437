// Advice for an unbound name that was never meant as one name, or as code.
import type { Reference } from '../../analysis/facts';
import { insert, replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import type { FormContext } from '../rule';
import { changeTo, quoteList } from '../shared/fixes';
import type { Advice } from './unresolved';

const isNumeral = (text: string): boolean => /^\d+(?:\.\d+)?$/.test(text);

/** `(-n 1)` lacks a space, and `n-1` is one name. */
export function arithmeticAdvice({ node, scope, role, parent }: Reference): Advice | undefined {
  const isLocal = (name: string): boolean => scope.visible('value').some((each) => each.name === name);
  for (const { 0: operator, index } of node.name.matchAll(/[<>]=|[-+*/<>=]/g)) {
    const [left, right] = [node.name.slice(0, index), node.name.slice(index + operator.length)];
    const areOperands = [left, right].every((each) => isLocal(each) || isNumeral(each));
    if (left === '' ? !isLocal(right) && !(role === 'call' && isNumeral(right)) : !areOperands) continue;
    const call = [operator, left, right].filter(Boolean).join(' ');
    const isHead = role === 'call' && (left === '' || parent?.items.length === 1);
    const written = isHead ? call : `(${call})`;
    return {
      message: `It is read as one name. An operator comes first, with spaces between the parts: \`(${call}${isHead && left === '' ? ' …' : ''})\`.`,
      fixes: () => [changeTo(node, written)],
    };
  }
  return undefined;
}

/** `(apple pear plum)` or `((apple) and pear)`, where no word is a variable or function, is data that lacks its quote. */
export function dataAround({ node, role, parent }: Reference, { facts }: FormContext): Node | undefined {
  const isData = (item: Node, index = 0): boolean => {
    if (item.kind === 'list') return item.isBracketed && item.items.every(isData);
    const definition = facts.referenceAt(item)?.definition;
    return !definition || (index > 0 && definition.kind === 'macro');
  };
  if (role !== 'call' || parent?.items[0] !== node || !isData(parent)) return undefined;
  let list = parent;
  for (
    let outer;
    (outer = facts.calls.find(({ head }) => head === list)?.node) && outer.items.length > 1 && isData(outer);
  )
    list = outer;
  const isOperand =
    facts.calls.some(({ args }) => args.includes(list)) || /^def|^set/.test(facts.callAt(list)?.parent?.head ?? '');
  return isOperand ? list : undefined;
}

export function dataAdvice(reference: Reference, context: FormContext): Advice | undefined {
  const list = dataAround(reference, context);
  return (
    list && {
      message: "Parentheses call their first item. Define it, or put `'` before the list if it is data.",
      fixes: () => [quoteList(list)],
    }
  );
}

/** `struct` names its constructor `point`, and `define-struct` names it `make-point`. */
export function constructorAdvice({ node, namespace, region }: Reference, context: FormContext): Advice | undefined {
  const name = /^make-(.+)/.exec(node.name)?.[1];
  const record = name === undefined ? undefined : context.surroundings.lookup({ name }, namespace, region);
  if (record?.site?.definerName !== 'struct') return undefined;
  return {
    message: `The constructor of a \`struct\` is its own name: \`${record.name}\`.`,
    fixes: () => [changeTo(node, record.name)],
  };
}

/** `p.x`, where `p` is a local and some record in scope has that field. */
export function fieldAdvice({ node, scope, role, region }: Reference, context: FormContext): Advice | undefined {
  const [, owner, field] = /^([^.]+)\.([^.]+)$/.exec(node.name) ?? [];
  if (!field || role !== 'read' || !scope.visible('value').some(({ name }) => name === owner)) return undefined;
  return {
    message: `A dot does not reach into a value: call the accessor, as in \`(NAME-${field} ${owner})\`.`,
    fixes: ({ environment }) =>
      [...environment.names('value', region)]
        .filter((name) => name.endsWith(`-${field}`) && context.surroundings.lookup({ name }, 'value', region)?.site)
        .map((name) => ({ title: `Change to \`(${name} ${owner})\``, edits: [replace(node, `(${name} ${owner})`)] })),
  };
}

/** A word that is displayed was most likely meant as text. */
export function textAdvice({ node, role, parent }: Reference): Advice | undefined {
  if (role !== 'read' || !/^(?:display(?:ln)?|string-append|printf?)$/.test(parent?.head ?? '')) return undefined;
  return {
    message: `Define it, or write \`"${node.name}"\` if you mean the text.`,
    fixes: () => [{ title: `Make it a string`, edits: [replace(node, `"${node.name}"`)] }],
  };
}

/** `(null?xs)` lacks a space between a function and a local. */
export function spaceAdvice({ node, scope, role, region }: Reference, context: FormContext): Advice | undefined {
  if (role !== 'call' || context.dialect.hasTwoNamespaces) return undefined;
  for (const { name: local, isRead } of scope.visible('value')) {
    const name = node.name.slice(0, -local.length);
    // Many a misspelling ends in the letter of some local.
    if (!node.name.endsWith(local) || (isRead && !name.endsWith('?'))) continue;
    if (context.surroundings.lookup({ name }, 'value', region)?.kind !== 'function') continue;
    return {
      message: `It is read as one name. A space is missing: \`(${name} ${local})\`.`,
      fixes: () => [{ title: 'Insert the space', edits: [insert(node.start + name.length, ' ')] }],
    };
  }
  return undefined;
}

/** A Lisp-1's `set!` at the top level, of a name that is not bound, was meant to make the variable. */
export function definitionAdvice({ role, parent }: Reference, { dialect, tree }: FormContext): Advice | undefined {
  const head = parent?.items[0];
  if (role !== 'assign' || dialect.hasTwoNamespaces || head?.name !== 'set!' || tree.nodes[0] !== parent)
    return undefined;
  return {
    message: '`set!` only changes a variable that exists. A new one is made with `define`.',
    fixes: () => [changeTo(head, 'define')],
  };
}

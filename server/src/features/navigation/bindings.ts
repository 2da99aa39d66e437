// Which binding a written name surely stands for, and when two definitions are one binding.
import { basename, extname } from 'node:path';
import type { Definition, Namespace } from '../../analysis/definition';
import type { Listing } from '../../dialects/conventions';
import { contains, type Node, pathTo } from '../../reader/node';
import { type Document, formAt, type FormView, namespacesOf } from '../form-view';
import { boundMeaning, withoutDynamicBinding } from '../meaning';

/** The name that an atom spells. An export list may write it as a keyword or a string. */
export function nameOf({ kind, name, text }: Node): string {
  return kind === 'keyword' ? text : kind === 'string' ? text.toLowerCase() : name;
}

export function listingAt({ file }: FormView, path: readonly Node[]): Listing | undefined {
  return file.family.conventions.linkage.listingOf(path);
}

/** The definition that stands for all those of a binding: a method's generic function, or a declaration's subject. */
function canonical(view: FormView, definition: Definition): Definition {
  const { site, scope, name, namespace, region } = definition;
  if (scope) return withoutDynamicBinding(view, definition);
  const home = site?.path === view.file.path ? view.file.view : undefined;
  const found = home?.environment.lookup({ name, qualifier: site?.name.qualifier }, namespace, region);
  return found?.name === name ? found : definition;
}

export const isBuiltIn = ({ file }: FormView, definition: Definition): boolean =>
  definition.builtin !== undefined ||
  (!definition.scope && file.view.environment.isSourceOfBuiltin?.(definition) === true);

/** Equal for two canonical definitions exactly where they are one binding. */
export function identityOf(view: FormView, definition: Definition): string {
  const { site, scope, name, namespace, region, isDeclaration } = definition;
  if (scope) return `${site?.path} ${view.start + (site?.name.start ?? 0)} ${namespace} ${name}`;
  // No file owns a function that has only methods, or a variable that is only declared.
  const isShared = view.file.dialect.hasTwoNamespaces && (isDeclaration || site?.definerName.includes('method'));
  return site && !isShared && !isBuiltIn(view, definition)
    ? `${site.path} ${region} ${namespace} ${name}`
    : `${namespace} ${name}`;
}

/** The bindings that the last atom of a path names. In a Lisp-2, an exported symbol may name several. */
export function bindingsNamed(view: FormView, path: readonly Node[]): Definition[] {
  const atom = path.at(-1);
  if (!atom || nameOf(atom) === '') return [];
  const bound = boundMeaning(view, atom);
  const listing = bound?.scope || (bound && view.referenceAt(atom)?.isSure) ? undefined : listingAt(view, path);
  const found =
    listing && !(bound && listing.role === 'module')
      ? listed(view, atom, listing)
      : bound
        ? [bound]
        : mentioned(view, path, atom);
  return found.map((definition) => canonical(view, definition));
}

function globals(
  view: FormView,
  atom: Node,
  namespaces: readonly Namespace[],
  qualifier = atom.qualifier,
): Definition[] {
  const symbol = { name: nameOf(atom), qualifier, start: atom.start, end: atom.end };
  return namespaces.flatMap((namespace) => view.globalAt(symbol, namespace) ?? []);
}

function listed(view: FormView, atom: Node, listing: Listing): Definition[] {
  const namespaces = namespacesOf(view.file);
  if (listing.role === 'module') return [];
  if (listing.role === 'binding') return globals(view, atom, namespaces, listing.qualifier);
  if (listing.role === 'alias') return bindingsNamed(view, pathTo(view.tree.nodes, listing.of.start));
  if (listing.alias) return globals(view, listing.alias, namespaces);
  const visible = globals(view, atom, namespaces).filter(({ site }) => site?.path !== view.file.path);
  // An import may hide the name, or put a prefix before it. The module is then known by the name of its file.
  const words = view.text.slice(listing.from.start, listing.from.end).split(/[\s()[\]"/.]+/);
  const homes = view.file.view.project
    .filesDefining(atom.name)
    .filter(({ path }) => words.includes(basename(path, extname(path))));
  const hidden = homes.flatMap(({ outline }) => outline.definitionsOf(atom.name)).slice(0, 1);
  return hidden.length > 0 ? hidden : visible.length > 0 ? visible : globals(view, atom, namespaces);
}

const FUNCTION_PARAMETER = /^(?:f|fn|fun\w*|pred\w*|test|key|sym\w*|var\w*|hook|command|def\w*|type\w*|class\w*)\b/;

/** A symbol that is not evaluated where it stands, but will be: in a template, or where a Lisp-2 passes a name. */
function mentioned(view: FormView, path: readonly Node[], symbol: Node): Definition[] {
  if (symbol.kind !== 'symbol' || symbol.qualifier === '#' || view.referenceAt(symbol)) return [];
  const { hasTwoNamespaces } = view.file.dialect;
  const isWithin = (pattern: RegExp): boolean => path.some(({ head }) => pattern.test(head));
  const parent = path.at(-2);
  const inScope = (namespace: Namespace): Definition[] => {
    const local = view.scopeAround(symbol)?.find(symbol, namespace);
    return local ? [local] : globals(view, symbol, [namespace]);
  };
  if (!hasTwoNamespaces) {
    if (isWithin(/^quote$/)) return [];
    const isInMacro = [...view.facts.globals, ...view.facts.locals].some(
      ({ kind, site }) => kind === 'macro' && site && contains(site, symbol),
    );
    if (isWithin(/^(?:quasi)?syntax(?:\/loc)?$/)) return inScope('value');
    if (isWithin(/^quasiquote$/)) return isInMacro ? globals(view, symbol, ['value']) : [];
    return isInMacro || isWithin(/^cond-expand$/) ? inScope('value') : [];
  }
  const isOperator = parent?.items[0] === symbol || parent?.head === 'function';
  if (parent?.head !== 'quote' && isWithin(/^quasiquote$/))
    return globals(view, symbol, isOperator ? ['function'] : ['value', 'type']);
  if (isWithin(/^quote$/)) {
    // A short word in quoted data is seldom meant as the function that happens to have that name.
    const isName = /\w-\w|^[*+].+[*+]$/.test(symbol.name) || (parent?.head === 'quote' && isPassedAsName(view, parent));
    return isName ? globals(view, symbol, namespacesOf(view.file)) : [];
  }
  if (isWithin(/^(?:declare|declaim)$/))
    return isOperator ? [] : inScope(/inline|ftype/.test(parent?.head ?? '') ? 'function' : 'value');
  const isInactive = path[0] !== undefined && view.tree.inactive.includes(path[0]);
  if (isInactive)
    return inScope(
      isOperator || (parent?.items[1] === symbol && /^def(?:un|macro)/.test(parent.head)) ? 'function' : 'value',
    );
  return [];
}

function isPassedAsName({ facts }: FormView, argument: Node): boolean {
  const call = facts.calls.find(({ args }) => args.includes(argument));
  const [signature] = call?.callee?.signatures ?? [];
  if (!call || !signature) return false;
  const index = call.args.indexOf(argument);
  const before = call.args[index - 1];
  return FUNCTION_PARAMETER.test(
    [...signature.required, ...signature.optional][index] ?? (before?.kind === 'keyword' ? before.text : ''),
  );
}

/** The binding under the cursor. */
export interface Target {
  readonly view: FormView;
  readonly atom: Node;
  readonly definition: Definition;
}

export function targetAt(document: Document, offset: number): Target | undefined {
  const view = formAt(document, offset);
  const path = view?.pathAt(offset - view.start) ?? [];
  const atom = path.at(-1);
  const [definition] = view ? bindingsNamed(view, path) : [];
  return view && atom && definition && { view, atom, definition };
}

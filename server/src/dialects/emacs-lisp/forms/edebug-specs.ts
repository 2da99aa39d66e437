// Knows the other built-in macros by what they declare for Edebug: which of their arguments are evaluated.
import type { Definition } from '../../../analysis/definition';
import { looksLikeDefiner, symbolsIn } from '../../../analysis/guesses';
import type { FormHandler } from '../../../analysis/language';
import type { Walker } from '../../../analysis/walker';
import type { Builtin } from '../../../catalog/catalog';
import { dataPath } from '../../../catalog/data-folder';
import { SortedTable } from '../../../catalog/sorted-table';
import type { Node } from '../../../reader/node';
import { parse } from '../../../reader/parser';
import { LOOSE } from '../../shared/descriptions';
import { deferred } from '../regions';
import { EMACS_LISP_SYNTAX } from '../syntax';
import { implicitBindings } from './implicit-bindings';
import { bindImplicit } from './variables';

/** What the arguments of one use are. Whatever is neither code nor a place may name variables for the code. */
type Arguments = Record<'code' | 'places' | 'data', readonly Node[]>;

class SpecMatch implements Arguments {
  readonly code: Node[] = [];
  readonly places: Node[] = [];
  readonly data: Node[] = [];

  /** Matches `specs` against the front of `args`, and takes what they match. False where that fails. */
  sequence(specs: readonly Node[], args: Node[]): boolean {
    for (const [index, spec] of specs.entries()) {
      const rest = specs.slice(index + 1);
      if (spec.name === '&or') return rest.some((each) => this.attempt([each], args));
      if (spec.name === '&optional' || spec.name === '&rest') return this.optional(rest, args, spec.name === '&rest');
      if (spec.name !== '&define' && !this.one(spec, args)) return false;
    }
    return true;
  }

  private optional(specs: readonly Node[], args: Node[], repeats: boolean): boolean {
    const marker = specs.findIndex(({ name }) => /^&(or|rest|optional)$/.test(name));
    const steps =
      marker < 0 ? specs.map((spec) => [spec]) : [...specs.slice(0, marker).map((spec) => [spec]), specs.slice(marker)];
    for (let before = Infinity; args.length > 0 && args.length < before;) {
      before = args.length;
      if (!steps.every((step) => this.attempt(step, args)) || !repeats) break;
    }
    return true;
  }

  private attempt(specs: readonly Node[], args: Node[]): boolean {
    const [trial, left] = [new SpecMatch(), [...args]];
    if (!trial.sequence(specs, left)) return false;
    for (const key of ['code', 'places', 'data'] as const) for (const node of trial[key]) this[key].push(node);
    args.splice(0, args.length - left.length);
    return true;
  }

  private one(spec: Node, args: Node[]): boolean {
    if (spec.kind === 'vector') return this.sequence(spec.items, args);
    if (/^(def-)?body$/.test(spec.name)) {
      for (const node of args.splice(0)) this.code.push(node);
      return true;
    }
    if (spec.name === 'lambda-doc' && args[0]?.kind !== 'string') return true;
    const arg = args.shift();
    if (!arg) return false;
    if (spec.kind === 'list') {
      const items = [...arg.items];
      return (arg.isBracketed || arg.name === 'nil') && this.sequence(spec.items, items) && items.length === 0;
    }
    if (spec.kind === 'string') return arg.name === spec.text;
    const role = /^(def-)?form$/.test(spec.name) ? 'code' : /^(gv-)?place$/.test(spec.name) ? 'places' : 'data';
    this[role].push(arg);
    return role !== 'data' || (DATA_SPECS.get(spec.name)?.(arg) ?? false);
  }
}

const isSymbol = ({ kind }: Node): boolean => kind === 'symbol';
const isString = ({ kind }: Node): boolean => kind === 'string';
const DATA_SPECS = new Map<string, (arg: Node) => boolean>([
  ...['sexp', 'lambda-list', 'cl-lambda-list', 'listp'].map((name) => [name, () => true] as const),
  ...['symbolp', 'name', 'arg'].map((name) => [name, isSymbol] as const),
  ...['stringp', 'lambda-doc'].map((name) => [name, isString] as const),
  ['keywordp', ({ kind }) => kind === 'keyword'],
]);

const MOST_ARGUMENTS = 500;

/** Walks the arguments of a macro in a scope with what it binds unasked. */
function withinMacro(walker: Walker, form: Node, walk: () => void): void {
  if (looksLikeDefiner(form.head)) walker.mayDefine(form);
  deferred(walker, () => {
    const implicit = implicitBindings(form);
    if (implicit) bindImplicit(walker, form, implicit);
    walk();
  });
}

function bySpec(specs: readonly Node[], isOpen: boolean): FormHandler {
  return (walker, form, args) => {
    const match = new SpecMatch();
    const left = [...args];
    const fits = args.length <= MOST_ARGUMENTS && match.sequence(specs, left) && left.length === 0;
    if (specs[0]?.name === '&define') walker.mayDefine(form);
    withinMacro(walker, form, () => {
      walker.scope.isOpen = isOpen;
      if (fits) walkArguments(walker, match);
      else walker.guess(args);
    });
  };
}

function walkArguments(walker: Walker, { code, places, data }: Arguments): void {
  for (const place of places) walker.language.place(walker, place);
  for (const node of data) walker.data(node);
  for (const name of data.flatMap(symbolsIn)) {
    // The macro may set a variable as well as bind one.
    const local = walker.scope.find(name, 'value');
    if (local) local.isAssigned = true;
    else if (name.name !== 'nil' && name.name !== 't') walker.bind(name, { ...LOOSE, isGenerated: true });
  }
  walker.expressions(code);
}

const tables = new Map<string, SortedTable>();

function declaredSpec(catalog: string, name: string): string | undefined {
  let table = tables.get(catalog);
  if (!table) tables.set(catalog, (table = new SortedTable(dataPath('catalogs', `${catalog}.specs.tsv`))));
  return table.rowsFor(name)[0]?.[1];
}

/** A last parameter named `body` is code. Those before it may be too, or may name variables. */
function byParameters(parameters: string, claimsAllAreCode: boolean): FormHandler | undefined {
  const before = /^((?:[^\s&()]+ )*)&(?:rest|body) (?:body|forms)$/.exec(parameters)?.[1];
  if (before === undefined) return undefined;
  const count = before.split(' ').length - 1;
  // Many a macro that takes its first argument as `(name)` claims that all are code.
  const isCode = (arg: Node, index: number): boolean => index >= count || (claimsAllAreCode && arg.items.length !== 1);
  return (walker, form, args) =>
    withinMacro(walker, form, () => {
      const others = args.filter((arg, index) => !isCode(arg, index));
      walker.guess(others);
      walkArguments(walker, { code: args.filter(isCode), places: [], data: claimsAllAreCode ? [] : others });
    });
}

const MOST_REFERRALS = 5;

function derive(
  { catalog, name, parameters }: Builtin,
  known: ReadonlyMap<string, FormHandler>,
): FormHandler | undefined {
  // Code for another editor.
  if (name.includes('xemacs')) return undefined;
  // Of other packages' macros we cannot tell what they bind unasked.
  const isOpen = catalog !== 'emacs';
  let text = declaredSpec(catalog, name);
  // A spec may be the name of another macro, which it is like.
  for (let count = 0; text && /^[^(]{2}/.test(text) && !known.has(text) && count < MOST_REFERRALS; count++)
    text = declaredSpec(catalog, text) ?? declaredSpec('emacs', text);
  const [spec] = parse(text === 't' ? '(body)' : (text ?? ''), EMACS_LISP_SYNTAX).nodes;
  if (spec?.name.startsWith('let')) return known.get(spec.name);
  const byParameterNames = isOpen || (text && text !== 't') ? undefined : byParameters(parameters, text === 't');
  return byParameterNames ?? (spec?.kind === 'list' ? bySpec(spec.items, isOpen) : undefined);
}

const handlers = new WeakMap<Builtin, FormHandler | undefined>();

export function derivedHandler(
  { builtin, standsFor }: Definition,
  known: ReadonlyMap<string, FormHandler>,
): FormHandler | undefined {
  if (builtin?.kind !== 'macro') return standsFor === undefined ? undefined : known.get(standsFor);
  if (!handlers.has(builtin)) handlers.set(builtin, derive(builtin, known));
  return handlers.get(builtin);
}

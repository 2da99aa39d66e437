// What an expression evaluates to, as far as that is certain.
import { listAt, type Node, pathTo } from '../../reader/node';
import type { Definition, Site } from '../definition';
import type { Facts } from '../facts';
import { ANY_KIND, isWithin, KIND, type Kinds, NOTHING_KINDS, type Value } from './kinds';
import { outcomesOf } from './outcomes';
import { typeOfFunction } from './records';
import { hasUnseenUses, isInspected } from './trust';
import { definitionOfHead, type ValueSources, type View, writtenFunction } from './view';

const MOST_DEPTH = 24;
const MOST_STEPS = 300;

const NEVER: Value = { kinds: 0 };
const ACCESSOR = /^c([ad]+)r$/;
const ACCESS_PATHS = new Map(Object.entries({ first: 'a', rest: 'd', second: 'ad', third: 'add' }));
const CODE_HEAD = /^(?:lambda|closure|macro|autoload|keymap|menu-item|nil)$/;
const BINDER = /^(?:let\*?|letrec\*?|define|define-public)$/;
const LOOP = /^(?:dolist|for(?:\/(?:list|sum))?)$/;
/** A subclass may override these, and give something else. */
const METHOD_DEFINER = /^(?:define\/)?(?:public|pubment|override|overment|augment|augride)\*?$/;
const DECLARER = /^def(?:var|parameter|constant|const)$/;
const ESCAPE = /\((?:cl-)?return/i;

/** What stays true of a value whose parts may have been changed since it was made. */
const withoutParts = ({ kinds, signatures, lambda, maker }: Value): Value => ({ kinds, signatures, lambda, maker });

/** A careful evaluator proves what it says. The other is quick, may be wrong, and only tells where to look. */
export class Evaluator {
  private readonly results = new Map<Definition, Value | undefined>();
  private readonly entered: Definition[] = [];
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly sources: ValueSources,
    private readonly isCareful: boolean,
  ) {}

  valueOf(node: Node, view: View): Value | undefined {
    if (node.kind !== 'symbol' && node.kind !== 'list') return this.ofDatum(node, undefined);
    if (this.depth === 0) this.steps = 0;
    if (this.depth > MOST_DEPTH || ++this.steps > MOST_STEPS || node.origin) return undefined;
    this.depth++;
    const value = node.kind === 'symbol' ? this.ofSymbol(node, view) : this.ofList(node, view);
    this.depth--;
    return value;
  }

  ofDatum(datum: Node, quotation: Node | undefined): Value | undefined {
    const kinds = this.kindsOfDatum(datum);
    const isProper = datum.kind === 'list' && !datum.tail && !datum.isConditional;
    const maker = datum.kind === 'vector' || datum.kind === 'string' ? 'literal' : undefined;
    return kinds === undefined
      ? undefined
      : { kinds, datum, quotation, maker, items: isProper ? datum.items : undefined };
  }

  private kindsOfDatum({ kind, name, text, items, tail, head }: Node): Kinds | undefined {
    if (kind === 'opaque' || kind === 'literal') return undefined;
    if (kind === 'boolean') return /^#t/i.test(text) ? KIND.true : KIND.false;
    if (kind === 'symbol' && this.sources.hasTwoNamespaces && (name === 'nil' || name === 't'))
      return name === 't' ? KIND.true : KIND.empty;
    if (kind !== 'list') return KIND[kind];
    if (items.length === 0) return KIND.empty;
    const mayBeCode = tail !== undefined || items[0]?.kind === 'string' || CODE_HEAD.test(head);
    return KIND.pair | (mayBeCode ? KIND.code : 0);
  }

  private ofSymbol(node: Node, view: View): Value | undefined {
    const { sources } = this;
    const reference = view.facts?.referenceAt(node);
    const isConstant = sources.hasTwoNamespaces && (node.name === 'nil' || node.name === 't');
    if (isConstant && !reference?.definition?.scope) return this.ofDatum(node, undefined);
    const definition = reference?.isSure ? reference.definition : undefined;
    if (!definition || definition.isAssigned) return undefined;
    if (definition.kind === 'parameter') return view.facts && this.ofParameter(definition, view.facts);
    if (definition.kind === 'function') return this.ofFunctionName(definition);
    const kinds = definition.builtin && sources.types.ofConstant(definition.builtin);
    return kinds === undefined ? this.ofVariable(definition, view) : { kinds };
  }

  /** Only a rest parameter is known: it holds a list. */
  private ofParameter(parameter: Definition, facts: Facts): Value | undefined {
    const { name, site } = parameter;
    const kinds = KIND.pair | KIND.code | KIND.empty;
    if (!site || site.name.origin) return undefined;
    for (const procedure of facts.proceduresAt(site.start)) {
      const signatures = facts.procedures.get(procedure);
      if (signatures?.[0]?.rest !== name || signatures[1]) continue;
      return this.isCareful && (isInspected(parameter, facts, kinds) || hasUnseenUses(parameter, facts))
        ? undefined
        : { kinds };
    }
    return undefined;
  }

  private ofFunctionName({ scope, name, signatures }: Definition): Value | undefined {
    const mayBeReplaced = this.isCareful && !scope && !this.sources.hasTwoNamespaces && this.sources.isAssigned(name);
    return mayBeReplaced ? undefined : { kinds: KIND.procedure, signatures };
  }

  private ofVariable(variable: Definition, view: View): Value | undefined {
    const { sources, isCareful } = this;
    const { init, site, scope, region } = variable;
    if (!site || site.name.origin) return undefined;
    const isPlain = init && BINDER.test(site.definerName);
    const value = isPlain
      ? scope
        ? this.valueOf(init, view)
        : this.ofGlobal(variable, init)
      : scope
        ? this.ofElement(site, view)
        : this.ofDeclared(variable, site);
    // A variable that starts as nothing is there to be filled in, perhaps by code that we cannot see.
    if (!value || ((!scope || sources.hasTwoNamespaces) && isWithin(value.kinds, NOTHING_KINDS))) return undefined;
    if (isCareful && view.facts) {
      if (isInspected(variable, view.facts, value.kinds)) return undefined;
      if (scope && hasUnseenUses(variable, view.facts)) return undefined;
      if (scope && sources.hasTwoNamespaces && sources.lookup(site.name, 'value', region)) return undefined;
    }
    return value.quotation ? value : withoutParts(value);
  }

  /** The variable of a loop over a quoted list of things of one kind. The first stands for them all. */
  private ofElement({ definerName, start, name }: Site, view: View): Value | undefined {
    if (!LOOP.test(definerName)) return undefined;
    const header = view.facts?.specialUses.find(({ node }) => node.start === start)?.node.items[1];
    const source = (header?.items[0] === name ? header : header?.items.find(({ items }) => items[0] === name))
      ?.items[1];
    const { items = [], quotation } = (source && this.valueOf(source, view)) ?? {};
    const [first, ...others] = quotation ? items.map((item) => this.ofDatum(item, quotation)) : [];
    return others.every((each) => each?.kinds === first?.kinds) && !first?.items ? first : undefined;
  }

  /** Other files may assign to a Lisp-2's global or change its parts, but hardly make a number, string or list of another. */
  private ofDeclared(global: Definition, site: Site): Value | undefined {
    const { sources } = this;
    if (!DECLARER.test(site.definerName) || global.mayRepeat || !sources.isInThisFile(global)) return undefined;
    const first = pathTo(site.form.tree.nodes, site.name.start).at(-2)?.items[2];
    const datum = first?.head === 'quote' ? first.items[1] : first?.kind === 'list' ? undefined : first;
    const kinds = (datum && this.kindsOfDatum(datum)) ?? 0;
    const isTrusted = (kinds & (KIND.number | KIND.string | KIND.pair)) !== 0 && !sources.isAssigned(global.name);
    // A list may be popped until it is empty.
    return isTrusted ? { kinds: kinds & KIND.pair ? kinds | KIND.empty : kinds } : undefined;
  }

  private ofGlobal(global: Definition, init: Node): Value | undefined {
    const { sources } = this;
    const { region, name } = global;
    if (global.mayRepeat || !sources.isInThisFile(global)) return undefined;
    if (!this.isCareful) return this.valueOf(init, { facts: undefined, region });
    const facts = sources.isAssigned(name) ? undefined : sources.factsOf(global);
    const own = facts?.globals.find((each) => each.init?.start === init.start)?.init;
    return own && this.valueOf(own, { facts, region });
  }

  private ofList(form: Node, view: View): Value | undefined {
    if (form.isAbbreviated) return this.ofSpecial(form, form.head, view);
    const definition = definitionOfHead(form, view, this.sources);
    if (definition?.kind === 'macro')
      return definition.builtin ? this.ofSpecial(form, definition.name, view) : undefined;
    const type = typeOfFunction(definition, this.sources);
    if (!type) return definition?.site && this.resultOf(definition, view);
    const name = definition?.builtin?.name ?? '';
    if (name === 'list' && form.items.length > 1 && !form.isConditional)
      return { kinds: KIND.pair | KIND.code, items: form.items.slice(1) };
    if (name === 'apply' && !this.sources.hasTwoNamespaces) {
      const applied = this.sources.types.ofFunction(
        definitionOfHead(listAt(form.items.slice(1), form), view, this.sources),
      );
      return applied && applied.result !== ANY_KIND ? { kinds: applied.result } : undefined;
    }
    const path = form.items.length === 2 ? (ACCESS_PATHS.get(name) ?? ACCESSOR.exec(name)?.[1]) : undefined;
    const part = path === undefined ? undefined : this.partOf(form.items[1] ?? form, path, view);
    return part ?? (type.result === ANY_KIND ? undefined : { kinds: type.result, maker: type.maker ?? name });
  }

  /** `path` has the letters of `cadr`, of which the last applies first. */
  private partOf(list: Node, path: string, view: View): Value | undefined {
    let value = this.valueOf(list, view);
    for (const step of [...path].reverse()) {
      const [first, ...items] = value?.items ?? [];
      if (!value || !first) return undefined;
      const { quotation } = value;
      if (step === 'd') value = { kinds: items.length > 0 ? KIND.pair | KIND.code : KIND.empty, items, quotation };
      else value = quotation ? this.ofDatum(first, quotation) : this.valueOf(first, view);
    }
    return value;
  }

  private ofSpecial(form: Node, name: string, view: View): Value | undefined {
    const [, operand] = form.items;
    if (!operand) return undefined;
    switch (name) {
      case 'quote':
        return this.ofDatum(operand, form);
      case 'quasiquote':
        return operand.isBracketed &&
          operand.items.some(({ head }) => head !== 'unquote-splicing' && head !== 'unquote')
          ? { kinds: KIND.pair | KIND.code }
          : undefined;
      case 'function':
        return this.ofSharpQuote(operand, view);
      case 'lambda':
      case 'λ':
      case 'case-lambda': {
        const signatures = view.facts?.procedures.get(form);
        const lambda = name === 'case-lambda' ? undefined : { form, body: form.items.slice(2), view };
        const isKnown = signatures?.every((each) => each !== undefined);
        return { kinds: this.sources.types.kindsOf('lambda'), signatures: isKnown ? signatures : undefined, lambda };
      }
      case 'set!':
      case 'for':
      case 'for*':
        return { kinds: KIND.unspecified };
      case 'for/list':
      case 'for*/list':
        return { kinds: KIND.pair | KIND.code | KIND.empty };
    }
    const outcomes = outcomesOf(form, name);
    if (!outcomes || outcomes.isPartial) return undefined;
    const fallen = this.sources.hasTwoNamespaces ? KIND.empty : KIND.unspecified;
    let kinds = outcomes.mayFallThrough ? fallen : 0;
    for (const node of outcomes.nodes) {
      const value = this.valueOf(node, view);
      if (!value) return undefined;
      if (outcomes.nodes.length === 1 && !outcomes.mayFallThrough) return withoutParts(value);
      kinds |= value.kinds;
    }
    return { kinds };
  }

  private ofSharpQuote(operand: Node, view: View): Value | undefined {
    if (!this.sources.hasTwoNamespaces) return undefined;
    if (operand.kind !== 'symbol') return operand.head === 'lambda' ? this.valueOf(operand, view) : undefined;
    const definition = view.facts?.referenceAt(operand)?.definition;
    return {
      kinds: this.sources.types.kindsOf('sharp_quote'),
      signatures: definition?.kind === 'function' ? definition.signatures : undefined,
    };
  }

  private resultOf(definition: Definition, view: View): Value | undefined {
    const { entered, results } = this;
    // A function's call to itself adds nothing to what it may return. One that goes round through others may.
    if (entered.includes(definition)) return entered.at(-1) === definition ? NEVER : undefined;
    if (METHOD_DEFINER.test(definition.site?.definerName ?? '')) return undefined;
    if (results.has(definition)) return results.get(definition);
    const written = writtenFunction(definition, view, this.sources, this.isCareful);
    const last = written?.body.at(-1);
    let value: Value | undefined;
    if (written && last && !(this.isCareful && ESCAPE.test(definition.site?.form.text ?? ''))) {
      entered.push(definition);
      // A sketch knows no locals, but a `dispatch` that is defined and then given back is plain to see.
      const givesLocal =
        !written.view.facts && last.kind === 'symbol' && written.body.some(({ items }) => items[1]?.head === last.name);
      value = givesLocal ? { kinds: KIND.procedure, lambda: written } : this.valueOf(last, written.view);
      entered.pop();
    }
    // A function that only says no is a placeholder as a rule, and its callers test what it gives.
    const result = !value || isWithin(value.kinds, NOTHING_KINDS) ? undefined : withoutParts(value);
    results.set(definition, result);
    return result;
  }
}

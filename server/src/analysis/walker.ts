import { REST_OF_BODY } from '../reader/form';
import type { Node } from '../reader/node';
import { withBareDefinitions } from './bare-definitions';
import { type Definition, definitionAt, type Description, type Namespace } from './definition';
import { Facts, type Malformed, type Reference } from './facts';
import { guessAt, looksLikeDefiner } from './guesses';
import { Handlers } from './handlers';
import type { FormHandler, LambdaList, Language, WalkOptions } from './language';
import { type Expansion, expansionOf, isTooLargeToWalk, partsLeftOut } from './macro';
import { Scope } from './scope';

/** Limits on macro expansion within one form: how many lists may be walked, and how deep expansions may nest. */
const MOST_EXPANDED_LISTS = 50_000;
const MOST_NESTED_EXPANSIONS = 150;

/**
 * Walks one form and gathers its facts. Handlers describe special forms by calling its methods.
 *
 * A body is walked in two passes, so that its definitions see each other. The first pass calls each form's
 * handler, and `define` takes effect at once; every method that evaluates something waits for the second.
 * So a handler is written once, as if there were one pass. It only needs `later` to call `resolve`.
 */
export class Walker {
  readonly facts = new Facts();
  readonly language: Language;
  scope: Scope;
  region: string;
  isSure = true;
  /** Whether an outline without globals met a form that may be a macro use, and so is incomplete. */
  metUnknownForm = false;

  /** The list whose parts are being walked. */
  parent: Node | undefined;

  private secondPass: (() => void)[] | undefined;
  /** Where `define` binds: undefined for the top level. */
  private bodyScope: Scope | undefined;
  private isConditional = false;
  private regionOfRest: string | undefined;
  private readonly handlers: Handlers;
  private expansionDepth = 0;
  private fuel = MOST_EXPANDED_LISTS;

  constructor(
    private readonly options: WalkOptions,
    /** An outline looks for global definitions only, and enters no function. */
    readonly isOutline: boolean,
  ) {
    this.language = options.language;
    this.handlers = new Handlers(options.language, options.globals);
    this.region = options.region;
    this.scope = new Scope(undefined, { start: 0, end: options.form.text.length });
  }

  /** Whether the current form stands directly in a body or at the top level, where a definition may. */
  get isDefinitionContext(): boolean {
    return this.secondPass !== undefined;
  }

  get isTopLevel(): boolean {
    return this.isDefinitionContext && !this.bodyScope;
  }

  get isInExpansion(): boolean {
    return this.expansionDepth > 0;
  }

  get functionNamespace(): Namespace {
    return this.language.hasTwoNamespaces ? 'function' : 'value';
  }

  topLevel(forms: readonly Node[]): void {
    const secondPass = this.firstPass(withBareDefinitions(this, forms, this.options.form.text));
    const endRegion = this.regionOfRest ?? this.region;
    if (!this.isOutline || !this.language.hasInternalDefinitions)
      this.conditionally(() => secondPass.forEach((job) => job()));
    this.region = endRegion;
  }

  expression(node: Node | undefined): void {
    if (!node) return;
    if (this.secondPass) this.later(() => this.expression(node));
    else if (node.kind === 'symbol') this.reference(node, 'value');
    else if (node.kind === 'list') this.list(node);
    else if (node.kind === 'opaque') this.data(node);
  }

  expressions(nodes: readonly Node[]): void {
    for (const node of nodes) this.expression(node);
  }

  /** Expressions of which only the last gives a value. */
  sequence(nodes: readonly Node[]): void {
    this.noteStatements(nodes);
    this.expressions(nodes);
  }

  /** Forms that stand as if in place of the current one, as those of `begin` do. */
  splice(nodes: readonly Node[]): void {
    if (this.secondPass) for (const node of nodes) this.statement(node);
    else this.sequence(nodes);
  }

  /** A sequence that may have definitions of its own, where the dialect has those. `andThen` runs in their scope. */
  body(nodes: readonly Node[], andThen?: () => void): void {
    if (!this.language.hasInternalDefinitions) return this.sequence(nodes);
    this.scoped(() => {
      const { bodyScope, isConditional } = this;
      this.bodyScope = this.scope;
      this.isConditional = false;
      this.noteStatements(nodes);
      for (const job of this.firstPass(nodes)) job();
      andThen?.();
      this.bodyScope = bodyScope;
      this.isConditional = isConditional;
    });
  }

  /** A function: its parameters, then its body. */
  procedure(form: Node, lambdaList: LambdaList, walkBody: () => void): void {
    if (this.isOutline) return;
    this.facts.procedures.set(form, [...(this.facts.procedures.get(form) ?? []), lambdaList.signature]);
    this.scoped(() => {
      this.inRegion(this.language.regionOfBody?.(this.region) ?? this.region, () => {
        this.bindParameters(form, lambdaList);
        walkBody();
      });
    });
  }

  bindParameters(form: Node, { parameters, fault }: LambdaList): void {
    if (fault) this.malformed(form, fault);
    for (const { name, init } of parameters) {
      this.expression(init);
      this.bind(name, { kind: 'parameter', definer: form });
    }
  }

  /** Runs `walk` in a new scope, for `bind` to add to. */
  scoped(walk: () => void): void {
    if (this.secondPass) return this.later(() => this.scoped(walk));
    const { scope } = this;
    this.scope = new Scope(scope, this.parent ?? scope.range);
    this.facts.scopes.push(this.scope);
    walk();
    this.scope = scope;
  }

  /** Binds a local in the current scope. A name that is unknown opens the scope. */
  bind(name: Node | undefined, description: Description = { kind: 'variable' }): Definition | undefined {
    if (name?.kind === 'opaque') this.scope.isOpen = true;
    return name?.kind === 'symbol' ? this.addLocal(this.scope, name, description) : undefined;
  }

  /** Defines a name in the body that this form stands in, or globally. */
  define(name: Node | undefined, description: Description): Definition | undefined {
    if (name?.kind === 'opaque' && this.parent) this.mayDefine(this.parent, true);
    if (name?.kind !== 'symbol') return undefined;
    const described = this.isConditional || !this.isSure ? { ...description, mayRepeat: true } : description;
    if (this.bodyScope) return this.addLocal(this.bodyScope, name, described);
    const definition = definitionAt(name, described, undefined, this.options, this);
    this.facts.globals.push(definition);
    return definition;
  }

  /** Notes that a form defines names that we cannot tell. */
  mayDefine(form: Node, surelyDefines = false): void {
    const use = expansionOf(form)?.use ?? form;
    if (this.bodyScope) this.bodyScope.isOpen = true;
    else this.facts.guesses.push(guessAt(use, surelyDefines));
    this.language.noteUnseenDefinitions?.(this, use);
  }

  reference(node: Node, namespace: Namespace, role: Reference['role'] = 'read'): void {
    if (this.secondPass) return this.later(() => this.reference(node, namespace, role));
    if (node.kind === 'symbol' && !this.isOutline)
      this.noteReference(node, namespace, role, this.resolve(node, namespace));
  }

  assign(node: Node | undefined): void {
    if (node) this.reference(node, 'value', 'assign');
  }

  /** What a symbol means here, without noting a reference. */
  resolve(symbol: Node, namespace: Namespace): Definition | undefined {
    const namesake = this.scope.find(symbol, namespace);
    // `other:open` is not the local function `open`.
    const isOther = namespace === 'function' && symbol.qualifier && symbol.qualifier !== namesake?.site?.name.qualifier;
    const local = isOther ? undefined : namesake;
    const { globals } = this.options;
    if (local || !globals) return local;
    const macro = expansionOf(symbol)?.definition;
    const atHome = macro && globals.homeOf(macro)?.lookup(symbol, namespace, macro.region);
    return atHome ?? globals.lookup(symbol, namespace, this.region);
  }

  /** Walks a list as a function call. `args` may differ from its items, as they do in a threading macro. */
  call(node: Node, args: readonly Node[] = node.items.slice(1)): void {
    if (this.secondPass) return this.later(() => this.call(node, args));
    const [head] = node.items;
    if (!head) return;
    this.noteCall(node, head, args, head.kind === 'symbol' ? this.resolve(head, this.functionNamespace) : undefined);
  }

  /** Walks nodes that may or may not be code. Only findings that hold either way are made in them. */
  guess(nodes: readonly Node[]): void {
    this.unsurely(() => this.expressions(nodes));
  }

  unsurely(walk: () => void): void {
    const { isSure } = this;
    this.isSure = false;
    walk();
    this.isSure = isSure;
  }

  /** Runs `walk` for code that only some systems run, so that its definitions may repeat others. */
  conditionally(walk: () => void): void {
    const { isConditional } = this;
    this.isConditional = true;
    walk();
    this.isConditional = isConditional;
  }

  inRegion(region: string, walk: () => void): void {
    const outer = this.region;
    this.region = region;
    walk();
    this.region = outer;
  }

  /** Passes over something that is not code as it stands. Any local that it names counts as used. */
  data(node: Node | undefined): void {
    if (!node || this.isOutline) return;
    if (this.secondPass) return this.later(() => this.data(node));
    this.scope.noteMentionsIn(node);
  }

  /** Reports that `form` has the wrong shape, unless its shape is not certain here. */
  malformed(form: Node, malformed: Malformed): void {
    if (!this.isSure || form.origin || form.isConditional || this.handlers.isLenient(form)) return;
    if (!form.items.some(({ kind }) => kind === 'opaque')) this.facts.malformed.push(malformed);
  }

  directive(node: Node): void {
    this.facts.directives.push({ node, region: this.region });
  }

  /** Runs `job` once the definitions of the current body are known. */
  later(job: () => void): void {
    if (!this.secondPass) return job();
    const { scope, region, isSure, parent, expansionDepth } = this;
    this.secondPass.push(() => {
      const outer = {
        scope: this.scope,
        region: this.region,
        isSure: this.isSure,
        parent: this.parent,
        depth: this.expansionDepth,
      };
      this.restore(scope, region, isSure, parent, expansionDepth);
      job();
      this.restore(outer.scope, outer.region, outer.isSure, outer.parent, outer.depth);
    });
  }

  private restore(scope: Scope, region: string, isSure: boolean, parent: Node | undefined, depth: number): void {
    this.scope = scope;
    this.region = region;
    this.isSure = isSure;
    this.parent = parent;
    this.expansionDepth = depth;
  }

  private firstPass(nodes: readonly Node[]): (() => void)[] {
    const jobs: (() => void)[] = (this.secondPass = []);
    for (const node of nodes) this.statement(node);
    this.secondPass = undefined;
    return jobs;
  }

  private statement(node: Node): void {
    if (node.kind === 'list') return this.list(node);
    if (node.kind === 'literal' && node.text === REST_OF_BODY) this.regionOfRest = this.region;
    if (node.kind === 'opaque') this.mayDefine(node);
    this.expression(node);
  }

  private list(node: Node): void {
    const first = node.items[0];
    const head = (first?.kind === 'list' ? this.language.nameOfHead?.(this, first) : undefined) ?? first;
    if (!head && this.isSure && !node.origin) this.facts.emptyCalls.push(node);
    if (!head || (this.expansionDepth > 0 && --this.fuel < 0)) return;
    // A macro may compute which definer it writes.
    if (head.kind === 'opaque' && this.isTopLevel) this.mayDefine(node);
    if (head.kind !== 'symbol') return this.call(node);
    const definition = this.resolve(head, this.functionNamespace);
    const handler = this.handlers.handlerFor(node, head, definition);
    if (handler || definition?.kind === 'macro' || definition?.kind === 'unknown') {
      return this.special(node, head, definition, handler);
    }
    if (!definition) this.noteUnknownForm(node, false);
    if (this.secondPass) this.later(() => this.list(node));
    else this.noteCall(node, head, node.items.slice(1), definition);
  }

  private special(node: Node, head: Node, definition: Definition | undefined, handler: FormHandler | undefined): void {
    const { parent, scope, region, isSure } = this;
    const args = node.items.slice(1);
    const expanded = handler ? undefined : definition && this.expand(node, definition);
    if (definition && !expanded) handler ??= this.language.derivedHandler?.(definition, node);
    if (!this.isOutline) {
      const isUnderstood = handler !== undefined || expanded !== undefined;
      const name = definition?.name ?? head.name;
      this.facts.specialUses.push({ node, name, definition, isUnderstood, scope, region, isSure, parent });
      // A function's handler goes on to `call`, which notes the reference.
      if (!node.isAbbreviated && definition?.kind !== 'function')
        this.noteReference(head, this.functionNamespace, 'call', definition);
    }
    this.parent = node;
    if (handler) handler(this, node, args);
    else if (expanded) {
      this.expansionDepth++;
      this.splice([expanded]);
      this.expansionDepth--;
      if (!definition?.macro?.isExact && !this.isOutline) {
        this.data(node);
        this.guess(partsLeftOut(node, expanded));
      }
    } else {
      this.noteUnknownForm(node, !definition?.builtin);
      this.guess(args);
    }
    this.parent = parent;
  }

  private expand(use: Node, definition: Definition): Node | undefined {
    const { macro } = definition;
    if (!macro) return undefined;
    // Matching and copying a long row of arguments is work too, though it adds no list.
    if (this.expansionDepth > 0) this.fuel -= use.items.length >> 3;
    const isTooLarge = this.expansionDepth % 4 === 3 && isTooLargeToWalk(use);
    if (this.expansionDepth >= MOST_NESTED_EXPANSIONS || this.fuel <= 0 || isTooLarge) {
      this.fuel = isTooLarge ? 0 : this.fuel;
      const isEndless = macro.isFixed === true && expansionOf(use)?.definition.macro === macro;
      if ((macro.isExact || isEndless) && this.isSure) this.facts.endlessExpansion ??= use;
      return undefined;
    }
    const expansion: Expansion = { definition, use, isHygienic: macro.isHygienic };
    return macro.expand(expansion);
  }

  private noteStatements(nodes: readonly Node[]): void {
    if (!this.isSure || this.isOutline) return;
    for (let index = 0; index < nodes.length - 1; index++) this.facts.statements.push(nodes[index] as Node);
  }

  private noteUnknownForm(node: Node, isUsersMacro: boolean): void {
    if (!this.secondPass && this.language.hasInternalDefinitions) return;
    const isDefiner = looksLikeDefiner(node.head);
    if (!this.secondPass && !isDefiner) return;
    this.metUnknownForm = true;
    if (!this.bodyScope || (this.options.globals && (isDefiner || isUsersMacro))) this.mayDefine(node);
  }

  private noteCall(node: Node, head: Node, args: readonly Node[], callee: Definition | undefined): void {
    const { parent, scope, region, isSure } = this;
    if (!this.isOutline) this.facts.calls.push({ node, head, args, callee, scope, region, isSure, parent });
    this.parent = node;
    if (head.kind !== 'symbol') this.expression(head);
    else if (!this.isOutline) this.noteReference(head, this.functionNamespace, 'call', callee);
    // What we cannot resolve may be a macro.
    const mayBeMacro = head.kind === 'opaque' || (head.kind === 'symbol' && !callee);
    if (mayBeMacro || node.tail) this.guess(args);
    else this.expressions(args);
    this.data(node.tail);
    this.parent = parent;
  }

  private noteReference(
    node: Node,
    namespace: Namespace,
    role: Reference['role'],
    definition: Definition | undefined,
  ): void {
    if (definition?.scope) {
      if (role === 'assign') definition.isAssigned = true;
      else definition.isRead = true;
    } else if (!this.isSure && namespace === 'function') this.data(node);
    const { scope, region, isSure, parent } = this;
    this.facts.references.push({ node, namespace, role, definition, scope, region, isSure, parent });
  }

  private addLocal(scope: Scope, name: Node, description: Description): Definition {
    const definition = definitionAt(name, description, scope, this.options, this);
    scope.add(definition);
    this.facts.locals.push(definition);
    return definition;
  }
}

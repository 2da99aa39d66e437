import type { Builtin } from '../catalog/catalog';
import type { Signature } from '../catalog/signature';
import type { Form } from '../reader/form';
import type { Node } from '../reader/node';
import type { Context } from './facts';
import type { WalkOptions } from './language';
import type { Macro } from './macro';
import type { Scope } from './scope';

/** A Lisp-1 keeps everything in `value`. A Lisp-2's structures, classes and other types are in `type`. */
export type Namespace = 'value' | 'function' | 'type';

/** `unknown` may be anything, a macro included. */
export type DefinitionKind = 'function' | 'macro' | 'variable' | 'constant' | 'parameter' | 'type' | 'unknown';

/** What a form says of a name that it binds. */
export interface Description {
  readonly kind: DefinitionKind;
  /** By default `function` for a Lisp-2's functions and macros, and otherwise `value`. */
  readonly namespace?: Namespace;
  readonly signatures?: readonly Signature[];
  readonly documentation?: string;
  /** The expression that gives a variable its first value. */
  readonly init?: Node;
  readonly macro?: Macro;
  /** The form that makes the binding. */
  readonly definer?: Node;
  /** Whether this only promises that the name exists, as `(defvar x)` and an `fboundp` test do. */
  readonly isDeclaration?: boolean;
  /** Where the assignment stands, for a global variable that nothing else makes. */
  readonly implicitIn?: 'script' | 'function';
  /** Whether other definitions of the name are in order: it is under a condition, or adds a method. */
  readonly mayRepeat?: boolean;
  /** Whether the name is put together from others, as an accessor's is, and so stands nowhere in the text. */
  readonly isGenerated?: boolean;
  /** Whether leaving it unread is in order, as with a loop's counter. */
  readonly mayBeUnused?: boolean;
  /** What only the dialect understands, such as a structure's fields. It must be plain JSON. */
  readonly details?: unknown;
}

/** Where the user's text binds a name. */
export interface Site {
  readonly path: string;
  readonly form: Form;
  readonly name: Node;
  /** The head of the defining form, and its extent. */
  readonly definerName: string;
  readonly start: number;
  readonly end: number;
}

/** A binding: local, global or built in. */
export interface Definition extends Omit<Description, 'definer'> {
  readonly name: string;
  readonly namespace: Namespace;
  /** The package, submodule or library that it is defined in. The dialect gives these their meaning. */
  readonly region: string;
  readonly site?: Site;
  readonly builtin?: Builtin;
  /** The scope of a local. */
  readonly scope?: Scope;
  /** For an alias: the name whose kind and signatures it has taken. */
  readonly standsFor?: string;
  isRead?: boolean;
  isAssigned?: boolean;
}

const definitionsOfBuiltins = new WeakMap<Builtin, Definition>();

export function definitionOfBuiltin(builtin: Builtin, hasTwoNamespaces: boolean): Definition {
  let definition = definitionsOfBuiltins.get(builtin);
  if (!definition) {
    const kind = builtin.kind === 'special' ? 'macro' : builtin.kind;
    const namespace = namespaceOf(kind, hasTwoNamespaces);
    definition = uniform({ name: builtin.name, kind, namespace, region: '', signatures: builtin.signatures, builtin });
    definitionsOfBuiltins.set(builtin, definition);
  }
  return definition;
}

function namespaceOf(kind: DefinitionKind, hasTwoNamespaces: boolean): Namespace {
  if (hasTwoNamespaces && kind === 'type') return 'type';
  return hasTwoNamespaces && (kind === 'function' || kind === 'macro') ? 'function' : 'value';
}

/** One definition that stands for several of the same name, any of which may be the one in force. */
export function merged(definitions: readonly Definition[]): Definition | undefined {
  if (definitions.length <= 1) return definitions[0];
  const real = definitions.filter(({ isDeclaration }) => !isDeclaration);
  const [first = definitions[0], ...others] = real;
  if (!first || others.length === 0) return first;
  const isMixed = others.some(({ kind }) => (kind === 'macro') !== (first.kind === 'macro'));
  const signatures = real.every((each) => each.signatures) ? real.flatMap((each) => each.signatures ?? []) : undefined;
  return uniform({
    ...first,
    kind: isMixed ? 'unknown' : first.kind,
    signatures,
    init: undefined,
    macro: isMixed ? undefined : first.macro,
  });
}

/** Sets every field, in the order of `definitionAt`. The rules read definitions far faster when all have one shape. */
export function uniform(fields: Definition): Definition {
  return {
    name: fields.name,
    kind: fields.kind,
    namespace: fields.namespace,
    region: fields.region,
    site: fields.site,
    builtin: fields.builtin,
    scope: fields.scope,
    standsFor: fields.standsFor,
    signatures: fields.signatures,
    documentation: fields.documentation,
    init: fields.init,
    macro: fields.macro,
    isDeclaration: fields.isDeclaration,
    implicitIn: fields.implicitIn,
    mayRepeat: fields.mayRepeat,
    isGenerated: fields.isGenerated,
    mayBeUnused: fields.mayBeUnused,
    details: fields.details,
    isRead: fields.isRead,
    isAssigned: fields.isAssigned,
  };
}

export function definitionAt(
  name: Node,
  description: Description,
  scope: Scope | undefined,
  { path, form, language }: WalkOptions,
  { region, isSure, parent }: Omit<Context, 'scope'>,
): Definition {
  const definer = description.definer ?? parent;
  const { start, end } = definer ?? name;
  return {
    name: name.name,
    kind: description.kind,
    namespace: description.namespace ?? namespaceOf(description.kind, language.hasTwoNamespaces),
    region,
    site: { path, form, name, definerName: definer?.head ?? '', start, end },
    builtin: undefined,
    scope,
    standsFor: undefined,
    signatures: description.signatures,
    documentation: description.documentation,
    init: description.init,
    macro: description.macro,
    isDeclaration: description.isDeclaration,
    implicitIn: description.implicitIn,
    mayRepeat: scope && !isSure ? true : description.mayRepeat,
    isGenerated: description.isGenerated,
    mayBeUnused: description.mayBeUnused === true || !isSure,
    details: description.details,
    isRead: false,
    isAssigned: false,
  };
}

/** A name that is surely bound, to we know not what. */
export function unknownDefinition(name: string): Definition {
  return uniform({ name, namespace: 'value', region: '', kind: 'unknown', isDeclaration: true });
}

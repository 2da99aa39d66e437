// Libraries, modules, imports and includes. The handlers note directives, which modules/declarations.ts reads.
import type { FormHandler } from '../../../analysis/language';
import { forms } from '../../../analysis/shape';
import type { Walker } from '../../../analysis/walker';
import { listAt, type Node, symbolAt } from '../../../reader/node';
import { complain } from '../../shared/common-forms';
import type { Implementation } from '../implementations';
import { exportsIn, hedged, isInclusion } from '../modules/declarations';
import { libraryName, optionsIn } from '../modules/import-sets';
import { eachBranch } from './cond-expand';
import { hideSignatures } from './unseen-definitions';

function note(walker: Walker, form: Node): void {
  if (walker.isTopLevel) walker.directive(hedged(form, walker.isSure ? 'sure' : 'possible'));
}

/** A directive of our own making, for a form that is too large to be one: a change to a directive redoes much. */
export function noteAs(walker: Walker, head: string, items: readonly Node[], form: Node): void {
  walker.directive(listAt([symbolAt(head, form), ...items], form));
}

const importForm: FormHandler = (walker, form) => {
  if (walker.isDefinitionContext && !walker.isTopLevel) walker.mayDefine(form);
  note(walker, form);
};

const isChezModule = (walker: Walker, name: Node): boolean =>
  name.kind === 'symbol' && walker.resolve(name, 'value')?.site?.definerName === 'module';

/** Chez also imports the modules that are defined in the text, whose names we take to be visible anyway. */
const standardImportForm: FormHandler = (walker, form, args) => {
  if (walker.isTopLevel || !args.every((arg) => isChezModule(walker, arg))) importForm(walker, form, args);
};

function referToExports(walker: Walker, specifications: readonly Node[]): void {
  for (const name of exportsIn(specifications).values()) walker.reference(name, 'value');
}

/** Guile lets a module export a name that it never defines. */
const looseExport: FormHandler = (walker, form, args) => {
  note(walker, form);
  walker.unsurely(() => referToExports(walker, args));
};

const defineModule: FormHandler = (walker, form, [name, ...options]) => {
  if (!name) return complain(walker, form, `\`${form.head}\` needs the name of the module.`);
  if (name.kind === 'symbol') {
    noteAs(walker, 'define-module', [name], form);
    return walker.splice(options);
  }
  note(walker, form);
  for (const [option, [names]] of optionsIn(options)) {
    if (names && /export|replace/.test(option)) walker.unsurely(() => referToExports(walker, names.items));
  }
};

/**
 * The parts of `library` and `define-library`. Their heads are keywords here, whatever the library imports.
 * `body` and `alias-for` are Chibi's.
 */
function libraryForm(implementation: Implementation, hasDeclarations: boolean): FormHandler {
  const walkParts = (walker: Walker, parts: readonly Node[]): void => {
    for (const part of parts) {
      const { head } = part;
      const args = part.items.slice(1);
      if (head === 'export') referToExports(walker, args);
      if (head === 'import' || head === 'export' || (hasDeclarations && isInclusion(head))) note(walker, part);
      else if (hasDeclarations && (head === 'begin' || head === 'body')) walker.splice(args);
      else if (hasDeclarations && head === 'alias-for') noteAs(walker, 'reexport', args, part);
      else if (hasDeclarations && head === 'cond-expand')
        eachBranch(walker, part, implementation, (body) => walkParts(walker, body));
      else if (hasDeclarations && /^(?:declare|namespace|(?:cc|ld)-options.*|pkg-config)$/.test(head)) continue;
      else walker.splice([part]);
    }
  };
  return (walker, form, [name, ...parts]) => {
    if (name?.kind !== 'list' || !walker.isTopLevel) {
      complain(walker, form, `\`${form.head}\` stands at the top level, with a name such as \`(my stacks)\` first.`);
      return walker.data(form);
    }
    walker.inRegion(libraryName(name), () => {
      noteAs(walker, 'library', [name], form);
      walkParts(walker, parts);
    });
  };
}

/** `(module name exports body…)`, where the exports may be `*` and the body a file's name. */
const chickenModule: FormHandler = (walker, form, [name, exports, ...body]) => {
  if (!name || !exports) return complain(walker, form, '`module` needs a name and a list of exports.');
  walker.inRegion(libraryName(name), () => {
    noteAs(walker, 'library', [name], form);
    if (exports.kind === 'list') {
      noteAs(walker, 'export', exports.items, exports);
      referToExports(walker, exports.items);
    } else noteAs(walker, 'export-all', [], exports);
    // An instance of a functor has names that we cannot tell.
    if (exports.name === '=') return noteAs(walker, 'load-extension', [], form);
    noteAs(walker, 'import', MODULE_SYNTAX, name);
    if (body[0]?.kind === 'string') noteAs(walker, 'include', body.slice(0, 1), form);
    else walker.splice(body);
  });
};

const NOWHERE = { start: 0, end: 0 };
const only = (...words: string[]): Node =>
  listAt(
    ['only', ...words].map((word) => symbolAt(word, NOWHERE)),
    NOWHERE,
  );

/** What Chicken gives each module before its first import, and what it lets any transformer start with. */
const MODULE_SYNTAX = [
  symbolAt('chicken.module', NOWHERE),
  only('scheme', 'syntax-rules'),
  only('chicken.syntax', 'er-macro-transformer', 'ir-macro-transformer'),
];

/** `(module name? (export…) body…)`. Its definitions count as those of the body around it. */
const chezModule: FormHandler = (walker, _form, args) => {
  const isNamed = args[0]?.kind === 'symbol';
  const [exports, ...body] = args.slice(isNamed ? 1 : 0);
  walker.conditionally(() => {
    if (isNamed) walker.define(args[0], { kind: 'type', mayBeUnused: true });
    walker.data(exports);
    const { locals } = walker.facts;
    const known = locals.length;
    walker.splice(body);
    // Each module of a body may have a procedure of its own by the same name.
    for (const { name, kind, site, scope } of locals.slice(known)) {
      const namesakes = kind === 'function' ? (scope?.own(name) ?? []) : [];
      if (site && namesakes.length > 1) hideSignatures(walker, site.name, namesakes);
    }
  });
};

const loadCall: FormHandler = (walker, form) => {
  note(walker, form);
  walker.call(form);
};

/** The symbol that `(@ module name)` stands for. Those of `@@` are private, so they get a module that is never found. */
export function qualifiedName(walker: Walker, { head, items: [, module, name] }: Node): Node | undefined {
  if ((head !== '@' && head !== '@@') || module?.kind !== 'list' || name?.kind !== 'symbol') return undefined;
  const qualified = symbolAt(name.name, name);
  qualified.qualifier = head === '@' ? libraryName(module) : '';
  qualified.origin = name.origin;
  return walker.scope.find(qualified, 'value') ? undefined : qualified;
}

const moduleReference: FormHandler = (walker, form) => walker.expression(qualifiedName(walker, form));

/** Chicken's `(declare (uses unit…))` links other files' top levels to this one. */
const declare: FormHandler = (walker, _form, args) => {
  for (const { head, items } of args) {
    if (head === 'uses' && items[0]) note(walker, listAt([symbolAt('import', items[0]), ...items.slice(1)], items[0]));
  }
};

export function moduleForms(implementation: Implementation): [string, FormHandler][] {
  return forms({
    library: libraryForm(implementation, false),
    'define-library': libraryForm(implementation, true),
    module: implementation.feature === 'chicken' ? chickenModule : chezModule,
    'define-module select-module': defineModule,
    'import import-only': standardImportForm,
    'use-modules use use-for-syntax import-for-syntax import-syntax import-syntax-for-syntax reexport extend':
      importForm,
    'require-extension require-extension-for-syntax export-all': importForm,
    'export export! export-syntax re-export re-export-syntax': looseExport,
    'include ##include include-ci include-relative include-from-path': (walker, form) => note(walker, form),
    'load load-relative load-from-path primitive-load primitive-load-path set-current-module require': loadCall,
    // The survey finds those that are written out.
    'module-use!': (walker, form, args) => (form.origin ? loadCall(walker, form, args) : walker.call(form)),
    '@ @@': moduleReference,
    declare,
    'namespace ##namespace': (walker, form) => walker.mayDefine(form),
    'require-library indirect-export implicit-exports': () => undefined,
  });
}

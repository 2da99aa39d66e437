// Forms that read well but are given something that they cannot use, for `malformed-form`.
import type { Call, Reference, SpecialUse } from '../../analysis/facts';
import { isNear } from '../../analysis/spelling';
import { replace } from '../../reader/edit';
import type { Node } from '../../reader/node';
import { checkInteractivePlace } from '../calls/interactive';
import { miscountOf } from '../calls/macro-arity';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo } from '../shared/fixes';
import { isMeantToFail, isPlainCall, isSpliced, operatorNamed } from '../shared/inspection';
import { excerpt } from '../shared/wording';

export function checkMisusedForms(context: FormContext, report: Report): void {
  const { facts, dialect } = context;
  for (const use of facts.specialUses) {
    if (!use.isSure || use.node.origin || use.node.isConditional) continue;
    if (!use.isUnderstood) checkPatterns(use, context, report);
    else if (use.name === 'set!') checkPlace(use, context, report);
    else if (!dialect.hasTwoNamespaces) continue;
    else if (use.name === dialect.lore.commandDeclarer) checkInteractivePlace(use, context, report);
    else if (use.name === 'function') checkSharpQuote(use, context, report);
    else if (use.name === 'case' || use.name === 'cl-case') {
      checkElseKey(use, report);
      checkTestsAsKeys(use, report);
    }
  }
  if (dialect.hasTwoNamespaces) for (const reference of facts.references) checkConstant(reference, context, report);
  else for (const call of facts.calls) checkLogicalWords(call, context, report);
}

/** A wrong count is for `arity-mismatch`. */
function checkPatterns(use: SpecialUse, context: FormContext, report: Report): void {
  const { node, definition } = use;
  const [head] = node.items;
  const macro = definition?.macro;
  if (!head || !macro?.refuses || !definition || definition.mayRepeat || node.items.some(isSpliced)) return;
  if (!definition.scope && !context.surroundings.isInThisFile(definition)) return;
  const patterns = macro.refuses({ definition, use: node, isHygienic: true });
  if (!patterns || miscountOf(use) || isMeantToFail(node, context)) return;
  const shapes = patterns.slice(0, 3).map((pattern) => excerpt(definition.site?.form.text ?? '', pattern));
  const advice =
    shapes.length === 0 || patterns.some(({ origin }) => origin) ? '' : ` It takes ${shapes.join(' or ')}.`;
  report({
    ...rangeOf(head),
    severity: 'error',
    message: `This use of \`${head.name}\` fits no pattern of the macro.${advice}`,
  });
}

const SETTERS = new Map(Object.entries({ car: 'set-car!', cdr: 'set-cdr!', 'vector-ref': 'vector-set!' }));

function checkPlace({ node, definition, region }: SpecialUse, context: FormContext, report: Report): void {
  const { form, surroundings } = context;
  const { lore } = context.dialect;
  const [, place] = node.items;
  if (!place?.isBracketed || lore.assignsNamesOnly === false || node.items.length !== 3) return;
  const modules = definition?.builtin?.modules ?? [];
  if (modules.length === 0 || modules.every((module) => /17$|swindle/.test(module))) return;
  const setter = SETTERS.get(place.head);
  if (!lore.assignsNamesOnly && !setter && place.head !== 'list-ref') return;
  // SRFI 17 gives the accessors setters, and this name with them.
  const extension = !lore.assignsNamesOnly && surroundings.lookup({ name: 'getter-with-setter' }, 'value', region);
  if (extension && extension.builtin?.modules[0]?.endsWith('17')) return;
  const [, ...operands] = place.items;
  report({
    ...rangeOf(place),
    severity: lore.assignsNamesOnly ? 'error' : 'warning',
    message: `\`set!\` changes a variable, and ${excerpt(form.text, place)} is not one. Use a setter such as \`${setter ?? 'vector-set!'}\`, or build a new value.`,
    fixes: () => {
      const text = [setter, ...operands.map(({ start, end }) => form.text.slice(start, end))].join(' ');
      return setter
        ? [{ title: `Use \`${setter}\``, edits: [replace({ start: node.start + 1, end: place.end }, text)] }]
        : [];
    },
  });
}

/** `#'(+ 1)`. */
function checkSharpQuote(use: SpecialUse, context: FormContext, report: Report): void {
  const [, operand] = use.node.items;
  const word = operand?.items[0];
  if (word && isNear(word.name, 'lambda') && !operatorNamed(word, use, context)) {
    return report({
      ...rangeOf(word),
      severity: 'error',
      message: `\`#'\` takes a function's name or a \`lambda\`. Did you mean \`lambda\`?`,
      fixes: () => [changeTo(word, 'lambda')],
    });
  }
  if (!operand?.isBracketed || operatorNamed(operand.items[0], use, context)?.kind !== 'function') return;
  report({
    ...rangeOf(use.node),
    severity: 'error',
    message: `\`#'\` takes a function's name or a \`lambda\`, but ${excerpt(context.form.text, operand)} is a call. Write \`(lambda (x) (${operand.head} …))\`.`,
  });
}

/** Where other keys are words of a language too, `else` is meant as one. */
const SYNTAX_WORD = /if$|^(?:then|when|unless|end|cond|begin|do|and|or|quote|=>)$/;

function checkElseKey({ node }: SpecialUse, report: Report): void {
  const keys = node.items.slice(2).flatMap(({ items }) => items.slice(0, 1));
  const last = keys.at(-1);
  if (last?.name !== 'else' || last.kind !== 'symbol' || keys.length < 2) return;
  if (keys.flatMap((key) => [key, ...key.items]).some(({ name }) => SYNTAX_WORD.test(name))) return;
  report({
    ...rangeOf(last),
    severity: 'warning',
    message: `This clause is taken only for the symbol \`else\`. The last resort of \`${node.head}\` is \`otherwise\` or \`t\`.`,
    fixes: () => ['otherwise', 't'].map((word) => changeTo(last, word)),
  });
}

/** `(case n ((< n 0) …))`. */
function checkTestsAsKeys({ node }: SpecialUse, report: Report): void {
  const [head, subject] = node.items;
  if (!head || subject?.kind !== 'symbol') return;
  const isTest = (key: Node | undefined): boolean =>
    key !== undefined &&
    /^(?:[<>/]?=|[<>]|eql?|equal|string=|null|zerop)$/.test(key.head) &&
    key.items.some(({ name }) => name === subject.name);
  const test = node.items.find(({ items }) => isTest(items[0]))?.items[0];
  if (!test) return;
  report({
    ...rangeOf(test),
    severity: 'warning',
    message: `\`${head.name}\` evaluates no test: this is a list of keys to compare \`${subject.name}\` with. For tests, use \`cond\`.`,
    covers: node.items.flatMap(({ items }) => items.slice(0, 1)),
    fixes: () => [{ title: 'Change to `cond`', edits: [replace({ start: head.start, end: subject.end }, 'cond')] }],
  });
}

function checkConstant({ node, role, definition, isSure }: Reference, context: FormContext, report: Report): void {
  if (role !== 'assign' || !isSure || node.origin || definition?.site?.definerName !== 'defconstant') return;
  if (definition.mayRepeat || !context.surroundings.isInThisFile(definition) || isMeantToFail(node, context)) return;
  report({
    ...rangeOf(node),
    severity: 'error',
    message: `\`${node.name}\` is a constant, so it cannot be assigned to. Define it with \`defparameter\` if it must change.`,
  });
}

/** `(= x 1 or 2)`. As a first argument, the word is a function that was meant to be passed. */
function checkLogicalWords(call: Call, context: FormContext, report: Report): void {
  const { args } = call;
  if (args.length < 3) return;
  const word = args.find(
    ({ name }, index) => (name === 'and' || name === 'or') && index > 0 && index < args.length - 1,
  );
  if (!word || word.origin || !call.callee?.builtin || !isPlainCall(call)) return;
  const meaning = context.facts.referenceAt(word)?.definition;
  if (!meaning?.builtin || meaning.kind !== 'macro') return;
  report({
    ...rangeOf(word),
    severity: 'error',
    message: `\`${word.name}\` cannot stand among the arguments of \`${call.head.name}\`. It comes first, and joins whole tests: \`(${word.name} (${call.head.name} …) (${call.head.name} …))\`.`,
    covers: call.head,
  });
}

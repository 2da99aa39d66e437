// Arguments that are wrong for what they are written as, whatever their value, for `argument-type`.
import type { Call } from '../../analysis/facts';
import { unwrap, wrap } from '../../analysis/remedies';
import { KIND, type Value } from '../../analysis/values/kinds';
import { insert, replace } from '../../reader/edit';
import { type Node, unquoted } from '../../reader/node';
import { type FormContext, rangeOf, type Report } from '../rule';
import { changeTo, withoutQuote } from '../shared/fixes';
import { isMeantToFail, isPlainCall, valuesOf } from '../shared/inspection';
import { excerpt } from '../shared/wording';

const BY_CONTENT = new Map(Object.entries({ eq: 'equal', eql: 'equal', 'eq?': 'equal?', 'eqv?': 'equal?' }));

const KEY_PLACES = new Map(Object.entries({ 'global-set-key': 0, 'local-set-key': 0, 'define-key': 1 }));

export function checkMisuse(call: Call, context: FormContext, report: Report): void {
  const { name } = call.head;
  if (name === 'equal?' || BY_CONTENT.has(name)) checkEquality(call, context, report);
  else if (name === 'add-to-list' || name === 'add-hook' || name === 'set') {
    checkVariableName(call, context, report);
    checkModeEntry(call, report);
    if (name === 'add-to-list') checkWrappedEntry(call, report);
  } else if (name === 'print' || name === 'princ') checkLabel(call, context, report);
  else if (KEY_PLACES.has(name)) checkKeyText(call, report);
  else if (context.dialect.lore.searchesByIdentity?.has(name)) checkSearch(call, context, report);
  else checkMacros(call, context, report);
  checkMaker(call, context, report);
}

/** A quoted constant is for `quote-mistake`. */
function checkMaker(call: Call, context: FormContext, report: Report): void {
  const reasons = context.dialect.lore.refusedMakers?.get(call.head.name);
  if (!reasons) return;
  const [given] = call.args;
  const reasonFor = ({ maker = '', quotation }: Value): string | undefined =>
    quotation ? undefined : reasons.get(maker);
  const value = given && isPlainCall(call) ? valuesOf(context).where(given, (each) => !!reasonFor(each)) : undefined;
  if (!given || !value || isMeantToFail(call.node, context)) return;
  report({
    ...rangeOf(given),
    severity: 'warning',
    message: `\`${call.head.name}\` cannot take ${excerpt(context.form.text, given)}, which ${reasonFor(value)}`,
    covers: call.head,
  });
}

/** Without `kbd`, each character of the string is a key of its own. */
function checkKeyText(call: Call, report: Report): void {
  const key = call.args[KEY_PLACES.get(call.head.name) ?? 0];
  if (key?.kind !== 'string' || key.origin || !isPlainCall(call)) return;
  if (!/^(?:(?:[CMS]-)+\S+|<f\d+>)(?: \S+)*$/.test(key.text)) return;
  report({
    ...rangeOf(key),
    severity: 'warning',
    message: `This means typing the characters of \`${key.text}\` one by one. To read it as the name of a key, put it in \`kbd\`.`,
    fixes: () => [{ title: 'Put it in `kbd`', edits: wrap(key, key, 'kbd') }],
  });
}

/** A character is never equal to a string, however alike they look. */
function checkEquality(call: Call, context: FormContext, report: Report): void {
  const [first, second] = call.args;
  const [text, other] = first?.kind === 'string' ? [first, second] : [second, first];
  if (text?.kind !== 'string') return;
  const isCharacter =
    other?.isBracketed &&
    text.text.length === 1 &&
    !context.dialect.hasTwoNamespaces &&
    isPlainCall(call) &&
    valuesOf(context).where(other, ({ kinds }) => kinds === KIND.character);
  if (!isCharacter) return BY_CONTENT.has(call.head.name) ? checkIdentity(call, report) : undefined;
  const character = `#\\${text.text === ' ' ? 'space' : text.text}`;
  report({
    ...rangeOf(text),
    severity: 'warning',
    message: `${excerpt(context.form.text, other)} gives a character, which is never equal to a string. Write \`${character}\`.`,
    fixes: () => [changeTo(text, character)],
  });
}

function checkIdentity(call: Call, report: Report): void {
  const { head, args } = call;
  const [text, ...others] = args.filter(({ kind }) => kind === 'string');
  const better = BY_CONTENT.get(head.name) ?? '';
  if (!text?.text || text.origin || others.length > 0 || args.length !== 2 || !isPlainCall(call)) return;
  report({
    ...rangeOf(text),
    severity: 'warning',
    message: `\`${head.name}\` asks whether two things are one object, which two strings with the same text need not be. Use \`${better}\`.`,
    fixes: () => [{ title: `Use \`${better}\``, edits: [replace(head, better)] }],
  });
}

function checkSearch(call: Call, { dialect }: FormContext, report: Report): void {
  const { head, args, node } = call;
  const [item, list] = args;
  const elements = list?.head === 'quote' ? (list.items[1]?.items ?? []) : [];
  const isText = ({ kind, items }: Node): boolean => (head.name.startsWith('ass') ? items[0]?.kind : kind) === 'string';
  // Emacs has only one empty string.
  const seeksText = (item?.kind === 'string' && item.text !== '') || (elements.length > 0 && elements.every(isText));
  if (!item || !seeksText || args.length !== 2 || !isPlainCall(call)) return;
  const better = dialect.lore.searchesByIdentity?.get(head.name) ?? '';
  const addsKeyword = better.startsWith(':');
  const advice = `${addsKeyword ? 'Add' : 'Use'} \`${better}\``;
  report({
    ...rangeOf(item),
    severity: 'warning',
    message: `\`${head.name}\` looks for the very same object, which a string with the same text need not be. ${advice}.`,
    fixes: () => [{ title: advice, edits: [addsKeyword ? insert(node.end - 1, ` ${better}`) : replace(head, better)] }],
  });
}

function checkVariableName(call: Call, { facts, dialect }: FormContext, report: Report): void {
  // In Scheme and Racket, `set` makes a set.
  if (!dialect.hasTwoNamespaces) return;
  const [given] = call.args;
  const variable = facts.referenceAt(given)?.definition;
  if (!given || !variable || variable.scope || !isPlainCall(call)) return;
  const holdsNoName =
    call.head.name === 'set'
      ? variable.name.includes('-') && !/(?:var|variable|symbol|name|mode|command)$/.test(variable.name)
      : /-(?:hook|functions|alist|list|path|archives)$/.test(variable.name);
  if (!holdsNoName || !variable.builtin) return;
  report({
    ...rangeOf(given),
    severity: 'warning',
    message: `\`${call.head.name}\` changes a variable, so it needs the name and not the value. Write \`'${given.name}\`.`,
    fixes: () => [
      { title: 'Quote the name', edits: [insert(given.start, "'")] },
      ...(call.head.name === 'set' ? [changeTo(call.head, 'setq')] : []),
    ],
  });
}

/** `(add-to-list 'auto-mode-alist "pattern" 'mode)`. */
function checkModeEntry(call: Call, report: Report): void {
  const [list, pattern, mode] = call.args;
  const name = pattern?.kind === 'string' ? unquoted(mode)?.name : undefined;
  if (!pattern || !mode || !name || !unquoted(list)?.name.endsWith('-mode-alist') || !isPlainCall(call)) return;
  const range = { start: pattern.start, end: mode.end };
  report({
    ...range,
    severity: 'warning',
    message: `An entry of this list is one pair of a pattern and a mode: \`'("…" . ${name})\`.`,
    fixes: () => [{ title: 'Make them a pair', edits: [replace(range, `'("${pattern.text}" . ${name})`)] }],
  });
}

/** `(add-to-list 'load-path '("a" "b"))`. */
function checkWrappedEntry(call: Call, report: Report): void {
  const [list, given] = call.args;
  const [first, second] = given?.head === 'quote' ? (given.items[1]?.items ?? []) : [];
  const name = unquoted(list)?.name ?? '';
  const isEntry = /^(?:load|exec)-path$/.test(name)
    ? first?.kind === 'string'
    : /^(?:auto-mode-alist|default-frame-alist|package-archives)$/.test(name) && first?.isBracketed;
  if (!given || !first || !isEntry || !isPlainCall(call)) return;
  report({
    ...rangeOf(given),
    severity: 'warning',
    message: `\`add-to-list\` adds one entry to \`${name}\`, and this is a list of entries. Add each by itself.`,
    fixes: () =>
      second || !given.items[1]
        ? []
        : [
            {
              title: 'Remove the outer parentheses',
              edits: [...(first.isBracketed ? [] : withoutQuote(given)), ...unwrap(given.items[1])],
            },
          ],
  });
}

/** `(print "Total: " total)`. */
function checkLabel(call: Call, context: FormContext, report: Report): void {
  const [label, value, more] = call.args;
  if (label?.kind !== 'string' || value?.kind !== 'symbol' || more || !isPlainCall(call)) return;
  const hasDirective = /~[ads]/i.test(label.text);
  if (!hasDirective && !(call.head.name === 'print' && /(?:[:=]|\bis) ?$/.test(label.text))) return;
  if (/^(?:t|nil|s|f)$|str|out|port|file|buf|-io/.test(value.name) || !context.dialect.hasTwoNamespaces) return;
  const notation = context.dialect.lore.formats.get('format')?.notation;
  const opening = notation === 'tilde' ? 'format t' : 'message';
  const directive = hasDirective ? [] : [insert(label.end - 1, notation === 'tilde' ? '~a' : '%s')];
  report({
    ...rangeOf(value),
    severity: 'warning',
    message: `\`${call.head.name}\` shows one thing, and takes \`${value.name}\` for the stream to write to. To show both, use \`(${opening} …)\`.`,
    fixes: () => [{ title: `Change to \`${opening}\``, edits: [replace(call.head, opening), ...directive] }],
  });
}

const PASSED_FORMS = new Set(['and', 'or', 'if']);

/** `(apply and tests)`: a special form is no value. */
function checkMacros(call: Call, context: FormContext, report: Report): void {
  const given = call.args[0];
  const name = context.dialect.hasTwoNamespaces && given?.isAbbreviated ? given.items[1] : given;
  const isMacro = given?.head === 'function' && context.facts.referenceAt(name)?.definition?.kind === 'macro';
  if (!given || !name || (!isMacro && !PASSED_FORMS.has(name.name)) || !isPlainCall(call)) return;
  if (!context.dialect.lore.types.ofFunction(call.callee)?.leading[0]?.word.startsWith('function')) return;
  const isSpecial = context.dialect.hasTwoNamespaces
    ? name !== given
    : context.facts.referenceAt(name)?.definition?.builtin !== undefined;
  if (!isSpecial) return;
  const parameters =
    (isMacro && context.facts.referenceAt(name)?.definition?.signatures?.[0]?.required.join(' ')) || 'a b';
  const lambda = `(lambda (${parameters}) (${name.name} ${parameters}))`;
  report({
    ...rangeOf(given),
    severity: 'warning',
    message: `\`${name.name}\` is a ${isMacro ? 'macro' : 'special form'} and not a function, so it cannot be passed to \`${call.head.name}\`. Wrap it in a \`lambda\`.`,
    fixes: () => (name.name === 'if' || call.head.name === 'apply' ? [] : [changeTo(given, lambda)]),
  });
}

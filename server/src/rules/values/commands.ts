// What keys and hooks are given, for `argument-type`. A key needs a command, and a hook a function.
import type { Definition } from '../../analysis/definition';
import type { Call, SpecialUse } from '../../analysis/facts';
import { ANY_KIND, isWithin, KIND } from '../../analysis/values/kinds';
import { insert, replace } from '../../reader/edit';
import { type Node, unquoted } from '../../reader/node';
import { type Draft, type Fix, type FormContext, rangeOf, type Report } from '../rule';
import { asFunction, changeTo } from '../shared/fixes';
import { accepts, isPlainCall, operatorNamed, textOf, valuesOf } from '../shared/inspection';
import { excerpt } from '../shared/wording';

/** These maps are given functions that translate keys. */
const TRANSLATING_MAP = /decode|translation|function-key/;

/** Popular packages' binders. Each takes keys and their commands in pairs. */
const BINDERS = new Set(
  'bind-key bind-key* evil-define-key evil-global-set-key evil-local-set-key evil-leader/set-key general-define-key general-def spacemacs/set-leader-keys'.split(
    ' ',
  ),
);

function checkBinder(use: Call | SpecialUse, context: FormContext, report: Report): void {
  const { items, origin } = use.node;
  if (origin || !use.isSure || items.some(({ name }) => TRANSLATING_MAP.test(name))) return;
  for (const [index, given] of items.entries()) {
    const key = items[index - 1];
    if (key?.kind !== 'string' && key?.kind !== 'vector' && key?.head !== 'kbd') continue;
    const fault = lackOfInteractive(use, given, context);
    if (fault) report({ ...rangeOf(given), severity: 'warning', ...fault });
  }
}

/** Returns the calls that it has reported. */
export function checkCommands(context: FormContext, report: Report): Call[] {
  const reported: Call[] = [];
  if (!context.dialect.lore.commandDeclarer || !/key|-hook|after-load|general-def/.test(context.form.text))
    return reported;
  for (const use of context.facts.specialUses) if (BINDERS.has(use.name)) checkBinder(use, context, report);
  for (const call of context.facts.calls) {
    if (BINDERS.has(call.head.name)) checkBinder(call, context, report);
    if (call.head.name === 'eval-after-load') checkDelayedForm(call, context, report);
    const parameters = context.dialect.lore.types.ofFunction(call.callee)?.leading;
    const word = parameters?.at(-1)?.word;
    const given = parameters && call.args[parameters.length - 1];
    if (!given || (word !== 'command' && word !== 'hook') || given.origin) continue;
    if (!isPlainCall(call) || !accepts(call.callee, call.args, context)) continue;
    const isKey = word === 'command';
    if (isKey && TRANSLATING_MAP.test(call.args[0]?.name ?? '')) continue;
    // A keymap in a local variable may be one that its owner looks keys up in.
    const needsCommand = isKey && !context.facts.referenceAt(call.args[0])?.definition?.scope;
    const fault =
      callInPlaceOfFunction(call, given, isKey, context) ??
      modeVariable(given, context) ??
      (needsCommand ? lackOfInteractive(call, given, context) : undefined);
    if (!fault) continue;
    report({ ...rangeOf(given), severity: 'warning', ...fault });
    reported.push(call);
  }
  return reported;
}

type Fault = Pick<Draft, 'message' | 'fixes'>;

const hasInteractive = (body: readonly Node[]): boolean => body.some(({ head }) => head === 'interactive');

function isCommand(definition: Definition, context: FormContext): boolean {
  if (definition.builtin) return definition.builtin.flags.includes('command');
  return hasInteractive(valuesOf(context).written(definition)?.body ?? []);
}

const STATEMENT = /^(?:setq|setq-local|setq-default|message|define-key|(?:local|global)-set-key|add-to-list|add-hook)$/;

/** Whether a form is run for its effect, and gives no function. A user's function is followed one step. */
function isRunForEffect(form: Node | undefined, call: Call, context: FormContext, follows = true): boolean {
  const operator = form?.isBracketed ? operatorNamed(form.items[0], call, context) : undefined;
  if (!form || !operator) return false;
  if (/^(?:progn|let\*?|when|unless)$/.test(operator.name))
    return isRunForEffect(form.items.at(-1), call, context, follows);
  if (STATEMENT.test(operator.name) || isCommand(operator, context)) return true;
  return follows && isRunForEffect(valuesOf(context).written(operator)?.body.at(-1), call, context, false);
}

/** `eval-after-load` is a function, so a form that it is to run later needs a quote. */
function checkDelayedForm(call: Call, context: FormContext, report: Report): void {
  const [, form, more] = call.args;
  if (!form || more || !isPlainCall(call) || !isRunForEffect(form, call, context)) return;
  report({
    ...rangeOf(form),
    severity: 'warning',
    message: `${excerpt(context.form.text, form)} runs now, and \`eval-after-load\` gets only its result. Quote it, or use \`with-eval-after-load\`.`,
    fixes: () => [{ title: 'Quote it', edits: [insert(form.start, "'")] }, changeTo(call.head, 'with-eval-after-load')],
  });
}

/** A minor mode's variable only says whether the mode is on. */
function modeVariable(given: Node, { facts }: FormContext): Fault | undefined {
  const variable = given.name.endsWith('-mode') ? facts.referenceAt(given)?.definition : undefined;
  if (!variable || variable.scope || /major-mode$/.test(given.name)) return undefined;
  return {
    message: `Without a quote, \`${given.name}\` is the variable that says whether the mode is on. For the function, write \`#'${given.name}\`.`,
    fixes: () => asFunction(given),
  };
}

function callInPlaceOfFunction(call: Call, given: Node, isKey: boolean, context: FormContext): Fault | undefined {
  const form = given.head === 'quote' ? given.items[1] : given;
  const callee = form?.isBracketed ? operatorNamed(form.items[0], call, context) : undefined;
  if (!form || !callee || form.tail || form.head === 'lambda' || form.head === 'function') return undefined;
  if (form === given) {
    const result = valuesOf(context).certain(given)?.kinds;
    if (result !== undefined && result !== ANY_KIND && result & KIND.procedure) return undefined;
    const isUseless = result !== undefined && isWithin(result, KIND.unspecified | KIND.number | KIND.character);
    if (!isUseless && !isRunForEffect(form, call, context)) return undefined;
  }
  const text = textOf(form, context);
  const lambda = `(lambda () ${isKey ? '(interactive) ' : ''}${text})`;
  const named = [`#'${form.head}`, `'${form.head}`].slice(0, form.items.length === 1 ? 2 : 0);
  const what = isKey ? 'A key needs a command' : 'A hook needs a function';
  const why = form === given ? 'runs now, and gives only its result' : 'is a list';
  return {
    message: `${what}, but ${excerpt(context.form.text, given)} ${why}. Write \`${named[0] ?? `(lambda () ${isKey ? '(interactive) ' : ''}…)`}\`.`,
    fixes: () =>
      [...named, lambda].map((to) => ({
        title: to === lambda ? 'Wrap it in a `lambda`' : `Change to \`${to}\``,
        edits: [replace(given, to)],
      })),
  };
}

function lackOfInteractive(call: Call | SpecialUse, given: Node, context: FormContext): Fault | undefined {
  const target = unquoted(given) ?? given;
  const title = 'Add `(interactive)`';
  const advice = 'Start its body with `(interactive)`.';
  if (target.head === 'lambda') {
    const [, parameters, first] = target.items;
    const mayBeHandler = call.node.head === 'define-key' && parameters?.items.length !== 0;
    if (!parameters || hasInteractive(target.items) || mayBeHandler) return undefined;
    const after = first?.kind === 'string' ? first : parameters;
    return {
      message: `A key can only run a command, and this \`lambda\` is not one. ${advice}`,
      fixes: () => [{ title, edits: [insert(after.end, ' (interactive)')] }],
    };
  }
  const definition = target === given ? undefined : operatorNamed(target, call, context);
  if (definition?.builtin && context.dialect.lore.types.ofFunction(definition) && !isCommand(definition, context))
    return {
      message: `A key can only run a command, and \`${target.name}\` is not one. Call it in a \`(lambda () (interactive) …)\`.`,
    };
  const written = definition && valuesOf(context).written(definition);
  if (!written || hasInteractive(written.body) || written.body.some(({ head }) => head === 'declare')) return undefined;
  const [first, second] = written.body;
  const after = first?.kind === 'string' && second ? first : written.form.items[2];
  return {
    message: `A key can only run a command, and \`${target.name}\` is not one. ${advice}`,
    fixes: (file): Fix[] => {
      const home = file.source.forms.find(({ form }) => form === definition.site?.form);
      if (!home || !after || definition.signatures?.[0]?.required.length) return [];
      return [{ title, edits: [], fileEdits: [insert(home.start + after.end, '\n  (interactive)')] }];
    },
  };
}

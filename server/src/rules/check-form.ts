// Runs the rules, each apart from the others.
import { RULES } from './index';
import { withoutCustomNotation } from './reader-macros';
import { type FileContext, type Finding, type FormContext, isAlarm, type Report } from './rule';
import { countBefore } from './shared/lookups';

interface Check<Context> {
  readonly code: string;
  check(context: Context, report: Report): void;
}

const FORM_CHECKS = RULES.flatMap(({ code, check }) => (check ? { code, check } : []));
const FILE_CHECKS = RULES.flatMap(({ code, checkFile: check }) => (check ? { code, check } : []));

export function checkForm(context: FormContext): Finding[] {
  const all: Finding[] = [];
  run(FORM_CHECKS, context, all);
  const findings = withoutCustomNotation(all, context);
  return findings.length < 2 ? findings : withoutIdleHints(withoutConsequences(withoutRepeats(findings)), context);
}

export function checkFile(context: FileContext): Finding[] {
  const findings: Finding[] = [];
  run(FILE_CHECKS, context, findings);
  return findings;
}

function run<Context>(checks: readonly Check<Context>[], context: Context, findings: Finding[]): void {
  let code = '';
  const report: Report = (finding) => findings.push({ ...finding, code });
  for (const each of checks) {
    code = each.code;
    try {
      each.check(context, report);
    } catch (error) {
      findings.push(failure(`The check \`${code}\``, error));
    }
  }
}

/** The finding that stands for a fault of our own. */
export function failure(what: string, error: unknown): Finding {
  const cause = error instanceof Error ? error.message : String(error);
  const message = `${what} failed here, which is a fault in Parenwise and not in your code: ${cause}`;
  return { code: 'internal-error', severity: 'information', start: 0, end: 1, message };
}

/** A macro may put one argument into its expansion several times. */
function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const seen = new Set<string>();
  return findings.filter(({ code, start, end }) => seen.size < seen.add(`${code} ${start} ${end}`).size);
}

/** A local is often unused only because the place that meant it is mistaken. */
function withoutIdleHints(findings: Finding[], { form }: FormContext): Finding[] {
  const alarms = findings.filter(isAlarm);
  const namesIn = ({ start, end }: Finding): string[] => form.text.slice(start, end).split(/[\s()[\]'`,]+/);
  const named = new Set(alarms.flatMap(namesIn));
  return findings.filter(
    ({ code, start, end }) => code !== 'unused-binding' || !named.has(form.text.slice(start, end)),
  );
}

function withoutConsequences(findings: readonly Finding[]): Finding[] {
  const dropped = new Set<Finding>();
  const alarms = findings.filter(isAlarm).sort((a, b) => a.start - b.start);
  for (const cause of findings) {
    const { covers } = cause;
    if (!covers || dropped.has(cause)) continue;
    for (const { start, end } of [covers].flat()) {
      for (const other of alarms.slice(countBefore(alarms, start), countBefore(alarms, end)))
        if (other.code !== cause.code) dropped.add(other);
    }
  }
  return findings.filter((finding) => !dropped.has(finding));
}

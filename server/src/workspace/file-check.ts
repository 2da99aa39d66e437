import type { Definition } from '../analysis/definition';
import { Facts } from '../analysis/facts';
import type { Globals } from '../analysis/language';
import { analyseForm } from '../analysis/outline';
import type { Dialect } from '../dialects/dialect';
import type { Form } from '../reader/form';
import type { Tree } from '../reader/parser';
import type { Source } from '../reader/source';
import { examine, provisionalTree } from '../repair/examine';
import type { Reading } from '../repair/reading';
import { checkFile, checkForm, failure } from '../rules/check-form';
import type { CheckedForm, Finding } from '../rules/rule';
import { Answers, holds, type Reliance, rely } from './answers';
import { type Diagnostic, placed } from './diagnostic';
import { IGNORE_WORD, silencedIn } from './ignore-comments';
import { type Informant, Inquiry } from './inquiry';
import { MOST_FINDINGS } from './limits';
import type { LispFile } from './lisp-file';
import { withOwnDefinitions } from './repaired-forms';

/** One form as it is read: repaired, where it has a slip. */
export interface ReadForm extends CheckedForm, Reading {}

interface Kept<T> {
  readonly value: T;
  readonly region: string;
  readonly reliance: Reliance;
}

interface KeptReading extends Kept<Reading> {
  /** False past the limit of alarms, where a form gets its facts but no findings. */
  readonly isChecked: boolean;
  readonly mentionsIgnoring: boolean;
  /** The last update that used it. A form may leave the text and come back. */
  round: number;
}

/** The analysis and findings of one file. An update redoes only the forms that changed, or whose answers did. */
export class FileCheck {
  forms: readonly ReadForm[] = [];
  diagnostics: readonly Diagnostic[] = [];
  /** Where the rules gave up, in a file with too many alarms. */
  firstUnchecked: number | undefined;

  readonly dialect: Dialect;
  private readonly answers = new Answers();
  private readonly informant: Informant;
  private readonly readings = new WeakMap<Form, KeptReading>();
  private readonly plainFacts = new WeakMap<Form, Kept<Facts>>();
  private mentionsIgnoring = false;
  private round = 0;

  private checked: { source: Source; generation: number } | undefined;

  constructor(readonly file: LispFile) {
    const { view, settings } = file;
    this.dialect = file.dialect;
    this.informant = {
      file: view,
      settings,
      answers: this.answers,
      fileAt: (path) => view.project.file(path),
      factsOf: (global, reliance) => this.factsOf(global, reliance),
    };
  }

  /** The form that holds an offset of the file. */
  formAt(offset: number): ReadForm | undefined {
    return this.forms[this.file.source.indexAt(offset)];
  }

  update(): void {
    const { source, host } = this.file;
    if (this.checked?.source === source && this.checked.generation === host.generation) return;
    this.checked = { source, generation: host.generation };
    const findings: [Finding, number][] = [];
    try {
      if (this.dialect.checks === 'nothing') findings.push([unsupported(this.dialect), 0]);
      else this.checkForms(findings);
    } catch (error) {
      findings.push([failure('Reading the imports', error), 0]);
    }

    const isSilenced = this.mentionsIgnoring ? silencedIn(source, this.forms) : (): boolean => false;
    this.diagnostics = findings
      .filter(([{ code, start }, formStart]) => !isSilenced(code, formStart + start))
      .flatMap(([finding, formStart]) => {
        const severity = this.file.settings.rules.get(finding.code) ?? finding.severity;
        return severity === 'off' ? [] : placed(finding, formStart, source, severity);
      })
      .sort((a, b) => a.start - b.start);
  }

  private checkForms(findings: [Finding, number][]): void {
    const { view, source } = this.file;
    const { outline } = view;
    const lastRound = this.round++;
    const stillHolds = this.answers.review(view.environment, outline);
    const isValid = ({ round, reliance }: KeptReading): boolean =>
      round === lastRound ? stillHolds(reliance) : holds(reliance);
    this.mentionsIgnoring = false;
    let alarmCount = 0;
    let isExempt: boolean | undefined;
    let firstUnchecked: number | undefined;
    this.forms = source.forms.map(({ start, form }, index) => {
      const region = outline.forms[index]?.startRegion ?? '';
      // Comments may silence any number of alarms.
      const isChecked = alarmCount <= MOST_FINDINGS || (isExempt ??= source.text.includes(IGNORE_WORD));
      if (!isChecked) firstUnchecked ??= start;
      let kept = this.readings.get(form);
      if (kept?.region !== region || kept.isChecked !== isChecked || !isValid(kept))
        this.readings.set(form, (kept = this.read(form, region, isChecked)));
      kept.round = this.round;
      this.mentionsIgnoring ||= kept.mentionsIgnoring;
      const { tree, facts, findings: own } = kept.value;
      for (const finding of own) {
        findings.push([finding, start]);
        if (this.countsAsAlarm(finding)) alarmCount++;
      }
      return { start, form, tree, facts, findings: own };
    });
    for (const finding of checkFile({ file: view, forms: this.forms })) findings.push([finding, 0]);
    this.firstUnchecked = firstUnchecked;
    this.answers.prune(() => source.forms.map(({ form }) => this.readings.get(form)?.reliance ?? []));
  }

  private countsAsAlarm({ code, severity }: Finding): boolean {
    const chosen = this.file.settings.rules.get(code) ?? severity;
    return chosen === 'error' || chosen === 'warning';
  }

  private read(form: Form, region: string, isChecked: boolean): KeptReading {
    const inquiry = new Inquiry(this.informant);
    const value = this.examined(form, region, inquiry, isChecked);
    const mentionsIgnoring = form.text.includes(IGNORE_WORD);
    return { value, region, isChecked, reliance: inquiry.reliance, mentionsIgnoring, round: this.round };
  }

  private examined(form: Form, region: string, inquiry: Inquiry, isChecked: boolean): Reading {
    const { dialect } = this;
    const readWith =
      (surroundings: Inquiry) =>
      (tree: Tree): Reading => {
        const globals =
          tree === form.tree
            ? inquiry
            : withOwnDefinitions(inquiry, tree, { language: dialect, path: this.file.path, form, region });
        const facts = this.analyse(tree, form, region, globals);
        return { tree, facts, findings: checkForm({ form, tree, facts, dialect, surroundings, shared: [] }) };
      };
    try {
      if (!isChecked) {
        const tree = provisionalTree(form);
        return { tree, facts: this.analyse(tree, form, region, inquiry), findings: [] };
      }
      return examine({
        form,
        family: dialect.family,
        look: readWith(inquiry),
        glance: readWith(inquiry.withoutSuggestions()),
      });
    } catch (error) {
      return { tree: form.tree, facts: new Facts(), findings: [failure('The analysis', error)] };
    }
  }

  private analyse(tree: Tree, form: Form, region: string, globals: Globals): Facts {
    if (this.dialect.checks !== 'everything') return new Facts();
    return analyseForm(tree, { language: this.dialect, path: this.file.path, form, region, globals });
  }

  /** These facts come from no rule or trial, so that forms which ask of each other cannot go round in a circle. */
  private factsOf({ site, region }: Definition, reliance: Reliance): Facts | undefined {
    if (site?.path !== this.file.path) return undefined;
    const { form } = site;
    let kept = this.plainFacts.get(form);
    if (kept?.region !== region || !holds(kept.reliance)) {
      const { source, view } = this.file;
      const startRegion = view.outline.forms[source.forms.findIndex((each) => each.form === form)]?.startRegion ?? '';
      const inquiry = new Inquiry(this.informant);
      kept = {
        value: this.analyse(provisionalTree(form), form, startRegion, inquiry),
        region,
        reliance: inquiry.reliance,
      };
      this.plainFacts.set(form, kept);
    }
    for (const answer of kept.reliance) rely(reliance, answer);
    return kept.value;
  }
}

function unsupported({ title }: Dialect): Finding {
  const message = `This file is in ${title}, which Parenwise does not read. It is not checked.`;
  return { code: 'unsupported-notation', severity: 'information', start: 0, end: 1, message };
}

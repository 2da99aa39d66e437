import { changesBetween, type FormOutline, Outline, outlineForm } from '../analysis/outline';
import type { Globals } from '../analysis/language';
import type { Dialect, Environment, Family, Project, ProjectFile } from '../dialects/dialect';
import type { Form } from '../reader/form';
import { type Node, sameDatum } from '../reader/node';
import { Source } from '../reader/source';
import { Answers, holds, type Reliance } from './answers';
import { Inquiry, type Informant } from './inquiry';
import { provisionalOutline } from './repaired-forms';
import type { Settings } from './settings';

/**
 * A file is seen at two stages. At the `spelling` stage its outline depends on its own text alone. At the `macros`
 * stage, uses of macros are expanded with what the first stage knows. So no order of reading, and no cycle of
 * imports, changes a result.
 */
export type Stage = 'spelling' | 'macros';

/** What a file needs of its workspace. */
export interface Host {
  /** Rises whenever what environments have learnt of other files may be out of date. */
  readonly generation: number;
  projectOf(file: LispFile, stage: Stage): Project;
}

/** Keeps a stage's environment for as long as it holds. */
abstract class StageView implements ProjectFile {
  private kept: { environment: Environment; generation: number; outline: Outline; dialect: Dialect } | undefined;

  constructor(
    protected readonly file: LispFile,
    private readonly stage: Stage,
  ) {}

  abstract get outline(): Outline;

  get path(): string {
    return this.file.path;
  }

  get dialect(): Dialect {
    return this.file.dialect;
  }

  get settings(): Settings {
    return this.file.settings;
  }

  get source(): Source {
    return this.file.source;
  }

  get project(): Project {
    return this.file.host.projectOf(this.file, this.stage);
  }

  get environment(): Environment {
    const { kept, outline, dialect } = this;
    const { generation } = this.file.host;
    if (
      kept?.generation === generation &&
      kept.dialect === dialect &&
      (kept.outline === outline || hasSameDirectives(kept.outline, outline))
    ) {
      kept.outline = outline;
      return kept.environment;
    }
    this.kept = { environment: dialect.environment(this, this.project), generation, outline, dialect };
    return this.kept.environment;
  }

  /** Frees all but the outline. */
  release(): void {
    this.kept = undefined;
  }

  protected outlineOf(form: Form, region: string, globals: Globals | undefined): FormOutline {
    const { dialect: language, path } = this;
    const options = { language, path, form, region, globals };
    try {
      if (language.checks === 'everything') return provisionalOutline(options);
    } catch {
      // The check of this form meets the same fault, and reports it.
    } finally {
      if (!this.file.keepsTrees) form.release();
    }
    return outlineForm({ nodes: [], inactive: [], errors: [], hasInsideOutString: false }, options);
  }
}

function hasSameDirectives({ directives: a }: Outline, { directives: b }: Outline): boolean {
  return a === b || (a.length === b.length && a.every((directive, index) => directive.node === b[index]?.node));
}

class SpellingView extends StageView {
  private byForm = new WeakMap<Form, FormOutline>();
  private outlinedAs: Dialect | undefined;
  private last: { source: Source; dialect: Dialect; outline: Outline } | undefined;

  get outline(): Outline {
    const { source, dialect, last } = this;
    if (last?.source === source && last.dialect === dialect) return last.outline;
    const outlineNext = this.outliner();
    const forms = source.forms.map(({ form }) => outlineNext(form));
    this.last = { source, dialect, outline: new Outline(forms, last?.outline) };
    return this.last.outline;
  }

  /** Does the work of a first `outline` one form at a time, so that it can be interrupted. */
  *prepare(): Generator<void> {
    const { source, dialect } = this;
    const outlineNext = this.outliner();
    for (const { form } of source.forms) {
      if (this.last || dialect !== this.dialect) return;
      outlineNext(form);
      yield;
    }
  }

  /** Gives a function that is to be called with each form in turn, since one form may set the region of the next. */
  private outliner(): (form: Form) => FormOutline {
    if (this.outlinedAs !== this.dialect) this.byForm = new WeakMap();
    this.outlinedAs = this.dialect;
    let region = '';
    let outerRegion = '';
    return (form) => {
      let outline = this.byForm.get(form);
      if (outline?.startRegion !== region) this.byForm.set(form, (outline = this.outlineOf(form, region, undefined)));
      if (form.depthChange > 0) outerRegion = region;
      region = form.depthChange < 0 ? outerRegion : outline.endRegion;
      return outline;
    };
  }
}

class MacrosView extends StageView {
  private answers = new Answers();
  private bySpelling = new WeakMap<FormOutline, { outline: FormOutline; reliance: Reliance }>();
  private last: { spelling: Outline; generation: number; outline: Outline } | undefined;

  override release(): void {
    super.release();
    this.answers = new Answers();
    this.bySpelling = new WeakMap();
  }

  get outline(): Outline {
    const { spelling: view, host } = this.file;
    const spelling = view.outline;
    const { last, answers } = this;
    if (last?.spelling === spelling && last.generation === host.generation) return last.outline;
    if (!spelling.forms.some(({ needsMacros }) => needsMacros)) {
      this.last = { spelling, generation: host.generation, outline: spelling };
      return spelling;
    }
    answers.review(view.environment, spelling);
    const informant: Informant = {
      file: view,
      settings: this.settings,
      answers,
      fileAt: (path) => view.project.file(path),
      factsOf: () => undefined,
    };
    const forms = spelling.forms.map((plain, index) => {
      const form = this.source.forms[index]?.form;
      if (!plain.needsMacros || !form) return plain;
      let known = this.bySpelling.get(plain);
      if (!known || !holds(known.reliance)) {
        const inquiry = new Inquiry(informant);
        known = { outline: this.outlineOf(form, plain.startRegion, inquiry), reliance: inquiry.reliance };
        this.bySpelling.set(plain, known);
      }
      return known.outline;
    });
    answers.prune(() => spelling.forms.map((plain) => this.bySpelling.get(plain)?.reliance ?? []));
    const isSame =
      last?.outline.forms.length === forms.length && forms.every((form, index) => form === last.outline.forms[index]);
    this.last = {
      spelling,
      generation: host.generation,
      outline: isSame ? last.outline : new Outline(forms, last?.outline === spelling ? undefined : last?.outline),
    };
    return this.last.outline;
  }
}

/** One Lisp file, open or on disk. */
export class LispFile {
  readonly spelling: SpellingView = new SpellingView(this, 'spelling');
  readonly view: StageView = new MacrosView(this, 'macros');
  dialect: Dialect;
  source: Source;
  /** Trees take most of the memory, so only the files that are being worked on keep them. */
  keepsTrees = false;
  /** The version before. Going back to it, as each trial of a fix does, finds all that was derived from its forms. */
  private earlier: Source | undefined;

  constructor(
    readonly host: Host,
    readonly path: string,
    readonly family: Family,
    readonly settings: Settings,
    text: string,
  ) {
    this.dialect = family.dialectFor(text, path, settings);
    this.source = new Source(text, this.dialect.syntax);
  }

  /** Frees what only the work on this file needs. */
  release(): void {
    this.keepsTrees = false;
    this.earlier = undefined;
    for (const { form } of this.source.forms) form.release();
    this.spelling.release();
    this.view.release();
  }

  /** Returns whether the change may alter how other files are outlined: it touches a directive or a macro. */
  setText(text: string): boolean {
    const { dialect, source, earlier } = this;
    const before = this.spelling.outline;
    this.dialect = this.family.dialectFor(text, this.path, this.settings);
    const { syntax } = this.dialect;
    this.source = earlier?.text === text && earlier.syntax === syntax ? earlier : new Source(text, syntax, source);
    this.earlier = source;
    return dialect !== this.dialect || altersOtherOutlines(before, this.spelling.outline);
  }
}

function altersOtherOutlines(before: Outline, after: Outline): boolean {
  const changed = new Set(changesBetween(before.forms, after.forms).flat());
  const partsOf = ({ forms }: Outline): (Node | undefined)[] =>
    forms
      .filter((form) => changed.has(form))
      .flatMap(({ directives, definitions }) => [
        ...directives.map(({ node }) => node),
        ...definitions.filter(({ kind }) => kind === 'macro').flatMap(({ site, macro }) => [site?.name, macro?.source]),
      ]);
  const [old, current] = [partsOf(before), partsOf(after)];
  return old.length !== current.length || old.some((node, index) => !sameDatum(node, current[index]));
}

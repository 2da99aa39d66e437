import { dirname } from 'node:path';
import type { Family, Project } from '../dialects/dialect';
import { detectFamily, type DialectChoice, familyOfPath } from '../dialects/families';
import { isInside, readText, stampOf, statOf } from './disk';
import { FileCheck } from './file-check';
import { Folder } from './folder';
import { LARGEST_FILE } from './limits';
import { type Host, LispFile, type Stage } from './lisp-file';
import { isForeign } from './listing';
import { projectKeyOf, WorkspaceProject } from './project';
import { RunMemory } from './run-memory';
import { isSettingsFile } from './settings';
import { type EditorSettings, SettingsStore } from './settings-store';

export interface OpenOptions {
  /** The editor's word, which the text and the file's name outrank. */
  readonly languageId?: string;
}

/** All files that Parenwise knows of: those that are open, and those that they lead it to read. */
export class Workspace implements Host {
  generation = 0;
  /** Whether files outside the workspace and `libraryPaths` may be read. */
  readonly discovers = process.env.PARENWISE_DISCOVER !== '0';
  readonly settings = new SettingsStore(() => this.roots);
  /** The user's word on the dialect of single files, which nothing outranks. Give it before any file is read. */
  readonly chosenDialects = new Map<string, DialectChoice>();
  readonly run = new RunMemory();

  /** The innermost first. */
  private folders: Folder[] = [];
  /** Undefined for a path that is no readable Lisp file. */
  private readonly files = new Map<string, LispFile | undefined>();
  /** The texts that were searched before their files were needed. */
  private readonly unparsed = new Map<string, string>();
  /** How each path stood on disk when it was last read. */
  private readonly stamps = new Map<string, string>();
  private readonly opened = new Map<string, OpenOptions & { text: string }>();
  private readonly checks = new Map<LispFile, FileCheck>();
  private readonly libraries = new Map<string, Folder>();
  private readonly installed = new Map<Family, readonly string[]>();
  private readonly projects = new Map<string, Project>();
  /** Files whose edits the others have not seen yet. While one file is typed in, the others need no work. */
  edited: readonly LispFile[] = [];

  constructor(public roots: readonly string[]) {
    this.startAfresh();
  }

  /** The file at a path, as it is open or on disk. `fallback` is for an included file whose name says nothing. */
  file(path: string, fallback?: Family): LispFile | undefined {
    if (this.files.has(path)) return this.files.get(path);
    const text = this.unparsed.get(path) ?? this.read(path);
    this.unparsed.delete(path);
    const family = text === undefined ? undefined : (this.familyOfText(path, text) ?? fallback);
    const file = text === undefined || !family ? undefined : this.newFile(path, family, text);
    if (file || text === undefined) this.files.set(path, file);
    return file;
  }

  /** A file's text, at the cost of reading it alone. */
  textOf(path: string): string {
    if (this.files.has(path)) return this.files.get(path)?.source.text ?? '';
    const text = this.unparsed.get(path) ?? this.read(path);
    if (text !== undefined) this.unparsed.set(path, text);
    return text ?? '';
  }

  /** Like `file`, but one that is not loaded is not kept. */
  glanceAt(path: string): LispFile | undefined {
    const wasLoaded = this.isLoaded(path);
    const file = this.file(path);
    if (!wasLoaded) this.files.delete(path);
    return file;
  }

  isLoaded(path: string): boolean {
    return this.files.has(path);
  }

  isOpen(path: string): boolean {
    return this.opened.has(path);
  }

  openText(path: string): string | undefined {
    return this.opened.get(path)?.text;
  }

  /** The family that a path alone tells. */
  familyOf(path: string): Family | undefined {
    return this.choiceFor(path)?.family ?? familyOfPath(path);
  }

  familyOfText(path: string, text: string): Family | undefined {
    if (isSettingsFile(path)) return undefined;
    return this.choiceFor(path)?.family ?? detectFamily(text, path, this.opened.get(path)?.languageId);
  }

  /** Makes `text` the content of a path until it is closed. Gives undefined where it is in no dialect of ours. */
  open(path: string, text: string, options: OpenOptions = {}): LispFile | undefined {
    this.opened.set(path, { ...options, text });
    const folder = this.folderOf(path);
    // The editor may open a new file before it tells of it.
    if (folder?.lists(path) === false && this.familyOf(path) && statOf(path)) folder.relist();
    return this.change(path, text);
  }

  change(path: string, text: string): LispFile | undefined {
    const open = this.opened.get(path);
    if (open) open.text = text;
    if (isSettingsFile(path)) return void this.changeSettings(path, text);
    const family = text.length > LARGEST_FILE ? undefined : this.familyOfText(path, text);
    const before = this.files.get(path);
    if (!before || before.family !== family) return this.replace(path, family && this.newFile(path, family, text));
    before.keepsTrees = this.isOpen(path);
    if (before.source.text === text) return before;
    if (before.setText(text)) this.advance();
    else if (!this.edited.includes(before)) this.edited = [...this.edited, before];
    this.touch(path);
    return before;
  }

  close(path: string): void {
    const file = this.files.get(path);
    if (file) this.release(file);
    this.opened.delete(path);
    if (isSettingsFile(path)) this.changeSettings(path, undefined);
    else this.reread(path);
  }

  /** Takes in that files or whole folders have changed on disk, appeared or gone. Returns whether that may matter. */
  reload(paths: readonly string[]): boolean {
    const named = new Set(paths.filter((path) => this.mayMatter(path)));
    const isAffected = (path: string): boolean =>
      named.has(path) || (dirname(path) !== path && isAffected(dirname(path)));
    if (named.size === 0) return false;
    if (this.settings.changedPaths(isAffected).length > 0) return this.startAfresh();
    const folders = [...this.folders, ...this.libraries.values()];
    const hasComeOrGone = (folder: Folder, path: string): boolean =>
      isInside(folder.path, path) || (isInside(path, folder.path) && !(folder.lists(path) && stampOf(path) !== ''));
    for (const folder of folders) if ([...named].some((path) => hasComeOrGone(folder, path))) folder.relist();
    for (const path of [...this.stamps.keys()].filter(isAffected)) this.reread(path);
    this.advance();
    return true;
  }

  /** Finds out what has changed on disk, for an editor that does not tell. Returns whether anything has. */
  rescan(): boolean {
    if (this.settings.changedPaths().length > 0) return this.startAfresh();
    const moved = this.folders.flatMap((folder) => folder.relist());
    const changed = [...this.stamps].filter(([path, stamp]) => !this.isOpen(path) && stampOf(path) !== stamp);
    for (const [path] of changed) this.reread(path);
    if (moved.length > 0) this.advance();
    return moved.length + changed.length > 0;
  }

  setRoots(roots: readonly string[]): void {
    this.roots = roots;
    this.startAfresh();
  }

  /** Unlike `setRoots`, it keeps what is known of the other folders. */
  addRoot(root: string): void {
    this.roots = [...this.roots, root];
    this.layOutFolders();
  }

  /** Returns whether anything has changed. */
  setEditorSettings(settings: EditorSettings): boolean {
    return this.settings.setEditorSettings(settings) && this.startAfresh();
  }

  /** The findings and facts of a file, up to date with every edit. */
  check(file: LispFile): FileCheck {
    if (this.edited.some((other) => other !== file)) this.advance();
    file.keepsTrees = true;
    let check = this.checks.get(file);
    if (check?.dialect !== file.dialect) this.checks.set(file, (check = new FileCheck(file)));
    check.update();
    return check;
  }

  /** Frees what `check` has kept of a file. */
  release(file: LispFile): void {
    this.checks.delete(file);
    file.release();
  }

  /** Frees a file that a run has reported on. In a long run, it goes wholly unless another file has needed it. */
  finish(file: LispFile): void {
    this.release(file);
    if (!this.isOpen(file.path) && !this.run.keepsFinished(file.path, file.source.text.length))
      this.files.delete(file.path);
  }

  /** Like `file`, for one that another file needs. */
  consult(path: string, fallback?: Family): LispFile | undefined {
    this.run.noteConsulted(path);
    return this.file(path, fallback);
  }

  folderOf(path: string): Folder | undefined {
    return this.folders.find((folder) => isInside(path, folder.path));
  }

  projectOf(file: LispFile, stage: Stage): Project {
    const key = projectKeyOf(file, this.folderOf(file.path), stage);
    const name = [stage, key.family.id, key.home, ...key.libraryPaths].join('\n');
    let project = this.projects.get(name);
    if (!project) this.projects.set(name, (project = new WorkspaceProject(this, key)));
    return project;
  }

  installedLibraries(family: Family): readonly string[] {
    let folders = this.installed.get(family);
    if (!folders) this.installed.set(family, (folders = (this.discovers && family.installedLibraries?.()) || []));
    return folders;
  }

  libraryFolder(path: string): Folder {
    let folder = this.libraries.get(path);
    if (!folder) this.libraries.set(path, (folder = new Folder(path)));
    return folder;
  }

  private choiceFor(path: string): DialectChoice | undefined {
    if (isSettingsFile(path)) return undefined;
    const { dialects } = this.settings.settingsIn(dirname(path));
    return this.chosenDialects.get(path) ?? dialects.findLast(([globs]) => globs.verdictOn(path))?.[1];
  }

  /** Editors tell of every file that a build writes. */
  private mayMatter(path: string): boolean {
    if (isForeign(path, this.folderOf(path)?.path ?? dirname(path))) return false;
    return isSettingsFile(path) || this.stamps.has(path) || !!this.familyOf(path) || !statOf(path)?.isFile();
  }

  private read(path: string): string | undefined {
    const stamp = stampOf(path);
    this.stamps.set(path, stamp);
    return stamp === '' ? undefined : readText(path);
  }

  private reread(path: string): void {
    if (this.isOpen(path)) return;
    this.unparsed.delete(path);
    const text = this.read(path);
    if (this.files.get(path) && text !== undefined && this.familyOfText(path, text)) this.change(path, text);
    else {
      this.replace(path, undefined);
      this.files.delete(path);
    }
  }

  private changeSettings(path: string, text: string | undefined): void {
    const before = this.settings.fileFor(dirname(path));
    this.settings.setOpenText(path, text);
    if ((before?.path === path ? before.text : undefined) !== (text ?? readText(path))) this.startAfresh();
  }

  /** Settings and folders bear on everything, and change seldom. */
  private startAfresh(): true {
    this.settings.forget();
    for (const table of [this.files, this.unparsed, this.stamps, this.checks, this.libraries]) table.clear();
    this.folders = [];
    this.layOutFolders();
    for (const [path, { text }] of this.opened) if (!isSettingsFile(path)) this.change(path, text);
    return true;
  }

  private layOutFolders(): void {
    this.folders = this.roots
      .map((root) => this.folders.find(({ path }) => path === root) ?? new Folder(root, (path) => this.familyOf(path)))
      .sort((a, b) => b.path.length - a.path.length);
    this.advance();
  }

  private newFile(path: string, family: Family, text: string): LispFile {
    const settings = this.settings.settingsIn(dirname(path));
    const scheme = this.choiceFor(path)?.variant;
    const file = new LispFile(this, path, family, scheme ? { ...settings, scheme } : settings, text);
    file.keepsTrees = this.isOpen(path) || this.run.keepsTreesOf(path, text.length);
    return file;
  }

  private replace(path: string, file: LispFile | undefined): LispFile | undefined {
    const before = this.files.get(path);
    if (before) this.checks.delete(before);
    this.files.set(path, file);
    this.unparsed.delete(path);
    this.touch(path);
    this.advance();
    return file;
  }

  private touch(path: string): void {
    for (const folder of this.folders) folder.touch(path);
  }

  private advance(): void {
    this.generation++;
    this.projects.clear();
    this.edited = [];
  }
}

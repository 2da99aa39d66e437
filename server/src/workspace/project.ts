import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Family, Project, ProjectFile } from '../dialects/dialect';
import { Definers } from './definers';
import { isInside, UNSAVED_FOLDER } from './disk';
import type { Folder } from './folder';
import type { LispFile, Stage } from './lisp-file';
import type { Workspace } from './workspace';

export interface ProjectKey {
  readonly folder: Folder | undefined;
  /** Where a lone file's neighbours are. */
  readonly home: string;
  readonly family: Family;
  readonly libraryPaths: readonly string[];
  readonly stage: Stage;
}

export function projectKeyOf(file: LispFile, folder: Folder | undefined, stage: Stage): ProjectKey {
  return {
    folder,
    home: folder?.path ?? dirname(file.path),
    family: file.family,
    libraryPaths: file.settings.libraryPaths,
    stage,
  };
}

/** What a dialect sees of the workspace, for one generation. */
export class WorkspaceProject implements Project {
  readonly root: string | undefined;
  private readonly remembered = new Map<string, unknown>();
  private readonly definers = new Definers(() => this.workspace.edited.flatMap((file) => [file.spelling, file.view]));

  constructor(
    private readonly workspace: Workspace,
    private readonly key: ProjectKey,
  ) {
    this.root = key.folder?.path;
  }

  file(path: string): ProjectFile | undefined {
    const file = this.mayRead(path) ? this.workspace.consult(path, this.key.family) : undefined;
    return file && this.viewOf(file);
  }

  spelledFile(path: string): ProjectFile | undefined {
    return this.mayRead(path) ? this.workspace.consult(path, this.key.family)?.spelling : undefined;
  }

  exists(path: string): boolean | undefined {
    // An unsaved text has no folder yet for a relative path to count from.
    if (this.key.home === UNSAVED_FOLDER) return undefined;
    return this.workspace.isOpen(path) || (this.mayRead(path) ? existsSync(path) : undefined);
  }

  paths(): readonly string[] {
    return this.key.folder?.pathsOf(this.key.family) ?? [];
  }

  spelledFiles(): readonly ProjectFile[] {
    return this.paths().flatMap((path) => this.workspace.consult(path)?.spelling ?? []);
  }

  textOf(path: string): string {
    return this.workspace.textOf(path);
  }

  libraryFolders(): readonly string[] {
    return [...this.key.libraryPaths, ...this.workspace.installedLibraries(this.key.family)];
  }

  pathsNamed(baseName: string): readonly string[] {
    const folders = [this.key.folder, ...this.libraryFolders().map((path) => this.workspace.libraryFolder(path))];
    return folders.flatMap((folder) => folder?.pathsNamed(baseName) ?? []);
  }

  filesDefining(name: string): readonly ProjectFile[] {
    const { folder, family } = this.key;
    const { workspace } = this;
    const paths = folder?.candidatesFor(name, family, (path) => workspace.consult(path), workspace.edited) ?? [];
    const views = paths.flatMap((path) => this.file(path) ?? []);
    return views.filter(({ outline }) => outline.definitionsOf(name).length > 0 || outline.mayDefine(name));
  }

  definersAmong(files: ReadonlySet<ProjectFile>, name: string): readonly ProjectFile[] {
    return this.definers.among(files, name);
  }

  remember<T>(key: string, compute: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, compute());
    return this.remembered.get(key) as T;
  }

  private viewOf(file: LispFile): ProjectFile {
    return this.key.stage === 'spelling' ? file.spelling : file.view;
  }

  private mayRead(path: string): boolean {
    const { home, libraryPaths } = this.key;
    return (
      this.workspace.discovers ||
      this.workspace.isOpen(path) ||
      [home, ...libraryPaths].some((folder) => isInside(path, folder))
    );
  }
}

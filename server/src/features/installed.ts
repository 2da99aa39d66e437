// What the user's own installation says of a built-in. It is read when asked for, and never shipped.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Definition, definitionOfBuiltin } from '../analysis/definition';
import type { Builtin } from '../catalog/catalog';
import { unzipped } from '../workspace/disk';
import { LispFile } from '../workspace/lisp-file';
import type { Document } from './form-view';

function definitionIn({ spelling, dialect }: LispFile, builtin: Builtin): Definition | undefined {
  const { namespace } = definitionOfBuiltin(builtin, dialect.hasTwoNamespaces);
  return spelling.outline
    .definitionsOf(builtin.name)
    .find((each) => each.namespace === namespace && !each.isDeclaration);
}

function sourcePaths({ file }: Document, builtin: Builtin): string[] {
  const names = file.family.conventions.documentation.sourcesOf?.(builtin) ?? [];
  return file.view.project.libraryFolders().flatMap((folder) => names.map((name) => join(folder, name)));
}

/** Its definition in an installed source file that an editor can open. */
export function installedDefinition(document: Document, builtin: Builtin): Definition | undefined {
  for (const path of sourcePaths(document, builtin)) {
    const file = document.workspace.file(path);
    const definition = file && definitionIn(file, builtin);
    if (definition) return definition;
  }
  return undefined;
}

function readBytes(path: string): Buffer | undefined {
  try {
    return path.endsWith('.gz') ? unzipped(readFileSync(path)) : readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Its docstring as the source writes it, from a file that the installation has compressed. */
export function compressedDocstring(document: Document, builtin: Builtin): string | undefined {
  const { host, family, settings } = document.file;
  for (const path of sourcePaths(document, builtin)) {
    const text = readBytes(`${path}.gz`)?.toString();
    if (text !== undefined)
      return definitionIn(new LispFile(host, path, family, settings, text), builtin)?.documentation;
  }
  return undefined;
}

/** Its docstring as plain text, from the file in which the implementation keeps those of its core. */
export function indexedDocstring({ file }: Document, builtin: Builtin): string | undefined {
  const index = file.family.conventions.documentation.docstringIndex;
  if (!index) return undefined;
  for (const folder of file.view.project.libraryFolders()) {
    const bytes = readBytes(join(folder, index.path));
    if (bytes) return index.find(bytes, builtin);
  }
  return undefined;
}

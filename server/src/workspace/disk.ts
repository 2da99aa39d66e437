// Reads and replaces single files.
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { decode, type Decoded, encodeLike, type Refusal } from './encoding';
import { LARGEST_FILE } from './limits';

/** A text that is no file gets a path in this folder, which does not exist. */
export const UNSAVED_FOLDER = resolve('/.parenwise-unsaved');

export const TOO_LARGE: Refusal = { reason: 'is too large' };

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file',
  ELOOP: 'its links go round in a circle',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Differs whenever the file has been written, made or removed. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : '';
}

export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Emacs installs its sources compressed. */
export function unzipped(bytes: Buffer): Buffer {
  // Loaded here, so that start-up does not pay for it.
  const { gunzipSync } = createRequire(process.execPath)('node:zlib') as typeof import('node:zlib');
  return gunzipSync(bytes, { maxOutputLength: LARGEST_FILE });
}

export function readFile(path: string): Decoded | Refusal {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return { reason: 'does not exist, or links to a file that does not' };
    // Reading a pipe or a device may never end.
    if (!stats.isFile()) return { reason: 'is not a regular file' };
    if (stats.size > LARGEST_FILE) return TOO_LARGE;
    const bytes = fs.readFileSync(path);
    return decode(path.endsWith('.el.gz') ? unzipped(bytes) : bytes);
  } catch (error) {
    return { reason: `cannot be read: ${reasonOf(error)}` };
  }
}

/** A file's text, or undefined where it cannot be read. */
export function readText(path: string): string | undefined {
  const content = readFile(path);
  return 'text' in content ? content.text : undefined;
}

/** Replaces a file's text in one step, keeping its encoding, mode and links to it. If it throws, the file is as it was. */
export function replaceText(path: string, before: string, after: string): void {
  const target = realPathOf(path);
  const original = fs.readFileSync(target);
  const decoded = decode(original);
  if (!('text' in decoded) || decoded.text !== before) throw new Error('it changed while it was being checked');
  const bytes = encodeLike(original, after);
  if (!bytes) throw new Error('its encoding cannot be written back exactly');
  const stats = fs.statSync(target);
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(target, fs.constants.W_OK);
  const draft = join(dirname(target), `.#${basename(target).slice(-40)}.${process.pid}.parenwise`);
  const descriptor = fs.openSync(draft, 'wx', 0o600);
  try {
    fill(descriptor, bytes, stats);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

function fill(descriptor: number, bytes: Buffer, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, bytes);
    try {
      fs.fchownSync(descriptor, uid, gid);
    } catch {
      // Only the superuser may give a file away.
    }
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function isInside(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A folder and each one above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

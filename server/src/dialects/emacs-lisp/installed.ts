// Where Emacs and its package managers keep libraries.
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const PACKAGE_FOLDERS = ['lisp', 'site-lisp', 'elpa', 'straight/build', 'elpaca/builds', '.local/straight/repos'];
const SYSTEM_FOLDERS = ['/usr/local/share/emacs', '/opt/homebrew/share/emacs', '/usr/share/emacs'];

function releasesIn(folder: string): string[] {
  try {
    const releases = readdirSync(folder).filter((name) => /^\d+\./.test(name));
    return releases
      .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
      .map((name) => join(folder, name, 'lisp'));
  } catch {
    return [];
  }
}

export function installedLibraries(): string[] {
  const { EMACSLOADPATH = '', XDG_CONFIG_HOME = join(homedir(), '.config'), APPDATA } = process.env;
  const homes = [
    join(homedir(), '.emacs.d'),
    join(XDG_CONFIG_HOME, 'emacs'),
    ...(APPDATA ? [join(APPDATA, '.emacs.d')] : []),
  ];
  const newest = [...SYSTEM_FOLDERS.flatMap(releasesIn), '/Applications/Emacs.app/Contents/Resources/lisp'].find(
    existsSync,
  );
  return [
    ...EMACSLOADPATH.split(delimiter),
    ...homes.flatMap((home) => PACKAGE_FOLDERS.map((folder) => join(home, folder))),
    ...SYSTEM_FOLDERS.map((folder) => join(folder, 'site-lisp')),
    newest ?? '',
  ].filter((folder) => folder !== '' && existsSync(folder));
}

/** The folders of Emacs's `lisp` folder that hold the libraries in common use. */
export const SUBFOLDERS =
  '. emacs-lisp progmodes textmodes org vc net gnus mail erc eshell calendar calc url international'.split(' ');

import type { Builtin } from '../../catalog/catalog';
import type { Conventions } from '../conventions';
import { CORE } from './builtins';
import { INDENTATION } from './indentation';
import { SUBFOLDERS } from './installed';
import { LINKAGE } from './linkage';

function originOf({ modules: [feature = CORE], flags }: Builtin): string {
  if (feature === CORE) return 'built into Emacs';
  return `in feature \`${feature}\`${flags.includes('autoload') ? ', autoloaded' : ''}`;
}

function sourcesOf({ modules: [feature = CORE], flags }: Builtin): string[] {
  if (feature !== CORE) return [...SUBFOLDERS, feature].map((folder) => `${folder}/${feature}.el`);
  return flags.includes('primitive') ? [] : ['subr.el', 'simple.el', 'files.el', 'window.el'];
}

/** Each entry of Emacs's `DOC` is a unit separator, `F` or `V`, the name, a line break and the text. */
function indexedDocstring(content: Buffer, { name, kind }: Builtin): string | undefined {
  const heading = `\x1f${kind === 'variable' || kind === 'constant' ? 'V' : 'F'}${name}\n`;
  const start = content.indexOf(heading);
  if (start < 0) return undefined;
  const end = content.indexOf('\x1f', start + 1);
  const text = content.toString('utf8', start + Buffer.byteLength(heading), end < 0 ? undefined : end);
  return text.replace(/\s*\(fn\b.*\)\s*$/, '');
}

export const EMACS_LISP_CONVENTIONS: Conventions = {
  documentation: {
    fence: 'elisp',
    catalogs: ['emacs', 'emacs-packages'],
    summarisedModules: /^/,
    basicModules: /^emacs$/,
    originOf,
    sourcesOf,
    docstringIndex: { path: '../etc/DOC', find: indexedDocstring },
    loops: /^(?:cl-)?loop$/,
    formatters: /^(?:format|format-message|message|error|user-error|l?warn|minibuffer-message)$/,
    directive: /(%)(?:\d+\$)?[-+ #0]*\d*(?:\.\d*)?([^])/g,
    foldsDirectives: false,
  },
  linkage: LINKAGE,
  indentation: INDENTATION,
};

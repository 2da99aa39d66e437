// Tells from a file's own text which Scheme it is for.
import { ANY_SCHEME, type Implementation, implementationNamed } from './implementations';

const INTERPRETERS: readonly [RegExp, string][] = [
  [/guile/, 'guile'],
  [/chez|petite|scheme-script/, 'chez'],
  [/csi|chicken/, 'chicken'],
  [/gsi|gambit/, 'gambit'],
  [/gosh/, 'gauche'],
  [/chibi/, 'chibi'],
  [/mit-scheme/, 'mit'],
];

/** Forms in column 0 that only one Scheme has. The first that matches decides. */
const TOP_LEVEL_FORMS: readonly [RegExp, string][] = [
  [/^\((?:define-module\s+\(|use-modules\s)/m, 'guile'],
  [/^\((?:define-module\s|select-module\s|inline-stub\s|define-cise-|use\s+[a-z]+\.[\w.-]+\s*[:)])/m, 'gauche'],
  // Chicken takes the declarations of both of the next two.
  [/^\(declare\s[^]*?^\s*\(import\s[^)]*\bchicken\b/m, 'chicken'],
  [/^\(declare\s+\(usual-integrations/m, 'mit'],
  [/^\((?:declare\s+\((?:standard|extended)-bindings|##namespace|##include|c-declare)/m, 'gambit'],
];

/** Libraries that only one Scheme has, outside comments. */
const OWN_LIBRARIES: readonly [RegExp, string][] = [
  [/^[^;\n]*\((?:ice-9 |guile\))/m, 'guile'],
  [/^[^;\n]*(?:\(chezscheme\)|^#!chezscheme)/m, 'chez'],
  [/^[^;\n]*(?:\(chicken [a-z]|[ (]chicken\.[a-z])/m, 'chicken-5'],
  [/^[^;\n]*\(chibi[ )]/m, 'chibi'],
  [/^[^;\n]*\(gauche [a-z]/m, 'gauche'],
  [/^[^;\n]*\(gambit\)/m, 'gambit'],
];

const MODULE_FORMS: readonly [RegExp, string][] = [
  [/^\(define-library\s/m, 'r7rs'],
  [/^(?:\(library\s|#!r6rs)/m, 'r6rs'],
  [/^\((?:use\s|require-extension\s+[^(]|declare\s+\((?:uses|unit)\s)/m, 'chicken'],
  [/^\s*\(import\s+(?:(?:scheme|chicken)\s+[^)]|chicken\b|srfi-\d|matchable)/m, 'chicken'],
  [/^\(import\s[^]{0,400}?\(rnrs[\s)]/m, 'r6rs'],
  [/^\(import\s[^]{0,400}?\(scheme [a-z]/m, 'r7rs'],
  [/^\((?:eval-when \([a-z ]+\)\s+\()?optimize-level \d/m, 'chez'],
];

/** The signs stand near the top, and this runs at each keystroke. */
const HEADER_LENGTH = 12_000;

const firstMatch = (signs: readonly [RegExp, string][], text: string): string | undefined =>
  signs.find(([sign]) => sign.test(text))?.[1];

/** The setting outranks the text, but leaves it to choose between the versions of Chicken. */
export function implementationFor(text: string, path: string, setting: string | undefined): Implementation {
  const header = text.slice(0, HEADER_LENGTH);
  const implementation = implementationNamed(setting) ?? detectImplementation(text, path);
  if (implementation.id !== 'chicken' || !/^\s*\(import\s/m.test(header) || CHICKEN_4.test(header))
    return implementation;
  return implementationNamed('chicken-5') ?? implementation;
}

const CHICKEN_4 = /\((?:use|require-library|cond-expand)\s|\(import\s+(?:[\w-]+\s+)*chicken[\s)]/;

/** Gauche's `#/…/` as the start of a list, outside comments. A lone `#/a` is more likely a slip for a character. */
const hasRegexLiteral = (text: string): boolean =>
  text.includes('#/') && /^[^;"\n]*(?:[([]|\((?:rx|regexp)[\w>-]* )#\/(?![\s/])(?:\\.|[^/\n\\])*\/i?\s/m.test(text);

/** The first search is several times quicker than one that starts with a line ending and ends in a space. */
const hasLateModule = (text: string): boolean => text.includes('define-module') && text.includes('\n(define-module (');

/** What the top of a file says. Gauche's `#/…/` further down yields to a sure sign, but not to a module form. */
interface Signs {
  readonly header: string;
  readonly byInterpreter: string | undefined;
  readonly bySureSign: string | undefined;
  readonly byModuleForm: string | undefined;
  readonly hasLibrary: boolean;
}

/** Most keystrokes leave the header as it was. */
let latestSigns: Signs | undefined;

function signsIn(header: string): Signs {
  if (latestSigns?.header === header) return latestSigns;
  // Portable code names each implementation's libraries in turn.
  const isForOne = /\(import\s/.test(header) && !header.includes('(cond-expand');
  return (latestSigns = {
    header,
    byInterpreter: firstMatch(INTERPRETERS, /^#![ /].*(?:\n(?:#\|.*\n)?exec .*)?/.exec(header)?.[0] ?? ''),
    bySureSign: firstMatch(TOP_LEVEL_FORMS, header) ?? (isForOne ? firstMatch(OWN_LIBRARIES, header) : undefined),
    byModuleForm: firstMatch(MODULE_FORMS, header),
    hasLibrary: /^\((?:define-)?library\s/m.test(header),
  });
}

function detectImplementation(text: string, path: string): Implementation {
  const signs = signsIn(text.slice(0, HEADER_LENGTH));
  const id =
    signs.byInterpreter ??
    /\.(guile|chezscheme)\.s\w+$/.exec(path)?.[1] ??
    signs.bySureSign ??
    (!signs.hasLibrary && hasRegexLiteral(text) ? 'gauche' : undefined) ??
    signs.byModuleForm ??
    (hasLateModule(text) ? 'guile' : undefined);
  return implementationNamed(id) ?? ANY_SCHEME;
}

/** Whether the file is a page of markup with code in it, as a template for a report is. */
export const isMarkup = (text: string): boolean => /^\s*<(?:\?[a-z]|!DOCTYPE|html)/i.test(text);

/** Guile lets a symbol end in commas, as the names of low pitches do. Nobody separates items with two. */
export const hasTrailingCommas = (text: string): boolean =>
  text.includes(',,') && /,,[\s)]/.test(text) && /^[^;"\n]*'[a-z]+,,+[\s)]/m.test(text);

/** Whether a long file is only there to be read as data: it defines nothing, and starts with what cannot be a call. */
export function isData(text: string): boolean {
  if (text.length <= SHORTEST_DATA) return false;
  const [, openers, first = ''] = /^\(([\s(]*)(\S+)/m.exec(text) ?? [];
  // A table may hold code in its cells.
  if (/^(?:\d+$|")/.test(first)) return !/^\(define/im.test(text);
  return (/^\d/.test(first) || openers?.includes('(') === true) && !/\((?:define|lambda)/i.test(text);
}

const SHORTEST_DATA = 2000;

/** Whether the text says that upper and lower case are one, by a directive or by defining in capitals. */
export function foldsCase(text: string, implementation: Implementation): boolean {
  const header = text.slice(0, HEADER_LENGTH);
  if (/^#!no-fold-case/m.test(header)) return false;
  if (implementation.foldsCase || /^#!fold-case/m.test(header)) return true;
  return implementation === ANY_SCHEME && /^\(DEFINE\s/m.test(header);
}

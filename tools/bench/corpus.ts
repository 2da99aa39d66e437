// Released code in the four dialects. It is other people's, and never enters the repository.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { filesUnder } from '../files';
import type { Options } from './options';

const EXTENSIONS = {
  scheme: ['.scm', '.ss', '.sls', '.sld', '.sps'],
  racket: ['.rkt'],
  'common-lisp': ['.lisp', '.lsp', '.cl', '.asd'],
  'emacs-lisp': ['.el'],
};

export type Dialect = keyof typeof EXTENSIONS;
const DIALECTS = Object.keys(EXTENSIONS) as Dialect[];

export interface Project {
  readonly dialect: Dialect;
  readonly name: string;
  readonly root: string;
  readonly files: readonly string[];
}

/** Large files, as `DIALECT/PROJECT` and the path inside it. */
const LARGE_FILES = [
  ['emacs-lisp/emacs', 'org/org.el'],
  ['emacs-lisp/markdown-mode', 'markdown-mode.el'],
  ['common-lisp/local-time', 'src/local-time.lisp'],
  ['racket/collects', 'racket/private/class-internal.rkt'],
  ['scheme/guile', 'ice-9/boot-9.scm'],
] as const;

export const readText = (path: string): string => readFileSync(path, 'utf8');
export const countLines = (text: string): number => text.split('\n').length - 1;
export const labelOf = ({ dialect, name }: Project): string => `${dialect}/${name}`;

export function loadCorpus({ corpus, dialect: wanted, only }: Options): Project[] {
  const isChosen = (dialect: string, name: string): boolean =>
    (wanted ?? dialect) === dialect && (only?.includes(name) ?? true);
  const folder = resolve(corpus ?? join(__dirname, '../../.cache/corpus'));
  if (corpus === undefined) fetchMissing(folder, isChosen);
  const projects = DIALECTS.filter((dialect) => existsSync(join(folder, dialect)))
    .flatMap((dialect) =>
      readdirSync(join(folder, dialect), { withFileTypes: true })
        .filter((entry) => !entry.isFile() && isChosen(dialect, entry.name))
        .map(({ name }) => name)
        .sort()
        .map((name) => projectAt(join(folder, dialect, name), dialect, name)),
    )
    .filter(({ files }) => files.length > 0);
  if (projects.length === 0) throw new Error(`No project in ${folder} fits the options.`);
  return projects;
}

export function projectAt(root: string, dialect: Dialect, name: string): Project {
  const files = filesUnder(root).filter((path) => EXTENSIONS[dialect].includes(extname(path)));
  return { dialect, name, root, files };
}

export function byDialect(projects: readonly Project[]): [Dialect, Project[]][] {
  const dialects = new Set(projects.map(({ dialect }) => dialect));
  return [...dialects].map((dialect) => [dialect, projects.filter((each) => each.dialect === dialect)]);
}

export function largeFilesOf(projects: readonly Project[]): { project: Project; path: string }[] {
  return LARGE_FILES.flatMap(([label, inside]) =>
    projects
      .filter((each) => labelOf(each) === label)
      .map((project) => ({ project, path: join(project.root, inside) })),
  );
}

/** Runs in the corpus's folder. A project gets its name last, so that a broken-off run leaves no half of one. */
const UNPACK = `
  target=$1 package=$2 inside=$3
  if [ ! -d ".packages/$package" ]; then
    (cd .packages && apt-get download -qq "$package" && dpkg -x "$package"_*.deb part && mv part "$package" && rm "$package"_*.deb)
  fi
  rm -rf .part && mkdir -p .part "$(dirname "$target")"
  for source in .packages/"$package"/$inside; do cp -r "$source"/. .part; done
  find .part \\( -type l -o -name '*.zo' -o -name '*.dep' \\) -delete
  find .part -name '*.el.gz' -exec gunzip {} +
  mv .part "$target"`;

function fetchMissing(folder: string, isChosen: (dialect: string, name: string) => boolean): void {
  mkdirSync(join(folder, '.packages'), { recursive: true });
  for (const row of readText(join(__dirname, 'corpus.tsv')).trim().split('\n').slice(1)) {
    const [dialect = '', name = '', debianPackage = '', inside = ''] = row.split('\t');
    const target = join(dialect, name);
    if (!isChosen(dialect, name) || existsSync(join(folder, target))) continue;
    console.error(`Fetching ${target} from ${debianPackage}`);
    try {
      execFileSync('sh', ['-ec', UNPACK, 'unpack', target, debianPackage, inside], { cwd: folder, stdio: 'inherit' });
    } catch {
      throw new Error(`Cannot fetch ${debianPackage}. Run \`apt-get update\` on Debian first, or give --corpus.`);
    }
  }
}

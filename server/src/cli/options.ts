// The command line of `parenwise check`.
import { parseArgs } from 'node:util';
import { nearestNames } from '../analysis/spelling';
import { type DialectChoice, dialectNamed, FAMILIES } from '../dialects/families';
import { listed } from '../rules/shared/wording';
import { UsageError } from './usage';

const FORMATS = ['text', 'json', 'sarif', 'github'] as const;
export type FormatName = (typeof FORMATS)[number];

export interface CheckOptions {
  readonly paths: readonly string[];
  /** Set where standard input is checked. */
  readonly input?: { readonly name: string | undefined };
  readonly dialect?: DialectChoice;
  /** As it was given. */
  readonly dialectName?: string;
  readonly format: FormatName;
  readonly action: 'report' | 'fix' | 'diff';
  readonly isQuiet: boolean;
}

const OPTIONS = {
  dialect: { type: 'string' },
  format: { type: 'string' },
  'stdin-filename': { type: 'string' },
  fix: { type: 'boolean' },
  diff: { type: 'boolean' },
  quiet: { type: 'boolean', short: 'q' },
} as const;

export function checkOptionsOf(args: string[]): CheckOptions {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) if (token.kind === 'option') checkOption(token.name, token.rawName, token.value);
  const { dialect, format = 'text', 'stdin-filename': name } = values as Record<string, string | undefined>;
  const paths = positionals.filter((path) => path !== '-');
  const readsInput = paths.length < positionals.length || name !== undefined;
  if (readsInput && paths.length > 0) throw new UsageError('check either standard input or paths, not both');
  if (values.diff && format !== 'text') throw new UsageError(`--diff prints a patch, so it takes no --format`);
  return {
    paths: paths.length > 0 || readsInput ? paths : ['.'],
    input: readsInput ? { name } : undefined,
    dialectName: dialect,
    dialect: dialect === undefined ? undefined : (dialectNamed(dialect) ?? refuse('dialect', dialect, dialectNames())),
    format: FORMATS.find((each) => each === format) ?? refuse('format', format, FORMATS),
    action: values.diff ? 'diff' : values.fix ? 'fix' : 'report',
    isQuiet: values.quiet === true,
  };
}

function checkOption(name: string, written: string, value: string | undefined): void {
  const type = Object.entries(OPTIONS).find(([known]) => known === name)?.[1].type;
  if (type === 'string' && (!value || value.startsWith('--'))) throw new UsageError(`${written} needs a value`);
  if (type === 'boolean' && value !== undefined) throw new UsageError(`${written} takes no value`);
  if (type) return;
  const [meant] = nearestNames(name, Object.keys(OPTIONS));
  throw new UsageError(`unknown option ${written}; ${meant ? `did you mean --${meant}?` : 'see parenwise --help'}`);
}

const dialectNames = (): string[] => FAMILIES.flatMap(({ id, variants = [] }) => [id, ...variants.map((v) => v.id)]);

function refuse(what: string, value: string, known: readonly string[]): never {
  throw new UsageError(`unknown ${what} ${value}; use ${listed(known)}`);
}

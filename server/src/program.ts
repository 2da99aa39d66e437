// Each front door is loaded only when it is used, to keep start-up light.
import { setFlagsFromString } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
import { version } from '../../package.json';
import { HELP, UsageError } from './cli/usage';

// The work is spread over much code and keeps most of what it allocates. By default, V8 then spends more on
// optimising than that saves, and grows its young generation slowly.
const V8_FLAGS = '--max-inlined-bytecode-size-cumulative=200 --semi-space-growth-factor=16';

/** This comes after the imports: once a flag has changed, Node compiles its own modules from their source. */
function tuned<T>(frontDoor: T): T {
  // Other versions may lack a flag, and would say so on standard error.
  if (/^1[1-3]\./.test(process.versions.v8)) setFlagsFromString(V8_FLAGS);
  return frontDoor;
}

async function print(text: string): Promise<number> {
  await new (await import('./cli/terminal')).Output(process.stdout).write(text);
  return 0;
}

/** Gives the exit code, or nothing where the server runs on. */
async function main(words: string[]): Promise<number | undefined> {
  if (!isMainThread) return void (await import('./cli/workers')).work();
  const [command, ...args] = words;
  const options = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  if (command === 'help' || options.includes('--help') || options.includes('-h')) return print(HELP);
  if (options.includes('--version') || command === '-v' || command === '-V') return print(`parenwise ${version}\n`);
  if (command === 'check') return tuned(await import('./cli/check')).check(args);
  if (command === 'explain') return print((await import('./cli/explain')).explain(args));
  // Editors add arguments of their own, such as `--clientProcessId`.
  if (options.includes('--stdio')) return void tuned(await import('./lsp/server')).serve();
  if (command === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  const hint = /^[^-].*[./]|^\.$/.test(command) ? `did you mean parenwise check ${command}?` : 'see parenwise --help';
  throw new UsageError(`unknown ${command.startsWith('-') ? 'option' : 'command'} ${command}; ${hint}`);
}

function lineFor(error: unknown): string {
  if (error instanceof UsageError) return error.message.replace(/\p{Cc}/gu, '?');
  const { syscall, stack = String(error) } = error as NodeJS.ErrnoException;
  return syscall === 'uv_cwd' ? 'the working folder no longer exists' : `this is a fault in Parenwise itself: ${stack}`;
}

main(process.argv.slice(2)).then(
  // All output is written by now, and taking a large heap apart would add a twentieth to a short run.
  (code) => code !== undefined && process.stderr.write('', () => process.exit(code)),
  (error: unknown) => {
    console.error(`parenwise: ${lineFor(error)}`);
    process.exitCode = 2;
  },
);

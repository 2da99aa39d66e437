// `parenwise check`.
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { replaceText } from '../workspace/disk';
import { decode, encodeLike } from '../workspace/encoding';
import { Workspace } from '../workspace/workspace';
import { type CheckOptions, checkOptionsOf } from './options';
import { INPUT_PATH, Run } from './run';
import { filesOf, rootsOf, targetOf } from './targets';
import { Output } from './terminal';
import { UsageError } from './usage';

/** Runs the command, and gives its exit code. */
export async function check(args: string[]): Promise<number> {
  const options = checkOptionsOf(args);
  if (options.input) return checkInput(options, options.input.name);
  const targets = options.paths.map(targetOf);
  const roots = rootsOf(targets);
  const run = new Run(options, new Workspace(roots));
  const paths = filesOf(run.workspace, targets, (path, reason) => run.skip(path, reason));
  if (options.dialect) for (const path of paths) run.workspace.chosenDialects.set(path, options.dialect);
  // All fixes come first, since one may change what is found in another file.
  if (options.action === 'fix') run.fix(paths, replaceText);
  return run.report(paths, roots);
}

async function checkInput(options: CheckOptions, name: string | undefined): Promise<number> {
  const path = name === undefined ? INPUT_PATH : resolve(name);
  const roots = name === undefined ? [process.cwd()] : rootsOf([{ path, isFolder: false }]);
  const run = new Run(options, new Workspace(roots));
  const bytes = await buffer(process.stdin);
  const content = decode(bytes);
  if ('reason' in content) throw new UsageError(`standard input ${content.reason}`);
  if (options.dialect) run.workspace.chosenDialects.set(path, options.dialect);
  if (!run.workspace.familyOfText(path, content.text) && name === undefined)
    throw new UsageError('cannot tell the dialect of standard input; give --dialect or --stdin-filename');
  run.workspace.open(path, content.text);
  if (options.action === 'fix') {
    let fixed: Buffer = bytes;
    run.fix([path], (_path, _before, after) => (fixed = encodeLike(bytes, after) ?? Buffer.from(after)));
    await new Output(process.stdout).write(fixed);
  }
  return run.report([path]);
}

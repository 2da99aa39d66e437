import { execFileSync } from 'node:child_process';

/** Runs a program to its end, and gives what it printed. */
export function run(program: string, programArguments: string[], input = ''): string {
  return execFileSync(program, programArguments, {
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
}

import { transformSync } from 'esbuild';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { lowered } from '../tools/lower-iteration';
import { folderWith } from './support/lisp';

const KEPT = {
  set: 'let sum = 0; for (const each of new Set([1, 2])) sum += each; const [one] = new Set([3]); return [sum, one];',
  string: "const [first] = '😀a'; return first;",
  either: 'const all = [] as number[] | Set<number>; for (const each of all) return each; return 0;',
  rest: 'const [first, ...others] = [1, 2, 3]; return [first, others];',
};

const LOWERED = {
  holes: 'const [a, , b = 7, [c] = [8]] = [1, 2] as [number, number, number?, number[]?]; return [a, b, c];',
  parameters: 'return [[1, 2]].map(([a, b]) => [b, a]);',
  growth: 'const queue = [1]; for (const each of queue) if (each < 4) queue.push(each + 1); return queue;',
  closures: 'const all = []; for (const each of [1, 2]) all.push(() => each); return all.map((get) => get());',
  labels:
    'const all = []; a: for (const x of [1, 2]) for (const y of [3, 4]) { all.push(x * y); continue a; } return all;',
  shadows: 'for (const each of [1]) { const each = 2; return each; }',
};

function versionsOf(body: string) {
  const path = join(folderWith({ 'a.ts': `(() => { ${body} })();` }), 'a.ts');
  const program = ts.createProgram([path], { strict: true, lib: ['lib.es2015.d.ts'], types: [] });
  const file = program.getSourceFile(path);
  const checker = program.getTypeChecker();
  return [ts.createPrinter().printFile(file), lowered(file, checker)];
}

const valueOf = (source: string) => (0, eval)(transformSync(source, { loader: 'ts' }).code);

test.each(Object.entries(LOWERED))('lowering keeps the meaning of %s', (_, body) => {
  const [before, after] = versionsOf(body);
  expect(after).not.toBe(before);
  expect(valueOf(after)).toEqual(valueOf(before));
});

test.each(Object.entries(KEPT))('lowering leaves %s alone', (_, body) => {
  const [before, after] = versionsOf(body);
  expect(after).toBe(before);
});

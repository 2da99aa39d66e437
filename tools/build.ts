// Bundles the program, its first script, the library and the extension, and compiles the program to bytecode.
import { readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import typescript from 'typescript';
import { writeBytecode } from '../server/src/launch';
import { lowerIteration } from './lower-iteration';

const LIBRARY = 'server/src/library.ts';

const common: BuildOptions = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Less to parse at each start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  logLevel: 'warning',
};

// The CommonJS build of jsonc-parser hides its imports from a bundler.
const engine: BuildOptions = { ...common, mainFields: ['module', 'main'], plugins: [lowerIteration('tsconfig.json')] };

Promise.all([
  build({ ...engine, entryPoints: { parenwise: 'server/src/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...engine, entryPoints: ['server/src/program.ts'] }),
  build({ ...engine, entryPoints: [LIBRARY] }),
  build({ ...common, entryPoints: ['client/extension.ts'], external: ['vscode'] }),
]).then(
  () => {
    writeFileSync('dist/library.d.ts', typescript.transpileDeclaration(readFileSync(LIBRARY, 'utf8'), {}).outputText);
    writeBytecode('dist');
  },
  // esbuild has printed the errors.
  () => (process.exitCode = 1),
);

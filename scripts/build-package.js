// Builds the package in the current folder. Flags go to tsc, which checks it and writes its types.
// The code is joined into a few files, since Node takes about half a millisecond to load each.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';
import { manifestOf } from './workspace.js';

/** Modules that stay files of their own, though no export names them. */
const APART = [
  // The report of the command's flags reads it.
  'program',
  // A bundler drops a whole file and its imports, but not an unused import of robust-predicates.
  'space-signs',
];

const { exports, bin = {} } = manifestOf('.');
const targets = [
  ...Object.values(exports).flatMap((target) => target.default ?? []),
  ...Object.values(bin),
];
const names = [
  ...targets.map((path) => /dist\/(.*)\.js$/.exec(path)[1]),
  ...readdirSync('src').flatMap((file) => /^(.*-worker)\.ts$/.exec(file)?.[1] ?? []),
  ...APART.filter((name) => existsSync(`src/${name}.ts`)),
];

rmSync('dist', { recursive: true, force: true });
await build({
  input: Object.fromEntries(names.map((name) => [name, `src/${name}.ts`])),
  external: (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id),
  platform: 'neutral',
  preserveEntrySignatures: 'strict',
  output: { dir: 'dist', format: 'esm', minifyInternalExports: false },
});

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
try {
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
} catch {
  process.exitCode = 1;
}

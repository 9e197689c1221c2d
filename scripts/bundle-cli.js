// Joins the built CLI and Allot's packages into dist/, which is what an install from git gets.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { manifestOf, readPackages, ROOT } from './workspace.js';

const { folder, manifest } = readPackages().get('@x/cli');
const workers = readdirSync(join(folder, 'src')).filter((name) => name.endsWith('-worker.ts'));

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
// The CLI finds its workers beside its modules and its version one folder up, so the bundle is laid out likewise.
await build({
  entryPoints: ['bin.ts', ...workers].map((name) =>
    join(folder, 'dist', name.replace(/ts$/, 'js')),
  ),
  outdir: join(ROOT, 'dist/cli'),
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  // Outside libraries stay whole, since some read files of their own.
  external: Object.keys(manifestOf(ROOT).dependencies),
  logLevel: 'warning',
});
writeFileSync(
  join(ROOT, 'dist/package.json'),
  JSON.stringify({ type: 'module', version: manifest.version }),
);

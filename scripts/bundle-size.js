import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ROOT } from './workspace.js';

/** The bytes that some exports of a module, `*` or `{ a, b }`, add to a browser's bundle with all that they need. */
export function bundleSize(names, path) {
  const [{ contents }] = buildSync({
    stdin: { contents: `export ${names} from ${JSON.stringify(path)};`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    legalComments: 'none',
    logLevel: 'silent',
    write: false,
  }).outputFiles;
  return { minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
}

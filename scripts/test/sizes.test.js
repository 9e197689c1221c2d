import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundleSize } from '../bundle-size.js';
import { entriesOf, readPackages, ROOT } from '../workspace.js';

test('Triangulation alone is under 15 kB, minified and gzipped', () => {
  const entry = join(ROOT, 'packages/triangulation/dist/index.js');
  expect(bundleSize('{ Triangulation }', entry).gzipped).toBeLessThan(15_000);
});

test('every entry point but @x/io/node bundles for a browser', () => {
  const refused = [...readPackages().values()].flatMap(entriesOf).filter(({ code }) => {
    try {
      return bundleSize('*', code).minified === 0;
    } catch {
      return true;
    }
  });
  expect(refused.map(({ specifier }) => specifier)).toEqual(['@x/io/node']);
});

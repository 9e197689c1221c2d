import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundleSize } from '../bundle-size.js';
import { entriesOf, readPackages, ROOT } from '../workspace.js';

const triangulationSize = () =>
  bundleSize('{ Triangulation }', join(ROOT, 'packages/triangulation/dist/index.js')).gzipped;

// This aim is not met. Once it is, this test turns red: then drop `.fails`, and the next test.
test.fails('Triangulation alone is under 15 kB, minified and gzipped', () => {
  expect(triangulationSize()).toBeLessThan(15_000);
});

test('Triangulation alone does not grow past 23 kB', () => {
  expect(triangulationSize()).toBeLessThan(23_000);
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

import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from '@x/testkit/files';
import { expect, test } from 'vitest';

function check(source) {
  const manifest = JSON.stringify({
    exports: { '.': '' },
    dependencies: { '@x/core': '', '@x/io': '' },
  });
  const folder = scratchFolder(
    Object.fromEntries(
      ['core', 'io', 'predicates'].flatMap((name) => [
        [`${name}/package.json`, manifest],
        [`${name}/src/index.ts`, name === 'predicates' ? source : ''],
      ]),
    ),
  );
  return spawnSync(process.execPath, [join(import.meta.dirname, '../check-layers.js'), folder], {
    encoding: 'utf8',
  });
}

test('an import from a lower layer passes', () => {
  expect(check("import '@x/core';").status).toBe(0);
});

test.each([
  ["import type { A } from '@x/io';", 'not in a lower layer'],
  ["export * from '@x/core/dist/errors.js';", 'exports'],
  ["await import('../../core/src/index.js');", 'outside its package'],
  ["import 'graphology';", 'not among its dependencies'],
  ["import 'node:fs';", 'browser'],
])('%s fails', (source, fault) => {
  expect(check(source)).toMatchObject({ status: 1, stdout: expect.stringContaining(fault) });
});

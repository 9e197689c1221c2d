import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@x/testkit/files';
import { expect, test } from 'vitest';

test('the start command cuts Germany, about 357,000 km², into twelfths, and says where they are', () => {
  const cwd = scratchFolder();
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(import.meta.dirname, '../dist/main.js')],
    { cwd, encoding: 'utf8' },
  );
  expect(status).toBe(0);
  const [data, picture] = [...stderr.matchAll(/^Wrote (.*)$/gm)].map(([, path]) =>
    readFileSync(path, 'utf8'),
  );
  const areas = JSON.parse(data).features.map(({ properties }) => properties.area / 1e6);
  expect(areas).toEqual(Array(12).fill(expect.closeTo(357_000 / 12, -3)));
  expect(picture).toMatch(/^<svg/);
});

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];
const matches = (page, pattern) =>
  [...readFileSync(join(root, page), 'utf8').matchAll(pattern)].map(([, found]) => [page, found]);

test.each(pages.flatMap((page) => matches(page, /```js\n(.*?)```/gs)))(
  'the example in %s runs',
  (_, code) => {
    // A package can import itself by name, so the example runs in the first one that it imports.
    const cwd = join(root, 'packages', /'@x\/([\w-]+)/.exec(code)[1]);
    const { status, stderr, stdout } = spawnSync(process.execPath, ['--input-type=module'], {
      cwd,
      input: code,
      encoding: 'utf8',
    });
    expect([status, stderr, stdout.length > 0]).toEqual([0, '', true]);
  },
);

test('every link leads to a file', () => {
  const links = pages.flatMap((page) => matches(page, /(?:\]\(|src=")(?!https:)([^)"#]+)/g));
  expect(links.filter(([page, target]) => !existsSync(join(root, dirname(page), target)))).toEqual(
    [],
  );
});

import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { scratchFolder } from '@x/testkit/files';
import { expect, test } from 'vitest';
import { readPackages, ROOT } from '../workspace.js';

const changeset = createRequire(import.meta.url).resolve('@changesets/cli/bin.js');
const packages = [...readPackages().values()];
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

test('changeset version bumps a package and those whose range it leaves, and no others', () => {
  const cwd = scratchFolder({
    'package.json': { name: 'root', private: true },
    'pnpm-workspace.yaml': read('pnpm-workspace.yaml'),
    '.changeset/config.json': read('.changeset/config.json'),
    ...Object.fromEntries(
      packages.map(({ short, manifest }) => [
        `packages/${short}/package.json`,
        { ...manifest, version: '0.1.0' },
      ]),
    ),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  execFileSync('git', ['init', '-q'], { cwd });
  writeFileSync(
    join(cwd, '.changeset/a.md'),
    "---\n'@x/voronoi': minor\n'@x/core': patch\n---\n\nA change.\n",
  );
  execFileSync(process.execPath, [changeset, 'version'], { cwd });

  const bumped = [...readPackages(cwd).values()].filter(
    ({ manifest }) => manifest.version !== '0.1.0',
  );
  expect(
    Object.fromEntries(bumped.map(({ short, manifest }) => [short, manifest.version])),
  ).toEqual({
    core: '0.1.1',
    voronoi: '0.2.0',
    'partition-areacon': '0.1.1',
    cli: '0.1.1',
  });
});

test.runIf(existsSync(join(ROOT, '.changeset/first-release.md')))(
  'the first release has every package',
  () => {
    expect(
      read('.changeset/first-release.md')
        .match(/@x\/[\w-]+/g)
        .sort(),
    ).toEqual(packages.map(({ manifest }) => manifest.name).sort());
  },
);

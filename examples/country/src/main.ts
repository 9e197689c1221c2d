// Splits a country of Natural Earth into parts of equal area: main.js [country] [parts] [folder]
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';

const require = createRequire(import.meta.url);
const [name = 'Germany', count = '12', folder = 'out'] = process.argv.slice(2);

const atlas = require('world-atlas/countries-50m.json') as Topology;
const { features } = feature(
  atlas,
  atlas.objects.countries as GeometryCollection<{ name: string }>,
);
const country = features.find(
  ({ properties }) => properties.name.toLowerCase() === name.toLowerCase(),
);
if (!country) {
  console.error(
    `error: Natural Earth has no country named "${name}". Try "Italy" or "South Africa".`,
  );
  process.exit(1);
}

const path = (suffix: string): string =>
  resolve(folder, name.toLowerCase().replace(/\W+/g, '-') + suffix);
mkdirSync(folder, { recursive: true });
writeFileSync(path('.geojson'), JSON.stringify(country));

const allot = join(dirname(require.resolve('@x/cli/package.json')), 'dist/bin.js');
const flags = [
  'split',
  path('.geojson'),
  '--geographic',
  '-n',
  count,
  '-o',
  path('-parts.geojson'),
  '-o',
  path('-parts.svg'),
];
console.error(`allot ${flags.join(' ')}\n`);
process.exitCode = spawnSync(process.execPath, [allot, ...flags], { stdio: 'inherit' }).status ?? 1;

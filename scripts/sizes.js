// Rewrites the tables of sizes in docs/packages.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { bundleSize } from './bundle-size.js';
import { closureOf, entriesOf, readPackages, ROOT } from './workspace.js';

const packages = readPackages();
const page = join(ROOT, 'docs/packages.md');
const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const SINGLES = [
  ['Triangulation', '@x/triangulation'],
  ['Zone', '@x/zones'],
  ['Voronoi', '@x/voronoi'],
  ['divide', '@x/partition-hl'],
  ['strips', '@x/partition-hl'],
  ['partition', '@x/partition-areacon'],
];

function table(header, rows) {
  const rule = header.map((title) => (/Minified|Gzipped/.test(title) ? '--:' : '--'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function row(title, names, { code }) {
  const { minified, gzipped } = bundleSize(names, code);
  return [title, kB(minified), kB(gzipped)];
}

const entries = [...packages.values()].flatMap(entriesOf);
const entryOf = (name) => entries.find(({ specifier }) => specifier === name);
const needsOf = (name) =>
  closureOf(name, packages)
    .slice(1)
    .map(({ short }) => short)
    .sort()
    .join(', ');
const tables = [
  table(
    ['Package', 'Minified', 'Gzipped', 'Needs the tarballs of'],
    [...packages]
      .filter(([name]) => entryOf(name))
      .map(([name, { short }]) => [
        ...row(`[\`${name}\`](../packages/${short})`, '*', entryOf(name)),
        needsOf(name),
      ]),
  ),
  table(
    ['One import alone', 'Minified', 'Gzipped'],
    SINGLES.map(([name, from]) => row(`\`${name}\``, `{ ${name} }`, entryOf(from))),
  ),
  table(
    ['Subpath', 'Minified', 'Gzipped'],
    entries
      .filter(({ specifier }) => !packages.has(specifier) && !specifier.endsWith('/node'))
      .map((entry) => row(`\`${entry.specifier}\``, '*', entry)),
  ),
];

const text = readFileSync(page, 'utf8').replace(
  /(<!-- sizes -->).*(<!-- end of sizes -->)/s,
  (_, start, end) => [start, ...tables, end].join('\n\n'),
);
writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
console.log(`Wrote ${page}`);

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@x/testkit/files';

/** Runs the built command in a scratch folder that has the given files. */
export function allot(line, files = {}, input = '') {
  const cwd = scratchFolder(files);
  const flags = Array.isArray(line) ? line : line.split(' ');
  const run = spawnSync(process.execPath, [join(import.meta.dirname, '../dist/bin.js'), ...flags], {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return {
    ...run,
    created: readdirSync(cwd).filter((name) => !(name in files)),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    features: () => JSON.parse(run.stdout).features,
  };
}

export const polygonsOf = ({ geometry }) =>
  geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
export const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
export const collection = (...features) => ({ type: 'FeatureCollection', features });

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { exactArea } from '@x/testkit/exact';
import { invalidity } from '@x/testkit/jsts';
import { box } from '@x/testkit/shapes';
import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import { cellCenters } from '@x/io';
import { readAllot, writeAllot } from '@x/io/allot';
import { readAsciiGrid } from '@x/io/ascii-grid';
import { bytesOf } from '@x/io/internal';
import { readLas } from '@x/io/las';
import { insertLine, Triangulation } from '@x/triangulation';
import { Zone } from '@x/zones';
import { expect, test } from 'vitest';
import { allot, collection, feature, polygonsOf } from './allot.js';

const square = (...bounds) => feature('Polygon', [box(...bounds)]);
const areaOf = (features) => exactArea(features.flatMap(polygonsOf));

/** An 11 × 11 grid on the plane z = x + 2y. */
const SLOPE = [
  'x,y,z',
  ...Array.from({ length: 121 }, (_, i) => [i % 11, Math.floor(i / 11)]).map(
    ([x, y]) => `${x},${y},${x + 2 * y}`,
  ),
].join('\n');

test('triangulate lays breaklines and a boundary on the surface, and improves what is within', () => {
  const files = {
    'slope.csv': SLOPE,
    'ditch.wkt': 'LINESTRING (0.5 4.5, 9.5 4.5)',
    'site.json': feature('Polygon', [box(1.5, 1.5, 8.5, 8.5), box(3.5, 5.5, 5.5, 7.5)]),
  };
  const run = allot(
    'triangulate slope.csv --breaklines ditch.wkt --boundary site.json --planar --max-area 0.2 --smooth 2 --optimize normal -o - -o mesh.svg -o mesh.vtk',
    files,
  );
  const triangles = run.features().map(({ geometry }) => geometry.coordinates[0]);
  expect(areaOf(run.features())).toBeCloseTo(45, 11);
  expect(triangles.length).toBeGreaterThan(45 / 0.2);
  for (const ring of triangles) {
    assert(ring.every(([, y]) => y <= 4.5) || ring.every(([, y]) => y >= 4.5));
    for (const [x, y, z] of ring) assert(Math.abs(z - x - 2 * y) < 1e-11);
  }
  expect(run.stderr).toContain(
    `${triangles.length} triangles; area 45, surface area ${(45 * Math.sqrt(6)).toFixed(3)};`,
  );
  expect(run.created).toEqual(['mesh.svg', 'mesh.vtk']);
});

test('triangulate meshes the inside of polygons, and peels points to a concave hull', () => {
  const frame = feature('Polygon', [box(0, 0, 400, 400), box(100, 100, 300, 300)]);
  expect(areaOf(allot('triangulate -', {}, JSON.stringify(frame)).features())).toBe(120000);
  const corner = SLOPE.split('\n').filter((row) => !row.split(',', 2).every((value) => value > 3));
  expect(
    areaOf(
      allot('triangulate l.csv --concave 1 --unify-grid 0', {
        'l.csv': corner.join('\n'),
      }).features(),
    ),
  ).toBe(51);
});

test.each([
  ['union', 12],
  ['intersection', 1],
  ['difference', 3],
  ['xor', 11],
])('zone %s of two squares has the area %d', (operation, area) => {
  const [a, b] = [square(0, 0, 2, 2), square(1, 1, 4, 4)];
  const files = { 'a.json': a, 'b.json': b, 'both.json': collection(a, b) };
  const features = allot(
    `zone ${operation} ${area > 5 ? 'a.json b.json' : 'both.json'} --planar`,
    files,
  ).features();
  expect([areaOf(features), features[0].properties, invalidity(polygonsOf(features[0]))]).toEqual([
    area,
    { area },
    null,
  ]);
});

test('zones go through a saved file, bit for bit, and on into further edits and commands', async () => {
  const t = Triangulation.from(box(0, 0, 10, 10), { z: [1, 2, 3, 4, 1], indices: [5, 6, 7, 8, 9] });
  const inside = Zone.inside(t, insertLine(t, box(2, 2, 8, 8)));
  t.remove(t.insert([1, 3]));
  inside.refine({ maxArea: 3 });
  inside.smooth();
  const zones = [inside, inside.intersection(Zone.grown(t, [5, 3]))];
  const bytes = await bytesOf(writeAllot(Zone.save(zones)));
  const loaded = Zone.load(readAllot(bytes));
  for (const [zone] of [zones, loaded.zones]) {
    zone.triangulation.constrain(0, 2);
    zone.refine({ maxArea: 1 });
  }
  assert.deepEqual(Zone.save(loaded.zones), Zone.save(zones));

  const files = { 'site.allot': bytes };
  expect(areaOf(allot('zone offset site.allot -d -1', files).features())).toBe(16);
  expect(areaOf(allot('triangulate site.allot --max-edge 1', files).features())).toBeCloseTo(
    36,
    11,
  );
});

test.each([
  ['triangulate slope.csv --min-angle 40', '--min-angle is 40. Give an angle from 0° to 30°.'],
  [
    'triangulate line.csv',
    'line.csv: there are no triangles. They need three points that are not on one line.',
  ],
  [
    'zone offset a.json -d 1 --angle-step 0',
    '--angle-step is 0. Give an angle above 0° and up to 135°.',
  ],
])('%s fails in one line, and writes nothing', (line, message) => {
  const files = { 'slope.csv': SLOPE, 'line.csv': '0,0\n1,1\n2,2', 'a.json': square(0, 0, 1, 1) };
  const { status, stderr, created } = allot(`${line} -o out.svg`, files);
  expect([status, stderr, created]).toEqual([1, `error: ${message}\n`, []]);
});

test
  .skipIf(!hasSharedData)
  .each([
    'pdal/autzen-thin.las',
    'pdal/autzen-bmx-2010.las',
    'landlab/hugo_site.asc',
    'landlab/west_bijou_gully.asc',
    'landlab/srtm_colorado.asc',
  ])('%s meshes, and grows smoother by smoothing and by flips', async (name) => {
  const bytes = readFileSync(sharedPath(name));
  const { coords, z } = name.endsWith('.las')
    ? await readLas(bytes)
    : cellCenters(readAsciiGrid(bytes));
  const zone = Zone.whole(Triangulation.from(coords, { z }));
  const given = zone.statistics();
  zone.smooth();
  const smoothed = zone.statistics();
  zone.optimize({ effort: 'normal' });
  const optimized = zone.statistics();
  expect([given.roughness > smoothed.roughness, smoothed.roughness > optimized.roughness]).toEqual([
    true,
    true,
  ]);
  expect([zone.triangulation.validate(), optimized.area / given.area]).toEqual([
    true,
    expect.closeTo(1, 11),
  ]);
});

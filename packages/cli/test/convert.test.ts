import { readFileSync } from 'node:fs';
import { boundsOf } from '@x/core';
import { readAllot } from '@x/io/allot';
import { readKml } from '@x/io/kml';
import { writeShapefile } from '@x/io/shapefile';
import { getIndex, heightAt } from '@x/triangulation';
import { Zone } from '@x/zones';
import { expect, test } from 'vitest';
import { allot, collection, feature } from './allot.js';

const ring = [
  [500000, 0],
  [500040, 0],
  [500000, 30],
  [500000, 0],
];
const lots = collection(feature('Polygon', [ring], { name: 'Lot 1' }));
const shapefile = writeShapefile({ ...lots, crs: 'EPSG:32632' });
const version1 = readFileSync(new URL('../../io/test/fixtures/version-1.allot', import.meta.url));

test('a table goes to every format of points, by extensions in any case', () => {
  const run = allot('convert in.CSV a.XYZ -o a.xy -o a.ply -o a.tsv -o a.ndjson --ply ascii', {
    'in.CSV': 'Name;Y;X;Z\r\nA;2,5;0,1;7\r\n',
  });
  expect(['a.XYZ', 'a.xy', 'a.tsv', 'a.ndjson'].map(run.read)).toEqual([
    '0.1 2.5 7\n',
    '0.1 2.5\n',
    'x\ty\tz\tName\n0.1\t2.5\t7\tA\n',
    '{"type":"Feature","properties":{"Name":"A"},"geometry":{"type":"Point","coordinates":[0.1,2.5,7]}}\n',
  ]);
  expect(run.read('a.ply')).toMatch(/double z\nend_header\n0.1 2.5 7\n$/);
});

test('stdin is known by its content, or by --from, and --to chooses what stdout gets', () => {
  expect(allot('convert - --to wkt', {}, 'v 0 0 0\nv 1 0 0\nv 0 1 2\nf 1 2 3').stdout).toBe(
    'POLYGON Z ((0 0 0, 1 0 0, 0 1 2, 0 0 0))\n',
  );
  expect(
    allot('convert in.csv --from raw-xy --to xyz', {
      'in.csv': Buffer.from(Float64Array.of(0.1, 2).buffer),
    }).stdout,
  ).toBe('0.1 2 0\n');
});

test('a shapefile is read with the files beside it, and written without a stale .prj', () => {
  const files = { 'IN.SHP': shapefile.shp, 'in.Dbf': shapefile.dbf, 'IN.PRJ': shapefile.prj };
  const run = allot('convert IN.SHP', files);
  expect([run.features(), JSON.parse(run.stdout).crs.properties.name]).toEqual([
    lots.features,
    expect.stringContaining('UTM_Zone_32N'),
  ]);
  const again = allot('convert in.json out.shp', { 'in.json': lots, 'out.prj': shapefile.prj });
  expect(again.created.sort()).toEqual(['out.cpg', 'out.dbf', 'out.shp', 'out.shx']);
  expect(() => again.read('out.prj')).toThrow('ENOENT');
});

test('projected parts reach KML in degrees', () => {
  const crs = { type: 'name', properties: { name: 'EPSG:32632' } };
  const { features } = readKml(
    allot('split utm.json -n 2 --to kml', { 'utm.json': { ...lots, crs } }).stdout,
  );
  // The lot's corner is where the zone's central meridian, 9° E, meets the equator. UTM is 0.9996 of true size there.
  const [east, north] = [40 / 6378137, 30 / 6335439.327].map(
    (radians) => (radians * 180) / Math.PI / 0.9996,
  );
  const bounds = boundsOf(features.flatMap(({ geometry }) => geometry.coordinates[0]));
  expect([features.length, bounds]).toEqual([
    2,
    [9, 0, 9 + east, north].map((value) => expect.closeTo(value, 9)),
  ]);
});

test('info tells of a grid in text, and of a saved mesh in JSON', () => {
  const grid = 'ncols 2\nnrows 1\nxllcorner 10\nyllcorner 20\ncellsize 5\nnodata_value 0\n0 7';
  expect(
    allot('info a.txt', { 'a.txt': grid, 'a.prj': shapefile.prj }).stdout.replace(/ +/g, ' '),
  ).toBe(
    'format ESRI ASCII grid\ncolumns 2\nrows 1\ncells 2\nempty 1\nbounds 10, 20, 20, 25\nvalues 7 to 7\ntotal 7\ncrs WGS_1984_UTM_Zone_32N\n',
  );
  expect(JSON.parse(allot('info - --json', {}, version1).stdout)).toMatchObject({
    format: 'allot',
    triangles: 12,
    constraints: 5,
    zones: 5,
    bounds: [500000, 5500000, 500020, 5500010],
  });
});

// A field of 20 by 10 on the plane z = 100 + x/2 + y/4, with a square of 6 in it and a line across at x = 12.
test("version 1 of Allot's own format opens, and takes more edits", () => {
  const saved = readAllot(version1);
  const { triangulation, zones } = Zone.load(saved);
  expect({ ...Zone.save(zones), crs: 'EPSG:32632' }).toEqual(saved);
  expect([
    getIndex(triangulation, 2),
    triangulation.resolve(4),
    triangulation.has(5),
    heightAt(triangulation, [500004, 5500004]),
  ]).toEqual([12, 1, false, expect.closeTo(103, 9)]);
  triangulation.insert([500005, 5500004], { z: 0 });
  expect([triangulation.validate(), zones[0].triangleCount]).toEqual([true, 4]);
  expect(zones.map((zone) => [zone.kind, zone.area()])).toEqual([
    ['inside', 36],
    ['outside', 164],
    ['grown', 80],
    ['boolean', 116],
    ['whole', 200],
  ]);
});

test.each([
  ['in.json out.kml', 'KML holds only longitude and latitude'],
  ['in.json out.allot', "cannot be written as Allot's own"],
  ['in.json --to word', '--to: there is no format "word"'],
  ['grid.asc grid.shp', 'grid.prj: cannot write it: it is also an input'],
  ['bad.xyz out.ply', 'bad.xyz: line 2: z is missing'],
])('convert %s fails in one line, and writes nothing', (line, message) => {
  const run = allot(`convert ${line}`, {
    'in.json': lots,
    'grid.asc': 'ncols 1',
    'grid.prj': '',
    'bad.xyz': '1 2 3\n4 5',
  });
  expect([run.status, run.stdout, run.created]).toEqual([1, '', []]);
  expect(run.stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
});

import { groundArea, zoneArea } from '@x/testkit/globe';
import { covers, invalidity } from '@x/testkit/jsts';
import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { allot, feature, polygonsOf } from './allot.js';

const area = (...bounds) => feature('Polygon', [box(...bounds)]);
const valuesOn = (axis, { geometry }) =>
  polygonsOf({ geometry })
    .flat(2)
    .map((position) => position[axis]);

test('Voronoi cells in degrees go to the site that is nearest on the ground', () => {
  const files = {
    'sites.csv': 'lon,lat\n10.15,60\n10,60.1',
    'clip.json': area(9.9, 59.9, 10.3, 60.2),
  };
  const cells = allot('voronoi sites.csv --clip clip.json', files).features();
  // The first site is 8.4 km from here, and the second 11.1 km, although that is fewer degrees.
  expect(covers(polygonsOf(cells[0]), [10, 60])).toBe(true);
  expect(cells.flatMap(polygonsOf).flat(2)).toEqual(
    expect.arrayContaining(box(9.9, 59.9, 10.3, 60.2)),
  );
  const [first, second] = cells.map(({ properties }) => properties.area);
  expect((first + second) / (0.4 * zoneArea(60.2, 59.9))).toBeCloseTo(1, 9);
});

test('Voronoi cells reach across ±180, and go out cut there', () => {
  const files = { 'sites.csv': 'lon,lat\n178,0\n-176,0', 'clip.json': area(175, -20, -175, 20) };
  const run = allot('voronoi sites.csv --clip clip.json', files);
  const cells = run.features().map(polygonsOf);
  expect(
    cells.map((cell) => [cell.length, invalidity(cell), groundArea(cell) / zoneArea(20, -20)]),
  ).toEqual([
    [2, null, expect.closeTo(6, 9)],
    [1, null, expect.closeTo(4, 9)],
  ]);
  expect(run.stderr).toContain('up to 6% off');
});

test('an offset of degrees is in metres, or in the unit that is given', () => {
  // At 60°, a degree is 55,800 m from east to west and 111,412 m from south to north.
  for (const distance of ['-30.48', '-100ft']) {
    const [inner] = allot(`zone offset a.json -d ${distance}`, {
      'a.json': area(10, 59.99, 10.02, 60.01),
    }).features();
    expect((Math.min(...valuesOn(0, inner)) - 10) * 55800).toBeCloseTo(30.48, 3);
    expect((Math.min(...valuesOn(1, inner)) - 59.99) * 111412).toBeCloseTo(30.48, 3);
  }
});

test('zones are combined and offset across ±180', () => {
  const files = { 'a.json': area(179, 0, -179, 1), 'b.json': area(-179.5, 0, -170, 1) };
  const [common] = allot('zone intersection a.json b.json', files).features();
  expect(common.properties.area / zoneArea(1)).toBeCloseTo(0.5, 9);
  const [inner] = allot('zone offset a.json -d -1km', files).features();
  expect([...new Set(valuesOn(0, inner).map((x) => x.toFixed(3)))].sort()).toEqual([
    '-179.009',
    '-180.000',
    '179.009',
    '180.000',
  ]);
});

test('the size of a triangle is not taken in degrees unasked', () => {
  const { status, stderr } = allot('triangulate a.json --max-edge 50', {
    'a.json': area(0, 0, 1, 1),
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: --max-edge: .*--to-crs utm/),
  ]);
});

test('a site beyond ±180 is near to a clip on this side, and one that is no longitude is named', () => {
  const files = {
    'sites.csv': 'lon,lat\n170,0\n-179,0',
    'clip.json': area(170, 0, 179, 1),
    'metres.csv': 'lon,lat\n500000,5500000',
  };
  const cells = allot('voronoi sites.csv --clip clip.json', files).features();
  expect(cells[1].properties.area / zoneArea(1)).toBeCloseTo(3.5, 9);
  expect(allot('voronoi metres.csv', files).stderr).toContain('is not a longitude and a latitude');
});

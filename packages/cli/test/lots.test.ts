import { exactArea } from '@x/testkit/exact';
import { groundArea } from '@x/testkit/globe';
import { covers } from '@x/testkit/jsts';
import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { allot, feature, polygonsOf } from './allot.js';

const parcel = feature('Polygon', [box(1000, 0, 1400, 200)]);
const split = (flags, files = {}) =>
  allot(`split parcel.json --method hl ${flags}`, { 'parcel.json': parcel, ...files });
const areasOf = (run, measure = exactArea) =>
  run.features().map((each) => Number(measure(polygonsOf(each)).toFixed(3)));
const namesOf = (run) => run.features().map(({ properties }) => properties.name);

test('areas may be in any unit, and the table is in the first', () => {
  const run = split('--areas 2ha,0.01km2,1acres,1000ft2,500m2,rest');
  expect(areasOf(run)).toEqual([20000, 10000, 4046.856, 92.903, 500, 45360.241]);
  expect(run.stderr).toMatch(/area \(ha\)[^]*^1 +2 +25/m);
  expect(run.stderr).toContain('the coordinates are taken as metres');
});

test('hectares are true in degrees, and in a system that counts in feet', () => {
  const inDegrees = split('--areas 2ha,3.5ha,rest', {
    'parcel.json': feature('Polygon', [box(8.5, 60, 8.51, 60.005)]),
  });
  expect(areasOf(inDegrees, groundArea).slice(0, 2)).toEqual([20000, 35000]);
  // The US survey foot is 1200/3937 m.
  expect(areasOf(split('--areas 100m2,rest --crs EPSG:2263'))[0]).toBe(1076.387);
});

test('--each makes as many as fit, and a remainder only if there is one', () => {
  const run = split('--each 3ha');
  expect([areasOf(run), namesOf(run)]).toEqual([
    [30000, 30000, 20000],
    [undefined, undefined, 'remainder'],
  ]);
  expect(areasOf(split('--each 2ha'))).toEqual([20000, 20000, 20000, 20000]);
  expect(namesOf(split('--each 9ha'))).toEqual(['remainder']);
});

test('a table gives names, areas, shares and anchors', () => {
  const run = split('--parts lots.csv', {
    'lots.csv':
      'Name;Area (ha);Share;X;Y\nOrchard;1,5;;1390;190\nMeadow;5000 m2;;;\n007;rest;2;;\nWood;;1;1001;1\n',
  });
  expect([areasOf(run), namesOf(run)]).toEqual([
    [15000, 5000, 40000, 20000],
    ['Orchard', 'Meadow', '007', 'Wood'],
  ]);
  expect(covers(polygonsOf(run.features()[0]), [1390, 190])).toBe(true);
  expect(namesOf(split('--parts lots.csv', { 'lots.csv': 'name\nEast\nWest' }))).toEqual([
    'East',
    'West',
  ]);
});

test.each([
  ['--areas 2rods,rest', '', '"2rods" is not an area'],
  ['--areas 3,5ha,rest', '', 'some areas have a unit and some have none'],
  ['--each 0ha', '', 'not an area above 0'],
  ['--each 0.01m2', '', 'Check the unit'],
  ['--each 1ha -n 3', '', 'cannot be used with'],
  ['--parts lots.csv', 'name,portion\nA,2\nB,1', 'the numbers under portion would go unused'],
  ['--parts lots.csv', 'name,share\nA,2\nB,half', 'part 2: "half" is not a number'],
  ['--parts lots.csv', 'name;area\nA;1,500 m2\nB;rest', 'may part thousands or decimals'],
])('split %s fails in one line', (flags, table, message) => {
  const run = split(flags, { 'lots.csv': table });
  expect([run.status, run.stderr.trimEnd().split('\n')]).toEqual([
    1,
    [expect.stringContaining(message)],
  ]);
});

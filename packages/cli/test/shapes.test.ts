import { exactArea } from '@x/testkit/exact';
import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { allot, polygonsOf } from './allot.js';

const areaOf = (run) => exactArea(run.features().flatMap(polygonsOf));
const placemark = (name, shape) => `<Placemark><name>${name}</name>${shape}</Placemark>`;
const point = (text) => `<Point><coordinates>${text}</coordinates></Point>`;

test('one KML document gives both the site and the start points', () => {
  const ring = `<LinearRing><coordinates>${box(0, 0, 2, 1).join(' ')}</coordinates></LinearRing>`;
  const site = placemark('Site', `<Polygon><outerBoundaryIs>${ring}</outerBoundaryIs></Polygon>`);
  const run = allot('split a.kml --anchors a.kml --method hl', {
    'a.kml': `<kml>${placemark('West', point('0,0'))}${site}${placemark('East', point('2,1'))}</kml>`,
  });
  expect([run.status, run.features().map(({ properties }) => properties.name)]).toEqual([
    0,
    ['West', 'East'],
  ]);
  expect(run.stderr).toContain('not its 2 other placemarks');
});

test('every command takes a table of corners, or closed lines, for a region', () => {
  const files = {
    'corners.csv': 'x,y\n0,0\n40,0\n40,0\n40,20\n0,20',
    'site.csv': 'x,y\n5,5',
    'lines.wkt': 'MULTILINESTRING ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))',
  };
  expect(areaOf(allot('zone offset corners.csv -d -5', files))).toBe(300);
  expect(areaOf(allot('voronoi site.csv --clip lines.wkt', files))).toBe(80);
});

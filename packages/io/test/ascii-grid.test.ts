import { readFileSync } from 'node:fs';
import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import { expect, test } from 'vitest';
import { readAsciiGrid } from '../src/ascii-grid.js';

const header = 'NCOLS 2\nnrows 2\nxllcenter 5\nyllcorner 0\ncellsize 10\nNODATA_value -9\n';

test('a grid has its bounds, and NaN where there is no data', () => {
  expect(readAsciiGrid(`${header}1 2,5\n-9 4`)).toEqual({
    bounds: [0, 0, 20, 20],
    width: 2,
    height: 2,
    values: Float64Array.of(1, 2.5, NaN, 4),
  });
});

test.each([
  [`${header}1 2 3`, '3 values for 2 × 2 cells'],
  [`${header}1 2\n3 four`, 'row 2, column 2 is "four"'],
  ['x,y\n1,2', 'no number for ncols'],
])('bad grid %# is refused', (text, message) => {
  expect(() => readAsciiGrid(text)).toThrow(message);
});

test.skipIf(!hasSharedData).each([
  ['west_bijou_gully', 43, 89],
  ['hugo_site', 76, 55],
  ['srtm_colorado', 144, 144],
])('%s is %i × %i', (name, width, height) => {
  expect(readAsciiGrid(readFileSync(sharedPath('landlab', `${name}.asc`)))).toMatchObject({
    width,
    height,
  });
});

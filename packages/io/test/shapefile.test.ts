import { readFileSync } from 'node:fs';
import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import { describe, expect, test } from 'vitest';
import { readShapefile } from '../src/shapefile.js';

const partsOf = (name, ...extensions) =>
  Object.fromEntries(
    extensions.map((each) => [each, readFileSync(sharedPath('libpysal', `${name}.${each}`))]),
  );

test('other bytes are not a shapefile', () => {
  expect(() => readShapefile({ shp: new Uint8Array(200) })).toThrow('not a shapefile');
});

describe.skipIf(!hasSharedData)('public shapefiles', () => {
  test("Georgia's 159 counties have 6,478,216 people", () => {
    const { features, crs } = readShapefile(partsOf('G_utm', 'shp', 'dbf', 'cpg'));
    expect([
      features.length,
      features.reduce((sum, { properties }) => sum + properties.TotPop90, 0),
      crs,
    ]).toEqual([159, 6478216, undefined]);
  });

  test("Soho's 13 pumps stay in Web Mercator", () => {
    const { features, crs } = readShapefile(partsOf('SohoWater', 'shp', 'dbf', 'prj'));
    expect([features.length, crs]).toEqual([13, expect.stringContaining('Web_Mercator')]);
    expect(features[0].geometry.coordinates[1]).toBeGreaterThan(6e6);
  });

  test.each(['shp', 'dbf'])('a .%s file that is cut short is refused', (extension) => {
    const parts = partsOf('G_utm', 'shp', 'dbf');
    expect(() =>
      readShapefile({ ...parts, [extension]: parts[extension].subarray(0, 5000) }),
    ).toThrow('cut short');
  });
});

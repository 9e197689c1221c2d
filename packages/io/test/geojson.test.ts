import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGeoJson, writeGeoJson } from '../src/geojson.js';

const ring = [
  [0, 0],
  [1, 0],
  [0, 1],
  [0, 0],
];
const geometry = { type: 'Polygon', coordinates: [ring] };
const feature = { type: 'Feature', id: 7, properties: { name: 'Zürich €' }, geometry };
const text = JSON.stringify(feature);
const read = (json, options = {}) =>
  readGeoJson(typeof json === 'string' ? json : JSON.stringify(json), {
    name: 'a.json',
    ...options,
  });

test('a collection, a feature, a geometry and bare rings all read', () => {
  for (const json of [
    { type: 'FeatureCollection', features: [feature] },
    feature,
    geometry,
    [ring],
    ring,
  ]) {
    expect(read(json).features.map((each) => each.geometry)).toEqual([geometry]);
  }
  expect(read(ring, { expect: 'points' }).features[0].geometry.type).toBe('MultiPoint');
});

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE without', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
])('%s reads the same', (_, bytes) => {
  expect(readGeoJson(bytes).features).toEqual([
    { id: 7, properties: { name: 'Zürich €' }, geometry },
  ]);
});

test('numbers and the coordinate system survive a round trip', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  fc.assert(
    fc.property(fc.array(fc.tuple(number, number)), fc.string(), (coordinates, name) => {
      const layer = {
        crs: 'EPSG:32617',
        features: [{ geometry: { type: 'MultiPoint', coordinates }, properties: { name } }],
      };
      expect(readGeoJson(writeGeoJson(layer))).toEqual(layer);
    }),
  );
});

test.each([
  ['', 'a.json: the file is empty'],
  ['x,y\n1,2', 'not JSON: line 1, column 1: invalid symbol at "x"'],
  ['[[0, 0],\n [NaN, 1]]', 'line 2, column 3: invalid symbol at "NaN"'],
  [text.slice(0, -9), 'the file ends too soon'],
  ['['.repeat(100000), 'not JSON'],
  ['null', 'the type is missing'],
  ['{"type":"Topology"}', 'the type is "Topology"'],
  ['{"type":"FeatureCollection"}', 'no list of features'],
  ['{"type":"Polygon","coordinates":[[0,0]]}', 'coordinates[0][0] is 0, where a list belongs'],
  [
    '{"type":"FeatureCollection","features":[{"type":"Point","coordinates":[1,null]}]}',
    'feature 0: coordinates has y = null',
  ],
])('bad input %# is refused with its place', (json, message) => {
  expect(() => read(json)).toThrow(
    expect.objectContaining({ code: 'invalid-file', message: expect.stringContaining(message) }),
  );
});

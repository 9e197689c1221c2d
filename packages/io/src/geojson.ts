import { formatValue } from '@x/core';
import { decodeText } from './decode-text.js';
import { fileError } from './file-error.js';
import { DEGREES, type Feature, type Geometry, type Layer, type ReadOptions } from './layer.js';
import { parseJson } from './parse-json.js';

/** How many lists lie round the positions of each type. */
const DEPTHS = new Map(
  Object.entries({
    Point: 0,
    MultiPoint: 1,
    LineString: 1,
    MultiLineString: 2,
    Polygon: 2,
    MultiPolygon: 3,
  }),
);

const MAX_NESTING = 32;

type Json = Record<string, unknown> | null | undefined;
type Refuse = (fault: string) => never;

/**
 * Reads a FeatureCollection, a Feature or a geometry. A bare JSON list is read by its depth: as a
 * ring (or points, if those are expected), a polygon, or a list of polygons.
 */
export function readGeoJson(input: Uint8Array | string, options: ReadOptions = {}): Layer {
  const json = parseJson(decodeText(input, options), options) as Json;
  const items =
    json?.type === 'FeatureCollection'
      ? json.features
      : [Array.isArray(json) ? bareGeometry(json, options) : json];
  if (!Array.isArray(items))
    throw fileError(options, 'the FeatureCollection has no list of features.');
  const features = items.map((item: Json, index) =>
    readFeature(item, (fault) => {
      throw fileError(
        options,
        `${json?.type === 'FeatureCollection' ? `feature ${index}: ` : ''}${fault}.`,
        index,
      );
    }),
  );
  const { name, code } = ((json?.crs as Json)?.properties ?? {}) as Record<string, unknown>;
  const crs = typeof name === 'string' ? name : code ? `EPSG:${code}` : undefined;
  return crs ? { features, crs } : { features };
}

function bareGeometry(coordinates: unknown[], { expect }: ReadOptions): Json {
  let depth = 0;
  for (let item = coordinates[0]; Array.isArray(item); item = item[0]) depth++;
  if (depth > 1) return { type: depth === 2 ? 'Polygon' : 'MultiPolygon', coordinates };
  return expect === 'points'
    ? { type: 'MultiPoint', coordinates }
    : { type: 'Polygon', coordinates: [coordinates] };
}

function readFeature(item: Json, refuse: Refuse): Feature {
  if (item?.type !== 'Feature') return { geometry: readGeometry(item, refuse, 0), properties: {} };
  const { geometry, properties, id } = item;
  return {
    geometry:
      geometry === null || geometry === undefined
        ? null
        : readGeometry(geometry as Json, refuse, 0),
    properties: typeof properties === 'object' ? { ...properties } : {},
    ...((typeof id === 'string' || typeof id === 'number') && { id }),
  };
}

function readGeometry(json: Json, refuse: Refuse, nesting: number): Geometry {
  const { type, coordinates, geometries } = json ?? {};
  if (type === 'GeometryCollection' && Array.isArray(geometries)) {
    if (nesting === MAX_NESTING) refuse(`collections are nested more than ${MAX_NESTING} deep`);
    return {
      type,
      geometries: geometries.map((each: Json) => readGeometry(each, refuse, nesting + 1)),
    };
  }
  const depth = DEPTHS.get(type as string);
  if (depth === undefined)
    refuse(
      `the type is ${type === undefined ? 'missing' : formatValue(type)}, which is not GeoJSON`,
    );
  checkCoordinates(coordinates, depth, [], refuse);
  return { type, coordinates } as Geometry;
}

function checkCoordinates(value: unknown, depth: number, path: number[], refuse: Refuse): void {
  const fail = (fault: string): never =>
    refuse(`coordinates${path.map((index) => `[${index}]`).join('')} ${fault}`);
  if (!Array.isArray(value)) return fail(`is ${formatValue(value)}, where a list belongs`);
  if (depth === 0) {
    const bad = [0, 1].find((axis) => !Number.isFinite(value[axis]));
    if (bad !== undefined)
      fail(`has ${'xy'[bad]} = ${formatValue(value[bad])}, where a finite number belongs`);
    return;
  }
  value.forEach((item, index) => {
    path.push(index);
    checkCoordinates(item, depth - 1, path, refuse);
    path.pop();
  });
}

/** A FeatureCollection with one feature on each line, and every number in digits that read back exactly. */
export function writeGeoJson({ features, crs }: Layer): string {
  const system =
    crs === undefined || crs === DEGREES
      ? ''
      : `"crs":${JSON.stringify({ type: 'name', properties: { name: crs } })},`;
  const lines = features.map(({ id, properties, geometry }) =>
    JSON.stringify({ type: 'Feature', id, properties, geometry }),
  );
  return `{"type":"FeatureCollection",${system}"features":[\n${lines.join(',\n')}\n]}\n`;
}

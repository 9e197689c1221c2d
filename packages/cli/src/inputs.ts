import { readdir } from 'node:fs/promises';
import { dirname, extname, join, parse } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { formatValue, type Bounds, type Polygon, type Position } from '@x/core';
import { pointsOf, polygonsOf, type Feature, type Layer } from '@x/io';
import { readBytes } from '@x/io/node';
import type { TableOptions } from '@x/io/table';
import { flagError, isNumber, parseList } from './flags.js';
import { warnAbout } from './terminal.js';

/** The flags that settle how tables are read. */
export interface TableFlags {
  columns?: string;
  decimal?: 'point' | 'comma';
}

const TABLES = ['.csv', '.tsv', '.txt', '.xy', '.xyz'];

/** Reads a vector file by its extension; GeoJSON if that is unknown, or from stdin for the path `-`. */
export async function readLayer(
  path: string,
  flags: TableFlags = {},
  wanted: Pick<TableOptions, 'expect'> = {},
): Promise<Layer> {
  const name = path === '-' ? 'stdin' : path;
  const bytes = path === '-' ? await buffer(process.stdin) : await readBytes(path);
  const options = { ...wanted, name, onWarning: warnAbout(name) };
  const extension = extname(path).toLowerCase();
  if (extension === '.shp') {
    const [dbf, prj, cpg] = await Promise.all(
      ['.dbf', '.prj', '.cpg'].map((each) => readSidecar(path, each)),
    );
    return (await import('@x/io/shapefile')).readShapefile({ shp: bytes, dbf, prj, cpg }, options);
  }
  if (!TABLES.includes(extension))
    return (await import('@x/io/geojson')).readGeoJson(bytes, options);

  const columns = flags.columns === undefined ? undefined : parseList(flags.columns);
  if (columns && columns.length !== 2)
    throw flagError('--columns', 'name two columns, such as east,north.');
  const decimal = flags.decimal && (flags.decimal === 'comma' ? ',' : '.');
  return (await import('@x/io/table')).readTable(bytes, {
    ...options,
    columns: columns as [string, string] | undefined,
    decimal,
  });
}

/** The file beside another that has the same name and a given extension, in any letter case. */
async function readSidecar(path: string, extension: string): Promise<Uint8Array | undefined> {
  const wanted = (parse(path).name + extension).toLowerCase();
  const found = (await readdir(dirname(path))).find((name) => name.toLowerCase() === wanted);
  return found === undefined ? undefined : readBytes(join(dirname(path), found));
}

/** A feature's polygons. `place` names the feature in the error if it has none. */
export function regionOf({ geometry }: Feature, place: string): Polygon[] {
  const polygons = polygonsOf(geometry);
  if (polygons.length === 0)
    throw flagError(
      place,
      `there is ${geometry ? `a ${geometry.type}` : 'no geometry'}, where a polygon is needed.`,
    );
  return polygons;
}

/** Every point of a layer, with its feature and that one's index. All features must be points. */
export function pointsIn(
  { features }: Layer,
  path: string,
): { point: Position; feature: Feature; index: number }[] {
  const points = features.flatMap((feature, index) => {
    const own = pointsOf(feature.geometry);
    if (own.length === 0) throw flagError(path, `feature ${index} is not a point.`);
    return own.map((point) => ({ point, feature, index }));
  });
  if (points.length === 0) throw flagError(path, 'there are no points in it.');
  return points;
}

/** A feature's property, whatever the letter case of its name. */
function propertyOf({ properties }: Feature, name: string): unknown {
  const key = Object.hasOwn(properties, name)
    ? name
    : Object.keys(properties).find((each) => each.toLowerCase() === name.toLowerCase());
  return key === undefined ? undefined : properties[key];
}

/** The number in a field of each feature. */
export function numbersIn({ features }: Layer, field: string, path: string): number[] {
  const values = features.map((feature) => propertyOf(feature, field));
  if (values.every((value) => value === undefined)) {
    const fields = Object.keys(features[0]?.properties ?? {})
      .map(formatValue)
      .join(', ');
    throw flagError(
      path,
      `there is no field ${formatValue(field)}. ${fields ? `The fields are ${fields}` : 'It has no fields'}.`,
    );
  }
  // One stray word turns a whole column to text, so it is that value which is reported.
  const isPlain = (value: unknown): boolean =>
    Number.isFinite(value) || (typeof value === 'string' && isNumber(value));
  const index = values.findIndex((value) => !isPlain(value));
  if (index < 0) return values.map(Number);
  throw flagError(
    path,
    `feature ${index}: ${field} is ${values[index] === null || values[index] === undefined ? 'missing' : formatValue(values[index])}, where a number belongs.`,
  );
}

/** A feature's name, if it has one. */
export function nameOf(feature: Feature): string | undefined {
  const name = propertyOf(feature, 'name');
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/** Whether a layer with these bounds says that it is in degrees, or says nothing and could be. */
export function mayBeDegrees({ crs }: Layer, [minX, minY, maxX, maxY]: Bounds): boolean {
  if (crs !== undefined) return /CRS84$|\b4326$|^GEOGC/i.test(crs);
  return Math.max(-minX, maxX) <= 180 && Math.max(-minY, maxY) <= 90;
}

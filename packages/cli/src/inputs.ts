import { formatValue, type Polygon, type Position } from '@x/core';
import {
  cellCenters,
  layerOf,
  modelOf,
  pointsOf,
  polygonsOf,
  type Feature,
  type Layer,
  type Model,
  type Raster,
} from '@x/io';
import type { FeatureEntry } from '@x/io/ndjson';
import type { FileFlags } from './commands/file-options.js';
import { flagError, isNumber } from './flags.js';
import { isRaster, titleOf } from './formats.js';
import { formatOf, openInput } from './open-input.js';
import { read, type Content, type Wanted } from './readers.js';
import { warnAbout } from './terminal.js';

export { formatOf, isRaster };
export type { Content, FileFlags, FileFlags as TableFlags };

/** Reads a file in the form that suits its format. */
export async function readContent(
  path: string,
  flags: FileFlags,
  wanted: Wanted = {},
): Promise<Content> {
  return read(await openInput(path, flags), flags, wanted);
}

/** Content as flat arrays. A raster gives the centres of its cells, with their values for heights. */
export function asModel({ layer, model, raster, saved }: Content, path: string): Model {
  if (layer) return modelOf(layer, { name: path });
  return raster ? cellCenters(raster) : (model ?? saved!);
}

/** Reads a file of any format as features. Where points are expected, a mesh gives its vertices. */
export async function readLayer(
  path: string,
  flags: FileFlags = {},
  wanted: Wanted = {},
): Promise<Layer> {
  const content = await readContent(path, flags, wanted);
  if (content.layer) return content.layer;
  if (content.raster && wanted.expect !== 'points')
    throw flagError(path, 'it is a grid of values, where shapes are needed.');
  const model = asModel(content, path);
  return layerOf(
    wanted.expect === 'points' ? { ...model, triangles: undefined, segments: undefined } : model,
  );
}

/** Reads a file of any format as flat arrays. Files of points stream. */
export async function readModel(path: string, flags: FileFlags): Promise<Model> {
  return asModel(
    await readContent(path, flags, { expect: 'points', flat: true, quiet: ['unused-columns'] }),
    path,
  );
}

/** Reads a grid of values. */
export async function readRaster(path: string, flags: FileFlags): Promise<Raster> {
  const format = await formatOf(path, flags);
  if (isRaster(format)) return (await readContent(path, flags)).raster!;
  throw flagError(path, `it is ${titleOf(format)}, where an ASCII grid or a GeoTIFF is needed.`);
}

/** `readLayer`, but a table needs no coordinates. Its header is the row with one of the `known` names. */
export function readRecords(
  path: string,
  flags: FileFlags,
  known: readonly string[],
): Promise<Layer> {
  return readLayer(path, flags, { expect: 'points', known });
}

/** The features of newline-delimited GeoJSON as they arrive, with an error in place of each bad line. */
export async function* streamFeatures(
  path: string,
  flags: FileFlags,
): AsyncGenerator<FeatureEntry> {
  const { name, take } = await openInput(path, flags);
  yield* (await import('@x/io/ndjson')).ndjsonEntries(take(), { name, onWarning: warnAbout(name) });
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
export function propertyOf({ properties }: Feature, name: string): unknown {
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

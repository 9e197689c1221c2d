import type { Polygon, Position } from '@x/core';
import { Density } from '@x/density';
import { polygonsOf, type Raster } from '@x/io';
import { isRaster } from '../files/formats.js';
import { formatOf, pointsIn, readLayer, readRaster, regionOf } from '../files/inputs.js';
import { numbersIn } from '../files/properties.js';
import { blaming, flagError } from '../flags.js';
import type { CoordinateSystem, SystemFlags } from '../systems/coordinate-system.js';
import { converterFor, reconciled } from '../systems/reconcile.js';

/** The flags that say what to share out in place of area. */
export interface WeightFlags extends SystemFlags {
  weights?: string;
  field?: string;
}

/** What is shared out, in the region's coordinates. It is plain data, so that it can go to a thread. */
export type Weights = { path: string } & (
  | { raster: Raster }
  | { regions: Polygon[][]; totals: number[] }
  | { points: Position[]; weights: number[] }
);

/** Reads `--weights`: a grid, polygons with totals, or points. */
export async function readWeights(
  flags: WeightFlags,
  system: CoordinateSystem,
): Promise<Weights | undefined> {
  const { weights: path, field } = flags;
  if (path === undefined) {
    if (field !== undefined) throw flagError('--field', 'name its file with --weights.');
    return undefined;
  }
  if (isRaster(await formatOf(path, flags))) {
    if (field !== undefined) throw flagError('--field', `${path} is a grid, which has no fields.`);
    const raster = await readRaster(path, flags);
    const convert = await converterFor(raster.crs, path, system);
    return convert ? { path, ...blaming(path, () => cellsOf(raster, convert)) } : { path, raster };
  }

  const layer = await reconciled(
    await readLayer(path, flags, { expect: 'points' }),
    path,
    system,
    flags,
  );
  const values = field === undefined ? layer.features.map(() => 1) : numbersIn(layer, field, path);
  if (layer.features.some(({ geometry }) => polygonsOf(geometry).length > 0)) {
    if (field === undefined)
      throw flagError('--weights', `name the field with each polygon's total, with --field.`);
    const regions = layer.features.map((feature, i) => regionOf(feature, `${path}: feature ${i}`));
    return { path, regions, totals: values };
  }

  // The points of a MultiPoint share its weight.
  const found = pointsIn(layer, path);
  const counts = layer.features.map(() => 0);
  for (const { index } of found) counts[index]++;
  return {
    path,
    points: found.map(({ point }) => point),
    weights: found.map(({ index }) => values[index] / counts[index]),
  };
}

/** A raster in another coordinate system is no grid there, but its cells are still polygons. */
function cellsOf(
  { bounds: [minX, minY, maxX, maxY], width, height, values }: Raster,
  convert: (point: Position) => Position,
): { regions: Polygon[][]; totals: number[] } {
  const corners: Position[] = [];
  const corner = (column: number, row: number): Position =>
    (corners[row * (width + 1) + column] ??= convert([
      minX + ((maxX - minX) * column) / width,
      maxY - ((maxY - minY) * row) / height,
    ]));
  const cells = [...values.keys()].filter((cell) => values[cell]);
  return {
    regions: cells.map((cell) => {
      const [column, row] = [cell % width, Math.floor(cell / width)];
      return [
        [
          [
            corner(column, row),
            corner(column, row + 1),
            corner(column + 1, row + 1),
            corner(column + 1, row),
          ],
        ],
      ];
    }),
    totals: cells.map((cell) => values[cell]),
  };
}

export function densityOf(given: Weights): Density {
  return blaming(given.path, () => {
    if ('raster' in given) return Density.raster({ ...given.raster, noData: NaN, totals: true });
    if ('regions' in given) return Density.fromPolygons(given.regions, given.totals);
    return Density.fromPoints(given.points, { weights: given.weights });
  });
}

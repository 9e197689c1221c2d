import { extname } from 'node:path';
import { Density } from '@x/density';
import { polygonsOf, type Shading } from '@x/io';
import { readBytes } from '@x/io/node';
import { blaming, flagError } from './flags.js';
import { numbersIn, pointsIn, readLayer, regionOf, type TableFlags } from './inputs.js';
import { warnAbout } from './terminal.js';

/** The flags that say what to share out in place of area. */
export interface WeightFlags extends TableFlags {
  weights?: string;
  field?: string;
}

/** The density of `--weights`, and how a picture shows it: from a grid, polygons with totals, or points. */
export async function readWeights(
  flags: WeightFlags,
): Promise<{ density?: Density; shading?: Shading }> {
  const { weights: path, field } = flags;
  if (path === undefined) {
    if (field !== undefined) throw flagError('--field', 'name its file with --weights.');
    return {};
  }
  const shaded = (density: Density): { density: Density; shading: Shading } => ({
    density,
    shading: { valueAt: (point) => density.valueAt(point) },
  });

  if (extname(path).toLowerCase() === '.asc') {
    if (field !== undefined) throw flagError('--field', `${path} is a grid, which has no fields.`);
    const { readAsciiGrid } = await import('@x/io/ascii-grid');
    const raster = readAsciiGrid(await readBytes(path), { name: path, onWarning: warnAbout(path) });
    return shaded(blaming(path, () => Density.raster({ ...raster, noData: NaN, totals: true })));
  }

  const layer = await readLayer(path, flags, { expect: 'points' });
  const values = field === undefined ? layer.features.map(() => 1) : numbersIn(layer, field, path);
  if (layer.features.some(({ geometry }) => polygonsOf(geometry).length > 0)) {
    if (field === undefined)
      throw flagError('--weights', `name the field with each polygon's total, with --field.`);
    const regions = layer.features.map((feature, i) => regionOf(feature, `${path}: feature ${i}`));
    return shaded(blaming(path, () => Density.fromPolygons(regions, values)));
  }

  // The points of a MultiPoint share its weight.
  const found = pointsIn(layer, path);
  const counts = layer.features.map(() => 0);
  for (const { index } of found) counts[index]++;
  const points = found.map(({ point, index }) => ({
    at: point,
    weight: values[index] / counts[index],
  }));
  const density = blaming(path, () =>
    Density.fromPoints(
      points.map(({ at }) => at),
      { weights: points.map(({ weight }) => weight) },
    ),
  );
  return { density, shading: { points } };
}

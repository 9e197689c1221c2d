import type { Bounds } from '@x/core';
import { ModelBuilder } from './model-builder.js';
import type { Model } from './model.js';

/** Cell values in rows from the top, as image files hold them. A cell without data is NaN. */
export interface Raster {
  bounds: Bounds;
  width: number;
  height: number;
  values: Float64Array;
  /** The coordinate system, as in a `Layer`. */
  crs?: string;
}

/** The centre of each cell that has data, with its value for a height. */
export function cellCenters({ bounds, width, height, values, crs }: Raster): Model {
  const [minX, minY, maxX, maxY] = bounds;
  const [dx, dy] = [(maxX - minX) / width, (maxY - minY) / height];
  const builder = new ModelBuilder({});
  values.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const [row, column] = [Math.floor(i / width), i % width];
    builder.addPoint(minX + (column + 0.5) * dx, maxY - (row + 0.5) * dy, value);
  });
  return { ...builder.finish(), ...(crs !== undefined && { crs }) };
}

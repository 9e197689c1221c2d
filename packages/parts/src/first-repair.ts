import type { Polygon, Warning } from '@x/core';
import { Zone } from '@x/zones';

/** Polygons are valid just if they need no repair. A repeated point is allowed. */
export function firstRepair(polygons: Polygon[]): Warning | undefined {
  const repairs: Warning[] = [];
  Zone.fromRegion(
    { type: 'MultiPolygon', coordinates: polygons },
    { onWarning: (warning) => repairs.push(warning) },
  );
  return repairs.find(({ code }) => code !== 'repeated-point');
}

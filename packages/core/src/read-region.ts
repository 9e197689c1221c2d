import { isPosition, positionError } from './coordinates.js';
import { formatValue, GeometryError } from './errors.js';
import { samePosition } from './segment-measures.js';
import type { Polygon, Region, Ring } from './types.js';

const FORMS = 'Give a ring, a polygon, a list of polygons, or a GeoJSON Polygon or MultiPolygon.';

/**
 * Reads a region in any of its forms as a list of polygons with closed rings of `[x, y]`. It
 * checks the numbers and repairs nothing. `caller` opens the message of any error.
 */
export function readRegion(region: Region, caller = 'readRegion'): Polygon[] {
  return mapRings(region, caller, (points) => {
    const ring = points.map((point) => [point[0], point[1]]);
    if (isOpen(points)) ring.push([points[0][0], points[0][1]]);
    return ring;
  });
}

/** `readRegion`, with each ring flat: x0, y0, x1, y1, … */
export function readFlatRegion(region: Region, caller: string): number[][][] {
  return mapRings(region, caller, (points) => {
    const flat: number[] = new Array(2 * (points.length + (isOpen(points) ? 1 : 0)));
    for (let i = 0; 2 * i < flat.length; i++) {
      const point = points[i < points.length ? i : 0];
      flat[2 * i] = point[0];
      flat[2 * i + 1] = point[1];
    }
    return flat;
  });
}

function mapRings<Copy>(region: Region, caller: string, copy: (points: Ring) => Copy): Copy[][] {
  return asList(polygonsOf(region, caller), `${caller}: the region`).map((polygon, p) =>
    asList(polygon, `${caller}: polygon ${p}`).map((ring, r) =>
      copy(checkRing(ring, r, p, caller)),
    ),
  );
}

function polygonsOf(region: unknown, caller: string): unknown {
  if (Array.isArray(region)) {
    const depth = depthOf(region, 4);
    if (depth === 2) return [[region]];
    if (depth === 3) return [region];
    if (depth !== 1) return region;
  }
  const { type, coordinates, geometry } = (region ?? {}) as Record<string, unknown>;
  if (type === 'Polygon') return [coordinates];
  if (type === 'MultiPolygon') return coordinates;
  if (type === 'Feature' && geometry !== region) return polygonsOf(geometry, caller);
  const found = typeof type === 'string' ? `of type ${formatValue(type)}` : formatValue(region);
  throw new GeometryError('invalid-input', `${caller}: the region is ${found}. ${FORMS}`);
}

/** How many lists deep the first number lies; 0 if there are only empty lists. */
function depthOf(list: unknown[], limit: number): number {
  for (const item of list) {
    if (!Array.isArray(item) || limit === 1) return item instanceof Float64Array ? 2 : 1;
    const depth = depthOf(item, limit - 1);
    if (depth > 0) return depth + 1;
  }
  return 0;
}

function asList(value: unknown, subject: string): unknown[] {
  if (Array.isArray(value)) return Array.from(value);
  throw new GeometryError('invalid-input', `${subject} is ${formatValue(value)}. ${FORMS}`);
}

function checkRing(value: unknown, r: number, p: number, caller: string): Ring {
  const name = `ring ${r} of polygon ${p}`;
  const points = Array.isArray(value) ? value : asList(value, `${caller}: ${name}`);
  for (let i = 0; i < points.length; i++) {
    if (!isPosition(points[i]))
      throw positionError(points[i], `${caller}: point ${i} of ${name}`, i);
  }
  return points;
}

function isOpen(ring: Ring): boolean {
  return ring.length === 1 || (ring.length > 1 && !samePosition(ring[0], ring[ring.length - 1]));
}

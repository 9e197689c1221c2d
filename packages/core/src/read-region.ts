import { isPosition, positionError } from './coordinates.js';
import { formatValue, GeometryError } from './errors.js';
import type { Polygon, Region, Ring } from './types.js';

const FORMS = 'Give a ring, a polygon, a list of polygons, or a GeoJSON Polygon or MultiPolygon.';

/**
 * Reads a region in any of its forms as a list of polygons with closed rings of `[x, y]`. It
 * checks the numbers and repairs nothing. `caller` opens the message of any error.
 */
export function readRegion(region: Region, caller: string): Polygon[] {
  return asList(polygonsOf(region, caller), `${caller}: the region`).map((polygon, p) =>
    asList(polygon, `${caller}: polygon ${p}`).map((ring, r) => readRing(ring, r, p, caller)),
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

function readRing(value: unknown, r: number, p: number, caller: string): Ring {
  const name = `ring ${r} of polygon ${p}`;
  const ring = asList(value, `${caller}: ${name}`).map((point, i) => {
    if (!isPosition(point)) throw positionError(point, `${caller}: point ${i} of ${name}`, i);
    return [point[0], point[1]];
  });
  const [first, last] = [ring[0], ring[ring.length - 1]];
  if (first && (ring.length === 1 || first[0] !== last[0] || first[1] !== last[1])) {
    ring.push([first[0], first[1]]);
  }
  return ring;
}

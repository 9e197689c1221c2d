import { area, boundsOf, leastBy, type Polygon } from '@x/core';
import polylabel from 'polylabel';
import type { Mark } from './drawing.js';

const LARGEST = 18;
const SMALLEST = 7;

/** A label in the roomiest spot of the largest polygon; none, if it would be too small to read. */
export function labelFor(polygons: Polygon[], text: string, scale: number, aspect = 1): Mark[] {
  if (polygons.length === 0) return [];
  const largest = leastBy(polygons, (polygon) => -area([polygon]));
  const [minX, minY] = boundsOf(largest[0]);
  const pixels = largest.map((ring) =>
    ring.map(([x, y]): [number, number] => [(x - minX) * aspect * scale, (y - minY) * scale]),
  );
  const spot = polylabel(pixels, 1);
  const size = Math.min(
    LARGEST,
    Math.floor((3 * spot.distance) / Math.hypot(1, 0.6 * text.length)),
  );
  if (size < SMALLEST) return [];
  return [
    { kind: 'text', at: [minX + spot[0] / scale / aspect, minY + spot[1] / scale], text, size },
  ];
}

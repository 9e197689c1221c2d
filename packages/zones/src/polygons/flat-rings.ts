import type { Polygon } from '@x/core';
import { orient2d } from '@x/predicates';

/** A closed ring as x0, y0, x1, y1, … It takes a quarter of the memory of a list of positions. */
export type FlatRing = number[];

/** An outline, then its holes. */
export type FlatPolygon = FlatRing[];

export function pack(polygons: Polygon[]): FlatPolygon[] {
  return polygons.map((polygon) =>
    polygon.map((ring) => {
      const flat: FlatRing = [];
      for (const position of ring) flat.push(position[0], position[1]);
      return flat;
    }),
  );
}

export function unpack(polygons: FlatPolygon[]): Polygon[] {
  return polygons.map((polygon) =>
    polygon.map((flat) => {
      const ring: number[][] = new Array(flat.length / 2);
      for (let i = 0; i < ring.length; i++) ring[i] = [flat[2 * i], flat[2 * i + 1]];
      return ring;
    }),
  );
}

/** Positive if a ring turns left at its point with the given offset, which is not the closing one. */
export function turnAt(ring: FlatRing, at: number): number {
  const before = at === 0 ? ring.length - 4 : at - 2;
  return orient2d(
    ring[before],
    ring[before + 1],
    ring[at],
    ring[at + 1],
    ring[at + 2],
    ring[at + 3],
  );
}

/** Whether a simple ring runs counter-clockwise, which it does if it turns left at its leftmost point. */
export function runsLeft(ring: FlatRing): boolean {
  let least = 0;
  for (let at = 2; at < ring.length - 2; at += 2) {
    if ((ring[at] - ring[least] || ring[at + 1] - ring[least + 1]) < 0) least = at;
  }
  return turnAt(ring, least) > 0;
}

/** The same points in the opposite order. */
export function reversed(path: number[]): number[] {
  return path.map((_, i) => path[(path.length - 1 - i) ^ 1]);
}

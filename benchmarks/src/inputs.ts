import { createRequire } from 'node:module';
import { seededRandom, type Polygon, type Ring } from '@x/core';
import { Zone } from '@x/zones';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';

/** Points spread evenly at random over the unit square, flat. */
export function uniformPoints(count: number, seed = 1): Float64Array {
  const random = seededRandom(seed);
  return Float64Array.from({ length: 2 * count }, () => random() + random() / 2 ** 32);
}

/** Turns each point of the unit square into another. */
function mapped(
  count: number,
  move: (u: number, v: number, index: number) => number[],
): Float64Array {
  const coords = uniformPoints(count);
  for (let i = 0; i < count; i++) coords.set(move(coords[2 * i], coords[2 * i + 1], i), 2 * i);
  return coords;
}

/** Box and Muller's transform. */
function gaussian(u: number, v: number): number[] {
  return [Math.cos, Math.sin].map(
    (wave) => Math.sqrt(-2 * Math.log(1 - u)) * wave(2 * Math.PI * v),
  );
}

/** Ways to spread a number of distinct points. */
export const SPREADS = {
  'uniform points': (count: number) => uniformPoints(count),
  'Gaussian points': (count: number) => mapped(count, gaussian),
  'points in clusters'(count: number) {
    const centres = uniformPoints(100, 2);
    return mapped(count, (u, v, i) =>
      gaussian(u, v).map((value, axis) => centres[2 * (i % 100) + axis] + value / 1000),
    );
  },
  'points of a grid': (count: number) =>
    mapped(count, (_u, _v, i) => [i % 1000, Math.floor(i / 1000)]),
  'sorted points': (count: number) => mapped(count, (u, v, i) => [(i + u) / count, v]),
  'points on a circle': (count: number) =>
    mapped(count, (_u, _v, i) =>
      [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * i) / count)),
    ),
};

/** A country of Natural Earth at 1:10m, repaired, with its longest outline first. */
export function country(name: string): Polygon[] {
  const atlas = createRequire(import.meta.url)('world-atlas/countries-10m.json') as Topology;
  const { features } = feature(
    atlas,
    atlas.objects.countries as GeometryCollection<{ name: string }>,
  );
  const polygons = Zone.fromRegion(
    features.find((each) => each.properties.name === name)!,
  ).toPolygons();
  return polygons.sort((a, b) => b[0].length - a[0].length);
}

/** The outline of mainland Canada as an open, simple ring of about 20,000 vertices. */
export function coast(): Ring {
  return country('Canada')[0][0].slice(0, -1);
}

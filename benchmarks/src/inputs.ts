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

import { pointBetween, type Polygon, type Position } from '@x/core';
import {
  geoAzimuthalEqualArea,
  geoCentroid,
  geoDistance,
  geoEqualEarth,
  geoIdentity,
  type GeoProjection,
} from 'd3-geo';
import type { Land } from './jobs.js';

type Pair = [number, number];

/** Edges are straight in degrees, so they are bent into steps of at most this many. */
const STEP = 0.5;
/** A region that reaches farther than this from its middle is drawn on a map of the world. */
const WIDEST_RADIANS = 1.9;

function inSteps(line: Position[]): Position[] {
  return line.flatMap((to, i) => {
    if (i === 0) return [to];
    const from = line[i - 1];
    const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / STEP);
    return Array.from({ length: steps }, (_, k) =>
      k + 1 < steps ? pointBetween(from, to, (k + 1) / steps) : to,
    );
  });
}

/** The runs of a ring that are real border, and not the cut along ±180 or at a pole. */
function withoutSeam(ring: Position[]): Position[][] {
  const runs = [[ring[0]]];
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1], ring[i]];
    if ((a[0] === b[0] && Math.abs(a[0]) === 180) || (a[1] === b[1] && Math.abs(a[1]) > 89.99))
      runs.push([b]);
    else runs.at(-1)!.push(b);
  }
  return runs.filter((run) => run.length > 1);
}

/**
 * How a region lies on the screen. Allot's rings are counter-clockwise and cut at ±180, where d3-geo's
 * paths want them clockwise and whole, so they are projected point by point instead.
 */
export class View {
  /** The equal-area projection, for a region in degrees. */
  readonly globe?: GeoProjection;
  /** The angle from the region's middle to its farthest point, in radians. */
  readonly reach: number = 0;
  private readonly projection: Pick<GeoProjection, 'invert'> & ((point: Pair) => Pair | null);

  constructor(
    { polygons, geographic }: Land,
    readonly width: number,
    readonly height: number,
  ) {
    const rings = polygons.flat().map((ring) => (geographic ? inSteps(ring) : ring)) as Pair[][];
    const points = { type: 'MultiPoint' as const, coordinates: rings.flat() };
    const margin = Math.min(width, height) * 0.05;
    const extent: [Pair, Pair] = [
      [margin, margin],
      [width - margin, height - margin - 32],
    ];
    if (!geographic) {
      this.projection = geoIdentity().reflectY(true).fitExtent(extent, points);
      return;
    }
    const middle = geoCentroid(points);
    this.reach = points.coordinates.reduce(
      (most, at) => Math.max(most, geoDistance(middle, at)),
      0,
    );
    // Round a pole, the prime meridian points up or down, as on most maps.
    const turn: Pair = [Math.abs(middle[1]) > 80 ? 0 : -middle[0], -middle[1]];
    this.globe =
      this.reach < WIDEST_RADIANS ? geoAzimuthalEqualArea().rotate(turn) : geoEqualEarth();
    this.projection = this.globe.fitExtent(extent, points);
  }

  toScreen([x, y]: Position): Position {
    // Both sides of the cut must fall on the very same pixels.
    const isJoined = this.globe && x === -180 && this.reach < WIDEST_RADIANS;
    return this.projection([isJoined ? 180 : x, y])!;
  }

  fromScreen([x, y]: Position): Position {
    return this.projection.invert!([x, y])!;
  }

  /** Polygons in pixels. */
  areas(polygons: Polygon[]): Polygon[] {
    return polygons.map((polygon) => polygon.map((ring) => this.line(ring)));
  }

  /** The borders of polygons in pixels. */
  borders(polygons: Polygon[]): Position[][] {
    const rings = polygons.flat();
    return (this.globe ? rings.flatMap(withoutSeam) : rings).map((run) => this.line(run));
  }

  private line(line: Position[]): Position[] {
    return (this.globe ? inSteps(line) : line).map((at) => this.toScreen(at));
  }
}

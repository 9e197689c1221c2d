import {
  append,
  distance,
  leastBy,
  nextEdge,
  pointBetween,
  positionOf,
  signedArea,
  spacingAt,
  sumOf,
  type Polygon,
  type Position,
  type RunOptions,
  type SmoothMeasure,
} from '@x/core';
import { Density, type WeightedPoints } from '@x/density';
import { turn } from '@x/predicates';
import { Zone } from '@x/zones';
import { Tally, type Location } from './tally.js';

/**
 * The tally of the points in a region, and a smooth measure to cut by. For that, each point's weight is
 * spread over the triangles round it in a mesh of the region, so that all of it stays on its island.
 * With `keepsAll`, the points are known to belong to the region, even if rounding has left some outside.
 */
export function weighPoints(
  region: Polygon[],
  { coords, weights }: WeightedPoints,
  options: RunOptions,
  keepsAll = false,
): { tally: Tally; measure?: SmoothMeasure } {
  const given = [...weights.keys()].filter((i) => weights[i] > 0);
  const mesh = Zone.fromRegion(region, {
    points: given.map((i) => positionOf(coords, i)),
  }).toMesh();
  const at = (edge: number): Position => positionOf(mesh.coords, mesh.triangles[edge]);
  const fans = new Map(given.map((i): [string, number[]] => [String(positionOf(coords, i)), []]));
  mesh.triangles.forEach((_, edge) => fans.get(String(at(edge)))?.push(edge));

  const byPlace = new Map<number[], number[]>();
  for (const i of given) append(byPlace, fans.get(String(positionOf(coords, i)))!, i);
  const outside = [...byPlace].flatMap(([fan, ids]) => (fan.length > 0 ? [] : ids));
  if (outside.length > 0) {
    const message = `${outside.length} of the ${given.length} weighted points lie outside the region, and were left out.`;
    options.onWarning?.({
      code: 'points-outside',
      message,
      count: outside.length,
      index: outside[0],
      position: positionOf(coords, outside[0]),
    });
  }

  const corners = (edge: number): Position[] =>
    [edge, nextEdge(edge), nextEdge(nextEdge(edge))].map(at);
  const sizeOf = (edge: number): number =>
    turn(...(corners(edge) as [Position, Position, Position]));
  const totals = new Map<number, number>();
  const locations: Location[] = [];
  const isRoomy = (edge: number): boolean => hasRoom(corners(edge));
  let roomy: number[] | undefined;
  for (const [own, ids] of byPlace) {
    if (own.length === 0 && !keepsAll) continue;
    // A point in a sliver, where rounding could lose it, counts at the nearest corner that has room.
    const place = positionOf(coords, ids[0]);
    if (!own.some(isRoomy)) roomy ??= [...mesh.triangles.keys()].filter(isRoomy);
    const fan =
      own.some(isRoomy) || !roomy?.length
        ? own
        : [leastBy(roomy, (edge) => distance(at(edge), place))];
    const weight = sumOf(ids, (i) => weights[i]);
    const size = sumOf(fan, sizeOf);
    for (const edge of fan)
      totals.set(
        edge - (edge % 3),
        (totals.get(edge - (edge % 3)) ?? 0) + (weight * sizeOf(edge)) / size,
      );
    const onBoundary =
      fan !== own || fan.some((edge) => mesh.halfedges[edge] < 0 || !isRoomy(edge));
    const widest = leastBy(fan, (edge) => (isRoomy(edge) ? -sizeOf(edge) : 0));
    locations.push({
      point: onBoundary ? movedInward(corners(widest)) : place,
      given: place,
      weight,
    });
  }

  const tally = new Tally(
    locations.sort((a, b) => a.point[1] - b.point[1]),
    locations.reduce((most, { weight }) => Math.max(most, weight), 0),
  );
  const solid = [...totals]
    .map(([edge, total]) => ({ ring: [...corners(edge), at(edge)], total }))
    .filter(({ ring }) => signedArea(ring) > 0);
  if (solid.length === 0) return { tally };
  const density = Density.fromPolygons(
    solid.map(({ ring }) => ring),
    solid.map(({ total }) => total),
  );
  return { tally, measure: density.toMeasure(region[0][0][0]) as SmoothMeasure };
}

/** `weighPoints` for the points of a tally, on a region that is its own but for rounding, or for `place`. */
export function weighAgain(
  region: Polygon[],
  { locations }: Tally,
  place = (point: Position): Position => point,
): ReturnType<typeof weighPoints> {
  const coords = new Float64Array(locations.flatMap(({ given }) => place(given)));
  const weights = Float64Array.from(locations, ({ weight }) => weight);
  return weighPoints(region, { coords, weights }, {}, true);
}

/** Whether a triangle is wide enough for `movedInward`. */
function hasRoom([a, b, c]: Position[]): boolean {
  return (
    turn(a, b, c) > 16 * Math.max(spacingAt(a, b), spacingAt(c)) * (distance(a, b) + distance(a, c))
  );
}

/** A point just inside the first corner of a triangle, where no rounding of the boundary can lose it. */
function movedInward([corner, b, c]: Position[]): Position {
  const middle = pointBetween(b, c, 0.5);
  const width = turn(corner, b, c) / (distance(corner, b) + distance(corner, c));
  const rounding = Math.max(spacingAt(corner, b), spacingAt(c));
  return pointBetween(corner, middle, Math.min(0.5, Math.max(1e-8, (8 * rounding) / width)));
}

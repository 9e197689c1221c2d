import {
  append,
  checkpoint,
  countLeading,
  leastBy,
  pointBetween,
  signedArea,
  spacingAt,
  boundsOf,
  type Measure,
  type Polygon,
  type Position,
} from '@x/core';
import {
  connect,
  Face,
  faceOf,
  findRoot,
  inCorner,
  splitEdge,
  type Edge,
  type Task,
} from '@x/parts/internal';
import { assemblePolygon, isCounterClockwise, windingNumber } from '@x/predicates';

/** How far to the right of a line in the direction of the cuts a point lies. */
type Height = (point: Position) => number;

/** Cuts all islands along parallel lines, placed so that each strip has its target. */
export function cutAcross(task: Task, [dx, dy]: Position): { shapes: Polygon[][]; faces: Face[] } {
  const [originX, originY] = task.islands[0][0][0];
  const heightOf: Height = ([x, y]) => (x - originX) * dy - (y - originY) * dx;
  const alongOf: Height = ([x, y]) => (x - originX) * dx + (y - originY) * dy;
  const box = boundsOf(task.islands.flat(2));
  const rounding = spacingAt(box.slice(0, 2), box.slice(2));
  const levels = findLevels(task, heightOf);

  const land = new Face();
  for (const island of task.islands) for (const edge of faceOf(island, []).edges) edge.moveTo(land);
  // A vertex within rounding error of a line counts as on it, and then the line runs through it.
  const onLevel = new Map<Position, number>();
  const rankOf = (point: Position): number => {
    const below = countLeading(levels, (level) => level < heightOf(point) - rounding);
    return (
      onLevel.get(point) ?? (levels[below] <= heightOf(point) + rounding ? below : below - 0.5)
    );
  };
  for (const first of [...land.edges]) {
    const [start, end] = [rankOf(first.from), rankOf(first.to)];
    const step = Math.sign(end - start);
    let edge = first;
    for (
      let rank = step > 0 ? Math.floor(start + 1) : Math.ceil(start - 1);
      step * (end - rank) > 0;
      rank += step
    ) {
      edge = splitEdge(edge, pointAtLevel(first.line[0], first.line[1], heightOf, levels[rank]));
      onLevel.set(edge.from, rank);
    }
  }

  const corners = new Map<number, Edge[]>();
  for (const edge of land.edges)
    if (Number.isInteger(rankOf(edge.from))) append(corners, rankOf(edge.from), edge);
  for (const own of corners.values()) {
    const byPlace = new Map<string, Edge[]>();
    for (const edge of own) append(byPlace, String(edge.from), edge);
    const stops = [...byPlace.values()].sort((a, b) => alongOf(a[0].from) - alongOf(b[0].from));
    const facing = (stop: Edge[], toward: Position): Edge | undefined =>
      stop.find((edge) => inCorner(edge.previous.from, edge.from, edge.to, toward));
    for (let i = 1; i < stops.length; i++) {
      const [start, end] = [
        facing(stops[i - 1], stops[i][0].from),
        facing(stops[i], stops[i - 1][0].from),
      ];
      if (!start || !end) continue;
      const cut = connect(start, end, [], land, land);
      stops[i].push(cut.twin!);
    }
  }
  return collectStrips(land, levels.length + 1, rankOf);
}

function pointAtLevel(a: Position, b: Position, heightOf: Height, level: number): Position {
  return pointBetween(a, b, (level - heightOf(a)) / (heightOf(b) - heightOf(a)));
}

/** The heights of the cuts. Each is found from the whole mass below it, so errors do not add up. */
function findLevels({ islands, goals, measure, tally, options }: Task, heightOf: Height): number[] {
  const edges = islands
    .flat()
    .flatMap((ring) =>
      ring
        .slice(1)
        .map((to, i) => ({ from: ring[i], to, start: heightOf(ring[i]), end: heightOf(to) })),
    );
  const weigher: Measure = tally ?? measure;
  const fluxes = edges.map(({ from, to }) => weigher.flux(from, to));
  const massBelow = (level: number): number => {
    let mass = 0;
    // The line's stretches within the region are summed as differences from one point on it.
    let base: Position | undefined;
    edges.forEach(({ from, to, start, end }, i) => {
      if (start < level && end < level) mass += fluxes[i];
      if (start < level === end < level) return;
      const point = pointAtLevel(from, to, heightOf, level);
      base ??= point;
      mass +=
        start < level
          ? weigher.flux(from, point) + weigher.flux(point, base)
          : weigher.flux(base, point) + weigher.flux(point, to);
    });
    return mass;
  };

  let low = leastBy(edges, ({ start }) => start).start;
  const high = leastBy(edges, ({ start }) => -start).start;
  let wanted = 0;
  return goals.slice(0, -1).map(({ target }, i) => {
    checkpoint(options, 'cutting', i / goals.length);
    wanted += target;
    low = findRoot((level) => massBelow(level) - wanted, low, high, 1e-13 * target);
    // A cut that all but runs through a vertex would leave a sliver beside it.
    const { start } = leastBy(edges, (edge) => Math.abs(edge.start - low));
    if (
      !tally &&
      Math.abs(start - low) < 1e-9 * (high - low) &&
      Math.abs(massBelow(start) - wanted) <= 1e-12 * target
    )
      low = start;
    return low;
  });
}

/** Makes a face of each outline and the holes within it, and gives it to the strip that it lies in. */
function collectStrips(
  land: Face,
  count: number,
  rankOf: (point: Position) => number,
): { shapes: Polygon[][]; faces: Face[] } {
  const loops = land.loops().map((edges) => {
    const ring = edges.map(({ from }) => from);
    const [outline] = assemblePolygon([ring], (point) => point);
    const highest = rankOf(leastBy(ring, (point) => -rankOf(point)));
    return {
      edges,
      ring,
      isOutline: isCounterClockwise(outline),
      size: signedArea(ring),
      part: Math.min(count - 1, Math.ceil(highest) || 0),
    };
  });
  const outlines = loops
    .filter(({ isOutline }) => isOutline)
    .sort((a, b) => a.size - b.size)
    .map((loop) => ({ ...loop, face: new Face([{ part: loop.part, mass: 0 }]) }));
  for (const { edges, face } of outlines) for (const edge of edges) edge.moveTo(face);
  for (const hole of loops.filter(({ isOutline }) => !isOutline)) {
    const around = outlines.find(
      ({ part, ring }) => part === hole.part && windingNumber(hole.ring[0], ring) === 1,
    );
    if (around) for (const edge of hole.edges) edge.moveTo(around.face);
  }
  const shapes = Array.from({ length: count }, (): Polygon[] => []);
  for (const { part, face } of outlines) shapes[part].push(face.toPolygon());
  return { shapes, faces: outlines.map(({ face }) => face) };
}

import {
  append,
  boundsOf,
  distance,
  inBounds,
  positionOf,
  type Bounds,
  type Position,
} from '@x/core';
import { windingNumber } from '@x/predicates';
import type { Clip } from './clip.js';
import { AT_INFINITY, type Diagram } from './diagram.js';
import { ABSENT, type Segments } from './segments.js';
import { BOUNDARY, loopOf, type Tiling } from './tiling.js';
import type { Trail } from './walk-boundary.js';
import { CROSSED, floodWholeCells, isEmbedded, REACHED } from './whole-cells.js';

interface Numbering {
  /** How many half-edges the tiling takes from the diagram. */
  edgeCount: number;
  /** The tiling's number for a half-edge of the diagram. */
  numberOf: (edge: number) => number;
}

interface Source extends Numbering {
  diagram: Diagram;
  segments: Segments;
}

/**
 * Splices the boundary's stretches into the loops of the cells that it meets. The half-edges are the
 * diagram's, then one for each stretch, then two for each crossing. Unless `complete`, it takes only
 * those of these cells and their twins, under new numbers. Gives up if the crossings do not fit together.
 */
export function linkTiling(
  diagram: Diagram,
  segments: Segments,
  clip: Clip,
  trail: Trail,
  complete: boolean,
): Tiling | undefined {
  const met = new Set(trail.site);
  const source: Source = { diagram, segments, ...numberEdges(diagram, complete ? undefined : met) };
  const base = source.edgeCount;
  const count = base + trail.site.length + 2 * trail.crossings.length;
  const [from, next, twin, site] = [0, 1, 2, 3].map(() => new Int32Array(count));
  const tiling: Tiling = {
    xy: new Float64Array(0),
    from,
    next,
    twin,
    site,
    outlines: [],
    holes: new Map(),
    plain: !clip.pinched,
    whole: new Uint8Array(0),
  };

  for (const cell of met) if (!copyCell(source, cell, tiling)) return undefined;
  tiling.xy = segments.coords(trail.xy);
  addStretches(tiling, trail, base);
  if (!spliceCrossings(tiling, trail, base, clip.margin, source.numberOf)) return undefined;

  const holes = uncrossedHoles(clip, trail).map((stretch) => base + stretch);
  const whole = new Uint8Array(diagram.siteCount);
  const crossed = trail.crossings.map(({ exit }) => diagram.site(exit));
  for (const cell of crossed) whole[cell] = CROSSED;
  const isSound =
    traceOutlines(tiling, [base, base + trail.site.length], holes, whole) &&
    floodWholeCells(diagram, segments, whole);
  if (!isSound) return undefined;

  for (const cell of crossed) whole[cell] = 0;
  for (const cell of complete ? whole.keys() : met) {
    if (whole[cell]) tiling.outlines.push(copyLoop(source, cell, tiling));
    whole[cell] = 0;
  }
  return placeHoles(tiling, holes) ? { ...tiling, whole } : undefined;
}

/** Numbers the half-edges of some cells and their twins afresh, in pairs; or keeps all as they are. */
function numberEdges(diagram: Diagram, cells?: Set<number>): Numbering {
  if (!cells) return { edgeCount: diagram.edgeCount, numberOf: (edge) => edge };
  const pairs = new Map<number, number>();
  for (const cell of cells) {
    for (const edge of diagram.edgesOf(cell)) {
      const lower = Math.min(edge, diagram.twin(edge));
      if (!pairs.has(lower)) pairs.set(lower, 2 * pairs.size);
    }
  }
  return {
    edgeCount: 2 * pairs.size,
    numberOf: (edge) => pairs.get(edge) ?? pairs.get(diagram.twin(edge))! + 1,
  };
}

/** The first stretch of each hole that lies within one cell. */
function uncrossedHoles({ walks }: Clip, { starts }: Trail): number[] {
  return starts.filter(
    (first, walk) =>
      walks[walk]?.isHole && starts[walk + 1] - first === walks[walk].end - walks[walk].start,
  );
}

/**
 * Finds the outlines of the crossed cells' pieces, each of which has one of the stretches from `first` up
 * to `end`, and marks the uncrossed cells beside them as REACHED. Returns whether all the loops close.
 */
function traceOutlines(
  tiling: Tiling,
  [first, end]: number[],
  holes: number[],
  states: Uint8Array,
): boolean {
  const { from, next, twin, site } = tiling;
  const traced = new Uint8Array(next.length);
  for (const hole of holes)
    for (let edge = hole; !traced[edge]; edge = next[edge]) traced[edge] = 1;
  for (let start = first; start < end; start++) {
    if (traced[start]) continue;
    let edge = start;
    do {
      const across = twin[edge];
      if (traced[edge] || from[edge] === ABSENT) return false;
      traced[edge] = 1;
      edge = next[edge];
      if (across === BOUNDARY) continue;
      if (from[across] !== from[edge]) return false;
      if (states[site[across]] !== CROSSED) states[site[across]] = REACHED;
    } while (edge !== start);
    tiling.outlines.push(start);
  }
  return true;
}

/** Returns whether rounding has left the cell in shape. */
function copyCell(source: Source, cell: number, tiling: Tiling): boolean {
  const { diagram, segments, numberOf } = source;
  copyLoop(source, cell, tiling);
  for (const edge of diagram.edgesOf(cell))
    tiling.from[numberOf(diagram.twin(edge))] = segments.to(edge);
  const { ends } = segments.sidesOf(cell);
  return ends.length <= 2 || isEmbedded(segments.xy, ends);
}

/** Returns one of the cell's half-edges, or -1 if it has none. */
function copyLoop(
  { diagram, segments, numberOf }: Source,
  cell: number,
  { from, next, twin, site }: Tiling,
): number {
  const start = diagram.first[cell];
  let [first, last] = [-1, -1];
  for (let edge = start; edge >= 0;) {
    const across = diagram.twin(edge);
    const tail = diagram.head(across);
    if (tail === AT_INFINITY || tail !== diagram.head(edge)) {
      const own = numberOf(edge);
      from[own] = segments.isInner(tail) ? tail : segments.from(edge);
      twin[own] = numberOf(across);
      site[own] = cell;
      site[twin[own]] = diagram.site(across);
      if (last < 0) first = own;
      else next[last] = own;
      last = own;
    }
    edge = diagram.next(edge);
    if (edge === start) break;
  }
  if (last >= 0) next[last] = first;
  return first;
}

function addStretches({ xy, from, next, twin, site }: Tiling, trail: Trail, base: number): void {
  const firstVertex = (xy.length - trail.xy.length) / 2;
  site.set(trail.site, base);
  twin.fill(BOUNDARY, base);
  for (let i = 0; i < trail.site.length; i++) {
    from[base + i] = firstVertex + i;
    next[base + i] = base + i + 1;
  }
  for (let walk = 1; walk < trail.starts.length; walk++)
    next[base + trail.starts[walk] - 1] = base + trail.starts[walk - 1];
}

/**
 * Splits each edge at its crossings. The stretch that arrives turns left, along the edge of the cell
 * that it leaves; that edge's twin turns into the stretch that goes on.
 */
function spliceCrossings(
  tiling: Tiling,
  trail: Trail,
  base: number,
  margin: number,
  numberOf: Source['numberOf'],
): boolean {
  const { xy, from, next, twin, site } = tiling;
  const byEdge = new Map<number, { stretch: number; forward: boolean; along: number }[]>();
  for (const { stretch, exit: crossed } of trail.crossings) {
    const exit = numberOf(crossed);
    const edge = Math.min(exit, twin[exit]);
    const along = distance(positionOf(xy, from[edge]), positionOf(trail.xy, stretch));
    append(byEdge, edge, { stretch: base + stretch, forward: edge === exit, along });
  }

  let free = base + trail.site.length;
  const splitAt = (edge: number, vertex: number): number => {
    [from[free], next[free], site[free]] = [vertex, next[edge], site[edge]];
    return (next[edge] = free++);
  };
  const turns: number[] = [];
  for (const [first, crossings] of byEdge) {
    const back = twin[first];
    let edge = first;
    crossings.sort((a, b) => a.along - b.along);
    for (const [i, { stretch, forward, along }] of crossings.entries()) {
      if (
        i > 0 &&
        (forward === crossings[i - 1].forward || along - crossings[i - 1].along <= margin)
      )
        return false;
      const [ahead, behind] = [splitAt(edge, from[stretch]), splitAt(back, from[stretch])];
      [twin[edge], twin[behind], twin[ahead], twin[back]] = [behind, edge, back, ahead];
      turns.push(stretch, forward ? ahead : behind);
      edge = ahead;
    }
  }
  for (let i = 0; i < turns.length; i += 2) {
    next[turns[i] - 1] = turns[i + 1];
    next[twin[turns[i + 1]]] = turns[i];
  }
  return true;
}

/** Gives each hole that no edge crosses to the smallest fragment of its cell that lies round it. */
function placeHoles(tiling: Tiling, holes: number[]): boolean {
  const { xy, from, site, outlines } = tiling;
  const candidates = new Map(
    holes.map((hole): [number, { fragment: number; ring: Position[]; bounds: Bounds }[]] => [
      site[hole],
      [],
    ]),
  );
  for (let fragment = 0; fragment < outlines.length && holes.length > 0; fragment++) {
    const list = candidates.get(site[outlines[fragment]]);
    const ring = list
      ? loopOf(tiling, outlines[fragment]).map((edge) => positionOf(xy, from[edge]))
      : [];
    list?.push({ fragment, ring, bounds: boundsOf(ring) });
  }
  for (const list of candidates.values())
    list.sort((a, b) => a.bounds[2] - a.bounds[0] - (b.bounds[2] - b.bounds[0]));

  return holes.every((hole) => {
    const point = positionOf(xy, from[hole]);
    const list = candidates.get(site[hole])!;
    const around = list.find(
      ({ ring, bounds }, i) =>
        inBounds(point, bounds) && (i === list.length - 1 || windingNumber(point, ring) === 1),
    );
    if (!around) return false;
    append(tiling.holes, around.fragment, hole);
    return true;
  });
}

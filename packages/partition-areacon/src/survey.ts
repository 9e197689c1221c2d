import { areaMeasure } from '@x/core/internal';
import { rebuild, Triangulation } from '@x/triangulation';
import { BOUNDARY, Diagram, tile, type Tiling } from '@x/voronoi/internal';
import { adoptFragments } from './adopt-fragments.js';
import type { Plot } from './plot.js';

/** A straight cut between two fragments. */
export interface Cut {
  /** The half-edge on its left. */
  edge: number;
  left: number;
  right: number;
  length: number;
  /** Its middle. */
  x: number;
  y: number;
  /** The integral of the density along it. */
  mass: number;
}

/** A power diagram on a plot, measured. Its arrays are by part, with orphaned fragments adopted. */
export interface Survey {
  sites: Float64Array;
  weights: Float64Array;
  diagram: Diagram;
  tiling: Tiling;
  cuts: Cut[];
  /** The part of each fragment. */
  owners: Int32Array;
  /** Six numbers a part: its area and that area's two moments about the plot's origin, then the same for its mass. */
  sums: Float64Array;
}

const terms = new Float64Array(4);

/** Measures the diagram of some sites and weights. An earlier survey of nearly the same saves time. */
export function survey(
  plot: Plot,
  sites: Float64Array,
  weights: Float64Array,
  earlier?: Survey,
): Survey {
  const triangulation = earlier
    ? rebuild(earlier.diagram.triangulation, { points: sites, weights })
    : Triangulation.from(sites, { weights });
  const diagram = new Diagram(triangulation);
  const tiling = tile(diagram, plot.clip, true);
  const { fragmentSums, cuts } = measureFragments(plot, tiling);
  const owners = adoptFragments(plot, tiling, fragmentSums, cuts);
  const sums = new Float64Array(6 * weights.length);
  for (let fragment = 0; fragment < owners.length; fragment++)
    for (let k = 0; k < 6; k++) sums[6 * owners[fragment] + k] += fragmentSums[6 * fragment + k];
  if (plot.centerOf) convertMoments(plot, sums);
  return { sites, weights, diagram, tiling, cuts, owners, sums };
}

/** Where the density's moments tell nothing, each part's mass is taken to lie evenly on its area. */
function convertMoments({ centerOf, origin }: Plot, sums: Float64Array): void {
  for (let at = 0; at < sums.length; at += 6) {
    const mass = sums[at + 3];
    const center = mass > 0 ? centerOf!(sums[at + 4] / mass, sums[at + 5] / mass) : undefined;
    for (const axis of [0, 1]) {
      sums[at + 4 + axis] = center
        ? mass * (center[axis] - origin[axis])
        : (mass * sums[at + 1 + axis]) / sums[at] || 0;
    }
  }
}

/** The fragment on the left of each half-edge. */
function fragmentsOf({ outlines, holes, next }: Tiling): Int32Array {
  const fragments = new Int32Array(next.length).fill(-1);
  const mark = (start: number, fragment: number): void => {
    for (let edge = start; fragments[edge] < 0; edge = next[edge]) fragments[edge] = fragment;
  };
  outlines.forEach(mark);
  for (const [fragment, starts] of holes) for (const start of starts) mark(start, fragment);
  return fragments;
}

/** Each cut is integrated once, for both its sides. */
function measureFragments(
  { density, coast, origin }: Plot,
  tiling: Tiling,
): { fragmentSums: Float64Array; cuts: Cut[] } {
  const { xy, from, next, twin } = tiling;
  const plain = areaMeasure(origin);
  const fragments = fragmentsOf(tiling);
  const sums = new Float64Array(6 * tiling.outlines.length);
  const cuts: Cut[] = [];
  for (let edge = 0; edge < fragments.length; edge++) {
    const left = fragments[edge];
    if (left < 0 || twin[edge] > edge) continue;
    const right = twin[edge] === BOUNDARY ? -1 : fragments[twin[edge]];
    const a = 2 * from[edge],
      b = 2 * from[next[edge]];
    plain.integrate(xy[a], xy[a + 1], xy[b], xy[b + 1], terms);
    const length = terms[3];
    addTerms(sums, 6 * left, 6 * right);
    (right < 0 ? coast : density)?.integrate(xy[a], xy[a + 1], xy[b], xy[b + 1], terms);
    addTerms(sums, 6 * left + 3, 6 * right + 3);
    if (right < 0) continue;
    const x = (xy[a] + xy[b]) / 2,
      y = (xy[a + 1] + xy[b + 1]) / 2;
    cuts.push({ edge, left, right, length, x, y, mass: terms[3] });
  }
  return { fragmentSums: sums, cuts };
}

/** Adds an edge's terms on its left, and takes them away on its right, unless that is outside. */
function addTerms(sums: Float64Array, left: number, right: number): void {
  sums[left] += terms[0];
  sums[left + 1] += terms[1];
  sums[left + 2] += terms[2];
  if (right < 0) return;
  sums[right] -= terms[0];
  sums[right + 1] -= terms[1];
  sums[right + 2] -= terms[2];
}

/**
 * A part's mass (0) or one of its moments (1, 2) under the density blended with a uniform one.
 * `blend` is the uniform one's fraction of the whole. It bridges the stretches where the density is zero.
 */
export function blended(
  { meanDensity }: Plot,
  sums: Float64Array,
  part: number,
  term: number,
  blend: number,
): number {
  return (1 - blend) * sums[6 * part + 3 + term] + blend * meanDensity * sums[6 * part + term];
}

/** Whether every part has some area. */
export function isOccupied({ sums }: Survey): boolean {
  for (let at = 0; at < sums.length; at += 6) if (!(sums[at] > 0)) return false;
  return true;
}

/** The total length of the borders between parts. */
export function cutLength({ cuts, owners }: Survey): number {
  return cuts.reduce(
    (sum, { left, right, length }) => sum + (owners[left] === owners[right] ? 0 : length),
    0,
  );
}

import { distance, flushTiny, pointBetween, positionOf, sumOf, type Position } from '@x/core';
import { BOUNDARY } from '@x/voronoi/internal';
import { errorOf, exactWeight, fitWeights, linksOf } from './fit-weights.js';
import { centroidOf, strayParts } from './move-sites.js';
import type { Settings } from './options.js';
import { solveLinks } from './sparse-solve.js';
import { cutLength, isOccupied, survey, type Plot, type Survey } from './survey.js';

/** A cut between the cells of sites i and j, whose fragments there belong to parts p and q. */
interface Border {
  i: number;
  j: number;
  p: number;
  q: number;
  middle: Position;
}

/** The shares must be this close for two layouts' lengths to be compared. */
const TOLERANCE = 3e-4;

/**
 * Centroids make parts round, but take no notice of where the coast offers a short way across. This
 * moves the sites down the gradient of the total cut length, with the masses held by the weights.
 */
export function shortenCuts(
  plot: Plot,
  start: Survey,
  blend: number,
  settings: Settings,
  random: () => number,
  steps: number,
): Survey {
  let state = fitWeights(plot, start, blend, TOLERANCE, settings);
  if (errorOf(plot, state, blend) > TOLERANCE) return state;
  const strays = strayParts(plot, state, blend).length;
  let slope = descentOf(plot, state, blend);
  for (let count = 0, step = 0.1; count < steps && step > 0.0005; count++) {
    const sites = state.sites.map((value, i) => flushTiny(value + step * slope.sites[i]));
    const moved = survey(
      plot,
      sites,
      state.weights.map((value, i) => exactWeight(value + step * slope.weights[i])),
      state,
    );
    const trial = isOccupied(moved) && fitWeights(plot, moved, blend, TOLERANCE, settings, 4);
    if (
      trial &&
      errorOf(plot, trial, blend) <= TOLERANCE &&
      cutLength(trial) < cutLength(state) &&
      strayParts(plot, trial, blend).length <= strays
    ) {
      state = trial;
      slope = descentOf(plot, state, blend);
      step = Math.min(0.3, 1.5 * step);
    } else {
      step /= 1.6;
      slope = descentOf(plot, state, blend, random);
    }
  }
  return recentred(plot, state, blend);
}

/**
 * A move of the sites, by at most one part's width, that shortens the cuts fastest, and the change of
 * weights that keeps the masses. Moving a site by d lowers its power distance at x by 2 (x − site) · d,
 * just as a rise in its weight would, so both the length and the masses answer to sums of such terms.
 * A ragged coast makes the gradient a poor guide, so after a failed step it is varied by `shake`.
 */
function descentOf(
  plot: Plot,
  state: Survey,
  blend: number,
  shake?: () => number,
): { sites: Float64Array; weights: Float64Array } {
  const { sites, sums, weights, tiling } = state;
  const bySite = new Float64Array(sites.length);
  const byWeight = new Float64Array(weights.length);
  const add = ({ i, j }: Pick<Border, 'i' | 'j'>, at: Position, amount: number): void => {
    for (const [site, signed] of [
      [i, amount],
      [j, -amount],
    ]) {
      byWeight[site] += signed;
      for (const axis of [0, 1])
        bySite[2 * site + axis] += 2 * signed * (at[axis] - sites[2 * site + axis]);
    }
  };
  forEachPull(state, add);

  // The price of each part's mass, in length, is such that no change of weights gains anything.
  const { ends, rates, cuts } = linksOf(plot, state, blend);
  const borders = cuts.map(({ edge }, link): Border => {
    const [i, j, p, q] = ends.subarray(4 * link);
    const [a, b] = [edge, tiling.next[edge]].map((each) =>
      positionOf(tiling.xy, tiling.from[each]),
    );
    return { i, j, p, q, middle: pointBetween(a, b, 0.5) };
  });
  const prices = solveLinks({ ends: ends.map((_, at) => ends[at ^ 2]), rates }, byWeight, 1e-4);
  borders.forEach((border, link) =>
    add(border, border.middle, -rates[link] * (prices[border.p] - prices[border.q])),
  );

  if (shake) bySite.forEach((value, at) => (bySite[at] = value * (2 * shake() - 0.5)));
  const widths = weights.map((_, part) => Math.sqrt(sums[6 * part]));
  const steepest = widths.reduce(
    (most, _, part) => Math.max(most, Math.hypot(bySite[2 * part], bySite[2 * part + 1])),
    0,
  );
  const moves = bySite.map((value, at) =>
    steepest > 0 ? (-value / steepest) * widths[at >> 1] : 0,
  );
  const lost = new Float64Array(weights.length);
  borders.forEach(({ i, j, p, q, middle }, link) => {
    const rise = (site: number): number =>
      sumOf([0, 1], (axis) => 2 * (middle[axis] - sites[2 * site + axis]) * moves[2 * site + axis]);
    lost[p] -= rates[link] * (rise(i) - rise(j));
    lost[q] += rates[link] * (rise(i) - rise(j));
  });
  return { sites: moves, weights: solveLinks({ ends, rates }, lost, 1e-3) };
}

/** For each end of a cut, tells how the total length answers to the weights of the lines that meet there. */
function forEachPull(
  { cuts, owners, sites, tiling }: Survey,
  visit: (line: Pick<Border, 'i' | 'j'>, at: Position, amount: number) => void,
): void {
  const { xy, from, next, twin, site } = tiling;
  const normalOf = (edge: number): Position => {
    if (twin[edge] !== BOUNDARY)
      return [0, 1].map(
        (axis) => 2 * (sites[2 * site[twin[edge]] + axis] - sites[2 * site[edge] + axis]),
      );
    const [a, b] = [positionOf(xy, from[edge]), positionOf(xy, from[next[edge]])];
    return [b[1] - a[1], a[0] - b[0]];
  };
  for (const { edge: half, left, right, length } of cuts) {
    for (const edge of owners[left] === owners[right] || length === 0 ? [] : [half, twin[half]]) {
      const [start, end] = [positionOf(xy, from[edge]), positionOf(xy, from[next[edge]])];
      const pull = [(end[0] - start[0]) / length, (end[1] - start[1]) / length];
      const [m, n] = [normalOf(edge), normalOf(next[edge])];
      // A cut that meets a ragged coast at a shallow angle would otherwise drown out all the others.
      const cross = m[0] * n[1] - m[1] * n[0];
      const determinant =
        (cross < 0 ? -1 : 1) * Math.max(Math.abs(cross), 0.4 * Math.hypot(...m) * Math.hypot(...n));
      const amounts = [
        (pull[0] * n[1] - pull[1] * n[0]) / determinant,
        (m[0] * pull[1] - m[1] * pull[0]) / determinant,
      ];
      [edge, next[edge]].forEach(
        (line, k) =>
          twin[line] !== BOUNDARY && visit({ i: site[line], j: site[twin[line]] }, end, amounts[k]),
      );
    }
  }
}

/** Shifting and scaling all sites, with weights to match, changes no cell. This puts them nearest to the centroids. */
function recentred(plot: Plot, state: Survey, blend: number): Survey {
  const sites = plot.claims.map((_, part) => positionOf(state.sites, part));
  const centroids = sites.map((_, part) => centroidOf(plot, state, part, blend));
  const meanOf = (points: Position[]): Position =>
    [0, 1].map((axis) => sumOf(points, (point) => point[axis]) / points.length);
  const [from, to] = [meanOf(sites), meanOf(centroids)];
  const scale = Math.sqrt(
    sumOf(centroids, (point) => distance(point, to) ** 2) /
      sumOf(sites, (point) => distance(point, from) ** 2),
  );
  if (!(scale > 0 && scale < Infinity)) return state;
  const moved = sites.map((point) =>
    [0, 1].map((axis) => flushTiny(to[axis] + scale * (point[axis] - from[axis]))),
  );
  const weights = state.weights.map((weight, i) =>
    exactWeight(distance(moved[i], to) ** 2 - scale * (distance(sites[i], to) ** 2 - weight)),
  );
  const result = survey(plot, new Float64Array(moved.flat()), weights, state);
  return isOccupied(result) ? result : state;
}

import { flushTiny } from '@x/core/internal';
import { exactWeight, linksOf, missOf } from './fit-weights.js';
import type { Plot } from './plot.js';
import { solveLinks } from './sparse-solve.js';
import { blended, isOccupied, survey, type Survey } from './survey.js';

/** Shares that are further off than this are left to Newton's method, which can damp its steps. */
const NEAR = 0.1;

/**
 * The diagram with its sites shifted, and with weights that keep the parts' masses to first order, so
 * that most shifts need no Newton step after them; nothing, if that leaves a part without area.
 * `correction` is the fraction of the masses' present errors that is made good on the way.
 *
 * Each weight first follows its site so that the power distance at the centroid c stays. A shift by d
 * then acts at x like a rise of the weight by 2 d · (x − c), and what that moves across the cuts is
 * moved back by one linear solve.
 */
export function shiftSites(
  plot: Plot,
  state: Survey,
  blend: number,
  shifts: Float64Array,
  correction: number,
): Survey | undefined {
  const centroids = centroidsOf(plot, state, blend);
  const { shortfalls, error } = missOf(plot, state, blend);
  for (let part = 0; part < shortfalls.length; part++)
    shortfalls[part] *= error < NEAR ? correction : 0;

  const links = linksOf(plot, state, blend);
  const { ends, rates, cuts } = links;
  const riseOf = (site: number, x: number, y: number): number =>
    2 * shifts[2 * site] * (x - centroids[2 * site]) +
    2 * shifts[2 * site + 1] * (y - centroids[2 * site + 1]);
  for (let link = 0; link < rates.length; link++) {
    const { x, y } = cuts[link];
    const flow = rates[link] * (riseOf(ends[4 * link], x, y) - riseOf(ends[4 * link + 1], x, y));
    shortfalls[ends[4 * link + 2]] -= flow;
    shortfalls[ends[4 * link + 3]] += flow;
  }

  const weights = solveLinks(links, shortfalls, 0.05);
  const mean = weights.reduce((sum, change) => sum + change, 0) / weights.length;
  const sites = new Float64Array(shifts.length);
  for (let at = 0; at < sites.length; at++) {
    sites[at] = flushTiny(state.sites[at] + shifts[at]);
    weights[at >> 1] += (sites[at] - centroids[at]) ** 2 - (state.sites[at] - centroids[at]) ** 2;
  }
  for (let part = 0; part < weights.length; part++)
    weights[part] = exactWeight(state.weights[part] + weights[part] - mean);
  const shifted = survey(plot, sites, weights, state);
  return isOccupied(shifted) ? shifted : undefined;
}

/** x and y of each part's centroid. */
export function centroidsOf(plot: Plot, { sums }: Survey, blend: number): Float64Array {
  const centroids = new Float64Array(2 * plot.claims.length);
  for (let at = 0; at < centroids.length; at++) {
    const moment = blended(plot, sums, at >> 1, 1 + (at & 1), blend);
    centroids[at] = plot.origin[at & 1] + moment / blended(plot, sums, at >> 1, 0, blend);
  }
  return centroids;
}

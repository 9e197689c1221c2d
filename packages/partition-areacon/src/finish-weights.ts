import { spacingAt } from '@x/core/internal';
import { errorOf, fitWeights } from './fit-weights.js';
import type { Plot } from './plot.js';
import type { Settings } from './settings.js';
import type { Survey } from './survey.js';

/** The relative error of the masses at which Newton's method stops. */
const FINEST = 1e-13;

/** Fades the uniform share out of the density, and makes the masses exact if it can. */
export function finishWeights(plot: Plot, start: Survey, settings: Settings): Survey {
  let state = start;
  for (let blend = plot.blend; blend > 1e-12 && errorOf(plot, state, 0) > 1e-7; blend /= 30) {
    state = fitWeights(plot, state, blend, blend / 10, settings);
    if (errorOf(plot, state, blend) > blend) break;
  }
  return fitWeights(plot, state, 0, FINEST, settings);
}

/** The largest relative error that counts as exact: the guarantee's, or what rounding leaves in the smallest part. */
export function exactEnough({ clip }: Plot, { sums }: Survey): number {
  const smallest = sums.reduce(
    (least, value, i) => (i % 6 === 0 ? Math.min(least, value) : least),
    Infinity,
  );
  return Math.max(
    3e-10,
    spacingAt(clip.bounds.slice(0, 2), clip.bounds.slice(2)) / Math.sqrt(smallest),
  );
}

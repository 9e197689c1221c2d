/** Running a splitter on hard input, and judging what it gives. */
import assert from 'node:assert/strict';
import { assertTiling } from './guarantee.js';
import { covers } from './jsts.js';

/** A splitter's result, and by how many ulps the boundary may have moved if it said that it merged close features. */
export function runSplit(split, region, requirements, options) {
  let merged = false;
  const onWarning = ({ code }) => (merged ||= code === 'merged-features');
  const result = split(region, requirements, { ...options, onWarning });
  const ulps = requirements.some(({ anchor }) => anchor) ? 1024 : 64;
  return { ...result, merged: merged ? ulps : 0 };
}

/**
 * Throws unless a result of `runSplit` for weighted points meets the guarantee. A point on a border may
 * count for either side, so each total must lie between two counts.
 */
export function assertPointTotals(region, requirements, { parts, graph, merged }, places, weights) {
  const shapes = parts.map(({ polygons }) => polygons);
  assertTiling(region, shapes, graph, merged);

  const sum = (isCounted) =>
    weights.reduce((total, weight, i) => total + (isCounted(places[i]) ? weight : 0), 0);
  const total = sum(() => true);
  const heaviest = Math.max(...places.map((place) => sum((other) => `${other}` === `${place}`)));
  const shares = requirements.reduce((all, { share = 1 }) => all + share, 0);
  assert.equal(
    parts.reduce((all, { mass }) => all + mass, 0),
    total,
  );
  parts.forEach(({ polygons, mass }, i) => {
    const { share = 1, anchor } = requirements[i];
    const target = (total * share) / shares;
    const isElsewhere = (place) => shapes.some((other, j) => j !== i && covers(other, place));
    assert(mass >= sum((place) => covers(polygons, place) && !isElsewhere(place)));
    assert(mass <= sum((place) => covers(polygons, place) || !isElsewhere(place)));
    assert(
      Math.abs(mass - target) <= Math.max(0.01 * target, heaviest),
      `part ${i} weighs ${mass}, not ${target}`,
    );
    assert(!anchor || covers(polygons, anchor), `part ${i} lacks its anchor`);
  });
}

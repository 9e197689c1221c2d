/** Judges of Voronoi and power diagrams. */
import assert from 'node:assert/strict';
import { integers } from './exact.js';
import { assertTiling } from './guarantee.js';

/** The first of the nearest sites, by BigInt arithmetic. */
export function nearestByBruteForce(sites, weights, point) {
  const {
    rows: [w, [x, y], ...all],
    shift,
  } = integers([weights ?? sites.map(() => 0), point, ...sites]);
  const powers = all.map(
    ([sx, sy], i) => (sx - x) ** 2n + (sy - y) ** 2n - (w[i] << BigInt(shift)),
  );
  return powers.indexOf(powers.reduce((a, b) => (b < a ? b : a)));
}

/** Checks that the cells tile the clip, and that no site is nearer to a cell's vertices than its own. */
export function assertCells(voronoi, sites, weights, merged = 0) {
  const cells = voronoi.cells();
  assertTiling(voronoi.clip(), cells, undefined, merged);
  const [minX, minY, maxX, maxY] = voronoi.bounds;
  const slack =
    1e-11 * (maxX - minX + maxY - minY) + 8 * Number.EPSILON * Math.hypot(...voronoi.bounds);
  const weight = (i) => weights?.[i] ?? 0;
  // How far a point lies on j's side of the line between sites i and j.
  const beyond = ([x, y], i, j) => {
    const [[ax, ay], [bx, by]] = [sites[i], sites[j]];
    return (
      ((x - ax + (x - bx)) * (bx - ax) + (y - ay + (y - by)) * (by - ay) + weight(j) - weight(i)) /
      (2 * Math.hypot(bx - ax, by - ay))
    );
  };
  cells.forEach((cell, i) => {
    assert.deepEqual(voronoi.cell(i), cell);
    for (const { from, to, across } of voronoi.edges(i)) {
      assert.equal(
        sites.findIndex((_, j) => beyond(from, i, j) > slack),
        -1,
        'a nearer site',
      );
      const isTwin = (other) =>
        String([other.from, other.to, other.across]) === String([to, from, i]);
      if (across !== null) assert(voronoi.edges(across).some(isTwin), 'an edge without its twin');
    }
  });
}

import { seededRandom } from '@x/core';

/** Makes the point with a given index, out of `count`, from a stream of random numbers. */
export type Spread = (random: () => number, index: number, count: number) => number[];

/** Evenly at random in the unit cube. */
export const inCube: Spread = (random) => [random(), random(), random()];

/** Evenly at random on the unit sphere, so that plain floating point can decide almost nothing. */
export const onSphere: Spread = (random) => {
  const z = 2 * random() - 1;
  const angle = 2 * Math.PI * random();
  const radius = Math.sqrt(1 - z * z);
  return [radius * Math.cos(angle), radius * Math.sin(angle), z];
};

/** A cubic grid with steps of 0.1, row by row. */
export const onGrid: Spread = (_, index, count) => {
  const side = Math.round(Math.cbrt(count));
  return [1, side, side * side].map((stride) => (Math.floor(index / stride) % side) / 10);
};

/** Fifty clusters, each a millionth as wide as the whole. */
export const inClusters: Spread = (random, index) =>
  [1, 2, 3].map((axis) => Math.sin(axis * axis * (index % 50)) + 1e-6 * random());

/** All in one plane but the last, which is a corner of every tetrahedron. */
export const underApex: Spread = (random, index, count) =>
  index < count - 1 ? [random(), random(), 0] : [0.5, 0.5, 1];

/** Seeded points in space, flat. */
export function pointsInSpace(spread: Spread, count: number): Float64Array {
  const coarse = seededRandom(1);
  const random = (): number => coarse() + coarse() / 2 ** 32;
  const coords = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) coords.set(spread(random, i, count), 3 * i);
  return coords;
}

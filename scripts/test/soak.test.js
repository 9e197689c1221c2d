import { randomStream } from '@x/testkit/cases';
import { test } from 'vitest';
import { KINDS } from '../soak/kinds.js';

/** Each case is judged as in the soak. These seeds have features a few ulps apart, in the way that is named. */
const HARD = [
  ['hl', 116, 'a crack'],
  ['hl', 597, 'two new vertices that round to one'],
  ['hl', 787, 'a pinch with no room for pins'],
  ['hl', 3798, 'an anchor on a sliver'],
  ['strips', 806, 'a pinch with no room for pins'],
  ['strips', 1776, 'a thin strip far from the origin'],
  ['strips', 2820, 'a cut beside the tip of a thin hole'],
  ['points', 114, 'weighted points along one edge'],
  ['points', 226, 'a weighted point in a sliver'],
  ['points', 329, 'a cut beside a weighted vertex'],
  ['exact', 34, 'a cut through a narrow gap'],
  ['exact', 276, 'a border a few ulps long'],
];

test.each(HARD)('%s %i passes its judge: %s', (kind, seed) =>
  KINDS[kind].run(randomStream(seed), seed),
);

test.each(Object.keys(KINDS))('the first case of %s passes its judge', (kind) =>
  KINDS[kind].run(randomStream(1), 1),
);

import { assertPointTotals, runSplit } from '@x/testkit/splits';
import { test } from 'vitest';
import { Density, partition } from '../src/index.js';
import cases from './close-features.json';

// Valid regions with features a few ulps apart, and points as x, y and weight. Every digit of them matters.

test.each(cases)('compact parts cope with $name', ({ region, requirements, points }) => {
  const places = points.map(([x, y]) => [x, y]);
  const weights = points.map(([, , weight]) => weight);
  const density = Density.fromPoints(places, { weights });
  const result = runSplit(partition, region, requirements, { density, starts: 1 });
  assertPointTotals(region, requirements, result, places, weights);
});

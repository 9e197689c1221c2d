import { Density } from '@x/density';
import { assertExactLots } from '@x/testkit/exact-lots';
import { assertGuarantee } from '@x/testkit/guarantee';
import { assertPointTotals, runSplit } from '@x/testkit/splits';
import { test } from 'vitest';
import { divideExact } from '../src/exact/index.js';
import { delaunayTriangles, divide, strips } from '../src/index.js';
import cases from './close-features.json';

// Valid regions with features a few ulps apart. Every digit of them matters.

test.each(cases.divide)('divide copes with $name', ({ region, requirements, options = {} }) => {
  const result = runSplit(divide, region, requirements, {
    straighten: options.straighten,
    divisor: options.triangles ? delaunayTriangles : undefined,
  });
  assertGuarantee(region, requirements, result, { merged: result.merged });
});

test.each(cases.points)('divide copes with $name', ({ region, requirements, points }) => {
  const places = points.map(([x, y]) => [x, y]);
  const weights = points.map(([, , weight]) => weight);
  const density = Density.fromPoints(places, { weights });
  const result = runSplit(divide, region, requirements, { density });
  assertPointTotals(region, requirements, result, places, weights);
});

test.each(cases.strips)('strips cope with $name', ({ region, requirements, options }) => {
  const { parts, merged } = runSplit(strips, region, requirements, options);
  assertGuarantee(region, requirements, { parts }, { merged });
});

test.each(cases.exact)('exact lots cope with $name', ({ region: [polygon], requirements }) =>
  assertExactLots(polygon, requirements, divideExact(polygon, requirements)),
);

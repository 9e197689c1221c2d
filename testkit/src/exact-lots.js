/** A judge of exact lots, with fractions of its own: [numerator, denominator]. */
import assert from 'node:assert/strict';
import { exactArea } from './exact.js';

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const lowest = (n, d) => [n / gcd(n, d), d / gcd(n, d)];
const add = ([a, b], [c, d]) => lowest(a * d + c * b, b * d);
const times = ([a, b], [c, d]) => lowest(a * c, b * d);
const minus = (a, b) => add(a, times(b, [-1n, 1n]));
function pair(value) {
  if (typeof value === 'object') return [value.s * value.n, value.d];
  let power = 0;
  while (!Number.isInteger(value * 2 ** power)) power++;
  return lowest(BigInt(value * 2 ** power), 2n ** BigInt(power));
}
const cross = (o, a, b) =>
  minus(times(minus(a[0], o[0]), minus(b[1], o[1])), times(minus(a[1], o[1]), minus(b[0], o[0])));
const edgesOf = (polygon) =>
  polygon.flatMap((ring) => ring.slice(1).map((to, i) => [ring[i].map(pair), to.map(pair)]));
export const areaOf = (polygon) =>
  times(
    [1n, 2n],
    edgesOf(polygon).reduce((sum, [a, b]) => add(sum, cross([pair(0), pair(0)], a, b)), pair(0)),
  );

/** Throws unless each part has exactly its share, and every edge is a neighbour's or exactly on the boundary. */
export function assertExactLots(polygon, requirements, { parts }) {
  const shares = requirements.map(({ share = 1 }) => pair(share));
  const [n, d] = shares.reduce(add);
  const total = parts.map((part) => areaOf(part.polygon)).reduce(add);
  assert(
    Math.abs(Number((total[0] << 200n) / total[1]) / 2 ** 200 / exactArea([polygon]) - 1) < 5e-15,
  );
  parts.forEach((part, i) => {
    assert.deepEqual(areaOf(part.polygon), times(total, times(shares[i], [d, n])));
    assert.deepEqual(pair(part.area), areaOf(part.polygon));
  });
  const edges = parts.flatMap((part) => edgesOf(part.polygon));
  const keys = new Set(edges.map(String));
  const shore = edgesOf(polygon);
  for (const ends of edges.filter((edge) => !keys.has(String(edge.toReversed()))))
    assert(
      shore.some(([a, b]) => ends.every((end) => cross(a, b, end)[0] === 0n)),
      'an edge is off the boundary',
    );
}

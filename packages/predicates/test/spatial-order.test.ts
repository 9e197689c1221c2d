import { expect, test } from 'vitest';
import { hilbertOrder, insertionOrder } from '../src/index.js';

const grid = (size, step) =>
  Array.from({ length: size * size }, (_, i) => [(i % size) * step, Math.floor(i / size) * step]);
const steps = (points, order) =>
  order
    .slice(1)
    .map((id, i) =>
      Math.hypot(points[id][0] - points[order[i]][0], points[id][1] - points[order[i]][1]),
    );

test('the curve visits a grid by unit steps', () => {
  const points = grid(64, 1);
  expect(new Set(steps(points, [...hilbertOrder(new Float64Array(points.flat()))]))).toEqual(
    new Set([1]),
  );
});

test('a cluster is ordered finely, however far the other points lie', () => {
  const points = [...grid(32, 2 ** -40), [1e9, 1e9]];
  const order = [...hilbertOrder(new Float64Array(points.flat()))].filter((id) => id < 1024);
  expect(new Set(steps(points, order))).toEqual(new Set([2 ** -40]));
});

test.each([0, 1, 5, 100, 5000])('the insertion order has each of %i equal points once', (count) => {
  const order = insertionOrder(new Float64Array(2 * count));
  expect([...order.toSorted()]).toEqual([...Array(count).keys()]);
});

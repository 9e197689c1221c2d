import { randomStream } from '@x/testkit/cases';
import { exactArea } from '@x/testkit/exact';
import { Delaunay } from 'd3-delaunay';
import { expect, test } from 'vitest';
import { fromD3, render, renderBounds, renderCell, toD3 } from '../src/d3.js';
import { Voronoi } from '../src/index.js';

test('cells and neighbours are those of d3-delaunay, there and back', () => {
  const random = randomStream(2);
  const theirs = Delaunay.from(
    Array.from({ length: 300 }, () => [960 * random(), 500 * random()]),
  ).voronoi([0, 0, 960, 500]);
  const ours = fromD3(theirs);
  const back = toD3(ours);
  for (let i = 0; i < 300; i++) {
    expect(ours.area(i)).toBeCloseTo(exactArea([[theirs.cellPolygon(i)]]), 7);
    expect(new Set(ours.neighbors(i))).toEqual(new Set(theirs.neighbors(i)));
    expect(back.cellPolygon(i)).toEqual(theirs.cellPolygon(i));
  }
  expect(fromD3(theirs.delaunay).clip()).toBeNull();
});

test('drawing gives a path string, or the same calls on a context', () => {
  const voronoi = Voronoi.from(
    [
      [1, 1],
      [3, 1],
    ],
    { clip: [0, 0, 4, 2] },
  );
  expect([render(voronoi), renderBounds(voronoi)]).toEqual(['M2,0L2,2', 'M0,0L4,0L4,2L0,2Z']);
  let path = '';
  renderCell(voronoi, 0, {
    moveTo: (x, y) => (path += `M${x},${y}`),
    lineTo: (x, y) => (path += `L${x},${y}`),
    closePath: () => (path += 'Z'),
  });
  expect(path).toBe(renderCell(voronoi, 0));
  expect(path.slice(1, -1).split('L').toSorted()).toEqual(['0,0', '0,2', '2,0', '2,2']);
});

test('a power diagram cannot become a d3 one', () => {
  expect(() =>
    toD3(
      Voronoi.from(
        [
          [0, 0],
          [1, 0],
        ],
        { weights: [0, 1] },
      ),
    ),
  ).toThrow('no weights');
});

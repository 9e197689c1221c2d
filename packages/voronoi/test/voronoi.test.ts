import { randomStream } from '@x/testkit/cases';
import { box } from '@x/testkit/shapes';
import { Triangulation } from '@x/triangulation';
import { expect, test } from 'vitest';
import { Voronoi } from '../src/index.js';

const cross = [
  [0, 0],
  [2, 0],
  [0, 2],
  [-2, 0],
  [0, -2],
];

test('without a clip, a finite cell is whole, and an infinite one has vertices and two rays', () => {
  const voronoi = Voronoi.from(cross);
  expect([voronoi.is2D, voronoi.bounds]).toEqual([true, [-4, -4, 4, 4]]);
  expect([voronoi.area(0), voronoi.centroid(0), voronoi.neighbors(0).toSorted()]).toEqual([
    4,
    [0, 0],
    [1, 2, 3, 4],
  ]);
  expect(voronoi.edges(0)).toContainEqual({ from: [1, -1], to: [1, 1], across: 1 });
  const half = expect.closeTo(Math.SQRT1_2, 15);
  expect(voronoi.shape(1)).toEqual({
    finite: false,
    vertices: [
      [1, 1],
      [1, -1],
    ],
    rays: [
      { origin: [1, 1], direction: [half, half] },
      { origin: [1, -1], direction: [half, expect.closeTo(-Math.SQRT1_2, 15)] },
    ],
  });
  expect([voronoi.area(1), voronoi.centroid(1)]).toEqual([Infinity, null]);
  expect(new Set(voronoi.cell(1)[0][0].map(String))).toEqual(
    new Set(['1,1', '1,-1', '4,-4', '4,4']),
  );
});

test('no sites, one site and a row of sites have shapes too', () => {
  expect([
    Voronoi.from([], { clip: [0, 0, 1, 1] }).cells(),
    Voronoi.from([]).locate([0, 0]),
  ]).toEqual([[], -1]);
  expect(Voronoi.from([[1, 1]]).shape(0)).toEqual({ finite: false, vertices: [], rays: [] });
  expect(
    Voronoi.from([
      [0, 0],
      [2, 0],
    ]).shape(0).rays,
  ).toEqual([
    { origin: [1, 0], direction: [0, -1] },
    { origin: [1, 0], direction: [0, 1] },
  ]);
});

test("a view uses the triangulation itself, and its triangles name the diagram's vertices", () => {
  const triangulation = Triangulation.from(cross);
  const voronoi = Voronoi.from(triangulation);
  expect(voronoi.triangulation).toBe(triangulation);
  const at = (point) =>
    [0, 1, 2, 3].find((triangle) => String(voronoi.vertex(triangle)) === String(point));
  expect(voronoi.cellsAtEdge(at([1, -1]), at([1, 1]))).toEqual([0, 1]);
  expect(voronoi.cellsAtEdge(at([-1, -1]), at([1, 1]))).toBeNull();
});

test('a weight moves a border, or hides a site', () => {
  // x² − 8 = (x − 4)² at x = 3.
  expect(
    Voronoi.from(
      [
        [0, 0],
        [4, 0],
      ],
      { weights: [8, 0], clip: [0, 0, 4, 1] },
    ).area(0),
  ).toBe(3);
  for (const sites of [
    cross,
    [
      [0, 0],
      [2, 0],
      [-2, 0],
    ],
  ]) {
    const voronoi = Voronoi.from(sites, { weights: sites.map((_, i) => (i === 0 ? -5 : 0)) });
    expect([voronoi.hidden(), voronoi.cell(0), voronoi.area(0)]).toEqual([[0], [], 0]);
  }
});

test('a clip parts a cell, and only sites that meet within it are neighbours', () => {
  const voronoi = Voronoi.from(
    [
      [0, 0],
      [6, 0],
    ],
    { clip: [[box(0, 0, 1, 1)], [box(0, 2, 1, 3)], [box(5, 0, 6, 1)]] },
  );
  expect([voronoi.cell(0).length, voronoi.neighbors(0), voronoi.centroid(0)]).toEqual([
    2,
    [],
    [0.5, 1.5],
  ]);
});

test('rebuilding gives the cells of a fresh diagram', () => {
  const random = randomStream(1);
  const clip = [0, 0, 1, 1];
  let sites = Array.from({ length: 60 }, () => [random(), random()]);
  let voronoi = Voronoi.from(sites, { clip });
  for (const step of [1e-4, 1e-3, 1e-2, 1e-1]) {
    sites = sites.map((site) => site.map((value) => value + step * random()));
    const weights = sites.map(() => (step * random()) / 5);
    voronoi = voronoi.rebuild({ sites, weights });
    const fresh = Voronoi.from(sites, { clip, weights });
    expect(sites.map((_, i) => voronoi.area(i))).toEqual(
      sites.map((_, i) => expect.closeTo(fresh.area(i), 13)),
    );
  }
});

test('four sites relax to the middles of the quarters of a square', () => {
  const relaxed = Voronoi.from(
    [
      [0.1, 0.2],
      [0.6, 0.1],
      [0.2, 0.7],
      [0.9, 0.8],
    ],
    { clip: [0, 0, 1, 1] },
  ).relax({ iterations: 500, tolerance: 1e-9 });
  expect([0, 1, 2, 3].flatMap((i) => relaxed.site(i))).toEqual(
    [1, 1, 3, 1, 1, 3, 3, 3].map((quarters) => expect.closeTo(quarters / 4, 6)),
  );
});

test.each([
  [() => Voronoi.from(cross, { weights: [1] }), '1 weights for 5 points'],
  [() => Voronoi.from(cross, { weights: [1, 1, NaN, 1, 1] }), 'the weight of point 2 is NaN'],
  [() => Voronoi.from([[0, Infinity]]), 'point 0 has y = Infinity'],
  [() => Voronoi.from(cross, { clip: [] }), 'the clip has no area'],
  [() => Voronoi.from(cross, { clip: [1, 0, 0, 1] }), 'the clip has no area'],
  [() => Voronoi.from(cross, { clip: [0, 0, NaN, 1] }), 'x = NaN'],
  [
    () =>
      Voronoi.from(
        Triangulation.from(
          [
            [0, 0],
            [9, 0],
            [4, 1],
            [4, -1],
          ],
          { constraints: [[0, 1]] },
        ),
      ),
    'from being Delaunay',
  ],
  [() => Voronoi.from(cross).cell(5), 'there is no site 5'],
  [() => Voronoi.from(cross).relax(), 'Give the diagram a clip'],
])('bad input %# is refused', (call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ name: 'GeometryError', message: expect.stringContaining(message) }),
  );
});

test('a diagram keeps its cells when its triangulation is edited, and a removed site has none', () => {
  const triangulation = Triangulation.from([
    [1, 5],
    [5, 5],
    [9, 5],
    [5, 9],
  ]);
  const areasOf = (voronoi) => [0, 1, 2, 3].map((site) => Number(voronoi.area(site).toFixed(9)));
  const clipped = () => Voronoi.from(triangulation, { clip: [0, 0, 10, 10] });
  const before = clipped();
  triangulation.remove(3);
  expect(areasOf(clipped())).toEqual([30, 40, 30, 0]);
  expect(areasOf(before)).toEqual([25.5, 28, 25.5, 21]);
  expect(() => before.relax()).toThrow('its triangulation has been edited');
  [0, 1, 2].forEach((site) => triangulation.remove(site));
  expect([clipped().cells(), clipped().locate([1, 1])]).toEqual([[[], [], [], []], -1]);
});

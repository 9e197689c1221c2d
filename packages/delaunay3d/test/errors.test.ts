import { describe, expect, test } from 'vitest';
import { Builder } from '../src/builder.js';
import { Delaunay3D } from '../src/index.js';
import { resized } from '../src/resize.js';
import { validate } from '../src/validate.js';
import { judge } from '@x/testkit/tetrahedra';
import { grid } from '@x/testkit/space-points';

const cube = grid(2, 2, 2);
const fault = (code, text, more = {}) =>
  expect.objectContaining({
    name: 'GeometryError',
    code,
    message: expect.stringContaining(text),
    ...more,
  });

test.each([NaN, Infinity, -1e41, 1e-41, '3', null])(
  'the coordinate %o is named, and the mesh stays',
  (z) => {
    const delaunay = Delaunay3D.from(cube);
    const before = delaunay.toMesh();
    const bad = [
      [5, 5, 5],
      [1, 2, z],
    ];
    const named = fault('invalid-coordinate', 'point 1 has z = ', { index: 1 });
    expect(() => Delaunay3D.from(bad)).toThrow(named);
    expect(() => delaunay.insertMany(bad)).toThrow(named);
    if (typeof z === 'number')
      expect(() => delaunay.insertMany(new Float64Array(bad.flat()))).toThrow(named);
    for (const method of ['insert', 'locate', 'nearest']) {
      expect(() => delaunay[method](bad[1])).toThrow(
        fault('invalid-coordinate', `${method}: the point has z = `, { position: bad[1] }),
      );
    }
    expect(() => delaunay.barycentric(0, bad[1])).toThrow(fault('invalid-coordinate', 'has z = '));
    expect(delaunay.toMesh()).toEqual(before);
    expect(delaunay.insert([5, 5, 5])).toBe(8);
  },
);

test.each([
  [[[1, 2]], 'point 0 is a list of 2. Give it as [x, y, z].'],
  [[1, 2, 3], 'point 0 is 1.'],
  [[[0, 0, 0], null], 'point 1 is null.'],
  [new Float64Array(4), 'not a multiple of 3'],
  [new Float32Array(3), 'or a Float64Array'],
  [undefined, 'the points are undefined'],
])('%o is refused as points', (points, text) => {
  expect(() => Delaunay3D.from(points)).toThrow(fault('invalid-input', text));
});

test.each([-1, 8, 0.5, null])('there is no vertex or tetrahedron %o', (index) => {
  const delaunay = Delaunay3D.from(cube);
  for (const method of ['resolve', 'position', 'tetrahedraAround']) {
    expect(() => delaunay[method](index)).toThrow(fault('invalid-index', 'no vertex'));
  }
  for (const method of ['corners', 'neighbors', 'volume', 'circumcenter', 'barycentric']) {
    expect(() => delaunay[method](index, [0, 0, 0])).toThrow(
      fault('invalid-index', 'no tetrahedron'),
    );
  }
});

test('an array too long to index is an error of ours', () => {
  expect(() => resized(new Int32Array(0), 2 ** 31)).toThrow(
    fault('limit-exceeded', 'fewer points'),
  );
});

test.each([0, 0.5, 1])('a batch that is cancelled at %d of the way adds no point', (moment) => {
  const given = [...cube, cube[0]];
  const delaunay = Delaunay3D.from(given);
  const controller = new AbortController();
  const seen = [];
  const onProgress = ({ done }) => {
    seen.push(done);
    if (done >= moment) controller.abort();
  };
  const more = grid(21, 21, 21).map((p, i) =>
    p.map((v, axis) => v + 3 + Math.sin(i * (axis + 1)) / 3),
  );
  expect(() => delaunay.insertMany(more, { onProgress, signal: controller.signal })).toThrow(
    fault('aborted', 'cancelled'),
  );
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1) === 1).toBe(moment === 1);
  expect(judge(given, delaunay.toMesh()).volume).toBe(1);
  expect(delaunay.insert(more[5])).toBe(9);
});

test.each(['insert', 'locate', 'nearest'])('%s is refused while a batch goes in', (method) => {
  const delaunay = Delaunay3D.from(cube);
  const onProgress = ({ stage }) => stage === 'inserting points' && delaunay[method]([7, 7, 7]);
  expect(() => delaunay.insertMany(grid(3, 3, 3), { onProgress })).toThrow(
    fault('invalid-option', 'being built'),
  );
  expect(judge(cube, delaunay.toMesh()).volume).toBe(1);
});

describe('validate', () => {
  /** Three tetrahedra round the short axis of a double pyramid, whose apexes are the points 3 and 4. */
  function bipyramid() {
    const builder = new Builder();
    builder.vertices.addAll(new Float64Array([4, 0, 0, -2, 4, 0, -2, -4, 0, 0, 0, 1, 0, 0, -1]));
    const { vertices } = builder;
    const mesh = builder.currentMesh();
    const move = (id, point) => vertices.coords.set(point, 3 * vertices.vertexOf[id]);
    return { vertices, mesh, move };
  }

  test.each([
    ['is flat or inside out', ({ move }) => move(3, [0, 0, -1])],
    ['the hull is not convex', ({ move }) => move(0, [4, 0, 9])],
    ['does not match its neighbour', ({ mesh }) => mesh.link(0, 1)],
    ['has an unknown vertex', ({ mesh }) => (mesh.corners[2] = 5)],
    ['wrong side of the hull', ({ mesh }) => mesh.realCount--],
    ['vertex 5 is not in the mesh', ({ vertices }) => vertices.add([9, 9, 9])],
  ])('reports "%s"', (text, damage) => {
    const parts = bipyramid();
    validate(parts.vertices, parts.mesh, true);
    damage(parts);
    expect(() => validate(parts.vertices, parts.mesh, false)).toThrow(fault('invalid-mesh', text));
  });

  test('looks into the spheres only when asked', () => {
    const { vertices, mesh, move } = bipyramid();
    move(3, [0, 0, 100]);
    validate(vertices, mesh, false);
    expect(() => validate(vertices, mesh, true)).toThrow(
      fault('invalid-mesh', 'inside its sphere'),
    );
  });
});

/** Judges of a mesh, in BigInt arithmetic and without any code of the package. */
import assert from 'node:assert/strict';
import { integers } from './exact.js';

export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u, v) => [
  u[1] * v[2] - u[2] * v[1],
  u[2] * v[0] - u[0] * v[2],
  u[0] * v[1] - u[1] * v[0],
];
export const det = (a, b, c, d) => dot(minus(b, a), cross(minus(c, a), minus(d, a)));

export const chunks = (values, size) =>
  Array.from({ length: values.length / size }, (_, i) => [
    ...values.slice(size * i, size * i + size),
  ]);

/** A quotient of BigInts as a double. */
export function ratio(top, bottom) {
  const shift = Math.max(0, 80 + bottom.toString(2).length - top.toString(2).length);
  return Number((top << BigInt(shift)) / bottom) * 2 ** -shift;
}

/** The centre of a tetrahedron's sphere is its first corner plus `offset / scale`. */
export function sphereOf([a, ...others]) {
  const [u, v, w] = others.map((p) => minus(p, a));
  const normals = [cross(v, w), cross(w, u), cross(u, v)];
  const squares = [dot(u, u), dot(v, v), dot(w, w)];
  const offset = [0, 1, 2].map((axis) =>
    dot(
      squares,
      normals.map((normal) => normal[axis]),
    ),
  );
  return { offset, scale: 2n * dot(u, normals[0]) };
}

function sphereHolds(corners) {
  const { offset, scale } = sphereOf(corners);
  return (point) => {
    const edge = minus(point, corners[0]);
    return scale * dot(edge, edge) < 2n * dot(edge, offset);
  };
}

function spansSpace([a, ...others]) {
  const edges = others.map((p) => minus(p, a));
  const isLong = (v) => dot(v, v) > 0n;
  const first = edges.find(isLong);
  const normal = first && edges.map((edge) => cross(first, edge)).find(isLong);
  return !!normal && edges.some((edge) => dot(edge, normal) !== 0n);
}

/** The id of each point's first occurrence. */
export function firstIds(points) {
  const first = new Map();
  return points.map((p, id) => first.get(`${p}`) ?? first.set(`${p}`, id).get(`${p}`));
}

/** The corners of the face opposite each corner, counter-clockwise from outside. */
const FACES = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

/** The same for all rotations of a face. */
export function faceKey(face) {
  const start = face.indexOf(Math.min(...face));
  return [0, 1, 2].map((i) => face[(start + i) % 3]).join();
}

/**
 * Asserts that a mesh is a Delaunay tetrahedralisation of the points, and returns its hull and volume.
 * For over 100 points, each sphere is tried against its neighbours only, which proves the same.
 */
export function judge(points, mesh) {
  const ids = firstIds(points);
  assert.deepEqual(
    [...mesh.coords],
    ids.flatMap((id) => points[id]),
  );
  const { rows, shift } = integers(points);
  const tetrahedra = chunks(mesh.tetrahedra, 4);
  assert.equal(mesh.neighbors.length, mesh.tetrahedra.length);
  assert.deepEqual(new Set(mesh.tetrahedra), new Set(spansSpace(rows) ? ids : []));

  const owners = new Map();
  const facesOf = (corners) => FACES.map((face) => face.map((i) => corners[i]));
  tetrahedra.forEach((corners, t) =>
    facesOf(corners).forEach((face) => owners.set(faceKey(face), t)),
  );
  assert.equal(owners.size, mesh.tetrahedra.length, 'two tetrahedra lie on one side of a face');

  const hull = [];
  let total = 0n;
  tetrahedra.forEach((corners, t) => {
    const exact = corners.map((id) => rows[id]);
    assert(det(...exact) > 0n, `tetrahedron ${t} is not positive`);
    total += det(...exact);
    const neighbors = facesOf(corners).map((face) => {
      const neighbor = owners.get(faceKey(face.toReversed())) ?? -1;
      if (neighbor < 0) hull.push(face);
      return neighbor;
    });
    assert.deepEqual([...mesh.neighbors.subarray(4 * t, 4 * t + 4)], neighbors);
    const near = neighbors.flatMap((n) =>
      n > t ? tetrahedra[n].filter((id) => !corners.includes(id)) : [],
    );
    const rivals = points.length <= 100 ? rows : near.map((id) => rows[id]);
    assert(!rivals.some(sphereHolds(exact)), `the sphere of tetrahedron ${t} is not empty`);
  });

  assert.equal(total, hullMeasure(rows, hull));
  return { hull, volume: ratio(total, 6n << BigInt(3 * shift)) };
}

/** Six times the volume within faces, after checking that they are those of the convex hull. */
function hullMeasure(rows, hull) {
  const corners = [...new Set(hull.flat())].map((id) => rows[id]);
  if (hull.length > 0) assert.equal(hull.length, 2 * corners.length - 4);
  let sum = 0n;
  for (const face of hull) {
    const [a, b, c] = face.map((id) => rows[id]);
    const normal = cross(minus(b, a), minus(c, a));
    const level = dot(normal, a);
    const rivals = rows.length <= 100 ? rows : corners;
    assert(
      rivals.every((p) => dot(normal, p) <= level),
      `there are points beyond the face ${face}`,
    );
    sum += level;
  }
  return sum;
}

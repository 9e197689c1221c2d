import assert from 'node:assert/strict';
import { inBall, orientation } from './exact.js';

const next = (edge) => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const pointsOf = ({ coords }) =>
  Array.from({ length: coords.length / 2 }, (_, i) => [coords[2 * i], coords[2 * i + 1]]);

/** Checks in BigInt arithmetic that a mesh is a constrained Delaunay triangulation of its points. */
export function assertDelaunay(mesh) {
  const { triangles, halfedges, constraints } = mesh;
  const points = pointsOf(mesh);
  const firsts = new Map();
  points.forEach((point, id) => firsts.has(String(point)) || firsts.set(String(point), id));
  if (triangles.length === 0) {
    const [a, b, ...rest] = [...firsts.values()].map((id) => points[id]);
    assert(
      rest.every((c) => orientation(a, b, c) === 0),
      'no triangles, though the points span the plane',
    );
    return;
  }
  assert.deepEqual(new Set(triangles), new Set(firsts.values()));

  const fixed = new Set();
  for (let i = 0; i < constraints.length; i++) fixed.add(`${constraints[i]} ${constraints[i ^ 1]}`);
  const hull = new Map();
  halfedges.forEach((twin, edge) => {
    const [a, b, c] = [edge, next(edge), next(next(edge))].map((e) => triangles[e]);
    if (edge % 3 === 0) assert.equal(orientation(points[a], points[b], points[c]), 1);
    if (twin < 0) return void hull.set(a, b);
    assert.deepEqual([halfedges[twin], triangles[twin]], [edge, b]);
    if (twin < edge || fixed.has(`${a} ${b}`)) return;
    assert(
      inBall([points[a], points[b], points[c]], points[triangles[next(next(twin))]]) <= 0,
      'not Delaunay',
    );
  });
  for (const [a, b] of hull)
    assert(orientation(points[a], points[b], points[hull.get(b)]) >= 0, 'hull not convex');
  assert.equal(triangles.length / 3, 2 * firsts.size - 2 - hull.size);
}

/** Checks that each constraint is a chain of constrained edges that stays within `ulps` of it. */
export function assertChains(mesh, constraints, ulps = 8) {
  const points = pointsOf(mesh);
  const first = (id) => points.findIndex((p) => p[0] === points[id][0] && p[1] === points[id][1]);
  const links = points.map(() => []);
  mesh.constraints.forEach((id, i) => links[id].push(mesh.constraints[i ^ 1]));
  for (const [from, to] of constraints.map((ends) => ends.map(first))) {
    const [[ax, ay], [bx, by]] = [points[from], points[to]];
    const reach = ulps * Number.EPSILON * Math.max(...[ax, ay, bx, by].map(Math.abs));
    const isNear = ([x, y]) =>
      Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) <= reach * Math.hypot(bx - ax, by - ay);
    const reached = new Set([from]);
    for (const id of reached)
      for (const other of links[id]) if (isNear(points[other])) reached.add(other);
    assert(reached.has(to), `no chain from ${from} to ${to}`);
  }
}

/** A mesh without the vertices for which `isKept` is false, and the new number of each id. */
export function compacted(mesh, isKept) {
  const ids = pointsOf(mesh)
    .map((_, id) => id)
    .filter(isKept);
  const numbers = new Map(ids.map((id, number) => [id, number]));
  const renumber = (id) => numbers.get(id) ?? assert.fail(`vertex ${id} is still in use`);
  return {
    numbers,
    coords: ids.flatMap((id) => [mesh.coords[2 * id], mesh.coords[2 * id + 1]]),
    triangles: mesh.triangles.map(renumber),
    halfedges: mesh.halfedges,
    constraints: mesh.constraints.map(renumber),
  };
}

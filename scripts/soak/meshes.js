import assert from 'node:assert/strict';
import { pick } from '@x/testkit/areas';
import { assertCells, nearestByBruteForce } from '@x/testkit/cells';
import { hasCloseFeatures } from '@x/testkit/hard-regions';
import { assertChains, assertDelaunay, compacted } from '@x/testkit/mesh';
import { hardPoints } from '@x/testkit/points';
import { pointOf } from '@x/testkit/shapes';
import { anyPoints } from '@x/testkit/space-points';
import { judge } from '@x/testkit/tetrahedra';
import fc from 'fast-check';
import { Delaunay3D } from '../../packages/delaunay3d/dist/index.js';
import { constraintEdges, Triangulation } from '../../packages/triangulation/dist/index.js';
import { Voronoi } from '../../packages/voronoi/dist/index.js';
import { request } from './splitting.js';

const somePoints = hardPoints(40).filter((points) => points.length > 0);
const sample = (arbitrary, seed) => fc.sample(fc.noBias(arbitrary), { seed, numRuns: 1 })[0];

/** Segments through almost one point, or at tiny angles to each other. */
function pencil(random) {
  const [x, y] = pick(random, [
    [0.1, 0.3],
    [500000.1, 5500000.3],
  ]);
  const spread = pick(random, [3, 1e-6, 1e-13]);
  return Array.from(
    { length: 2 + Math.floor(12 * random()) },
    () => 0.4 + spread * random(),
  ).flatMap((angle) =>
    [1, -0.3 - random()].map((radius) => [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ]),
  );
}

export function constraints(random, seed) {
  const isPencil = random() < 0.2;
  const points = isPencil ? pencil(random) : sample(somePoints, seed);
  const anyId = () => Math.floor(random() * points.length);
  const pairs = Array.from({ length: isPencil ? points.length / 2 : 15 * random() }, (_, i) =>
    isPencil ? [2 * i, 2 * i + 1] : [anyId(), anyId()],
  );
  const mesh = Triangulation.from(points, { constraints: pairs }).toMesh();
  assertDelaunay(mesh);
  assertChains(mesh, pairs);
}

export function edits(random, seed) {
  const pool = sample(somePoints, seed);
  const triangulation = Triangulation.from(pool.slice(0, 8 * random()));
  const lines = new Map();
  for (let step = 0; step < 40; step++) {
    const ids = [...Array(triangulation.vertexCount).keys()].filter((id) => triangulation.has(id));
    const [a, b] = [0, 1].map(() => ids.length > 0 && triangulation.resolve(pick(random, ids)));
    const isGiven = (id) =>
      pool.some((point) => String(point) === String(triangulation.position(id)));
    const isCrossed = (id) =>
      [...lines.keys()].some((line) => constraintEdges(triangulation, line).flat().includes(id));
    const kind = ids.length === 0 ? 0 : random();
    if (kind < 0.45) triangulation.insert(pick(random, pool));
    else if (kind < 0.65 && isGiven(a) && !isCrossed(a)) triangulation.remove(a);
    else if (kind < 0.9 && a !== b) lines.set(triangulation.constrain(a, b), [a, b]);
    else if (lines.size > 0) {
      const line = pick(random, [...lines.keys()]);
      triangulation.removeConstraint(line);
      lines.delete(line);
    }
  }
  const mesh = compacted(triangulation.toMesh(), (id) => triangulation.has(id));
  assertDelaunay(mesh);
  assertChains(
    mesh,
    Array.from(lines.values(), (ends) => ends.map((id) => mesh.numbers.get(id))),
    16,
  );
}

export function cells(random, seed) {
  const { region, repaired, scale } = request(random);
  const isBoxed = random() < 0.4;
  const sites = isBoxed
    ? sample(somePoints, seed)
    : Array.from({ length: 1 + 20 * random() }, () => pointOf(random, repaired));
  const weights =
    !isBoxed && random() < 0.5
      ? sites.map(() => scale ** 2 * pick(random, [0, 1, 2, random()]))
      : undefined;
  const voronoi = Voronoi.from(sites, {
    weights,
    clip: isBoxed ? Voronoi.from(sites).bounds : region,
  });
  assertCells(voronoi, sites, weights, !isBoxed && hasCloseFeatures(repaired) ? 64 : 0);
  const probe = pointOf(random, voronoi.clip());
  assert.equal(voronoi.locate(probe), nearestByBruteForce(sites, weights, probe));
}

export function tetrahedra(random, seed) {
  const points = sample(anyPoints, seed);
  const count = pick(random, [points.length, Math.floor(random() * points.length)]);
  const delaunay = Delaunay3D.from(points.slice(0, count));
  for (const point of points.slice(count)) {
    delaunay.locate(point);
    delaunay.insert(point);
  }
  judge(points, delaunay.toMesh());
}

import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import type { Ring } from '@x/core';
import { Triangulation } from '@x/triangulation';
import cdt2d from 'cdt2d';
import Delaunator from 'delaunator';
import { memoryNote } from './growth.js';
import { coast, SPREADS } from './inputs.js';
import type { Race, Runner } from './race.js';

// Its types are TypeScript sources that do not compile under this project's settings.
const Constrainautor = createRequire(import.meta.url)('@kninnug/constrainautor') as new (
  mesh: object,
  edges: number[][],
) => object;

/** Any triangulation of n distinct points, h of them on the hull, has 2n − 2 − h triangles. */
function checkCount(pointCount: number, halfedges: Int32Array): void {
  const hull = halfedges.reduce((count, twin) => count + (twin < 0 ? 1 : 0), 0);
  assert.equal(halfedges.length / 3, 2 * pointCount - 2 - hull);
}

function delaunay(count: number, kind: keyof typeof SPREADS, aim: number): Race {
  return {
    name: `Delaunay, ${count === 1e6 ? '1M' : count.toLocaleString('en')} ${kind}`,
    aim,
    rounds: 7,
    repeats: Math.ceil(300_000 / count),
    prepare() {
      const coords = SPREADS[kind](count);
      const runner = (name: string, mesh: () => { halfedges: Int32Array }): Runner => ({
        name,
        run() {
          const { halfedges } = mesh();
          return () => checkCount(count, halfedges);
        },
      });
      return {
        ours: runner('Allot', () => Triangulation.from(coords).toMesh()),
        peer: runner('delaunator', () => new Delaunator(coords)),
      };
    },
  };
}

type Mesher = (points: Ring, edges: [number, number][]) => ArrayLike<number> | number[][];

function constrained(peer: string, aim: number, repeats: number, mesher: Mesher): Race {
  return {
    name: 'Constrained mesh of a coast',
    aim,
    rounds: 7,
    repeats,
    prepare() {
      const points = coast();
      const edges = points.map((_, i): [number, number] => [i, (i + 1) % points.length]);
      const runner = (name: string, mesh: Mesher): Runner => ({
        name,
        run() {
          const triangles = mesh(points, edges);
          return () => checkEdges(Array.from<number | number[]>(triangles).flat(), edges);
        },
      });
      return {
        ours: runner(
          'Allot',
          (ring, constraints) => Triangulation.from(ring, { constraints }).toMesh().triangles,
        ),
        peer: runner(peer, mesher),
      };
    },
  };
}

function checkEdges(triangles: number[], edges: [number, number][]): void {
  const present = new Set(
    triangles.map((id, i) => `${id} ${triangles[i % 3 === 2 ? i - 2 : i + 1]}`),
  );
  for (const [a, b] of edges) assert(present.has(`${a} ${b}`) || present.has(`${b} ${a}`));
}

export const triangulationRaces: Race[] = [
  {
    ...delaunay(1e6, 'uniform points', 3),
    note: () => memoryNote('Delaunay, uniform points', 1e6, 150),
  },
  delaunay(1e6, 'Gaussian points', 1),
  delaunay(1e6, 'points in clusters', 1),
  delaunay(1e6, 'points of a grid', 1),
  delaunay(1e6, 'sorted points', 1),
  delaunay(100_000, 'points on a circle', 1),
  ...[10_000, 1000, 100].map((count) => delaunay(count, 'uniform points', 1)),
  constrained('cdt2d', 50, 1, (points, edges) => cdt2d(points, edges)),
  constrained('delaunator + Constrainautor', 2, 10, (points, edges) => {
    const mesh = Delaunator.from(points as number[][]);
    new Constrainautor(mesh, edges);
    return mesh.triangles;
  }),
];

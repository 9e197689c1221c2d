import assert from 'node:assert/strict';
import { Delaunay3D } from '@x/delaunay3d';
import { cgalRunner } from './cgal.js';
import { memoryNote } from './growth.js';
import type { Race, Runner } from './race.js';
import {
  inClusters,
  inCube,
  onGrid,
  onSphere,
  pointsInSpace,
  underApex,
  type Spread,
} from './space-inputs.js';

const MOST_BYTES = 450;

function singly(coords: Float64Array): Delaunay3D {
  const delaunay = new Delaunay3D();
  for (let i = 0; i < coords.length; i += 3)
    delaunay.insert([coords[i], coords[i + 1], coords[i + 2]]);
  return delaunay;
}

function race(
  label: string,
  spread: Spread,
  count: number,
  build = Delaunay3D.from as typeof singly,
): Race {
  return {
    name: `3D Delaunay, ${label}`,
    aim: 1 / 1.3,
    rounds: count < 1e6 ? 5 : 3,
    prepare() {
      const coords = pointsInSpace(spread, count);
      const reference = Delaunay3D.from(coords);
      reference.validate({ emptySpheres: true });
      const expected = reference.tetrahedronCount;
      // CGAL breaks ties by the same rule, so the counts agree on grids too.
      const check = (tetrahedra: number): void => assert.equal(tetrahedra, expected);
      const ours: Runner = {
        name: 'Allot',
        run() {
          const { tetrahedra } = build(coords).toMesh();
          return () => check(tetrahedra.length / 4);
        },
      };
      return { ours, peer: cgalRunner(coords, check) };
    },
  };
}

function uniform(label: string, count: number): Race {
  return {
    ...race(`${label} uniform points`, inCube, count),
    note: () => memoryNote('3D Delaunay, uniform points', count, MOST_BYTES),
  };
}

export const delaunay3dRaces: Race[] = [
  uniform('100,000', 100_000),
  { ...uniform('1M', 1_000_000), aim: 1 },
  race('100,000 points, one at a time', inCube, 100_000, singly),
  race('100,000 points in clusters', inClusters, 100_000),
  race('100,000 points on a sphere', onSphere, 100_000),
  race('a plane of 100,000, then an apex', underApex, 100_000),
  race('a grid of 50 × 50 × 50', onGrid, 125_000),
];

import { readFileSync } from 'node:fs';
import { interleave } from '@x/io';
import { readLas } from '@x/io/las';
import { readPly } from '@x/io/ply';
import { readTablePoints } from '@x/io/table';
import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import { expect, test } from 'vitest';
import { Delaunay3D } from '../src/index.js';
import { chunks, judge } from '@x/testkit/tetrahedra';

test.skipIf(!hasSharedData).each([
  ['pdal/autzen-thin.las', readLas],
  ['pdal/autzen-bmx-2010.las', readLas],
  ['pdal/autzen-bmx-largersample.txt', readTablePoints],
  ['pdal/simple_binary.ply', readPly],
  ['trimesh/sphere.ply', readPly],
  ['trimesh/points_agisoft.xyz', readTablePoints],
  ['trimesh/points_cloudcompare.xyz', readTablePoints],
  ['trimesh/cube_blender_uv.ply', readPly],
  ['happly/platonic_shelf.ply', readPly],
  ['pyntcloud/voxelgrid.ply', readPly],
])(
  'the mesh of %s is exactly Delaunay, and its volumes add up to the hull’s',
  async (name, read) => {
    const coords = interleave(await read(readFileSync(sharedPath(name))));
    const delaunay = Delaunay3D.from(coords);
    const { volume } = judge(chunks(coords, 3), delaunay.toMesh());
    let sum = 0;
    for (let t = 0; t < delaunay.tetrahedronCount; t++) sum += delaunay.volume(t);
    expect(Math.abs(sum - volume)).toBeLessThanOrEqual(5e-12 * volume);
    expect(Math.abs(delaunay.hullVolume() - volume)).toBeLessThanOrEqual(5e-13 * volume);
  },
);

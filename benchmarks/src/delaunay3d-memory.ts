// Prints by how many bytes the peak memory of this process rises when it meshes and exports a number
// of uniform points. That takes in everything: the mesh, its export, temporaries and compiled code.
import { existsSync, readFileSync } from 'node:fs';
import { Delaunay3D } from '@x/delaunay3d';
import { inCube, pointsInSpace } from './space-inputs.js';

const STATUS = '/proc/self/status';

function peakKilobytes(): number {
  // On Linux, maxRSS can be that of the parent process.
  if (!existsSync(STATUS)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))![1]);
}

const coords = pointsInSpace(inCube, Number(process.argv[2]));
const before = process.memoryUsage.rss();
Delaunay3D.from(coords).toMesh();
console.log(String(1024 * peakKilobytes() - before));

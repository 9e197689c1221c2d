// Prints by how many bytes the peak memory of this process rises when it meshes and exports a number
// of uniform points. That takes in everything: the mesh, its export, temporaries and compiled code.
import { Delaunay3D } from '@x/delaunay3d';
import { inCube, pointsInSpace } from './space-inputs.js';

const coords = pointsInSpace(inCube, Number(process.argv[2]));
const before = process.memoryUsage.rss();
Delaunay3D.from(coords).toMesh();
console.log(1024 * process.resourceUsage().maxRSS - before);

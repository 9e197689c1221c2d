// A terrain mesh: spot heights of a valley, with its stream and a level pad as breaklines.
import { drawZones } from '@x/io';
import { writePly } from '@x/io/ply';
import { writeSvg } from '@x/io/svg';
import { insertLine, Triangulation } from '@x/triangulation';
import { Zone } from '@x/zones';
import { save } from './save.js';

const streamAt = (x: number): number => 60 + 15 * Math.sin(x / 30);
const spot = (x: number, y: number): number[] => [
  x,
  y,
  100 + x / 50 + Math.abs(y - streamAt(x)) / 4,
];
const steps = (count: number, size: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => i * size);
const heights = (points: number[][]): { z: number[] } => ({ z: points.map((point) => point[2]) });

const survey = steps(10, 20).flatMap((x) => steps(6, 20).map((y) => spot(x, y)));
const stream = steps(25, 8).map((x) => spot(x, streamAt(x)));
// prettier-ignore
const pad = [[124, 84, 112], [136, 84, 112], [136, 96, 112], [124, 96, 112]];

const ground = Triangulation.from(survey, heights(survey));
insertLine(ground, stream, heights(stream));
insertLine(ground, pad, { ...heights(pad), closed: true });

const terrain = Zone.whole(ground);
terrain.refine({ minAngle: 25, maxArea: 80 });
console.log(
  `${terrain.triangleCount} triangles, ${terrain.surfaceArea().toFixed(0)} m² of surface`,
);

const mesh = terrain.toMesh();
await save('terrain.ply', writePly(mesh));
await save(
  'terrain.svg',
  writeSvg(drawZones(mesh, [{ triangles: terrain.triangles() }], { constraints: true })),
);

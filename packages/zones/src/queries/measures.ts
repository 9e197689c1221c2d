import {
  boundsOf,
  distance,
  nextEdge,
  positionOf,
  previousEdge,
  type Bounds,
  type Mesh,
} from '@x/core';
import { orient2d } from '@x/predicates';
import { tracePolygons } from '../polygons/trace-polygons.js';
import type { Selection } from '../selection/selection.js';
import { roughnessOf } from '../terrain/optimize.js';

/** Figures of a zone. Angles are in degrees, and they and lengths are taken in the plane. Those of an empty zone are 0. */
export interface ZoneStatistics {
  triangles: number;
  vertices: number;
  borderEdges: number;
  components: number;
  holes: number;
  area: number;
  surfaceArea: number;
  perimeter: number;
  minAngle: number;
  maxAngle: number;
  minEdge: number;
  maxEdge: number;
  /** What `optimize` lowers: the sum over the inner edges of their length in space × the angle of their crease in radians. */
  roughness: number;
}

function twiceArea({ coords, triangles }: Mesh, edge: number): number {
  const a = 2 * triangles[edge];
  const b = 2 * triangles[edge + 1];
  const c = 2 * triangles[edge + 2];
  return orient2d(coords[a], coords[a + 1], coords[b], coords[b + 1], coords[c], coords[c + 1]);
}

export function planeArea(mesh: Mesh): number {
  let twice = 0;
  for (let edge = 0; edge < mesh.triangles.length; edge += 3) twice += twiceArea(mesh, edge);
  return twice / 2;
}

export function surfaceArea(mesh: Mesh): number {
  const { coords, triangles, z } = mesh;
  if (!z) return planeArea(mesh);
  let twice = 0;
  for (let edge = 0; edge < triangles.length; edge += 3) {
    const [a, b, c] = [triangles[edge], triangles[edge + 1], triangles[edge + 2]];
    const tilt = (axis: number): number =>
      (coords[2 * b + axis] - coords[2 * a + axis]) * (z[c] - z[a]) -
      (coords[2 * c + axis] - coords[2 * a + axis]) * (z[b] - z[a]);
    twice += Math.hypot(tilt(0), tilt(1), twiceArea(mesh, edge));
  }
  return twice / 2;
}

/** The ids that a mesh's triangles use, in rising order. */
export function usedVertices({ coords, triangles }: Mesh): Uint32Array {
  const used = new Uint8Array(coords.length / 2);
  for (const id of triangles) used[id] = 1;
  return Uint32Array.from(used.keys()).filter((id) => used[id]);
}

export function boundsOfMesh({ coords, constraints }: Mesh): Bounds | null {
  return constraints.length > 0
    ? boundsOf(Array.from(constraints, (id) => positionOf(coords, id)))
    : null;
}

export function statistics({ mesh, mask, state }: Selection): ZoneStatistics {
  const { coords, triangles, halfedges } = mesh;
  const polygons = tracePolygons(mesh);
  const least = triangles.length > 0 ? Infinity : 0;
  const figures = {
    triangles: triangles.length / 3,
    vertices: usedVertices(mesh).length,
    borderEdges: 0,
    components: polygons.length,
    holes: polygons.flat().length - polygons.length,
    area: planeArea(mesh),
    surfaceArea: surfaceArea(mesh),
    perimeter: 0,
    minAngle: least,
    maxAngle: 0,
    minEdge: least,
    maxEdge: 0,
    roughness: state.mesh.z ? roughnessOf(state.mesh, mask) : 0,
  };
  for (let edge = 0; edge < triangles.length; edge++) {
    const a = positionOf(coords, triangles[edge]);
    const b = positionOf(coords, triangles[nextEdge(edge)]);
    const c = positionOf(coords, triangles[previousEdge(edge)]);
    const dot = (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1]);
    const angle = (Math.atan2(twiceArea(mesh, edge - (edge % 3)), dot) * 180) / Math.PI;
    const length = distance(a, b);
    figures.minAngle = Math.min(figures.minAngle, angle);
    figures.maxAngle = Math.max(figures.maxAngle, angle);
    figures.minEdge = Math.min(figures.minEdge, length);
    figures.maxEdge = Math.max(figures.maxEdge, length);
    if (halfedges[edge] >= 0) continue;
    figures.borderEdges++;
    figures.perimeter += length;
  }
  return figures;
}

import {
  boundsOf,
  inBounds,
  nextEdge,
  positionOf,
  seededRandom,
  type Polygon,
  type Position,
} from '@x/core';
import { polygonCovers } from '@x/predicates';
import { Voronoi } from '@x/voronoi';
import { Zone } from '@x/zones';
import type { Diagram, MeshJob } from './jobs.js';

/** Darts thrown for each site before giving up, as on a scatter of atolls. */
const MOST_DARTS = 5000;

/** A test of whether a point lies in some polygons. */
export function holds(polygons: Polygon[]): (point: Position) => boolean {
  const boxes = polygons.map(([outline]) => boundsOf(outline));
  return (point) =>
    polygons.some((polygon, i) => inBounds(point, boxes[i]) && polygonCovers(polygon, point));
}

function scatter(polygons: Polygon[], count: number): Position[] {
  const [minX, minY, maxX, maxY] = boundsOf(polygons.flat(2));
  const [random, isInside] = [seededRandom(1), holds(polygons)];
  const sites: Position[] = [];
  for (let dart = 0; sites.length < count && dart < MOST_DARTS * count; dart++) {
    const point = [minX + random() * (maxX - minX), minY + random() * (maxY - minY)];
    if (isInside(point)) sites.push(point);
  }
  return sites;
}

/** The Voronoi cells of some sites within a region, and the triangles between the sites. */
export function diagramOf({ polygons, sites: wanted, relax, constrained }: MeshJob): Diagram {
  const first = Voronoi.from(typeof wanted === 'number' ? scatter(polygons, wanted) : wanted, {
    clip: polygons,
  });
  const voronoi = relax > 0 ? first.relax({ iterations: relax }) : first;
  const sites = Array.from({ length: voronoi.siteCount }, (_, i) => voronoi.site(i));
  const { coords, triangles, halfedges } = constrained
    ? Zone.fromRegion(polygons, { points: sites }).toMesh()
    : voronoi.triangulation.toMesh();
  const edges = [...halfedges.keys()]
    .filter((edge) => halfedges[edge] < edge)
    .map((edge) => [edge, nextEdge(edge)].map((end) => positionOf(coords, triangles[end])));
  return { sites, cells: voronoi.cells(), edges, triangleCount: triangles.length / 3 };
}

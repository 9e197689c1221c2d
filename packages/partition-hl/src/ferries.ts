import { distance, nextEdge, type Position } from '@x/core';
import { append, DisjointSets, fractionAlong, sumOf } from '@x/core/internal';
import { splitEdge, type Edge, type Face } from '@x/parts/internal';
import { Triangulation } from '@x/triangulation';

/** A long edge gets about this many landing places for each length of its island's whole shore. */
const LANDINGS = 64;

interface Landing {
  island: number;
  edge: Edge;
  point: Position;
}

/**
 * Joins the islands into a tree by the shortest crossings. Each ferry is two boundary edges, which no
 * other ferry uses; it lets a part that reaches one of them go on at the other.
 */
export function ferries(islands: Face[][]): [Edge, Edge][] {
  if (islands.length < 2) return [];
  const shores = islands.map((pieces) =>
    pieces.flatMap(({ edges }) => [...edges].filter(({ twin }) => !twin)),
  );
  const closest = sumOf(shores.flat(), (edge) => edge.length) / LANDINGS ** 2;
  const landings = shores.flatMap((shore, island) => landingsOf(shore, island, closest));
  const joined = new DisjointSets(islands.length);
  const chosen: Landing[][] = [];
  const offer = (a: Landing, b: Landing): void => {
    if (joined.unite(a.island, b.island)) chosen.push([{ ...a }, { ...b }]);
  };
  for (const { from, to } of crossingsOf(landings)) offer(from, to);
  // Islands so thin that all their landings round onto others' are in no triangle.
  for (const landing of landings) offer(landings[0], landing);
  shareEdges(chosen.flat());
  return chosen.map(([a, b]) => [a.edge, b.edge]);
}

/** The Delaunay edges between landings on different islands, shortest first. */
function crossingsOf(landings: Landing[]): { from: Landing; to: Landing; length: number }[] {
  const { triangles, halfedges } = Triangulation.from(landings.map(({ point }) => point)).toMesh();
  const crossings: ReturnType<typeof crossingsOf> = [];
  triangles.forEach((id, edge) => {
    const [from, to] = [landings[id], landings[triangles[nextEdge(edge)]]];
    if (from.island !== to.island && (halfedges[edge] < 0 || halfedges[edge] > edge))
      crossings.push({ from, to, length: distance(from.point, to.point) });
  });
  return crossings.sort((a, b) => a.length - b.length);
}

/** The landing places on one edge are no closer together than `closest`, so that many islets cost little. */
function landingsOf(shore: Edge[], island: number, closest: number): Landing[] {
  const spacing = shore.reduce((sum, edge) => sum + edge.length, 0) / LANDINGS;
  return shore.flatMap((edge) => {
    const count = Math.ceil(edge.length / Math.max(spacing, closest));
    // Cuts could not be told apart on a very short edge.
    if (edge.length < (1e-3 * spacing * LANDINGS) / shore.length) return [];
    return Array.from({ length: count }, (_, i) => ({
      island,
      edge,
      point: edge.pointAt((i + 0.5) / count),
    }));
  });
}

/** Where several ferries land on one edge, gives each its own stretch. */
function shareEdges(landings: Landing[]): void {
  const byEdge = new Map<Edge, Landing[]>();
  for (const landing of landings) append(byEdge, landing.edge, landing);
  for (const [edge, own] of byEdge) {
    const along = ({ point }: Landing): number => fractionAlong(point, edge.from, edge.to);
    own.sort((a, b) => along(a) - along(b));
    for (let i = 1; i < own.length; i++) {
      const rest = own[i - 1].edge;
      const point = rest.pointAt(1 / (own.length - i + 1));
      own[i].edge = point === rest.to ? rest : splitEdge(rest, point);
    }
  }
}

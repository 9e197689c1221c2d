import {
  append,
  DisjointSets,
  distance,
  fractionAlong,
  nextEdge,
  sumOf,
  type Position,
} from '@x/core';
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
  const { triangles } = Triangulation.from(landings.map(({ point }) => point)).toMesh();
  const lengthOf = ([a, b]: Landing[]): number => distance(a.point, b.point);
  const crossings = Array.from(triangles, (id, edge) => [
    landings[id],
    landings[triangles[nextEdge(edge)]],
  ])
    .filter(([a, b]) => a.island !== b.island)
    .sort((a, b) => lengthOf(a) - lengthOf(b));
  // Islands so thin that all their landings round onto others' are in no triangle.
  for (const landing of landings) if (landing.island > 0) crossings.push([landings[0], landing]);

  const joined = new DisjointSets(islands.length);
  const chosen = crossings
    .filter(([a, b]) => joined.unite(a.island, b.island))
    .map((pair) => pair.map((landing) => ({ ...landing })));
  shareEdges(chosen.flat());
  return chosen.map(([a, b]) => [a.edge, b.edge]);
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

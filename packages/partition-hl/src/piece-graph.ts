import { DisjointSets, type Measure } from '@x/core/internal';
import type { Edge, Face } from '@x/parts/internal';
import { UndirectedGraph } from 'graphology';
import { ferries } from './ferries.js';

/** A convex piece of an island. */
export interface Piece {
  face: Face;
  island: number;
  mass: number;
  /** The neighbour that follows it in the order, and gets what it has left. The last piece has none. */
  next?: string;
}

/** The way from one piece to another: the edge of each, by its key. A ferry's edges lie apart. */
export interface Passage {
  edges: Record<string, Edge>;
  ferry: boolean;
}

/** The pieces, and the passages between them that parts may take. These form a tree. */
export type PieceGraph = UndirectedGraph<Piece, Passage, { order: string[] }>;

/**
 * Links the pieces of all islands by their widest common edges and by ferries, and puts them in an
 * order in which each has just one later neighbour. The graph holds it as its attribute `order`.
 */
export function pieceGraph(islands: Face[][], measure: Measure): PieceGraph {
  const crossings = ferries(islands);
  const graph: PieceGraph = new UndirectedGraph();
  const keys = new Map<Face, number>();
  islands.forEach((faces, island) => {
    for (const face of faces) {
      graph.addNode(keys.size, { face, island, mass: face.mass(measure) });
      keys.set(face, keys.size);
    }
  });

  const diagonals = [...keys.keys()]
    .flatMap(({ edges }) =>
      [...edges].filter(({ face, twin }) => twin && keys.get(face)! < keys.get(twin.face)!),
    )
    .sort((a, b) => b.length - a.length);
  const joined = new DisjointSets(keys.size);
  for (const [here, there] of diagonals.map((edge) => [edge, edge.twin!]).concat(crossings)) {
    const [a, b] = [keys.get(here.face)!, keys.get(there.face)!];
    if (joined.unite(a, b))
      graph.addEdge(a, b, { edges: { [a]: here, [b]: there }, ferry: !here.twin });
  }

  // From a tip of the tree, so that the parts follow one another along it.
  const tip = walkFrom(graph, '0').at(-1)!;
  graph.setAttribute('order', walkFrom(graph, tip).reverse());
  return graph;
}

/** The pieces by their distance from one, each with its neighbour towards that one as `next`. */
function walkFrom(graph: PieceGraph, start: string): string[] {
  const order = [start];
  graph.setNodeAttribute(start, 'next', undefined);
  for (const key of order) {
    const { next } = graph.getNodeAttributes(key);
    graph.forEachNeighbor(key, (other, piece) => {
      if (other === next) return;
      piece.next = key;
      order.push(other);
    });
  }
  return order;
}

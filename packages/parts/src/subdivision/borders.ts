import { sumOf } from '@x/core/internal';
import type { Edge, Face } from './subdivision.js';

/** Each border of some faces once, as it stands when its turn comes, from the side that `sideOf` picks, if any. */
export function* bordersOf(
  faces: Iterable<Face>,
  sideOf: (edge: Edge, twin: Edge) => Edge | undefined,
): Generator<Edge[]> {
  const seen = new Set<Edge>();
  const inner: Edge[] = [];
  for (const { edges } of faces) for (const edge of edges) if (edge.twin) inner.push(edge);
  for (const edge of inner) {
    const side = edge.alive && !seen.has(edge) && sideOf(edge, edge.twin!);
    if (!side) continue;
    const border = borderThrough(side);
    for (const each of border) seen.add(each).add(each.twin!);
    yield border;
  }
}

/** The longest run of inner edges through one that has no junction within it. */
function borderThrough(edge: Edge): Edge[] {
  let first = edge;
  while (first.continues && first.previous !== edge) first = first.previous;
  const border = [first];
  for (let next = first.next; next !== first && next.continues; next = next.next) border.push(next);
  return border;
}

/** Whether a run of edges has two distinct ends, so that it can be a seam. */
export function isOpen(edges: readonly Edge[]): boolean {
  return edges[0].from !== edges[edges.length - 1].to;
}

export function lengthOf(edges: readonly Edge[]): number {
  return sumOf(edges, (edge) => edge.length);
}

/** The faces that border one, by the length of their common border. */
export function neighboursOf(face: Face): Map<Face, number> {
  const lengths = new Map<Face, number>();
  for (const edge of face.edges) {
    if (edge.twin) lengths.set(edge.twin.face, (lengths.get(edge.twin.face) ?? 0) + edge.length);
  }
  return lengths;
}

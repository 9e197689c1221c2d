import { constrainAll } from '../constraints/constrain.js';
import { EMPTY, GHOST, gatherPoints } from '../mesh/half-edges.js';
import type { State } from '../mesh/state.js';
import { build } from './build.js';

/**
 * Triangulates the live vertices afresh and lays all constraints. This serves where a local edit cannot:
 * when the mesh gains its first triangle or loses its last.
 */
export function reconnect({ mesh, lists }: State): void {
  const { weights, vertexOf } = mesh;
  const live = vertexOf
    .slice(0, mesh.vertexCount)
    .filter((vertex, id) => mesh.idOf[vertex] === id && mesh.isLive(vertex));
  const liveWeights = weights ? Float64Array.from(live, (vertex) => weights[vertex]) : undefined;
  const fresh = build(gatherPoints(mesh.xy, live), liveWeights, {}, 1);
  const ours = (vertex: number): number => (vertex === GHOST ? GHOST : live[fresh.idOf[vertex]]);

  const merged = new Map(Array.from(live, (vertex, i) => [vertex, ours(fresh.vertexOf[i])]));
  for (let id = 0; id < mesh.vertexCount; id++)
    vertexOf[id] = merged.get(vertexOf[id]) ?? vertexOf[id];

  mesh.origins.set(fresh.origins.subarray(0, fresh.edgeCount).map(ours));
  mesh.twins.set(fresh.twins.subarray(0, fresh.edgeCount));
  mesh.edgeCount = fresh.edgeCount;
  mesh.realEdgeCount = fresh.realEdgeCount;
  mesh.line = fresh.line.map(ours);
  mesh.marks = mesh.leaving = EMPTY;
  [mesh.vacant, mesh.touched, mesh.relaxed] = [[], null, false];
  mesh.indexVertices();
  if (mesh.edgeCount > 0 && lists.count > 0) constrainAll(mesh, lists, 'earlier');
}

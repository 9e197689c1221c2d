import { build } from './build.js';
import { HalfEdges } from './half-edges.js';
import { ConstraintLists } from './constraint-lists.js';
import { reconnect } from './reconnect.js';
import { refit } from './refit.js';
import { State } from './state.js';

/** A new state with other positions or weights for the ids of a mesh that has no constraints. */
export function rebuild(old: HalfEdges, coords: Float64Array, weights?: Float64Array): State {
  const count = old.vertexCount;
  const mesh =
    old.removed.size > 0
      ? HalfEdges.inOrder(coords)
      : (refit(old, coords, weights) ?? build(coords, weights, {}, 1));
  mesh.z = old.z?.slice(0, count) ?? null;
  mesh.indices = old.indices?.slice(0, count) ?? null;
  const state = new State(mesh, new ConstraintLists());
  if (old.removed.size === 0) return state;
  mesh.weights = weights ?? null;
  for (let id = 0; id < count; id++) if (old.removed.has(old.vertexOf[id])) mesh.removed.add(id);
  reconnect(state);
  return state;
}

import { GeometryError, nextEdge, type SavedMesh } from '@x/core';
import { reconnect } from '../building/reconnect.js';
import { ConstraintLists, markFor } from '../constraints/constraint-lists.js';
import { meshInOrder, type HalfEdges } from '../mesh/half-edges.js';
import { closeHull } from '../mesh/pack-ghosts.js';
import { State } from '../mesh/state.js';
import { validate } from '../mesh/validate.js';
import { findEdge } from '../mesh/walk.js';
import { wrap, type Triangulation } from '../triangulation.js';
import { readNewPoints } from './read-new-points.js';

const CALLER = 'loadTriangulation';

/** The triangulation that `saveTriangulation` described. The data is checked in full, and its zones are ignored. */
export function loadTriangulation(saved: SavedMesh): Triangulation {
  return wrap(load(saved));
}

function load(saved: SavedMesh): State {
  demand(saved?.coords instanceof Float64Array, '`coords` is not a Float64Array');
  const mesh = loadVertices(saved);
  const state = new State(mesh, loadConstraints(saved, mesh));
  demand(Array.isArray(saved.graphs), '`graphs` is not a list');
  state.graphs = Array.from(saved.graphs, (graph) => {
    demandIds(graph, 1, 0, state.lists.count, 'graphs');
    return new Uint32Array(graph);
  });
  demandIds(saved.triangles, 3, 0, mesh.vertexCount, 'triangles');
  if (saved.triangles.length === 0) {
    reconnect(state);
    demand(mesh.edgeCount === 0, 'there are no triangles, though the points are not on one line');
    return state;
  }
  loadTriangles(saved, mesh);
  // Finding the constrained edges needs a sound mesh, and judging the free ones needs those found.
  mesh.relaxed = true;
  validate(mesh, new ConstraintLists());
  loadPasses(saved, state);
  mesh.relaxed = saved.relaxed === true;
  demand(!(mesh.relaxed && mesh.weights), 'it has weights, but is not regular');
  validate(mesh, state.lists);
  return state;
}

function loadVertices(saved: SavedMesh): HalfEdges {
  const { coords, z, weights, indices } = readNewPoints(saved.coords, saved, CALLER);
  const mesh = meshInOrder(coords);
  [mesh.z, mesh.weights, mesh.indices] = [z ?? null, weights ?? null, indices ?? null];
  const { resolved } = saved;
  demandIds(resolved, 1, -1, mesh.vertexCount, 'resolved');
  demand(
    resolved.length === mesh.vertexCount,
    '`resolved` does not have one entry for each vertex',
  );
  resolved.forEach((first, id) => {
    if (first === id) return;
    if (first < 0) return void mesh.removed.add(id);
    const isRepeat = first < id && resolved[first] === first && mesh.compare(first, id) === 0;
    demand(isRepeat, `vertex ${id} does not repeat vertex ${first}`);
    mesh.vertexOf[id] = first;
  });
  return mesh;
}

function loadConstraints({ constraintEnds: ends }: SavedMesh, mesh: HalfEdges): ConstraintLists {
  demandIds(ends, 2, -1, mesh.vertexCount, 'constraintEnds');
  ends.forEach((end, i) => {
    const isSound = end === ends[i ^ 1] || (end >= 0 && mesh.isLive(end));
    demand(isSound, `constraint ${i >> 1} ends at no vertex`);
  });
  demand(!(mesh.weights && ends.length > 0), 'it has both weights and constraints');
  return new ConstraintLists(new Int32Array(ends));
}

function loadTriangles({ triangles, halfedges }: SavedMesh, mesh: HalfEdges): void {
  const count = triangles.length;
  demandIds(halfedges, 3, -1, count, 'halfedges');
  demand(halfedges.length === count, '`halfedges` and `triangles` differ in length');
  const [starts, ends] = [new Set<number>(), new Set<number>()];
  let hullLength = 0;
  halfedges.forEach((twin, edge) => {
    if (twin >= 0) return;
    hullLength++;
    starts.add(triangles[edge]);
    ends.add(triangles[nextEdge(edge)]);
  });
  const isClosed = ends.size === hullLength && [...ends].every((vertex) => starts.has(vertex));
  demand(
    isClosed && count + 3 * hullLength < 6 * mesh.vertexCount,
    'the triangles do not form one sheet',
  );
  mesh.origins.set(triangles);
  mesh.twins.set(halfedges);
  mesh.realEdgeCount = count;
  closeHull(mesh);
}

function loadPasses({ constraints, passes }: SavedMesh, { mesh, lists }: State): void {
  demandIds(constraints, 2, 0, mesh.vertexCount, 'constraints');
  demandIds(passes, 2, -Infinity, Infinity, 'passes');
  if (passes.length > 0) mesh.allowMarks();
  const carried = new Set<number>();
  for (let i = 0; i < passes.length; i += 2) {
    const [number, pass] = [passes[i], passes[i + 1]];
    const [from, to] = [constraints[2 * number], constraints[2 * number + 1]];
    const constraint = pass < 0 ? ~pass : pass;
    const edge = mesh.leaving[from] >= 0 && mesh.leaving[to] >= 0 ? findEdge(mesh, from, to) : -1;
    demand(edge >= 0 && lists.has(constraint), `pass ${i / 2} names no edge or no constraint`);
    const mark = (pass < 0 ? -1 : 1) * markFor(constraint);
    mesh.link(edge, mesh.twins[edge], lists.join(mesh.marks[edge], mark));
    carried.add(number);
  }
  demand(2 * carried.size === constraints.length, 'a constrained edge carries no constraint');
}

/** Demands an integer array of whole groups, with entries from `least` up to `end`. */
function demandIds(
  ids: Int32Array | Uint32Array,
  group: number,
  least: number,
  end: number,
  name: string,
): void {
  const isWhole =
    (ids instanceof Int32Array || ids instanceof Uint32Array) && ids.length % group === 0;
  demand(isWhole, `\`${name}\` is not an integer array of the right length`);
  demand(
    ids.every((id) => id >= least && id < end),
    `\`${name}\` has an entry out of range`,
  );
}

function demand(holds: boolean, fault: string): void {
  if (!holds) throw new GeometryError('invalid-mesh', `${CALLER}: the data is damaged: ${fault}.`);
}

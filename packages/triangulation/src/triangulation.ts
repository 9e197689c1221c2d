import {
  checkIndex,
  checkpoint,
  formatValue,
  GeometryError,
  isPosition,
  positionError,
  readChoice,
  readNumber,
  readPoints,
  triangleOf,
  type Mesh,
  type Points,
  type Position,
  type RunOptions,
  type SavedMesh,
} from '@x/core';
import { addMany, addPoints, vertexAt } from './add-points.js';
import { build } from './build.js';
import { addConstraint, addPath, edgesOf, removeConstraints } from './chains.js';
import { constrainAll } from './constrain.js';
import { ConstraintLists } from './constraint-lists.js';
import { FanCursor, fanOf, type TriangleCursor } from './cursor.js';
import { exportCoords, exportMesh, renumber } from './export-mesh.js';
import { isDelaunay, restoreDelaunay } from './flip.js';
import { NONE } from './half-edges.js';
import { CROSSING_HEIGHTS, heightIn, type CrossingHeight } from './heights.js';
import { hullIds } from './hull.js';
import { isWorthLending, lend, reclaim, type Loan } from './lend.js';
import { load } from './load.js';
import { nearestVertex } from './nearest.js';
import { readConstraints, warnOfZeroLengths, type Constraints } from './read-constraints.js';
import { readAdditions, readIndices, readNewPoints, type PointValues } from './read-new-points.js';
import { rebuild } from './rebuild.js';
import { attachmentsOf, removeVertex } from './remove-vertex.js';
import { save } from './save.js';
import { State } from './state.js';
import { validate } from './validate.js';
import { exportWeights, hiddenIds, readWeights } from './weights.js';

/** Options of the calls that add constraints. */
export interface ConstraintOptions extends RunOptions {
  /** Which of two constraints gives the height where they cross. The default is the `earlier`. */
  crossingHeight?: CrossingHeight;
}

/** Options of `Triangulation.from`. */
export interface TriangulationOptions extends PointValues, ConstraintOptions {
  /** Segments that must be edges. They may cross, overlap, repeat or run through other points. */
  constraints?: Constraints;
}

/** Options of `insertLine`. */
export interface LineOptions extends Omit<PointValues, 'weights'>, ConstraintOptions {
  /** Whether to join the last point to the first. */
  closed?: boolean;
}

/**
 * An exact Delaunay, constrained Delaunay or weighted triangulation of points in the plane, which can
 * be edited.
 *
 * A vertex's id is its index in the input; a repeated point resolves to its first occurrence, and added
 * vertices follow. The ids of vertices, constraints and graphs never change and are never used again.
 * Triangles and half-edges are numbered as in `toMesh`, and anew after each edit. A call that throws
 * leaves everything as it was.
 */
export class Triangulation {
  private loan: Loan | null = null;
  private exported = false;

  private constructor(private readonly storage: State) {}

  /** Triangulates points. Fewer than three, or all on one line, give no triangles and no error. */
  static from(points: Points, options: TriangulationOptions = {}): Triangulation {
    const caller = 'Triangulation.from';
    const { coords, z, weights, indices } = readNewPoints(points, options, caller);
    const ids = readConstraints(options.constraints ?? [], coords.length / 2);
    const heights = readConstraintOptions(options, ids.length > 0 && !!weights, caller);

    const mesh = build(coords, weights, options, ids.length > 0 ? 0.5 : 1);
    [mesh.z, mesh.indices] = [z ?? null, indices ?? null];
    const lists = new ConstraintLists(renumber(ids, mesh.vertexOf, ids));
    warnOfZeroLengths(lists.ends, options);
    if (lists.count > 0 && mesh.edgeCount > 0) constrainAll(mesh, lists, heights, options);
    checkpoint(options, 'done', 1);
    return new Triangulation(new State(mesh, lists));
  }

  /** The triangulation that `save` described. The data is checked in full, and its zones are ignored. */
  static load(saved: SavedMesh): Triangulation {
    return new Triangulation(load(saved));
  }

  /** The number of vertex ids given out: repeats and removed vertices count too. */
  get vertexCount(): number {
    return this.storage.mesh.vertexCount;
  }

  /** The number of triangles. */
  get triangleCount(): number {
    return this.storage.mesh.realEdgeCount / 3;
  }

  /** A number that rises with every edit, by which a view can tell that it is out of date. */
  get revision(): number {
    return this.storage.revision;
  }

  /** A copy of the weights, by id, if there are any. */
  get weights(): Float64Array | undefined {
    return exportWeights(this.storage.mesh);
  }

  /** Whether it is Delaunay, or regular if it has weights. Constraints, smoothing and flips can end that. */
  get isDelaunay(): boolean {
    const { marks, relaxed } = this.storage.mesh;
    return (marks.length === 0 && !relaxed) || isDelaunay(this.state.mesh);
  }

  /** Whether an id names a vertex that has not been removed. */
  has(id: number): boolean {
    const { vertexOf, vertexCount, removed } = this.storage.mesh;
    return Number.isInteger(id) && id >= 0 && id < vertexCount && !removed.has(vertexOf[id]);
  }

  /** The id under which a point appears in the triangles: its own, or that of the point it repeats. */
  resolve(id: number): number {
    return this.storage.mesh.idOf[this.vertex(id, 'resolve')];
  }

  /** The ids of the points that their weights leave out of the mesh, in rising order. */
  hidden(): number[] {
    return hiddenIds(this.state.mesh);
  }

  /** A vertex as `[x, y]`, or `[x, y, z]` if there are heights. */
  position(id: number): Position {
    const { mesh } = this.storage;
    const vertex = this.vertex(id, 'position');
    return mesh.z ? [...mesh.position(vertex), mesh.z[mesh.idOf[vertex]]] : mesh.position(vertex);
  }

  /** The caller's own index of a point, or -1 if it has none. */
  index(id: number): number {
    this.vertex(id, 'index');
    return this.storage.mesh.indices?.[id] ?? -1;
  }

  /** Sets the caller's own index of a point. */
  setIndex(id: number, index: number): void {
    this.vertex(id, 'setIndex');
    readIndices([index], 1, 'setIndex');
    const { mesh } = this.state;
    this.state.edit(
      () => ((mesh.indices ??= new Float64Array(mesh.idOf.length).fill(-1))[id] = index),
    );
  }

  /** Sets the height of a vertex, in a triangulation that has heights. */
  setHeight(id: number, z: number): void {
    const first = this.storage.mesh.idOf[this.vertex(id, 'setHeight')];
    readNumber(z, Number.isFinite, 'setHeight: the height', 'a finite number');
    const heights = this.heights('setHeight');
    this.state.edit(() => (heights[first] = heights[id] = z));
  }

  /**
   * Adds a point anywhere, and returns its id. If a vertex is there already, returns that and changes
   * nothing. Where there are heights, `z` defaults to the point's third coordinate, and then to the
   * height of the surface, or of its nearest place.
   */
  insert(point: Position, values: { z?: number; weight?: number; index?: number } = {}): number {
    const { state } = this;
    const [z, weights, indices] = [values.z, values.weight, values.index].map((value) =>
      value === undefined ? undefined : [value],
    );
    const added = readAdditions(state.mesh, [point], { z, weights, indices }, 'insert');
    const existing = vertexAt(state, point, values.weight);
    return existing === NONE
      ? state.edit(() => addPoints(state, added))
      : state.mesh.idOf[existing];
  }

  /**
   * Adds many points, faster than one by one. They take the next ids in their order, as in `from`.
   * Returns for each the id that it resolves to.
   */
  insertMany(points: Points, options: PointValues & RunOptions = {}): Uint32Array {
    const added = readAdditions(this.state.mesh, points, options, 'insertMany');
    return addMany(this.state, added, options, (vertices) =>
      Uint32Array.from(vertices, (vertex) => this.state.mesh.idOf[vertex]),
    );
  }

  /** Adds points as `insertMany` does, and constraints from each to the next. Returns the id of their graph. */
  insertLine(points: Points, options: LineOptions = {}): number {
    const { state } = this;
    const added = readAdditions(state.mesh, points, options, 'insertLine');
    const heights = readConstraintOptions(options, !!added.weights, 'insertLine');
    return addMany(state, added, options, (vertices) =>
      addPath(state, options.closed ? vertices.concat(vertices.slice(0, 1)) : vertices, heights),
    );
  }

  /**
   * Removes a vertex, and with a warning the constraints that end at it. Those that only pass it stay. A
   * vertex at which two constraints cross cannot be removed.
   */
  remove(id: number, { onWarning }: RunOptions = {}): void {
    const { state } = this;
    const vertex = this.vertex(id, 'remove');
    const attachments = attachmentsOf(state, vertex);
    const { ending } = attachments;
    if (ending.length > 0) {
      const message = `The constraints that end at vertex ${id} were removed with it.`;
      onWarning?.({ code: 'removed-constraint', message, count: ending.length, index: ending[0] });
    }
    state.edit(() => removeVertex(state, vertex, attachments));
  }

  /** Makes the segment between two vertices a chain of edges, and returns the id of this constraint. */
  constrain(from: number, to: number, options: ConstraintOptions = {}): number {
    const { state } = this;
    const [a, b] = [from, to].map((id) => this.vertex(id, 'constrain'));
    const heights = readConstraintOptions(options, !!state.mesh.weights, 'constrain');
    warnOfZeroLengths([a, b], options, state.lists.count);
    return state.edit(() => addConstraint(state, a, b, heights));
  }

  /** Removes a constraint. The vertices along it stay. */
  removeConstraint(constraint: number): void {
    this.constraint(constraint, 'removeConstraint');
    this.state.edit(() => removeConstraints(this.state, [constraint]));
  }

  /** The ids of the constraints that have not been removed. Those given to `from` are numbered in their order. */
  constraints(): number[] {
    const { lists } = this.storage;
    return Array.from({ length: lists.count }, (_, id) => id).filter((id) => lists.has(id));
  }

  /** The edges into which a constraint has been split, as pairs of vertex ids, from its start to its end. */
  constraintEdges(constraint: number): [number, number][] {
    return edgesOf(this.state, this.constraint(constraint, 'constraintEdges'));
  }

  /**
   * Calls `visit` for each half-edge and each constraint that runs along it. `forward` says whether
   * the constraint runs the half-edge's way.
   */
  forEachConstrainedEdge(
    visit: (edge: number, constraint: number, forward: boolean) => void,
  ): void {
    const { mesh, lists } = this.state;
    for (let edge = 0; edge < mesh.realEdgeCount; edge++) {
      const mark = mesh.markOf(edge);
      if (mark !== 0)
        lists.forEach(mark, (constraint, forward) => visit(edge, constraint, forward));
    }
  }

  /** The number of constraint graphs. Their ids count from 0. */
  get graphCount(): number {
    return this.storage.graphs.length;
  }

  /** Groups constraints into a constraint graph, and returns its id. */
  addGraph(constraints: Iterable<number>): number {
    if (!constraints?.[Symbol.iterator]) {
      const message = `addGraph: the constraints are ${formatValue(constraints)}. Give a list of their ids.`;
      throw new GeometryError('invalid-input', message);
    }
    const ids = Uint32Array.from(new Set(constraints), (id) => this.constraint(id, 'addGraph'));
    return this.state.edit(() => this.state.graphs.push(ids) - 1);
  }

  /** The constraints of a graph that have not been removed. */
  graphConstraints(graph: number): number[] {
    const { graphs, lists } = this.storage;
    checkIndex(graph, graphs.length, 'constraint graph', 'graphConstraints');
    return Array.from(graphs[graph]).filter((id) => lists.has(id));
  }

  /** The edges into which a graph's constraints have been split, in their order. */
  graphEdges(graph: number): [number, number][] {
    return this.graphConstraints(graph).flatMap((id) => edgesOf(this.state, id));
  }

  /** Removes all the constraints of a graph. */
  removeGraph(graph: number): void {
    const constraints = this.graphConstraints(graph);
    this.state.edit(() => removeConstraints(this.state, constraints));
  }

  /** Flips free edges until the mesh is constrained Delaunay again, after smoothing or other flips. */
  restoreDelaunay(): void {
    if (this.storage.mesh.relaxed) this.state.overhaul(() => restoreDelaunay(this.state.mesh));
  }

  /** The triangle that holds a point, the lowest of several on an edge or vertex; -1 outside the hull. */
  locate(point: Position): number {
    const edge = this.edgeAt(point, 'locate');
    return edge === NONE ? -1 : triangleOf(edge);
  }

  /** The vertex nearest to a point, exactly and across constraints; of equals the first; -1 if there are none. */
  nearest(point: Position): number {
    if (!isPosition(point)) throw positionError(point, 'nearest: the point');
    return this.state.mesh.idOf[nearestVertex(this.state, point)] ?? -1;
  }

  /** The height of the surface at a point; `null` outside the hull. */
  heightAt(point: Position): number | null {
    this.heights('heightAt');
    const edge = this.edgeAt(point, 'heightAt');
    return edge === NONE ? null : heightIn(this.state.mesh, edge, point[0], point[1]);
  }

  /** The vertices on the hull, counter-clockwise from the lowest id. Without triangles, all along their line. */
  hull(): number[] {
    return hullIds(this.state.mesh);
  }

  /** The three vertices of a triangle, counter-clockwise. */
  corners(triangle: number): [number, number, number] {
    checkIndex(triangle, this.triangleCount, 'triangle', 'corners');
    const { idOf, origins } = this.state.mesh;
    const first = 3 * triangle;
    return [idOf[origins[first]], idOf[origins[first + 1]], idOf[origins[first + 2]]];
  }

  /** The triangles round a vertex, counter-clockwise; on the hull, from one side of the gap to the other. */
  trianglesAround(id: number): number[] {
    return fanOf(this.state.mesh, this.vertex(id, 'trianglesAround')).triangles;
  }

  /** A cursor for the triangles round a vertex. It stands at `start`, or at the first of `trianglesAround`. */
  cursorAround(id: number, start?: number): TriangleCursor {
    const { triangles, hasGap } = fanOf(this.state.mesh, this.vertex(id, 'cursorAround'));
    const place = start === undefined ? 0 : triangles.indexOf(start);
    if (place < 0) {
      const message = `cursorAround: there is no triangle ${formatValue(start)} at vertex ${id}.`;
      throw new GeometryError('invalid-index', message, { index: start });
    }
    return new FanCursor(
      this.state,
      this.resolve(id),
      hasGap ? [...triangles, null] : triangles,
      place,
    );
  }

  /**
   * A new triangulation with other positions or weights for the same ids. After small changes this only
   * flips a few edges. It keeps the heights and indices, and cannot be used with constraints.
   */
  rebuild({ points, weights }: { points?: Points; weights?: ArrayLike<number> }): Triangulation {
    const { mesh, lists } = this.state;
    const { vertexCount } = mesh;
    if (lists.ends.some((end) => end >= 0)) {
      throw new GeometryError(
        'invalid-option',
        'rebuild: the triangulation has constraints. Use Triangulation.from.',
      );
    }
    const coords = points ? readPoints(points, 'rebuild') : exportCoords(mesh);
    if (coords.length !== 2 * vertexCount) {
      throw new GeometryError(
        'invalid-input',
        `rebuild: there are ${coords.length / 2} points in place of ${vertexCount}. Give one for each.`,
      );
    }
    const newWeights = weights ? readWeights(weights, vertexCount, 'rebuild') : this.weights;
    return new Triangulation(rebuild(mesh, coords, newWeights));
  }

  /** Checks the whole mesh with exact predicates. Returns true, or throws a `GeometryError`. */
  validate(): true {
    validate(this.state.mesh, this.state.lists);
    return true;
  }

  /**
   * The mesh as flat arrays, which are the caller's to keep, change or transfer. Removed vertices keep
   * their place in `coords`.
   */
  toMesh(): Mesh {
    const { mesh: stored, lists } = this.storage;
    if (!this.exported && isWorthLending(stored)) this.loan = lend(stored);
    const mesh =
      this.loan && !this.exported ? this.loan.mesh : exportMesh(this.state.mesh, lists.ends);
    this.exported = true;
    return stored.z ? { ...mesh, z: stored.z.slice(0, stored.vertexCount) } : { ...mesh };
  }

  /** Everything as plain data, for `Triangulation.load` or a file. `Zone.save` in `@x/zones` adds zones. */
  save(): SavedMesh {
    return save(this.state);
  }

  /** The only way to the triangles, since `storage` may have lent them. */
  private get state(): State {
    if (this.loan) reclaim(this.storage.mesh, this.loan);
    this.loan = null;
    return this.storage;
  }

  private vertex(id: number, caller: string): number {
    checkIndex(id, this.vertexCount, 'vertex', caller);
    if (this.has(id)) return this.storage.mesh.vertexOf[id];
    throw new GeometryError('invalid-index', `${caller}: vertex ${id} was removed.`, { index: id });
  }

  private constraint(id: number, caller: string): number {
    checkIndex(id, this.storage.lists.count, 'constraint', caller);
    if (this.storage.lists.has(id)) return id;
    throw new GeometryError('invalid-index', `${caller}: constraint ${id} was removed.`, {
      index: id,
    });
  }

  private heights(caller: string): Float64Array {
    if (this.storage.mesh.z) return this.storage.mesh.z;
    const message = `${caller}: the triangulation has no heights. Give \`z\` to Triangulation.from.`;
    throw new GeometryError('invalid-input', message);
  }

  /** A half-edge of the triangle that holds a point, or NONE. */
  private edgeAt(point: Position, caller: string): number {
    if (!isPosition(point)) throw positionError(point, `${caller}: the point`);
    if (this.triangleCount === 0) return NONE;
    const edge = this.state.locate(point[0], point[1]);
    return edge < this.state.mesh.realEdgeCount ? edge : NONE;
  }
}

function readConstraintOptions(
  { crossingHeight = 'earlier' }: ConstraintOptions,
  isWeighted: boolean,
  caller: string,
): CrossingHeight {
  if (!isWeighted) return readChoice(crossingHeight, CROSSING_HEIGHTS, `${caller}: crossingHeight`);
  const message = `${caller}: weights and constraints cannot be combined. Give one of them.`;
  throw new GeometryError('invalid-option', message);
}

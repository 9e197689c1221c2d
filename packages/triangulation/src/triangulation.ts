import {
  checkIndex,
  checkpoint,
  fractionAlong,
  GeometryError,
  readPoints,
  readValues,
  type Mesh,
  type Points,
  type RunOptions,
} from '@x/core';
import { build } from './build.js';
import { constrain } from './constrain.js';
import { ConstraintLists } from './constraint-lists.js';
import { exportCoords, exportMesh } from './export-mesh.js';
import { isEncroached } from './flip.js';
import type { HalfEdges } from './half-edges.js';
import { isWorthLending, lend, reclaim, type Loan } from './lend.js';
import { readConstraints, warnOfZeroLengths, type Constraints } from './read-constraints.js';
import { refit } from './refit.js';
import type { Piece } from './resolve-crossing.js';
import { validate } from './validate.js';
import { hiddenIds, readWeights } from './weights.js';

/** Options of `Triangulation.from`. */
export interface TriangulationOptions extends RunOptions {
  /** A height for each point. Where constraints cross, the earlier one gives the height. */
  z?: ArrayLike<number>;
  /**
   * A weight for each point, for a weighted (regular) triangulation: the dual of the power diagram,
   * with distance |p − point|² − weight. Points that have no cell in it are hidden. Weights cannot be
   * combined with constraints.
   */
  weights?: ArrayLike<number>;
  /** Segments that must be edges. They may cross, overlap, repeat or run through other points. */
  constraints?: Constraints;
}

/**
 * An exact Delaunay or constrained Delaunay triangulation of points in the plane.
 *
 * A vertex's id is its index in the input; a repeated point resolves to its first occurrence, and
 * the vertices added where constraints cross follow the input ones. Triangles and half-edges are
 * numbered as in `toMesh`.
 */
export class Triangulation {
  private loan: Loan | null = null;
  private exported = false;

  private constructor(
    private readonly storage: HalfEdges,
    private readonly lists: ConstraintLists,
    private readonly z: Float64Array | undefined,
  ) {}

  /** Triangulates points. Fewer than three, or all on one line, give no triangles and no error. */
  static from(points: Points, options: TriangulationOptions = {}): Triangulation {
    const coords = readPoints(points, 'Triangulation.from');
    const count = coords.length / 2;
    const z = options.z && readValues(options.z, count, 'height', 'Triangulation.from');
    const ids = readConstraints(options.constraints ?? [], count);
    const weights = options.weights && readWeights(options.weights, count, 'Triangulation.from');
    if (weights && ids.length > 0) {
      throw new GeometryError(
        'invalid-option',
        'Triangulation.from: weights and constraints cannot be combined. Give one of them.',
      );
    }

    const mesh = build(coords, weights, options, ids.length > 0 ? 0.5 : 1);
    const lists = new ConstraintLists(ids.map((id) => mesh.vertexOf[id]));
    warnOfZeroLengths(lists.ends, options);
    const crossings = lists.count > 0 && mesh.edgeCount > 0 ? constrain(mesh, lists, options) : [];
    checkpoint(options, 'done', 1);
    return new Triangulation(mesh, lists, z && extendHeights(mesh, z, crossings));
  }

  /** The number of ids in use: the input points, repeats included, and the added vertices. */
  get vertexCount(): number {
    return this.storage.vertexCount;
  }

  /** The number of triangles. */
  get triangleCount(): number {
    return this.storage.realEdgeCount / 3;
  }

  /** A copy of the weights, by id, if there are any. */
  get weights(): Float64Array | undefined {
    const { weights, vertexOf } = this.storage;
    return weights?.map((_, id) => weights[vertexOf[id]]);
  }

  /** Whether no constraint keeps it from being Delaunay, or regular if it has weights. */
  get isDelaunay(): boolean {
    const { marks } = this.storage;
    return !marks.some((mark, edge) => mark > 0 && isEncroached(this.mesh, edge));
  }

  /** The ids of the points that their weights leave out of the mesh, in rising order. */
  hidden(): number[] {
    return hiddenIds(this.mesh);
  }

  /**
   * A new triangulation with other positions or weights for the same points. After small changes this
   * only flips a few edges. It keeps the heights, and cannot be used with constraints.
   */
  rebuild({ points, weights }: { points?: Points; weights?: ArrayLike<number> }): Triangulation {
    const { mesh, vertexCount } = this;
    if (this.lists.count > 0) {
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
    return new Triangulation(
      refit(mesh, coords, newWeights) ?? build(coords, newWeights, {}, 1),
      this.lists,
      this.z,
    );
  }

  /** The id under which a point appears in the triangles: its own, or that of the point it repeats. */
  resolve(id: number): number {
    return this.storage.idOf[this.vertex(id, 'resolve')];
  }

  /**
   * Calls `visit` for each half-edge and each constraint that runs along it. `constraint` is an index
   * into the constraints as given, and `forward` says whether it runs the half-edge's way.
   */
  forEachConstrainedEdge(
    visit: (edge: number, constraint: number, forward: boolean) => void,
  ): void {
    for (let edge = 0; edge < this.mesh.realEdgeCount; edge++) {
      const mark = this.mesh.markOf(edge);
      if (mark !== 0)
        this.lists.forEach(mark, (constraint, forward) => visit(edge, constraint, forward));
    }
  }

  /** Checks the whole mesh with exact predicates. Returns true, or throws a `GeometryError`. */
  validate(): true {
    validate(this.mesh);
    return true;
  }

  /** The mesh as flat arrays, which are the caller's to keep, change or transfer. */
  toMesh(): Mesh {
    if (!this.exported && isWorthLending(this.storage)) this.loan = lend(this.storage);
    const mesh =
      this.loan && !this.exported ? this.loan.mesh : exportMesh(this.mesh, this.lists.ends);
    this.exported = true;
    return this.z ? { ...mesh, z: this.z.slice() } : { ...mesh };
  }

  private get mesh(): HalfEdges {
    if (this.loan) reclaim(this.storage, this.loan);
    this.loan = null;
    return this.storage;
  }

  private vertex(id: number, caller: string): number {
    checkIndex(id, this.vertexCount, 'vertex', caller);
    return this.storage.vertexOf[id];
  }
}

function extendHeights(mesh: HalfEdges, given: Float64Array, crossings: Piece[]): Float64Array {
  const z = new Float64Array(mesh.vertexCount);
  z.set(given);
  crossings.forEach(({ from, to }, i) => {
    const added = given.length + i;
    const fraction = fractionAlong(mesh.position(added), mesh.position(from), mesh.position(to));
    z[added] = z[mesh.idOf[from]] + fraction * (z[mesh.idOf[to]] - z[mesh.idOf[from]]);
  });
  return z;
}

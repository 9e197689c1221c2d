import type { ConstraintLists } from './constraint-lists.js';
import type { HalfEdges } from './half-edges.js';
import { Locator } from './locator.js';
import { packGhosts, repackGhosts } from './pack-ghosts.js';

/** All that a triangulation holds, and the two ways in which it changes. */
export class State {
  /** The constraints of each graph. */
  graphs: Uint32Array[] = [];
  /** Rises with every edit. */
  revision = 0;
  /** Rises with every edit that changes, moves or renumbers triangles. */
  layout = 0;
  private readonly locator = new Locator();

  constructor(
    public mesh: HalfEdges,
    public lists: ConstraintLists,
  ) {}

  /** A half-edge of the triangle that holds a point, or of a ghost that sees it. There must be triangles. */
  locate(x: number, y: number): number {
    return this.locator.locate(this.mesh, x, y);
  }

  /** Makes a local change, whose arguments have been checked. */
  edit<Result>(change: () => Result): Result {
    const { mesh } = this;
    const touched: number[] = (mesh.touched = []);
    mesh.indexVertices();
    try {
      return change();
    } finally {
      // A change that builds the mesh afresh drops the list.
      if (mesh.touched !== touched || touched.length > 0) this.layout++;
      if (mesh.touched === touched) repackGhosts(mesh, touched);
      else if (mesh.edgeCount > 0) packGhosts(mesh);
      mesh.touched = null;
      this.revision++;
    }
  }

  /**
   * Makes a change to much of the mesh, which is undone if it throws. `change` gets the mesh as it was,
   * and may leave ghosts and vacancies anywhere.
   */
  overhaul<Result>(change: (before: HalfEdges) => Result): Result {
    this.mesh.indexVertices();
    const [mesh, lists, graphs] = [this.mesh.clone(), this.lists.clone(), this.graphs.slice()];
    const { revision, layout } = this;
    try {
      const result = change(mesh);
      if (this.mesh.edgeCount > 0) packGhosts(this.mesh);
      this.revision++;
      if (!hasSameTriangles(mesh, this.mesh)) this.layout++;
      return result;
    } catch (error) {
      Object.assign(this, { mesh, lists, graphs, revision, layout });
      throw error;
    }
  }
}

function hasSameTriangles(before: HalfEdges, after: HalfEdges): boolean {
  return (
    before.realEdgeCount === after.realEdgeCount &&
    before.origins.subarray(0, before.realEdgeCount).every((v, i) => v === after.origins[i]) &&
    before.xy.subarray(0, 2 * before.vertexCount).every((value, i) => value === after.xy[i])
  );
}

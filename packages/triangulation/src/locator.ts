import { GHOST, NONE, type HalfEdges } from './half-edges.js';
import { cornerAt, edgeUnder, walk } from './walk.js';

/** One vertex in this many is a signpost. */
const SPACING = 8;

/**
 * Finds points in a mesh: a k-d tree of some vertices gives a start nearby, and a walk does the rest.
 * Edits only make the starts worse, so the tree is rebuilt when the mesh has grown or many are gone.
 */
export class Locator {
  /** A node is an axis, a level, and what lies below and above it: a node's offset, or `~vertex`. */
  private nodes: number[] = [];
  private builtFor = 0;
  private misses = 0;
  private last = 0;

  /** The first half-edge of a triangle that holds (x, y), or the hull half-edge of a ghost that sees it. */
  locate(mesh: HalfEdges, x: number, y: number): number {
    mesh.indexVertices();
    if (mesh.vertexCount + SPACING * this.misses > 1.5 * this.builtFor) this.build(mesh);
    const { nodes } = this;
    let at = nodes[0];
    while (at > 0) at = nodes[at + ((nodes[at] === 0 ? x : y) < nodes[at + 1] ? 2 : 3)];

    const gapTo = (vertex: number): number =>
      mesh.leaving[vertex] >= 0
        ? (mesh.xy[2 * vertex] - x) ** 2 + (mesh.xy[2 * vertex + 1] - y) ** 2
        : Infinity;
    if (gapTo(~at) === Infinity) this.misses++;
    const start = mesh.leaving[gapTo(~at) < gapTo(this.last) ? ~at : this.last];
    const edge = chooseAmongEquals(mesh, walk(mesh, start >= 0 ? start : 0, x, y), x, y);
    this.last = mesh.origins[edge];
    return edge;
  }

  private build({ xy, leaving, vertexCount }: HalfEdges): void {
    const posts: number[] = [];
    for (let vertex = 0, seen = 0; vertex < vertexCount; vertex++) {
      if (leaving[vertex] >= 0 && seen++ % SPACING === 0) posts.push(vertex);
    }
    const nodes = (this.nodes = [0]);
    const pending = [{ group: posts, parent: 0 }];
    for (let job = pending.pop(); job; job = pending.pop()) {
      const { group, parent } = job;
      const [axis, level] = widestSplit(xy, group);
      const below = group.filter((vertex) => xy[2 * vertex + axis] < level);
      nodes[parent] = below.length === 0 ? ~group[0] : nodes.length;
      if (below.length === 0) continue;
      const above = group.filter((vertex) => xy[2 * vertex + axis] >= level);
      const end = nodes.push(axis, level, 0, 0);
      pending.push({ group: below, parent: end - 2 }, { group: above, parent: end - 1 });
    }
    [this.builtFor, this.misses] = [vertexCount, 0];
  }
}

/** The longer axis of the box round some vertices, and its middle. */
function widestSplit(xy: Float64Array, group: number[]): [number, number] {
  let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const vertex of group) {
    minX = Math.min(minX, xy[2 * vertex]);
    maxX = Math.max(maxX, xy[2 * vertex]);
    minY = Math.min(minY, xy[2 * vertex + 1]);
    maxY = Math.max(maxY, xy[2 * vertex + 1]);
  }
  return maxX - minX > maxY - minY ? [0, (minX + maxX) / 2] : [1, (minY + maxY) / 2];
}

/** Where several real triangles would do, the lowest, so that no answer depends on where a walk began. */
function chooseAmongEquals(mesh: HalfEdges, found: number, x: number, y: number): number {
  let edge = found;
  if (mesh.apex(edge) === GHOST) return edge;
  const corner = cornerAt(mesh, edge, x, y);
  const under = corner === NONE ? edgeUnder(mesh, edge, x, y) : NONE;
  const others = corner !== NONE ? mesh.spokes(corner) : under !== NONE ? [mesh.twins[under]] : [];
  for (const other of others) if (other < edge && !mesh.isGhost(other)) edge = other;
  return edge - (edge % 3);
}

import { boundsOf, type Position } from '@x/core';
import { GHOST, NONE, type HalfEdges } from '../mesh/half-edges.js';
import { cornerAt, edgeUnder, walk } from '../mesh/walk.js';

/** One vertex in this many is a signpost. */
const SPACING = 8;

/** A vertex, or what lies below and above a level on an axis. */
type Tree = number | { axis: number; level: number; below: Tree; above: Tree };

/**
 * Finds points in a mesh: a k-d tree of some vertices gives a start nearby, and a walk does the rest.
 * Edits only make the starts worse, so the tree is rebuilt when the mesh has grown or many are gone.
 */
export class Locator {
  private tree: Tree = 0;
  private builtFor = 0;
  private misses = 0;
  private last = 0;

  /** The first half-edge of a triangle that holds (x, y), or the hull half-edge of a ghost that sees it. */
  locate(mesh: HalfEdges, x: number, y: number): number {
    mesh.indexVertices();
    const { xy, leaving, vertexCount } = mesh;
    if (vertexCount + SPACING * this.misses > 1.5 * this.builtFor) {
      const posts: Position[] = [];
      for (let vertex = 0, seen = 0; vertex < vertexCount; vertex++) {
        if (leaving[vertex] >= 0 && seen++ % SPACING === 0)
          posts.push([xy[2 * vertex], xy[2 * vertex + 1], vertex]);
      }
      [this.tree, this.builtFor, this.misses] = [treeOf(posts), vertexCount, 0];
    }
    let post = this.tree;
    while (typeof post !== 'number')
      post = (post.axis ? y : x) < post.level ? post.below : post.above;

    const gapTo = (vertex: number): number =>
      leaving[vertex] >= 0 ? (xy[2 * vertex] - x) ** 2 + (xy[2 * vertex + 1] - y) ** 2 : Infinity;
    if (leaving[post] < 0) this.misses++;
    const start = leaving[gapTo(post) < gapTo(this.last) ? post : this.last];
    const edge = chooseAmongEquals(mesh, walk(mesh, start >= 0 ? start : 0, x, y), x, y);
    this.last = mesh.origins[edge];
    return edge;
  }
}

/**
 * Each post is x, y and its vertex. Every level halves the longer side of their box, so the range of
 * coordinates keeps the depth under 700.
 */
function treeOf(posts: Position[]): Tree {
  const box = boundsOf(posts);
  const axis = box[2] - box[0] > box[3] - box[1] ? 0 : 1;
  const level = (box[axis] + box[axis + 2]) / 2;
  const below = posts.filter((post) => post[axis] < level);
  if (below.length === 0) return posts[0][2] | 0;
  const above = posts.filter((post) => post[axis] >= level);
  return { axis, level, below: treeOf(below), above: treeOf(above) };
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

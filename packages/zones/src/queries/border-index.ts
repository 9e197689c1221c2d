import { boundsOf, distanceToSegment, type Position } from '@x/core';
import type { HalfEdges } from '@x/triangulation/internal';
import { BoxTree } from '../polygons/box-tree.js';
import { borderOf } from '../selection/masks.js';

/** The border of a mask, for finding the edge of it that is nearest to a point. */
export class BorderIndex {
  private readonly edges: number[];
  private readonly ends: [Position, Position][];
  private readonly tree: BoxTree;

  constructor(mesh: HalfEdges, mask: Uint8Array) {
    this.edges = borderOf(mesh, mask);
    this.ends = this.edges.map((edge) => [
      mesh.position(mesh.origins[edge]),
      mesh.position(mesh.target(edge)),
    ]);
    this.tree = new BoxTree(this.ends.flatMap(boundsOf));
  }

  /** The nearest half-edge within `reach`, its ends, and how far away it is. */
  nearest(
    point: Position,
    reach: number,
  ): { edge: number; ends: [Position, Position]; gap: number } | null {
    let [best, least] = [-1, reach];
    this.tree.near(point[0], point[1], reach, (item) => {
      const gap = distanceToSegment(point, ...this.ends[item]);
      if (gap < least || (gap === least && best < 0)) [best, least] = [item, gap];
      return least;
    });
    return best < 0 ? null : { edge: this.edges[best], ends: this.ends[best], gap: least };
  }
}

import { positionOf, triangleOf, type Position } from '@x/core';
import { AT_INFINITY, type Diagram } from './diagram.js';

/** A half-line. Its direction is a unit vector. */
export interface Ray {
  origin: Position;
  direction: Position;
}

/** A cell of the unclipped diagram. */
export interface CellShape {
  finite: boolean;
  /** Counter-clockwise, without a closing point. Cells of sites on one line have none. */
  vertices: Position[];
  /**
   * None for a finite cell. Otherwise the ray from its first vertex and that from its last. Where the
   * sites are on one line, each side of a cell is a whole line, given as two rays.
   */
  rays: Ray[];
}

export function shapeOf(diagram: Diagram, site: number): CellShape {
  const shape: CellShape = {
    finite: site !== diagram.anySite || diagram.first[site] >= 0,
    vertices: [],
    rays: [],
  };
  for (const edge of diagram.edgesOf(site)) {
    const [tail, head] = [diagram.tail(edge), diagram.head(edge)];
    if (head !== AT_INFINITY) shape.vertices.push(positionOf(diagram.centers.xy, head));
    if (head !== AT_INFINITY && tail !== AT_INFINITY) continue;
    shape.finite = false;
    const { point, direction } = diagram.lineOf(edge);
    const origin =
      Math.max(head, tail) === AT_INFINITY
        ? point
        : positionOf(diagram.centers.xy, Math.max(head, tail));
    if (tail === AT_INFINITY)
      shape.rays.push({ origin, direction: direction.map((value) => 0 - value) });
    if (head === AT_INFINITY) shape.rays.push({ origin, direction });
  }
  return shape;
}

/** The sites on the left and the right of the edge from one triangle's vertex to another's, if there is one. */
export function sitesAtEdge(diagram: Diagram, from: number, to: number): [number, number] | null {
  const { vertexOf } = diagram.centers;
  const sameVertex = new Set([to]);
  for (const triangle of sameVertex) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const twin = diagram.twin(edge);
      if (diagram.isCollapsed(edge)) sameVertex.add(triangleOf(twin));
      else if (diagram.tail(edge) === vertexOf[from])
        return [diagram.site(edge), diagram.site(twin)];
    }
  }
  return null;
}

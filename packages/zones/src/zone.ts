import {
  formatValue,
  GeometryError,
  readPoints,
  readRegion,
  WarningTally,
  type Mesh,
  type Points,
  type Polygon,
  type Region,
  type RunOptions,
} from '@x/core';
import { orient2d } from '@x/predicates';
import { fill, type FillRule } from './fill.js';
import { findRepairs } from './find-repairs.js';
import { outlineMesh } from './outline-mesh.js';
import { submesh } from './submesh.js';
import { tracePolygons } from './trace-polygons.js';

/** Options of `Zone.fromRegion`. */
export interface ZoneOptions extends RunOptions {
  /** Which points the rings enclose. The default is `union`. */
  fill?: FillRule;
  /** More vertices for the mesh. Their ids follow those of the rings. */
  points?: Points;
}

const CALLER = 'Zone.fromRegion';

/** An area of the plane, made of the triangles of a constrained Delaunay mesh. It may be empty. */
export class Zone {
  private constructor(private readonly mesh: Mesh) {}

  /**
   * Makes a valid area of any rings: they may cross, overlap, touch, or run either way. Each kind of
   * repair is reported through `onWarning`.
   */
  static fromRegion(region: Region, options: ZoneOptions = {}): Zone {
    const rule = options.fill ?? 'union';
    if (!['union', 'evenodd', 'nonzero'].includes(rule)) {
      throw new GeometryError(
        'invalid-option',
        `${CALLER}: fill is ${formatValue(rule)}. Use "union", "evenodd" or "nonzero".`,
      );
    }
    const tally = new WarningTally();
    const outline = outlineMesh(
      readRegion(region, CALLER),
      readPoints(options.points ?? [], CALLER),
      tally,
      options,
    );
    const inside = fill(outline, rule);
    const mesh = submesh(outline.mesh, inside);
    if (options.onWarning) {
      findRepairs(outline, inside, mesh.halfedges, rule === 'union', tally);
      tally.report(options);
    }
    return new Zone(mesh);
  }

  /** The area in the plane. */
  area(): number {
    const { coords, triangles } = this.mesh;
    let twice = 0;
    for (let edge = 0; edge < triangles.length; edge += 3) {
      const a = 2 * triangles[edge];
      const b = 2 * triangles[edge + 1];
      const c = 2 * triangles[edge + 2];
      twice += orient2d(
        coords[a],
        coords[a + 1],
        coords[b],
        coords[b + 1],
        coords[c],
        coords[c + 1],
      );
    }
    return twice / 2;
  }

  /**
   * A copy of the zone's triangles. Vertex ids count the points of the rings that have area, without
   * their closing points; `constraints` has the edges of the border, with the zone on their left.
   */
  toMesh(): Mesh {
    return structuredClone(this.mesh);
  }

  /** The zone as valid polygons: closed rings, outlines counter-clockwise and holes clockwise. */
  toPolygons(): Polygon[] {
    return tracePolygons(this.mesh);
  }
}

/** `[x, y]` or `[x, y, z]`, with y pointing up. */
export type Position = readonly number[];

/** A list of positions, or their coordinates in one flat array: x0, y0, x1, y1, … */
export type Points = readonly Position[] | Float64Array;

/** Rings going out are closed. Rings coming in may be open or closed, in either winding. */
export type Ring = Position[];

/** An outline, then its holes. Going out, the outline is counter-clockwise and holes clockwise. */
export type Polygon = Ring[];

/** A ring, a polygon, a list of polygons, a GeoJSON Polygon or MultiPolygon, or a Feature of one. */
export type Region = Ring | Polygon | Polygon[] | object;

/** `[minX, minY, maxX, maxY]`. */
export type Bounds = readonly [number, number, number, number];

/** A triangle mesh as flat arrays. Half-edge `e` of triangle `⌊e / 3⌋` starts at `triangles[e]`. */
export interface Mesh {
  /** x and y of each vertex. */
  coords: Float64Array;
  /** The height of each vertex, where heights were given. */
  z?: Float64Array;
  /** Three vertex ids for each triangle, counter-clockwise. */
  triangles: Uint32Array;
  /** The opposite of each half-edge, or -1 on the border. */
  halfedges: Int32Array;
  /** Two vertex ids for each constrained edge. */
  constraints: Uint32Array;
}

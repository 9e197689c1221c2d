import {
  area,
  boundsOf,
  checkIndex,
  checkpoint,
  formatValue,
  GeometryError,
  readChoice,
  readPoints,
  type Bounds,
  type Mesh,
  type Points,
  type Polygon,
  type Position,
  type Region,
  type RunOptions,
  type SavedMesh,
  type ZoneKind,
} from '@x/core';
import { readFlatRegion } from '@x/core/internal';
import { graphCount, loadTriangulation, saveTriangulation, Triangulation } from '@x/triangulation';
import { Listeners, type Listener, type ZoneEvents } from './listeners.js';
import { offsetPolygons, type OffsetOptions } from './offset/offset.js';
import type { Operation } from './overlay/operations.js';
import { overlay, regionOperand } from './overlay/overlay.js';
import { splitPolygons } from './overlay/split.js';
import { pack, unpack, type FlatPolygon } from './polygons/flat-rings.js';
import { tracePolygons } from './polygons/trace-polygons.js';
import {
  boundsOfMesh,
  planeArea,
  statistics,
  surfaceArea,
  usedVertices,
  type ZoneStatistics,
} from './queries/measures.js';
import { borderEdges, components, type BorderEdge, type Component } from './queries/outlines.js';
import {
  checkPoint,
  nearestBoundary,
  placeOf,
  shiftInside,
  type BoundaryHit,
} from './queries/points.js';
import type { RefineOptions } from './refine/goal.js';
import { refine, type RefineReport } from './refine/refine.js';
import type { FillRule } from './repair/fill.js';
import { selectRegion } from './repair/from-region.js';
import { exportZone, importZone, type MeshInput, type ZoneExport } from './selection/exchange.js';
import { chosenIn } from './selection/masks.js';
import { peel, type PeelCandidate, type PeelOptions } from './selection/peel.js';
import { graphsOf, type Rule } from './selection/rules.js';
import { loadSelection, saveSelection } from './selection/saved-zones.js';
import { Selection } from './selection/selection.js';
import { submesh } from './selection/submesh.js';
import { optimize, type OptimizeOptions } from './terrain/optimize.js';
import { smooth, type SmoothOptions } from './terrain/smooth.js';
import { unifyGrid } from './terrain/unify-grid.js';

/** Options of `Zone.fromRegion`. */
export interface ZoneOptions extends RunOptions {
  /** Which points the rings enclose. The default is `union`. */
  fill?: FillRule;
  /** More vertices for the mesh. Their ids follow those of the rings. */
  points?: Points;
}

/** Polygons that are triangulated only when somebody asks for triangles. */
interface Outline {
  polygons: FlatPolygon[];
  kind: ZoneKind;
  /** If not, they may still need repair, by the rule `union`. */
  isValid: boolean;
}

/**
 * An area of the plane, made of triangles of a triangulation. It may be empty. Ids of vertices, triangles,
 * constraints and graphs are those of that triangulation.
 *
 * A zone follows later edits of the triangulation for as long as what defines it is there. One that cannot
 * is stale, and throws with the code `stale`.
 */
export class Zone {
  private readonly listeners = new Listeners();
  private chosen?: Selection;
  private readonly outline?: Outline;

  private constructor(source: Selection | Outline) {
    if (source instanceof Selection) this.chosen = source;
    else this.outline = source;
  }

  /**
   * Makes a valid, bounded zone of any rings, in a triangulation of its own. They may cross, overlap, touch,
   * or run either way. Each kind of repair is reported through `onWarning`.
   */
  static fromRegion(region: Region, options: ZoneOptions = {}): Zone {
    const caller = 'Zone.fromRegion';
    const rule = readChoice<FillRule>(
      options.fill ?? 'union',
      ['union', 'evenodd', 'nonzero'],
      `${caller}: fill`,
    );
    const polygons = readFlatRegion(region, caller);
    const points = readPoints(options.points ?? [], caller);
    const select = (): Selection =>
      selectRegion(unpack(polygons), 'bounded', options, rule, points);
    if (rule !== 'union' || points.length > 0) return new Zone(select());
    const zone = new Zone({ polygons, kind: 'bounded', isValid: false });
    // An overlay may never need the triangles, but those who listen must hear now.
    if (options.onWarning || options.onProgress || options.signal) zone.chosen = select();
    return zone;
  }

  /** A bounded zone with just the given triangles, Delaunay or not, in a triangulation of its own. It undoes `export`. */
  static fromMesh(mesh: MeshInput): Zone {
    return new Zone(importZone(mesh));
  }

  /** All the triangles of a triangulation. */
  static whole(triangulation: Triangulation): Zone {
    checkGraphs(triangulation, [], 'Zone.whole');
    return new Zone(Selection.byRule(triangulation, 'whole', { type: 'whole' }, 'Zone.whole'));
  }

  /** What a closed constraint graph encloses. Its rings may run either way, and one within another is a hole. */
  static inside(triangulation: Triangulation, graph: number): Zone {
    checkGraphs(triangulation, [graph], 'Zone.inside');
    return new Zone(
      Selection.byRule(triangulation, 'inside', { type: 'inside', graph }, 'Zone.inside'),
    );
  }

  /** The triangles that are not `inside` a closed constraint graph. */
  static outside(triangulation: Triangulation, graph: number): Zone {
    checkGraphs(triangulation, [graph], 'Zone.outside');
    return new Zone(
      Selection.byRule(triangulation, 'outside', { type: 'outside', graph }, 'Zone.outside'),
    );
  }

  /** The triangles that can be reached from a point without crossing one of `graphs`, or by default any constraint. */
  static grown(
    triangulation: Triangulation,
    seed: Position,
    options: { graphs?: Iterable<number> } = {},
  ): Zone {
    const graphs = options.graphs && listOf(options.graphs, 'Zone.grown: the graphs');
    checkGraphs(triangulation, graphs ?? [], 'Zone.grown');
    checkPoint(seed, 'Zone.grown');
    const rule: Rule = { type: 'grown', seed: [seed[0], seed[1]], ...(graphs && { graphs }) };
    return new Zone(Selection.byRule(triangulation, 'grown', rule, 'Zone.grown'));
  }

  /** The triangles with the given ids. It goes stale when any triangles are edited, other than through it. */
  static fromTriangles(triangulation: Triangulation, triangles: Iterable<number>): Zone {
    checkGraphs(triangulation, [], 'Zone.fromTriangles');
    const mask = new Uint8Array(triangulation.triangleCount);
    for (const triangle of listOf(triangles, 'Zone.fromTriangles: the triangles')) {
      checkIndex(triangle, mask.length, 'triangle', 'Zone.fromTriangles');
      mask[triangle] = 1;
    }
    return new Zone(new Selection(triangulation, 'triangles', null, mask));
  }

  /**
   * What any of some zones and regions cover. Zones of one triangulation are combined as sets of its
   * triangles. Anything else is overlaid, and gives a zone in a new triangulation, without heights.
   */
  static union(operands: Iterable<Zone | Region>, options: RunOptions = {}): Zone {
    return Zone.combine('union', operands, options);
  }

  /** What all of some zones and regions cover; see `union`. */
  static intersection(operands: Iterable<Zone | Region>, options: RunOptions = {}): Zone {
    return Zone.combine('intersection', operands, options);
  }

  /** What the first of some zones and regions covers, and no other; see `union`. */
  static difference(operands: Iterable<Zone | Region>, options: RunOptions = {}): Zone {
    return Zone.combine('difference', operands, options);
  }

  /** What an odd number of some zones and regions cover; see `union`. */
  static xor(operands: Iterable<Zone | Region>, options: RunOptions = {}): Zone {
    return Zone.combine('xor', operands, options);
  }

  /** Zones of one triangulation, and all of that triangulation, as plain data for `Zone.load` or a file. */
  static save(zones: Iterable<Zone>): SavedMesh {
    const all = listOf(zones, 'Zone.save: the zones');
    if (
      all.length === 0 ||
      !all.every((zone) => zone instanceof Zone && zone.triangulation === all[0].triangulation)
    ) {
      throw new GeometryError(
        'invalid-input',
        'Zone.save: give one or more zones, all of the same triangulation.',
      );
    }
    const saved = all.map((zone) => saveSelection(zone.selection));
    return { ...saveTriangulation(all[0].triangulation), zones: saved };
  }

  /** The triangulation and zones that `save` described. The data is checked in full. */
  static load(saved: SavedMesh): { triangulation: Triangulation; zones: Zone[] } {
    const triangulation = loadTriangulation(saved);
    const zones = listOf(saved.zones, 'Zone.load: the zones');
    return {
      triangulation,
      zones: zones.map((zone, i) => new Zone(loadSelection(triangulation, zone, i))),
    };
  }

  /** How the zone was made. */
  get kind(): ZoneKind {
    return (this.chosen ?? this.outline!).kind;
  }

  /** The triangulation that the zone is part of. */
  get triangulation(): Triangulation {
    return this.selection.triangulation;
  }

  /** Whether an edit of the triangulation has left the zone without a meaning. */
  get isStale(): boolean {
    return this.chosen?.isStale ?? false;
  }

  /** The number of triangles. */
  get triangleCount(): number {
    return this.selection.triangleCount;
  }

  /** A zone with the same area that follows any edit but the removal of its border. It constrains that border if need be. */
  toBounded(): Zone {
    return new Zone(this.selection.bounded());
  }

  /** The area in the plane. */
  area(): number {
    const polygons = this.readyPolygons();
    return polygons ? area(polygons) : planeArea(this.selection.mesh);
  }

  /** The area of the surface in space. Without heights it is `area`. */
  surfaceArea(): number {
    return this.source ? this.area() : surfaceArea(this.selection.mesh);
  }

  /** The smallest box round the zone; `null` if it is empty. */
  bounds(): Bounds | null {
    const polygons = this.readyPolygons();
    return polygons?.length ? boundsOf(polygons.flat(2)) : boundsOfMesh(this.selection.mesh);
  }

  /** The ids of the triangles, in rising order, which is their order in `toMesh` and `export`. */
  triangles(): Uint32Array {
    return chosenIn(this.selection.mask);
  }

  /** The ids of the triangles' vertices, in rising order. */
  vertices(): Uint32Array {
    return usedVertices(this.selection.mesh);
  }

  /** The edges of the border, in no particular order. */
  borderEdges(): BorderEdge[] {
    return borderEdges(this.selection);
  }

  /** `borderEdges` as pairs of positions, with heights if there are any. The zone is on their left. */
  boundarySegments(): [Position, Position][] {
    const { triangulation } = this;
    return this.borderEdges().map(({ from, to }) => [
      triangulation.position(from),
      triangulation.position(to),
    ]);
  }

  /** The sets of triangles that are joined by edges, each with its outline and holes. */
  components(): Component[] {
    return components(this.selection);
  }

  /** The ids of the constraint graphs that define the zone. */
  graphs(): number[] {
    const { rule } = this.selection;
    return rule ? graphsOf(rule) : [];
  }

  /** Counts, sizes and the extremes of its triangles. */
  statistics(): ZoneStatistics {
    return statistics(this.selection);
  }

  /**
   * A copy of the zone's triangles, with all the vertices of the triangulation. After `fromRegion`, their ids
   * count the points of the rings that have area, without their closing points. `constraints` has the edges
   * of the border, with the zone on their left, and then the constrained edges within.
   */
  toMesh(): Mesh {
    return submesh(this.selection.state.mesh, this.selection.mask);
  }

  /** `toMesh` with only the vertices that the zone uses, and their ids and the caller's indices. */
  export(): ZoneExport {
    return exportZone(this.selection);
  }

  /** The zone as valid polygons: closed rings, outlines counter-clockwise and holes clockwise. */
  toPolygons(): Polygon[] {
    return this.readyPolygons() ?? tracePolygons(this.selection.mesh);
  }

  /** Whether a point is in the zone or on its boundary, exactly. */
  contains(point: Position): boolean {
    return placeOf(this.selection, point, 'contains').triangle >= 0;
  }

  /** Whether a point is exactly on the boundary. */
  onBoundary(point: Position): boolean {
    return placeOf(this.selection, point, 'onBoundary').onBorder;
  }

  /** The zone's triangle that holds a point, the lowest of several on an edge or vertex; -1 if there is none. */
  locate(point: Position): number {
    return placeOf(this.selection, point, 'locate').triangle;
  }

  /** The nearest edge of the boundary and its constraint; `null` if there is none within a distance. */
  nearestBoundary(point: Position, within = Infinity): BoundaryHit | null {
    return nearestBoundary(this.selection, point, within);
  }

  /** The point itself if the zone `contains` it, or else the nearest that it does; `null` if that is beyond a distance. */
  shiftInside(point: Position, within = Infinity): Position | null {
    return shiftInside(this.selection, point, within);
  }

  /** A new zone: what this one or the other covers; see `Zone.union`. */
  union(other: Zone | Region, options: RunOptions = {}): Zone {
    return Zone.union([this, other], this.listeners.join(options));
  }

  /** A new zone: what both cover. */
  intersection(other: Zone | Region, options: RunOptions = {}): Zone {
    return Zone.intersection([this, other], this.listeners.join(options));
  }

  /** A new zone: what this one covers and the other does not. */
  difference(other: Zone | Region, options: RunOptions = {}): Zone {
    return Zone.difference([this, other], this.listeners.join(options));
  }

  /** A new zone: what just one of the two covers. */
  xor(other: Zone | Region, options: RunOptions = {}): Zone {
    return Zone.xor([this, other], this.listeners.join(options));
  }

  /** The connected pieces into which a polyline cuts the zone, as new zones with identical common borders. */
  split(line: Points, options: RunOptions = {}): Zone[] {
    const pieces = splitPolygons(this.toPolygons(), line, this.listeners.join(options));
    return pieces.map(
      (piece) => new Zone({ polygons: pack([piece]), kind: 'bounded', isValid: true }),
    );
  }

  /** A new zone, grown by a distance or shrunk by a negative one. Shapes may merge, split or vanish. */
  offset(distance: number, options: OffsetOptions = {}): Zone {
    const polygons = offsetPolygons(this.toPolygons(), distance, this.listeners.join(options));
    return new Zone({ polygons: pack(polygons), kind: 'bounded', isValid: true });
  }

  /** A new zone of the same triangulation: what is left when border triangles are taken away while `predicate` accepts any. */
  peel(predicate: (candidate: PeelCandidate) => boolean, options: PeelOptions = {}): Zone {
    return new Zone(peel(this.selection, predicate, this.listeners.join(options)));
  }

  /** Adds vertices, in place, until the triangles are well shaped and small enough. The zone becomes bounded if need be. */
  refine(options: RefineOptions = {}): RefineReport {
    return refine(this.selection, this.listeners.join(options));
  }

  /** Moves each vertex, in place, towards a weighted mean of its neighbours. No triangle turns over. */
  smooth(options: SmoothOptions = {}): void {
    this.selection.reshape('smooth', (mesh, mask) =>
      smooth(mesh, mask, this.listeners.join(options)),
    );
  }

  /** Flips edges, in place, to make slopes, valleys and ridges smoother. The vertices and constraints stay. */
  optimize(options: OptimizeOptions = {}): void {
    this.selection.reshape('optimize', (mesh, mask) =>
      optimize(mesh, mask, this.listeners.join(options)),
    );
  }

  /**
   * Turns the diagonals of a grid's cells, in place, to run from lower left to upper right. A cell's fourth
   * corner may miss the circle through the others by `tolerance` × its radius.
   */
  unifyGrid(tolerance = 0): void {
    this.selection.reshape('unifyGrid', (mesh, mask) => unifyGrid(mesh, mask, tolerance));
  }

  /** Tells a listener of the progress or warnings of all this zone's calls. Returns a function that ends that. */
  subscribe<Type extends keyof ZoneEvents>(type: Type, listener: Listener<Type>): () => void {
    this.listeners.of(type, listener, 'subscribe').add(listener);
    return () => this.unsubscribe(type, listener);
  }

  /** Undoes `subscribe`. */
  unsubscribe<Type extends keyof ZoneEvents>(type: Type, listener: Listener<Type>): void {
    this.listeners.of(type, listener, 'unsubscribe').delete(listener);
  }

  private get selection(): Selection {
    return (this.chosen ??= selectRegion(unpack(this.outline!.polygons), this.outline!.kind));
  }

  /** What the zone was made of, until its triangulation is edited. */
  private get source(): Outline | undefined {
    return this.chosen?.state.revision ? undefined : this.outline;
  }

  /** The zone's valid polygons, if it has them without tracing triangles. */
  private readyPolygons(): Polygon[] | undefined {
    return this.source?.isValid ? unpack(this.source.polygons) : undefined;
  }

  private static combine(
    operation: Operation,
    given: Iterable<Zone | Region>,
    options: RunOptions,
  ): Zone {
    const operands = listOf(given, `Zone.${operation}: the operands`);
    const selections = operands.map((each) => (each instanceof Zone ? each.chosen : undefined));
    const [first] = selections;
    if (first && selections.every((each) => each?.triangulation === first.triangulation)) {
      checkpoint(options, 'done', 1);
      return new Zone(Selection.combine(operation, selections as Selection[]));
    }
    const areas = operands.map((each, index) => {
      if (!(each instanceof Zone))
        return regionOperand(readFlatRegion(each, operation), index, options);
      const polygons = each.source?.polygons ?? pack(each.toPolygons());
      return {
        polygons,
        repair: () => (each.source?.isValid === false ? pack(each.toPolygons()) : polygons),
      };
    });
    return new Zone({
      polygons: overlay(operation, areas, options),
      kind: 'boolean',
      isValid: true,
    });
  }
}

function listOf<Item>(items: Iterable<Item>, subject: string): Item[] {
  if (typeof items === 'object' && items?.[Symbol.iterator]) return Array.from(items);
  throw new GeometryError('invalid-input', `${subject} are ${formatValue(items)}. Give a list.`);
}

function checkGraphs(triangulation: Triangulation, graphs: number[], caller: string): void {
  if (!(triangulation instanceof Triangulation)) {
    const message = `${caller}: the first argument is ${formatValue(triangulation)}. Give a Triangulation.`;
    throw new GeometryError('invalid-input', message);
  }
  for (const graph of graphs)
    checkIndex(graph, graphCount(triangulation), 'constraint graph', caller);
}

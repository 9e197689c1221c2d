import { withReader } from '../bytes/byte-reader.js';
import { narrowPieces } from '../bytes/decode-text.js';
import type { Source, StreamOptions } from '../bytes/source.js';
import { fileError } from '../checks/file-error.js';
import { Faces } from '../data/faces.js';
import { GrowingArray } from '../data/growing-array.js';
import { ModelBuilder } from '../data/model-builder.js';
import type { Model } from '../data/model.js';
import { arrangePoints, type PointLayout } from '../data/point-ids.js';
import { readPlyBody, type Visitor } from './body.js';
import { isVertex, readPlyHeader, type PlyElement } from './header.js';

/** Options of `readPly`. */
export interface PlyReadOptions extends StreamOptions {
  /** The default is the points as the file has them. */
  points?: PointLayout;
}

/** Reads ASCII or binary PLY: its points with their colours, its edges, and its faces as triangles. */
export async function readPly(source: Source, options: PlyReadOptions = {}): Promise<Model> {
  const size = source instanceof Uint8Array ? source.length : options.size;
  return withReader(narrowPieces(source), { ...options, size }, async (reader) => {
    const header = await readPlyHeader(reader, options);
    const vertices = header.elements.find(isVertex);
    const [builder, faces] = [new ModelBuilder(options), new Faces()];
    const segments = new GrowingArray(Uint32Array);
    const checkIds = (ids: number[], noun: string, index: number): number[] => {
      const count = vertices?.count ?? 0;
      const bad = ids.find((id) => !(Number.isInteger(id) && id >= 0 && id < count));
      if (bad === undefined) return ids;
      throw fileError(
        options,
        `${noun} ${index} has the vertex ${bad}, but there are ${count}, numbered from 0.`,
        index,
      );
    };
    const addFace = (ids: number[]): void => faces.add(checkIds(ids, 'face', faces.count));
    const addEdge = (ids: number[]): void =>
      checkIds(ids, 'edge', segments.length / 2).forEach((id) => segments.push(id));

    const visitVertex = vertices?.count ? vertexVisitor(vertices, builder, options) : undefined;
    const visitorFor = (element: PlyElement): Visitor =>
      element === vertices ? visitVertex! : linkVisitor(element, addFace, addEdge);
    await readPlyBody(reader, header, visitorFor, options);

    const model = builder.finish(vertices?.properties[find(vertices, RED)]?.type.isFloat);
    if (faces.count > 0) model.triangles = faces.triangulate(model, options);
    if (segments.length > 0) model.segments = segments.finish();
    if (header.crs) model.crs = header.crs;
    return arrangePoints(model, options.points);
  });
}

const [RED, GREEN, BLUE] = [
  /^((diffuse_)?red|r)$/,
  /^((diffuse_)?green|g)$/,
  /^((diffuse_)?blue|b)$/,
];

function find({ properties }: PlyElement, pattern: RegExp, isList = false): number {
  return properties.findIndex(
    ({ name, lengthType }) => pattern.test(name) && !!lengthType === isList,
  );
}

function vertexVisitor(
  element: PlyElement,
  builder: ModelBuilder,
  options: StreamOptions,
): Visitor {
  const [x, y, z, ...colors] = [/^x$/, /^y$/, /^z$/, RED, GREEN, BLUE].map((name) =>
    find(element, name),
  );
  if (x < 0 || y < 0) throw fileError(options, 'its vertices have no x and y.');
  const [red, green, blue] = colors;
  const hasColors = !colors.includes(-1);
  return (numbers) => {
    builder.addPoint(numbers[x], numbers[y], z < 0 ? undefined : numbers[z]);
    if (hasColors) builder.addColor(numbers[red], numbers[green], numbers[blue]);
  };
}

/** The visitor of faces, strips or edges. Other elements are passed over. */
function linkVisitor(
  element: PlyElement,
  addFace: (ids: number[]) => void,
  addEdge: (ids: number[]) => void,
): Visitor {
  const named = find(element, /^vertex_ind/, true);
  const list = named >= 0 ? named : find(element, /^(?!texcoord)/, true);
  const ends = [/^vertex1$/, /^vertex2$/].map((name) => find(element, name));
  if (element.name === 'face' && list >= 0) return (_, lists) => addFace(lists[list]);
  if (element.name === 'edge' && !ends.includes(-1))
    return (numbers) => addEdge(ends.map((end) => numbers[end]));
  if (element.name !== 'tristrips' || list < 0) return () => undefined;
  return (_, { [list]: strip }) => {
    // -1 starts a new strip, and every other triangle of a strip is turned over.
    let start = 0;
    strip.forEach((id, i) => {
      if (id === -1) start = i + 1;
      if (i - start < 2) return;
      const odd = (i - start) % 2;
      const ids = [strip[i - 2 + odd], strip[i - 1 - odd], id];
      if (new Set(ids).size === 3) addFace(ids);
    });
  };
}

import { boundsOf, GeometryError, signedArea, type Position } from '@x/core';
import { joinBytes, viewOf } from '../bytes/source.js';
import { linesOf, pointsOf, polygonsOf, type Geometry } from '../data/layer.js';
import { closeRing } from '../data/rings.js';
import { FILE_CODE, HEADER_BYTES, MULTIPOINT, POINT, POLYGON, POLYLINE } from './shp-read.js';

/** The .shp and .shx files of some shapes. They have heights if any position has one. */
export function writeShapes(geometries: (Geometry | null)[]): { shp: Uint8Array; shx: Uint8Array } {
  const kind = kindOf(geometries);
  const shapes = geometries.map((geometry) => partsOf(geometry).filter(({ length }) => length > 0));
  const positions = shapes.flat(2);
  const hasHeights = positions.some(({ length }) => length > 2);
  const type = kind + (hasHeights ? 10 : 0);
  const records = shapes.map((parts, i) => record(i + 1, parts, type));

  const index = new Uint8Array(8 * records.length);
  let at = HEADER_BYTES;
  records.forEach(({ length }, i) => {
    // Lengths and offsets count pairs of bytes.
    viewOf(index).setInt32(8 * i, at / 2);
    viewOf(index).setInt32(8 * i + 4, (length - 8) / 2);
    at += length;
  });
  const extent = positions.length > 0 ? [...boundsOf(positions), ...heightRange(positions)] : [];
  return {
    shp: joinBytes([header(at, type, extent), ...records]),
    shx: joinBytes([header(HEADER_BYTES + index.length, type, extent), index]),
  };
}

function kindOf(geometries: (Geometry | null)[]): number {
  const firsts = [pointsOf, linesOf, polygonsOf].map((partsIn) =>
    geometries.findIndex((each) => partsIn(each).length > 0),
  );
  const found = ['points', 'lines', 'polygons'].flatMap((noun, k) =>
    firsts[k] < 0 ? [] : `feature ${firsts[k]} has ${noun}`,
  );
  if (found.length > 1) {
    const message = `writeShapefile: a shapefile holds one kind of shape, but ${found.join(' and ')}. Write another format, such as GeoJSON.`;
    throw new GeometryError('invalid-input', message, { index: Math.max(...firsts) });
  }
  if (firsts[0] < 0) return firsts[1] < 0 ? POLYGON : POLYLINE;
  return geometries.some((each) => pointsOf(each).length > 1) ? MULTIPOINT : POINT;
}

/** Outlines run clockwise, and holes counter-clockwise. */
function partsOf(geometry: Geometry | null): Position[][] {
  const rings = polygonsOf(geometry).flatMap((polygon) =>
    polygon
      .map(closeRing)
      .map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? ring.toReversed() : ring)),
  );
  return [pointsOf(geometry), ...linesOf(geometry), ...rings];
}

function heightRange(positions: Position[]): number[] {
  const [low, , high] = boundsOf(positions.map(([, , z = 0]) => [z, 0]));
  return [low, high];
}

function header(length: number, type: number, extent: number[]): Uint8Array {
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = viewOf(bytes);
  view.setInt32(0, FILE_CODE);
  view.setInt32(24, length / 2);
  view.setInt32(28, 1000, true);
  view.setInt32(32, type, true);
  extent.forEach((value, i) => view.setFloat64(36 + 8 * i, value, true));
  return bytes;
}

function record(number: number, parts: Position[][], type: number): Uint8Array {
  const positions = parts.flat();
  const [kind, hasHeights] = [type % 10, type > 10];
  const bytes = new Uint8Array(80 + 4 * parts.length + 24 * positions.length);
  const view = viewOf(bytes);
  let at = 8;
  const integer = (value: number): void => view.setInt32((at += 4) - 4, value, true);
  const double = (value: number): void => view.setFloat64((at += 8) - 8, value, true);

  integer(positions.length > 0 ? type : 0);
  const isList = positions.length > 0 && kind !== POINT;
  if (isList) boundsOf(positions).forEach(double);
  if (isList && kind !== MULTIPOINT) integer(parts.length);
  if (isList) integer(positions.length);
  let start = 0;
  for (const { length } of kind === POLYLINE || kind === POLYGON ? parts : [])
    integer((start += length) - length);
  for (const [x, y] of positions) [x, y].forEach(double);
  if (hasHeights && isList) heightRange(positions).forEach(double);
  if (hasHeights) for (const [, , z = 0] of positions) double(z);

  view.setInt32(0, number);
  view.setInt32(4, (at - 8) / 2);
  return bytes.subarray(0, at);
}

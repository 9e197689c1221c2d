import { flushTiny, formatPosition, formatValue, GeometryError, type Position } from '@x/core';
import { isDegrees, mapPositions, type Layer } from '@x/io';

/** What proj4 knows of a coordinate system. */
export interface Definition {
  /** A proj string or WKT. */
  text: string;
  inDegrees: boolean;
  metresPerUnit: number;
}

/** The EPSG code in a name such as `EPSG:2263` or `urn:ogc:def:crs:EPSG::2263`. */
export function epsgCodeOf(crs: string): number | undefined {
  const match = /^[^[]*(?:EPSG|ESRI)\b.*?(\d+)$/i.exec(crs);
  return match ? Number(match[1]) : undefined;
}

export function isWkt(crs: string): boolean {
  return /^\s*\w+\s*\[/.test(crs);
}

/** A coordinate system as messages call it. */
export function titleOfCrs(crs: string): string {
  const code = epsgCodeOf(crs);
  return /^\w+\s*\[\s*"([^"]*)"/.exec(crs)?.[1] ?? (code ? `EPSG:${code}` : crs);
}

/** Looks up an EPSG name, or reads WKT or a proj string. */
export async function definitionOf(crs: string): Promise<Definition | undefined> {
  const { default: proj4 } = await import('proj4');
  const code = epsgCodeOf(crs);
  const listed = code && (await import('proj4-list')).default[`EPSG:${code}`]?.[1];
  const given = listed || (code ? `EPSG:${code}` : /CRS:?84$/i.test(crs) ? 'WGS84' : crs);
  // No datum grids are at hand, and proj4 converts nothing without one that is named.
  const text = given.replace(/\+nadgrids=(?!@)\S+/, '');
  try {
    const { projName, to_meter } = proj4.Proj(text) as { projName?: string; to_meter?: number };
    return { text, inDegrees: projName === 'longlat', metresPerUnit: to_meter ?? 1 };
  } catch {
    return undefined;
  }
}

/** The function that takes positions from one coordinate system to another. Heights are kept. */
export async function converter(from: string, to: string): Promise<(point: Position) => Position> {
  if (from === to) return (point) => point;
  const definitions = await Promise.all([from, to].map(definitionOf));
  const [source, target] = definitions;
  if (!source || !target) {
    if (isDegrees(from) && isDegrees(to)) return (point) => point;
    throw new GeometryError(
      'invalid-input',
      `the coordinate system ${formatValue(titleOfCrs(source ? to : from))} is not one that Allot can convert. Give it as WKT, in a .prj file, or convert the file first.`,
    );
  }
  const projection = (await import('proj4')).default(source.text, target.text);
  // Two spellings of one system must not move a point off the edge that it is on.
  const noise = target.inDegrees ? 1e-11 : 1e-6;
  return (point) => {
    const [x, y] = projection.forward([point[0], point[1]]) ?? [];
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      throw new GeometryError(
        'invalid-coordinate',
        `${formatPosition(point)} in ${titleOfCrs(from)} has no place in ${titleOfCrs(to)}. Check that the file names the right system.`,
        { position: point },
      );
    }
    return Math.hypot(x - point[0], y - point[1]) < noise
      ? point
      : [flushTiny(x), flushTiny(y), ...point.slice(2)];
  };
}

/** A layer with its positions converted to the system `crs`. */
export function convertLayer<Input extends Layer>(
  layer: Input,
  convert: (point: Position) => Position,
  crs: string,
): Input {
  const features = layer.features.map((feature) => ({
    ...feature,
    geometry: feature.geometry && mapPositions(feature.geometry, convert),
  }));
  return { ...layer, features, crs };
}

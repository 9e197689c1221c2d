import { buffer } from 'node:stream/consumers';
import type { Layer, ReadOptions } from '@x/io';
import { readGeoJson } from '@x/io/geojson';
import { readBytes } from '@x/io/node';

/** Reads a vector file, or GeoJSON on stdin for the path `-`. */
export async function readLayer(path: string, options: ReadOptions = {}): Promise<Layer> {
  if (path === '-') return readGeoJson(await buffer(process.stdin), { ...options, name: 'stdin' });
  return readGeoJson(await readBytes(path), { ...options, name: path });
}

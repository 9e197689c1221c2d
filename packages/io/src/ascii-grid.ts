import { formatValue, type Bounds } from '@x/core';
import { decodeText } from './decode-text.js';
import { fileError } from './file-error.js';
import type { ReadOptions } from './layer.js';

/** Cell values in rows from the top, as image files hold them. A cell without data is NaN. */
export interface Raster {
  bounds: Bounds;
  width: number;
  height: number;
  values: Float64Array;
}

/** Reads an ESRI ASCII grid. */
export function readAsciiGrid(input: Uint8Array | string, options: ReadOptions = {}): Raster {
  const words = decodeText(input, options).match(/\S+/g) ?? [];
  // Programs that follow a European locale write decimal commas, and never thousands separators.
  const numberAt = (at: number): number => Number(words[at]?.replace(',', '.'));
  const header = new Map<string, number>();
  let start = 0;
  for (; /^(?!nan$)[a-z_]+$/i.test(words[start] ?? ''); start += 2)
    header.set(words[start].toLowerCase(), numberAt(start + 1));
  const need = (...keys: string[]): number => {
    const value = keys.map((key) => header.get(key)).find(Number.isFinite);
    if (value === undefined)
      throw fileError(
        options,
        `the header has no number for ${keys[0]}, so this is not an ESRI ASCII grid.`,
      );
    return value;
  };

  const [width, height] = [need('ncols'), need('nrows')];
  const [dx, dy] = [need('cellsize', 'dx'), need('cellsize', 'dy')];
  const minX = need('xllcorner', 'xllcenter') - (header.has('xllcorner') ? 0 : dx / 2);
  const minY = need('yllcorner', 'yllcenter') - (header.has('yllcorner') ? 0 : dy / 2);
  if (words.length - start !== width * height) {
    throw fileError(
      options,
      `there are ${words.length - start} values for ${width} × ${height} cells.`,
    );
  }
  const values = Float64Array.from({ length: width * height }, (_, i) => {
    const value = numberAt(start + i);
    if (Number.isNaN(value) && !/^-?nan$/i.test(words[start + i])) {
      throw fileError(
        options,
        `row ${Math.floor(i / width) + 1}, column ${(i % width) + 1} is ${formatValue(words[start + i])}, where a number belongs.`,
        i,
      );
    }
    return value === header.get('nodata_value') ? NaN : value;
  });
  return { bounds: [minX, minY, minX + width * dx, minY + height * dy], width, height, values };
}

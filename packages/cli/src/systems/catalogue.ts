import { createRequire } from 'node:module';

/** A coordinate system in Esri's edition of the EPSG and ESRI codes. */
export interface Entry {
  wkid: number;
  latestWkid: number;
  /** The code of the longitudes and latitudes that a projection starts from. */
  gcsWkid?: number;
  name: string;
  /** As a .prj file has it, and so without a datum shift. */
  wkt: string;
}

// The lists take a fifth of a second to load, so that waits until one is needed.
const require = createRequire(import.meta.url);
const geographic = (): Entry[] =>
  require('@esri/proj-codes/pe_list_geogcs.json').GeographicCoordinateSystems;
const projected = (): Entry[] =>
  require('@esri/proj-codes/pe_list_projcs.json').ProjectedCoordinateSystems;

export function entryByCode(code: number): Entry | undefined {
  const hasCode = ({ wkid, latestWkid }: Entry): boolean => wkid === code || latestWkid === code;
  return geographic().find(hasCode) ?? projected().find(hasCode);
}

/** The entry with the same name and numbers as some WKT. */
export function entryByWkt(wkt: string): Entry | undefined {
  const [, kind, name] = /^\s*(GEOGCS|PROJCS)\["([^"]*)"/.exec(wkt) ?? [];
  if (!kind) return undefined;
  const entry = (kind === 'GEOGCS' ? geographic() : projected()).find((each) => each.name === name);
  return entry && numbersOf(entry.wkt) === numbersOf(wkt) ? entry : undefined;
}

/** Programs differ in the order of the parameters, and in their last digits. */
function numbersOf(wkt: string): string {
  const numbers = wkt.replace(/"[^"]*"/g, '').match(/-?[\d.]+/g) ?? [];
  return numbers
    .map((text) => Number(text).toPrecision(10))
    .sort()
    .join();
}

/** The code of the longitudes and latitudes on the datum that some WKT names. */
export function datumCodeOf(wkt: string): number | undefined {
  const stated = /GEOGCS\[.*?UNIT\[.*?AUTHORITY\["EPSG","(4\d{3})"\]\]/s.exec(wkt)?.[1];
  if (stated) return Number(stated);
  const datumOf = (text: string): string | undefined =>
    /\bDATUM\["(?:D_)?([^"]*)"/
      .exec(text)?.[1]
      .toLowerCase()
      .replace(/datum|[^a-z\d]/g, '');
  const datum = datumOf(wkt);
  return geographic().find((entry) => datumOf(entry.wkt) === datum)?.latestWkid;
}

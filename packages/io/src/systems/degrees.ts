/** The `crs` of longitude and latitude on WGS 84. */
export const DEGREES = 'OGC:CRS84';

/** The EPSG codes of WGS 84, and of the datums in wide use that lie within about two metres of it. */
const CODES = [
  4326, 4979, 4148, 4151, 4152, 4167, 4170, 4171, 4258, 4269, 4283, 4490, 4612, 4617, 4619, 4674,
  4686, 4737, 4759, 6318, 6365, 6668, 6706, 7844,
];

/** The number in a name such as `EPSG:2263`, `ESRI:54009` or `urn:ogc:def:crs:EPSG::2263`. That of heights, after a `+`, is passed over. */
export function codeOf(crs: string): number | undefined {
  const match = /^[^[]*(?:EPSG|ESRI)\b.*?(\d+)(\+\d+)?$/i.exec(crs);
  return match ? Number(match[1]) : undefined;
}

/** Whether a `crs` is one of longitude and latitude: as WKT, or by the code of WGS 84 or of a common modern datum. */
export function isDegrees(crs: string): boolean {
  return /CRS:?84$|^GEOGC/i.test(crs) || CODES.includes(codeOf(crs)!);
}

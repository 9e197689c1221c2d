const USER_DEFINED = 32767;

/** The `crs` that the keys of a GeoTIFF or a LAS file give. One that they spell out has no name. */
export function crsOfKeys(
  isProjected: boolean,
  projected?: number,
  geographic?: number,
): string | undefined {
  // A projection of the user's own still names the longitudes and latitudes that it starts from.
  const code = isProjected || projected ? projected : geographic;
  return code && code !== USER_DEFINED ? `EPSG:${code}` : undefined;
}

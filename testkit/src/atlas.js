import { createRequire } from 'node:module';
import { feature } from 'topojson-client';

/** The GeoJSON features of Natural Earth's countries at `110m`, `50m` or `10m`. */
export function countries(scale) {
  const atlas = createRequire(import.meta.url)(`world-atlas/countries-${scale}.json`);
  return feature(atlas, atlas.objects.countries).features;
}

export function country(name, scale = '50m') {
  return countries(scale).find(({ properties }) => properties.name === name);
}

import { listZip, unzip, zip } from './bytes/zip.js';
import { chooseLayer, type LayerOptions } from './data/choose-layer.js';
import type { Layer } from './data/layer.js';
import { readKml, writeKml } from './kml.js';

/** Reads zipped KML: `doc.kml`, or else the only KML file, or the one that `layer` names. */
export function readKmz(bytes: Uint8Array, options: LayerOptions = {}): Layer {
  const names = listZip(bytes, options).filter((name) => /\.kml$/i.test(name));
  const layer = options.layer ?? names.find((name) => name.toLowerCase() === 'doc.kml');
  const name = chooseLayer(names, { ...options, layer });
  return readKml(unzip(bytes, [name], options)[name], options);
}

/** `writeKml`, zipped. */
export function writeKmz(layer: Layer): Uint8Array {
  return zip({ 'doc.kml': new TextEncoder().encode(writeKml(layer)) });
}

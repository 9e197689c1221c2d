import type { Layer } from '@x/io';
import { Zone } from '@x/zones';
import { regionOf } from '../files/inputs.js';
import { readRegions } from '../files/shapes.js';
import { blaming } from '../flags.js';
import type { CoordinateSystem, SystemFlags } from '../systems/coordinate-system.js';
import { cutAtSeam } from '../systems/ground.js';
import { reconciled } from '../systems/reconcile.js';
import { warnAbout } from '../terminal.js';

/** All the regions of a further file as one zone, in the coordinates of the main one. */
export async function readZone(
  path: string,
  system: CoordinateSystem,
  flags: SystemFlags,
): Promise<Zone> {
  return unite(await reconciled(await readRegions(path, flags), path, system, flags), path, system);
}

/** All the regions of a layer as one zone. */
export function unite(layer: Layer, path: string, system: CoordinateSystem): Zone {
  const zones = zonesOf(layer, path, system);
  return zones.length === 1 ? zones[0] : Zone.union(zones);
}

/** A repaired zone for each feature. One without a geometry is left out, with a warning. */
export function zonesOf({ features }: Layer, path: string, system: CoordinateSystem): Zone[] {
  return features.flatMap((feature, i) => {
    const place = features.length > 1 ? `${path}: feature ${i}` : path;
    const onWarning = warnAbout(place);
    if (!feature.geometry) {
      onWarning({ message: 'there is no geometry, so it was left out.' });
      return [];
    }
    const polygons = regionOf(feature, place);
    return [blaming(place, () => Zone.fromRegion(cutAtSeam(polygons, system), { onWarning }))];
  });
}

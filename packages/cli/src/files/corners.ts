import { pointsOf, type Layer } from '@x/io';
import { blaming, flagError } from '../flags.js';
import { warnAbout } from '../terminal.js';
import { isTable, type FormatName } from './formats.js';

/** A table of points as the one polygon whose corners they are, in their order. Any other layer of points is refused. */
export async function outlined(layer: Layer, format: FormatName, name: string): Promise<Layer> {
  const { features } = layer;
  if (features.length < 2 || features.some(({ geometry }) => geometry?.type !== 'Point'))
    return layer;
  const fault = `it has ${features.length} points, where a polygon is needed.`;
  if (!isTable(format)) throw flagError(name, fault);

  const ring = features.flatMap(({ geometry }) => pointsOf(geometry));
  const { Zone } = await import('@x/zones');
  let isSimple = true;
  const onWarning = (): void => void (isSimple = false);
  const zone = blaming(name, () => Zone.fromRegion(ring, { onWarning }));
  if (!isSimple || zone.area() === 0)
    throw flagError(name, `${fault} If they are corners, list them in order round the outline.`);
  warnAbout(name)({ message: `Its ${ring.length} points are taken as the corners of the region.` });
  return {
    ...layer,
    features: [{ geometry: { type: 'Polygon', coordinates: [ring] }, properties: {} }],
  };
}

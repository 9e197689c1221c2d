import { mkdir, writeFile } from 'node:fs/promises';
import { areaGeometry, drawParts, type Chunks, type PartsStyle } from '@x/io';
import { writeGeoJson } from '@x/io/geojson';
import { writeSvg } from '@x/io/svg';
import type { Partition } from '@x/partition-areacon';

/** Writes a file in the folder `out`. */
export async function save(name: string, content: string | Chunks): Promise<void> {
  await mkdir('out', { recursive: true });
  await writeFile(`out/${name}`, content);
  console.log(`Wrote out/${name}`);
}

/** Prints the parts' figures, and writes them as GeoJSON and as a picture. */
export async function saveParts(
  name: string,
  { parts, graph }: Partition,
  style?: PartsStyle,
): Promise<void> {
  console.table(parts, [
    ...(parts.some(({ name }) => name) ? ['name'] : []),
    'area',
    'mass',
    'share',
  ]);
  const features = parts.map(({ polygons, ...properties }) => ({
    geometry: areaGeometry(polygons),
    properties,
  }));
  const drawn = parts.map((part, i) => ({
    ...part,
    label: part.name,
    neighbors: graph.neighbors(i).map(Number),
  }));
  await save(`${name}.geojson`, writeGeoJson({ features }));
  await save(`${name}.svg`, writeSvg(drawParts(drawn, style)));
}

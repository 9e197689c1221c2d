// Sales territories: Poland in five parts with equally many people in its larger towns.
import { readFile } from 'node:fs/promises';
import { pointsOf } from '@x/io';
import { readTable } from '@x/io/table';
import { readTopoJson } from '@x/io/topojson';
import { Density, partition } from '@x/partition-areacon';
import { Zone } from '@x/zones';
import { saveParts } from './save.js';

const atlas = await readFile(new URL(import.meta.resolve('world-atlas/countries-50m.json')));
const { features } = readTopoJson(atlas, { layer: 'countries' });
const poland = features.find(({ properties }) => properties.name === 'Poland')!.geometry!;

// The towns are from GeoNames; see the README beside them.
const table = await readFile(new URL('../../playground/data/towns.csv', import.meta.url));
const land = Zone.fromRegion(poland);
const towns = readTable(table)
  .features.map(({ geometry, properties }) => ({
    at: pointsOf(geometry)[0],
    weight: Number(properties.population),
  }))
  .filter(({ at }) => land.contains(at));

const density = Density.fromPoints(
  towns.map(({ at }) => at),
  { weights: towns.map(({ weight }) => weight) },
);
const territories = partition(poland, 5, { density, geographic: true });

// At 52° north, a degree of longitude is shorter than one of latitude.
const aspect = Math.cos((52 * Math.PI) / 180);
await saveParts('territories', territories, {
  title: 'Five territories',
  aspect,
  shading: { points: towns },
});

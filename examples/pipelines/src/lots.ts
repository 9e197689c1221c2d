// Lots from a parcel: two of fixed size, and three that share the rest. Each reaches the road along the south side.
import { readWkt } from '@x/io/wkt';
import { strips } from '@x/partition-hl';
import { saveParts } from './save.js';

const [parcel] = readWkt('POLYGON((0 0, 240 0, 240 60, 160 100, 40 100, 0 70, 0 0))').features;

const lots = strips(
  parcel.geometry!,
  [
    { name: 'A', area: 2500 },
    { name: 'B', area: 3000 },
    { name: 'C', share: 1 },
    { name: 'D', share: 1 },
    { name: 'E', share: 2 },
  ],
  { angle: 90 },
);

await saveParts('lots', lots, { title: 'Five lots on one road' });

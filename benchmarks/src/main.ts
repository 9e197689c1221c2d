import { cpus } from 'node:os';
import { delaunay3dRaces } from './delaunay3d-races.js';
import { partitionRaces } from './partition-races.js';
import { runRace } from './race.js';
import { triangulationRaces } from './triangulation-races.js';
import { voronoiRaces } from './voronoi-races.js';
import { zoneRaces } from './zone-races.js';

const filter = process.argv[2]?.toLowerCase() ?? '';
const races = [
  ...triangulationRaces,
  ...zoneRaces,
  ...delaunay3dRaces,
  ...voronoiRaces,
  ...partitionRaces,
].filter(({ name }) => name.toLowerCase().includes(filter));

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log(
  '| Work | Peer | Allot | Peer time | Ratio | Aim |\n| --- | --- | --- | --- | --- | --- |',
);
const notes = new Set<string>();
for (const race of races) {
  const outcome = runRace(race);
  console.log(`| ${outcome.cells.join(' | ')} |`);
  for (const note of outcome.notes) notes.add(note);
}
for (const note of notes) console.log(`\n${note}`);

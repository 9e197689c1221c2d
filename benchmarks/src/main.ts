// pnpm bench [word]: the races whose names have the word. pnpm bench growth [word]: how costs grow.
import { cpus } from 'node:os';
import { commandRaces } from './command-races.js';
import { delaunay3dRaces } from './delaunay3d-races.js';
import { printGrowth } from './growth.js';
import { partitionRaces } from './partition-races.js';
import { runRace } from './race.js';
import { triangulationRaces } from './triangulation-races.js';
import { voronoiRaces } from './voronoi-races.js';
import { zoneRaces } from './zone-races.js';

const RACES = [
  triangulationRaces,
  zoneRaces,
  delaunay3dRaces,
  voronoiRaces,
  partitionRaces,
  commandRaces,
].flat();

function printRaces(word: string): void {
  console.log(
    '| Work | Peer | Allot | Peer time | Ratio | Aim |\n| --- | --- | --- | --- | --- | --- |',
  );
  const notes = new Set<string>();
  for (const race of RACES.filter(({ name }) => name.toLowerCase().includes(word))) {
    const outcome = runRace(race);
    console.log(`| ${outcome.cells.join(' | ')} |`);
    for (const note of outcome.notes) notes.add(note);
  }
  for (const note of notes) console.log(`\n${note}`);
}

const [first = '', second = ''] = process.argv.slice(2).map((word) => word.toLowerCase());
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
if (first === 'growth') printGrowth(second);
else printRaces(first);

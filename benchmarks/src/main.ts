import { cpus } from 'node:os';
import { partitionRaces } from './partition-races.js';
import { runRace } from './race.js';
import { triangulationRaces } from './triangulation-races.js';
import { voronoiRaces } from './voronoi-races.js';

const filter = process.argv[2]?.toLowerCase() ?? '';
const races = [...triangulationRaces, ...voronoiRaces, ...partitionRaces].filter(({ name }) =>
  name.toLowerCase().includes(filter),
);
const milliseconds = (time: number): string => `${time.toFixed(time < 100 ? 1 : 0)} ms`;

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log(
  '| Work | Peer | Allot | Peer time | Ratio | Aim |\n| --- | --- | --- | --- | --- | --- |',
);
for (const race of races) {
  const { peer, ourTime, peerTime } = runRace(race);
  const ratio = peerTime / ourTime;
  const aim = `${Number(race.aim.toPrecision(3))}×${ratio < race.aim ? ', missed' : ''}`;
  const cells = [
    race.name,
    peer,
    milliseconds(ourTime),
    milliseconds(peerTime),
    `${ratio.toPrecision(3)}×`,
    aim,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

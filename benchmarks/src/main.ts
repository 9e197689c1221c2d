// pnpm bench [word]: the races whose names have the word. pnpm bench growth [word]: how costs grow.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { printGrowth } from './growth.js';
import type { Outcome, Race } from './race.js';
import { RACES } from './races.js';

/** In a fresh process, so that no race inherits another's heap or compiled code. */
function runApart(race: Race): Outcome {
  const script = fileURLToPath(new URL('run-race.js', import.meta.url));
  const output = execFileSync(process.execPath, [script, String(RACES.indexOf(race))], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(output);
}

function printRaces(word: string): void {
  console.log(
    '| Work | Peer | Allot | Peer time | Ratio | Aim |\n| --- | --- | --- | --- | --- | --- |',
  );
  const notes = new Set<string>();
  for (const race of RACES.filter(({ name }) => name.toLowerCase().includes(word))) {
    const outcome = runApart(race);
    console.log(`| ${outcome.cells.join(' | ')} |`);
    for (const note of outcome.notes) notes.add(note);
  }
  for (const note of notes) console.log(`\n${note}`);
}

const [first = '', second = ''] = process.argv.slice(2).map((word) => word.toLowerCase());
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
if (first === 'growth') printGrowth(second);
else printRaces(first);

// Runs the race with a given number, and prints its outcome as JSON: run-race.js number
import { runRace } from './race.js';
import { RACES } from './races.js';

console.log(JSON.stringify(runRace(RACES[Number(process.argv[2])])));

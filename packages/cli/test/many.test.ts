import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { allot, collection, feature } from './allot.js';

const field = (i, properties = {}) =>
  feature('Polygon', [box(1000 * i + 200, 0, 1000 * i + 210 + i, 7)], { field: i, ...properties });
const lines = (...features) =>
  features.map((each) => `${typeof each === 'string' ? each : JSON.stringify(each)}\n`).join('');
const fieldsOf = (features) => features.map(({ properties }) => properties.field);
const parsed = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a bad feature is named by its index, and the others are written', () => {
  const fields = collection(
    field(0, { Crews: 2 }),
    field(1, { Crews: 0 }),
    feature('Point', [0, 0], { Crews: 1 }),
    feature(
      'Polygon',
      [
        [
          [0, 0],
          [1, 'x'],
          [1, 1],
        ],
      ],
      { Crews: 1 },
    ),
    field(4),
    field(5, { Crews: '3' }),
  );
  const run = allot('split fields.json --count-from crews --method hl', { 'fields.json': fields });
  expect([run.status, fieldsOf(run.features())]).toEqual([1, [0, 0, 5, 5, 5]]);
  expect(run.stderr.match(/^error: fields.json: feature \d/gm).map((line) => line.at(-1))).toEqual([
    '1',
    '2',
    '3',
    '4',
  ]);
  expect(run.stderr).toContain('feature 1: its property crews: 0 is not a whole number');
  expect(run.stderr).toMatch(/^feature +part .*\n0 +1 .*\n0 +2 .*\n5 +1 /m);
  expect(run.stderr).toContain('4 of 6 features could not be split');
});

test('united features keep the properties that they have in common', () => {
  const fields = collection(
    field(0, { farm: 'Elm', crews: 3 }),
    field(1, { farm: 'Elm', crews: 3 }),
  );
  const run = allot('split in.json --dissolve --count-from crews --method hl', {
    'in.json': fields,
  });
  expect(run.features().map(({ properties }) => [properties.farm, properties.field])).toEqual(
    Array(3).fill(['Elm', undefined]),
  );
});

test('threads give the same bytes as one, failures and weights included', () => {
  const files = {
    'fields.json': collection(...[0, 1, 2, 3, 4].map((i) => field(i)), feature('Point', [0, 0])),
    'yield.asc': 'ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2205\n30 10',
  };
  const [one, three] = [1, 3].map((jobs) =>
    allot(`split fields.json -n 3 --weights yield.asc --jobs ${jobs}`, files),
  );
  expect(one.features()).toHaveLength(15);
  expect([three.status, three.stdout, three.stderr]).toEqual([1, one.stdout, one.stderr]);
});

test('newline-delimited features go from stdin to stdout, or to a file, past a bad line', () => {
  const input = lines(field(0), '{"type":', field(2));
  const run = allot('split - -n 2 --method hl', {}, input);
  expect([run.status, fieldsOf(parsed(run.stdout))]).toEqual([1, [0, 0, 2, 2]]);
  expect(run.stderr).toContain('error: stdin: feature 1: line 2');
  const whole = allot('split in.ndjson -n 2 --method hl -o out.geojson', { 'in.ndjson': input });
  expect([whole.status, JSON.parse(whole.read('out.geojson')).features]).toEqual([
    1,
    parsed(run.stdout),
  ]);
});

test.each([1, 2])('with %i jobs, parts go out while the input is still open', async (jobs) => {
  const flags = `split - --from ndjson -n 1 --method hl --jobs ${jobs}`.split(' ');
  const child = spawn(process.execPath, [join(import.meta.dirname, '../dist/bin.js'), ...flags]);
  for (const i of [0, 1]) {
    child.stdin.write(lines(field(i)));
    const [chunk] = await once(child.stdout, 'data');
    expect(fieldsOf(parsed(String(chunk)))).toEqual([i]);
  }
  child.stdin.end();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

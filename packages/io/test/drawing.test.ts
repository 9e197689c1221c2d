import { covers } from '@x/testkit/jsts';
import { box, comb } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { drawParts } from '../src/index.js';
import { writeSvg } from '../src/svg.js';

test('neighbours differ in colour, even when all parts are neighbours', () => {
  const ids = [...Array(30).keys()];
  const { marks } = drawParts(
    ids.map((i) => ({ polygons: [[box(i, 0, i + 1, 1)]], neighbors: ids.filter((j) => j !== i) })),
  );
  expect(new Set(marks.filter(({ kind }) => kind === 'area').map(({ fill }) => fill)).size).toBe(
    30,
  );
});

test('a label lies inside its part, and an anchor is drawn where it is', () => {
  const polygons = [[comb(2)]];
  const [, label, dot] = drawParts([{ polygons, neighbors: [], anchor: [0.5, 7] }]).marks;
  expect([label.text, covers(polygons, label.at), dot.at]).toEqual(['1', true, [0.5, 7]]);
});

test('a part has a label on each island with over a tenth of its area', () => {
  const polygons = [[box(0, 0, 4, 4)], [box(5, 0, 7, 2)], [box(8, 0, 9, 1)]];
  const labels = drawParts([{ polygons, neighbors: [] }]).marks.filter(
    ({ kind }) => kind === 'text',
  );
  expect(labels.map(({ at }) => at.map(Math.round))).toEqual([
    [2, 2],
    [6, 1],
  ]);
});

test('y points up, and large coordinates keep their detail', () => {
  const ring = [
    [0, 0],
    [2, 0],
    [0, 1],
    [0, 0],
  ].map(([x, y]) => [x + 500000, y + 5500000]);
  expect(writeSvg(drawParts([{ polygons: [[ring]], neighbors: [] }]))).toContain(
    'd="M20,500 980,500 20,20Z"',
  );
});

test("users' text stays text", () => {
  const svg = writeSvg(
    drawParts([{ polygons: [[box(0, 0, 1, 1)]], neighbors: [], label: '<b>&\0' }], {
      title: '</title>',
    }),
  );
  expect(svg).toContain('>&#60;b&#62;&#38;\ufffd</text>');
  expect(svg).toContain('<title>&#60;/title&#62;</title>');
});

import { seeds, splitCase } from '@x/testkit/cases';
import { areaOf, assertExactLots } from '@x/testkit/exact-lots';
import { covers } from '@x/testkit/jsts';
import { box, SHAPES } from '@x/testkit/shapes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { divideExact, Fraction } from '../src/exact/index.js';

const texts = ({ polygon }) =>
  polygon.flat().map((point) => point.map((value) => value.toFraction()).join(' '));

test('the unit square falls into exact thirds, with no needless vertex', () => {
  const { parts } = divideExact(box(0, 0, 1, 1), 3);
  expect(parts.map(({ area }) => area.toFraction())).toEqual(['1/3', '1/3', '1/3']);
  expect(parts.map(({ polygon }) => areaOf(polygon))).toEqual(Array(3).fill([1n, 3n]));
  expect(new Set(parts.flatMap(texts)).size).toBe(8);
});

test('a holed polygon falls into three parts of exactly 7/12, each with its anchor', () => {
  const outline = [
    [0, 0],
    [2, 0],
    [2.5, 0.5],
    [2, 1],
    [1.5, 0.5],
    [1, 1],
    [0, 1],
  ];
  const anchors = [
    [0, 0],
    [1, 0],
    [2, 0],
  ];
  const { parts } = divideExact(
    [outline, box(0.25, 0.25, 0.75, 0.75)],
    anchors.map((anchor) => ({ anchor })),
  );
  expect(parts.map(({ polygon }) => areaOf(polygon))).toEqual(Array(3).fill([7n, 12n]));
  parts.forEach((part, i) => expect(texts(part)).toContain(anchors[i].join(' ')));
});

test('coordinates, areas and anchors may be text, bigints and fractions', () => {
  const triangle = [
    [0n, 0n],
    ['1/3', 0],
    [0, new Fraction(3, 10)],
  ];
  const { parts } = divideExact(triangle, [
    { area: '0.01', name: 'A', anchor: ['1/6', '0.15'] },
    { share: 2n },
    {},
  ]);
  expect(parts.map(({ polygon }) => areaOf(polygon))).toEqual([
    [1n, 100n],
    [2n, 75n],
    [1n, 75n],
  ]);
  expect([parts[0].name, parts[0].share.toFraction()]).toEqual(['A', '1/5']);
  expect(texts(parts[0])).toContain('1/6 3/20');
});

test.each(Object.keys(SHAPES))('an island of %s regions is divided exactly', (kind) => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const { region, requirements } = splitCase(kind, seed, 6);
      const [polygon] = region;
      const asked = requirements.map(({ share, anchor }) => ({
        share,
        anchor: anchor && covers([polygon], anchor) ? anchor : undefined,
      }));
      const result = divideExact(polygon, asked);
      assertExactLots(polygon, asked, result);
    }),
    { numRuns: Number(process.env.RUNS ?? 3) },
  );
});

test.each([
  [[box(0, 0, 1, 1), [{ area: 0.1 }, { area: 0.9 }]], 'Give decimals as text'],
  [[[[box(0, 0, 1, 1)], [box(2, 0, 3, 1)]], 2], 'the region is 2 polygons'],
  [
    [
      [
        [0, 0],
        ['1/0', 0],
        [0, 1],
      ],
      2,
    ],
    'x of a vertex is "1/0"',
  ],
  [[box(0, 0, 1, 1), [{ share: 'half' }]], 'the share of part 1 is "half"'],
  [[box(0, 0, 1, 1), 2, { geographic: true }], 'only planar areas'],
])('what cannot be exact is refused: %#', (given, message) => {
  expect(() => divideExact(...given)).toThrow(message);
});

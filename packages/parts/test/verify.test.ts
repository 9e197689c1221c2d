import { box } from '@x/testkit/shapes';
import { expect, test } from 'vitest';
import { verify } from '../src/index.js';

const region = box(0, 0, 4, 2);
const ring = (...points) => [...points, points[0]];
const [left, right] = [box(0, 0, 2, 2), box(2, 0, 4, 2)];
const rules = (requirements, ...parts) => [
  ...new Set(
    verify(region, requirements, {
      parts: parts.map((rings) => ({ polygons: rings.map((each) => [each]) })),
    }).map(({ point, rule }) => `${point} ${rule}`),
  ),
];

test('a right partition breaks nothing, whichever way its rings run', () => {
  expect(rules([{ anchor: [2, 1] }, { anchor: [3, 1] }], [left], [right.toReversed()])).toEqual([]);
});

test.each([
  ['a part too few', ['1 count'], 3, [[left], [right]]],
  ['a share that is off by 5e-9', ['2 share'], [{ share: 1 + 1e-8 }, {}], [[left], [right]]],
  ['a gap of one ulp', ['3 tiling'], 2, [[left], [box(2 + 2 ** -51, 0, 4, 2)]]],
  ['one half twice', ['3 tiling'], 2, [[left], [left]]],
  [
    'a T-junction',
    ['3 tiling'],
    [{ share: 2 }, {}, {}],
    [[left], [box(2, 0, 4, 1)], [box(2, 1, 4, 2)]],
  ],
  ['a moved corner', ['3 tiling'], 2, [[left], [ring([2, 0], [4, 0], [4 + 1e-12, 2], [2, 2])]]],
  [
    'a boundary vertex off its edge',
    ['3 tiling'],
    1,
    [[ring([0, 0], [1, 1e-13], [4, 0], [4, 2], [0, 2])]],
  ],
  ['an open ring', ['4 validity'], 2, [[left.slice(1)], [right]]],
  [
    'pieces that share an edge',
    ['4 validity', '5 one-piece'],
    2,
    [[box(0, 0, 1, 2), box(1, 0, 2, 2)], [right]],
  ],
  ['two pieces', ['5 one-piece'], 2, [[box(0, 0, 1, 2), box(3, 0, 4, 2)], [box(1, 0, 3, 2)]]],
  [
    'pieces that touch at a point',
    ['5 one-piece'],
    2,
    [
      [box(0, 0, 2, 1), box(2, 1, 4, 2)],
      [box(2, 0, 4, 1), box(0, 1, 2, 2)],
    ],
  ],
  ['an anchor in the wrong part', ['6 anchor'], [{ anchor: [3, 1] }, {}], [[left], [right]]],
])('%s breaks %j', (_, expected, requirements, parts) => {
  expect(rules(requirements, ...parts)).toEqual(expected);
});

test('a part may have one piece on each island', () => {
  const islands = [[left], [box(3, 0, 4, 2)]];
  expect(verify(islands, 1, { parts: [{ polygons: islands }] })).toEqual([]);
});

test('a violation names the part and the place', () => {
  expect(
    verify(region, [{}, { anchor: [1, 1] }], {
      parts: [{ polygons: [[left]] }, { polygons: [[right]] }],
    }),
  ).toEqual([
    {
      rule: 'anchor',
      point: 6,
      part: 1,
      position: [1, 1],
      message: 'Point 6 (anchor): part 2 does not contain its anchor, (1, 1).',
    },
  ]);
});

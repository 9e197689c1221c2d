import assert from 'node:assert/strict';
import { randomStream, seeds } from '@x/testkit/cases';
import { exactArea } from '@x/testkit/exact';
import { covers } from '@x/testkit/jsts';
import { box } from '@x/testkit/shapes';
import {
  constraintEdges,
  constraintIds,
  insertLine,
  removeGraph,
  setHeight,
  Triangulation,
} from '@x/triangulation';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Zone } from '../src/index.js';
import {
  anyPlace,
  anyShape,
  assertNear,
  assertValid,
  cornersOf,
  gapTo,
  pick,
  pointNear,
  refusal,
  share,
} from '@x/testkit/areas';

/** A 10 × 10 square on a slope, with two overlapping squares in it, and a zone of each kind. */
function estate() {
  const t = Triangulation.from(box(0, 0, 10, 10).slice(1), {
    z: [7.5, 7.5, 0, 0],
    indices: [70, 71, 72, 73],
  });
  const [low, high] = [insertLine(t, box(1, 1, 5, 5)), insertLine(t, box(3, 3, 9, 9))];
  const inside = Zone.inside(t, low);
  const zones = [
    Zone.whole(t),
    inside,
    Zone.outside(t, low),
    Zone.grown(t, [4, 3.5]),
    Zone.grown(t, [4, 3.5], { graphs: [high] }),
    inside.xor(Zone.inside(t, high)),
    Zone.fromTriangles(t, inside.triangles()).toBounded(),
  ];
  return { t, low, high, zones, areas: [100, 16, 84, 4, 36, 44, 16] };
}

test('each kind of zone reports its kind, its graphs and its areas', () => {
  const { t, zones, areas } = estate();
  expect(zones.map(({ kind }) => kind).join()).toBe(
    'whole,inside,outside,grown,grown,boolean,bounded',
  );
  expect(zones.map((zone) => zone.graphs())).toEqual([[], [0], [0], [], [1], [0, 1], [2]]);
  expect(zones.map((zone) => zone.area())).toEqual(areas);
  zones.forEach((zone, i) => {
    assertNear(zone.surfaceArea(), 1.25 * areas[i], 1e-12);
    const bounded = zone.toBounded();
    expect([bounded.kind, bounded.triangles(), bounded.triangulation === t]).toEqual([
      'bounded',
      zone.triangles(),
      true,
    ]);
  });
});

test('zones follow any edits, also after saving and loading', () => {
  const check = (seed) => {
    const { t, zones, areas } = estate();
    const loaded = Zone.load(Zone.save(zones));
    for (const each of [{ triangulation: t, zones }, loaded]) {
      const random = randomStream(seed);
      const point = () =>
        [0, 1].map(() => pick(random, [Math.floor(random() * 10), 10 * random()]));
      const added = [];
      for (let step = 0; step < 12; step++) {
        const count = each.triangulation.vertexCount;
        if (step === 10) pick(random, each.zones.slice(1, 2)).refine({ maxArea: 1 });
        else if (step === 11) each.zones[0].smooth();
        else if (random() < 0.3 && added.length > 0) each.triangulation.remove(added.pop());
        else if (each.triangulation.insert(point()) === count) added.push(count);
        each.triangulation.validate();
        each.zones.forEach((zone, i) => assertNear(zone.area(), areas[i], 1e-11));
      }
    }
    assert.deepEqual(Zone.save(loaded.zones), Zone.save(zones));
  };
  fc.assert(fc.property(seeds, check), share(0.2));
});

test('a zone that cannot follow an edit says so', () => {
  const { t, low, zones } = estate();
  const listed = Zone.fromTriangles(t, zones[1].triangles());
  const mixed = listed.union(zones[3]);
  listed.toBounded();
  setHeight(t, 0, 1);
  expect([listed.area(), mixed.area()]).toEqual([16, 16]);
  t.insert([2, 2.5]);
  removeGraph(t, low);
  expect([...zones, listed, mixed].map(({ isStale }) => +isStale).join('')).toBe('011001011');
  for (const call of [
    () => listed.area(),
    () => zones[1].contains([2, 2]),
    () => zones[5].refine(),
    () => Zone.save([mixed]),
  ]) {
    assert.throws(call, refusal('stale'));
  }
});

test('the zone of a region, or of an overlay, follows edits of its own triangulation', () => {
  for (const zone of [
    Zone.fromRegion([[box(0, 0, 2, 2)], [box(1, 1, 3, 3)]]),
    Zone.union([box(0, 0, 2, 2), box(1, 1, 3, 3)]),
  ]) {
    const t = zone.triangulation;
    expect(constraintIds(t).length).toBe(8);
    t.constrain(t.insert([-1, 0.5]), t.insert([4, 0.5]));
    expect([zone.area(), zone.toPolygons()[0][0].length]).toEqual([7, 11]);
  }
});

test('what names nothing, or encloses nothing, is refused', () => {
  const { t } = estate();
  const open = insertLine(t, box(6, 1, 7, 2).slice(2));
  for (const [code, call] of [
    ['invalid-index', () => Zone.inside(t, 9)],
    ['invalid-index', () => Zone.fromTriangles(t, [t.triangleCount])],
    ['invalid-input', () => Zone.outside(t, open)],
    ['invalid-input', () => Zone.grown(t, [11, 0])],
    ['invalid-input', () => Zone.grown(t, [1, 2])],
    ['invalid-input', () => Zone.whole(t.toMesh())],
    ['invalid-input', () => Zone.save([Zone.whole(t), Zone.union([])])],
    [
      'invalid-input',
      () => Zone.whole(Triangulation.from(box(0, 0, 1, 1), { weights: [0, 0, 0, 0, 0] })).refine(),
    ],
    ['invalid-option', () => Zone.whole(t).shiftInside([0, 0], -1)],
    ['invalid-coordinate', () => Zone.whole(t).contains([NaN, 0])],
  ]) {
    assert.throws(call, refusal(code));
  }
});

test('damaged zones in saved data are refused', () => {
  for (const damage of [
    { kind: 'round' },
    { triangles: new Uint32Array([0]) },
    { triangles: new Uint32Array([999]), rules: [] },
    { rules: null },
    { rules: [null] },
    { rules: [{ type: 'inside', graph: 9 }] },
    { rules: [{ type: 'union', operands: [0] }] },
    { rules: [{ type: 'grown', seed: 'here' }] },
  ]) {
    const saved = Zone.save(estate().zones);
    Object.assign(saved.zones[1], damage);
    assert.throws(() => Zone.load(saved), refusal('invalid-mesh'));
  }
});

test('a frame and an island give their borders, components and figures', () => {
  const zone = Zone.fromRegion([[box(0, 0, 4, 4), box(1, 1, 3, 3)], [box(5, 0, 6, 1)]]);
  const t = zone.triangulation;
  expect([zone.bounds(), zone.triangleCount, zone.vertices().length]).toEqual([
    [0, 0, 6, 4],
    10,
    12,
  ]);
  expect(zone.statistics()).toMatchObject({
    borderEdges: 12,
    components: 2,
    holes: 1,
    area: 13,
    perimeter: 28,
    minEdge: 1,
    maxEdge: 4,
    maxAngle: 135,
  });
  expect(
    zone.boundarySegments().reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0),
  ).toBe(13);
  for (const { triangle, from, to } of zone.borderEdges()) {
    const corners = t.corners(triangle);
    expect(corners[(corners.indexOf(from) + 1) % 3]).toBe(to);
  }
  const [frame, island] = zone.components();
  expect([frame.triangles.length, island.triangles.length, island.holes]).toEqual([8, 2, []]);
  expect(
    [frame.outline, ...frame.holes].map((ring) => ring.map(({ from }) => from).join()),
  ).toEqual(['0,1,2,3', '4,7,6,5']);
  expect([frame.polygon, island.polygon]).toEqual(zone.toPolygons());
});

test('an export has the indices, heights and constraints, and rebuilds into the same triangles', () => {
  const { zones } = estate();
  zones[2].refine({ maxArea: 2 });
  zones[2].smooth();
  const exported = zones[2].export();
  expect(Array.from(exported.indices.slice(0, 5))).toEqual([70, 71, 72, 73, -1]);
  expect(exported.ids).toEqual(zones[2].vertices());
  const rebuilt = Zone.fromMesh(exported);
  const shapes = (mesh) =>
    cornersOf(mesh)
      .map((corners) => corners.map(String).sort().join())
      .sort();
  expect(shapes(rebuilt.export())).toEqual(shapes(zones[2].toMesh()));
  expect(rebuilt.export()).toMatchObject({
    indices: exported.indices,
    constraints: { length: exported.constraints.length },
  });
  rebuilt.triangulation.insert([0.5, 0.25]);
  expect([rebuilt.triangulation.validate(), rebuilt.area()]).toEqual([
    true,
    expect.closeTo(84, 11),
  ]);

  const coords = box(0, 0, 1, 1);
  expect(Zone.fromMesh({ coords, triangles: [0, 2, 1, 2, 3, 4] }).area()).toBe(1);
  for (const triangles of [
    [0, 1, 2, 0, 1, 3],
    [0, 1, 2, 0, 1, 2],
    [0, 1, 4],
  ]) {
    assert.throws(() => Zone.fromMesh({ coords, triangles }), refusal('invalid-mesh'));
  }
  assert.throws(() => Zone.fromMesh({ coords, triangles: [0, 1, 5] }), refusal('invalid-index'));
});

test('queries agree with JSTS and brute force, and a shifted point tests as inside', () => {
  const check = (seed) => {
    const random = randomStream(seed);
    const { move, scale, rounding } = anyPlace(random);
    const region = move(anyShape(random));
    const zone = Zone.fromRegion(region);
    const corner = pick(random, region.flat(2));
    assert(zone.onBoundary(corner) && zone.contains(corner));
    for (let i = 0; i < 12; i++) {
      const p = pointNear(random, region, scale);
      const [gap, isIn] = [gapTo(region, p), covers(region, p)];
      assert.deepEqual([zone.contains(p), zone.onBoundary(p)], [isIn, false]);
      assert.equal(zone.locate(p), isIn ? zone.triangulation.locate(p) : -1);
      const hit = zone.nearestBoundary(p, 1.001 * gap);
      assertNear(hit.distance, gap, 8 * rounding);
      assert.deepEqual(constraintEdges(zone.triangulation, hit.constraint), [[hit.from, hit.to]]);
      assert.equal(zone.nearestBoundary(p, 0.999 * gap), null);
      const shifted = zone.shiftInside(p, 1.001 * gap);
      assert(zone.contains(shifted) && covers(region, shifted));
      assertNear(Math.hypot(shifted[0] - p[0], shifted[1] - p[1]), isIn ? 0 : gap, 1e-6 * scale);
      assert.deepEqual(zone.shiftInside(p, 0.999 * gap), isIn ? p : null);
    }
  };
  fc.assert(fc.property(seeds, check), share(0.3));
  const square = Zone.fromRegion(box(0, 0, 2, 2));
  expect([
    square.onBoundary([1, 0]),
    square.onBoundary([1, 1]),
    square.shiftInside([1, -1], 1),
  ]).toEqual([true, false, [1, 0]]);
});

test('peeling long edges gives the concave hull of an L', () => {
  const points = Array.from({ length: 100 }, (_, i) => [i % 10, Math.floor(i / 10)]).filter(
    ([x, y]) => x < 4 || y < 4,
  );
  const hull = Zone.whole(Triangulation.from(points)).peel(({ length }) => length > 1);
  expect([hull.kind, hull.area()]).toEqual(['triangles', 45]);
});

test('peeling takes all that it may, and with keepConnected never splits a component', () => {
  const check = (seed, keepConnected) => {
    const random = randomStream(seed);
    const zone = Zone.fromRegion(anyShape(random));
    zone.refine({ maxArea: 2, minAngle: 0 });
    const t = zone.triangulation;
    const doomed = new Set(zone.triangles().filter(() => random() < 0.7));
    const peeled = zone.peel(({ triangle }) => doomed.has(triangle), { keepConnected });
    const count = peeled.toPolygons().length;
    assertValid(peeled.toPolygons());
    assertNear(exactArea(peeled.toPolygons()), peeled.area(), 1e-10);
    assert(
      zone
        .triangles()
        .every((triangle) => doomed.has(triangle) || peeled.triangles().includes(triangle)),
    );
    const survivors = peeled.borderEdges().filter(({ triangle }) => doomed.has(triangle));
    if (!keepConnected) return assert.deepEqual(survivors, []);
    assert(count <= zone.toPolygons().length);
    for (const { triangle } of survivors.slice(0, 6)) {
      assert(
        Zone.fromTriangles(
          t,
          peeled.triangles().filter((each) => each !== triangle),
        ).toPolygons().length > count,
      );
    }
  };
  fc.assert(fc.property(seeds, fc.boolean(), check), share(0.3));
});

test('listeners hear progress and warnings until they unsubscribe', () => {
  // prettier-ignore
  const zone = Zone.fromRegion([[0, 0], [9, 0], [9, 1]]);
  const [steps, codes] = [[], []];
  const listener = ({ code }) => codes.push(code);
  const stop = zone.subscribe('progress', ({ done }) => steps.push(done));
  zone.subscribe('warning', listener);
  zone.refine({ maxArea: 2e-4 });
  expect([steps.length > 2, steps.at(-1), steps.toSorted((a, b) => a - b), codes]).toEqual([
    true,
    1,
    steps,
    ['unimproved-triangles'],
  ]);
  stop();
  zone.unsubscribe('warning', listener);
  steps.length = 0;
  zone.refine();
  expect([steps, codes.length]).toEqual([[], 1]);
  assert.throws(() => zone.subscribe('news', listener), refusal('invalid-option'));
});

test('a zone is unharmed when its large triangulation is exported', () => {
  const t = Triangulation.from(Float64Array.from({ length: 24000 }, randomStream(1)));
  const zone = Zone.whole(t);
  const { triangles } = t.toMesh();
  assert.deepEqual(zone.toMesh().triangles, triangles);
});

test('every call works on an empty zone', () => {
  // prettier-ignore
  const line = Triangulation.from([[0, 0], [1, 1], [2, 2]], { z: [0, 1, 2] });
  for (const zone of [Zone.whole(line), Zone.fromTriangles(estate().t, [])]) {
    zone.smooth();
    zone.optimize();
    zone.unifyGrid();
    expect(zone.refine({ maxArea: 1 })).toMatchObject({ added: 0, exhausted: false });
    const made = [
      zone.offset(1),
      zone.peel(() => true),
      Zone.fromMesh(zone.export()),
      Zone.load(Zone.save([zone])).zones[0],
    ];
    expect(made.map((each) => each.triangleCount)).toEqual([0, 0, 0, 0]);
    expect([
      zone.bounds(),
      zone.contains([1, 1]),
      zone.shiftInside([1, 1]),
      zone.components(),
      zone.split(box(0, 0, 1, 1)),
    ]).toEqual([null, false, null, [], []]);
    expect(new Set(Object.values(zone.statistics()))).toEqual(new Set([0]));
  }
});

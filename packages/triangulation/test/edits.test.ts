import assert from 'node:assert/strict';
import { randomStream, seeds } from '@x/testkit/cases';
import { inBall } from '@x/testkit/exact';
import { hardPoints } from '@x/testkit/points';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addGraph,
  constraintEdges,
  constraintIds,
  cursorAround,
  getIndex,
  graphCount,
  graphEdges,
  heightAt,
  hiddenVertices,
  hullVertices,
  insertLine,
  insertMany,
  loadTriangulation,
  rebuild,
  removeGraph,
  saveTriangulation,
  setHeight,
  setIndex,
  Triangulation,
  vertexWeights,
} from '../src/index.js';
import { assertChains, assertDelaunay, compacted, pointsOf } from '@x/testkit/mesh';

const refused = (code) => expect.objectContaining({ name: 'GeometryError', code });
// prettier-ignore
const SQUARE = [[0, 0], [4, 0], [4, 4], [0, 4]];
const liveIds = (t) => [...Array(t.vertexCount).keys()].filter((id) => t.has(id));

/** Makes one random edit with points from `pool`, and keeps `lines` true: the ends of each constraint. */
function editAtRandom(t, pool, random, lines = new Map()) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const ids = liveIds(t);
  const kind = ids.length === 0 ? 0 : random();
  if (kind < 0.25) {
    const point = pick(pool);
    expect(t.position(t.insert(point)).slice(0, 2)).toEqual(point);
  } else if (kind < 0.33) {
    const [a, b] = [t.position(pick(ids)), t.position(pick(ids))];
    t.insert([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  } else if (kind < 0.38) {
    const points = [pick(pool), pick(pool), pick(pool)];
    expect(Array.from(insertMany(t, points), (id) => t.position(id).slice(0, 2))).toEqual(points);
  } else if (kind < 0.7) {
    const id = t.resolve(pick(ids));
    try {
      t.remove(id);
    } catch (error) {
      return assert.match(error.message, /cross at vertex/);
    }
    assert(!t.has(id));
    for (const [line, ends] of lines)
      if (ends.includes(id) && ends[0] !== ends[1]) lines.delete(line);
  } else if (kind < 0.92) {
    const ends = [t.resolve(pick(ids)), t.resolve(pick(ids))];
    if (ends[0] !== ends[1]) lines.set(t.constrain(...ends), ends);
  } else if (constraintIds(t).length > 0) {
    const line = pick(constraintIds(t));
    t.removeConstraint(line);
    lines.delete(line);
  }
}

test('any sequence of edits leaves a constrained Delaunay mesh after every step', () => {
  const edits = (pool, seed) => {
    fc.pre(pool.length > 0);
    const random = randomStream(seed);
    const t = Triangulation.from(pool.slice(0, random() * 8));
    const lines = new Map();
    for (let step = 0; step < 30; step++) {
      const before = pointsOf(t.toMesh());
      editAtRandom(t, pool, random, lines);
      t.validate();
      assert.deepEqual(pointsOf(t.toMesh()).slice(0, before.length), before);
      assert.deepEqual(constraintIds(t), [...lines.keys()]);
      for (const [line, ends] of lines) {
        const chain = constraintEdges(t, line).flat();
        assert.deepEqual([chain[0], chain.at(-1)], ends);
        assert(chain.slice(1, -1).every((id, i, inner) => id === inner[i ^ 1]));
      }
      if (step % 5 < 4) continue;
      const mesh = compacted(t.toMesh(), (id) => t.has(id));
      assertDelaunay(mesh);
      assertChains(
        mesh,
        Array.from(lines.values(), (ends) => ends.map((id) => mesh.numbers.get(id))),
        16,
      );
      if (lines.size === 0) assert.equal(mesh.constraints.length, 0);
    }
  };
  fc.assert(fc.property(hardPoints(25), seeds, edits));
});

test('a loaded triangulation is the saved one, and stays the same under further edits', () => {
  const edits = (pool, seed) => {
    fc.pre(pool.length > 0);
    const z = pool.map((_, i) => Math.sin(i));
    const t = Triangulation.from(pool, { z, indices: z.map((_, i) => 2 ** 40 + i) });
    const random = randomStream(seed);
    for (let step = 0; step < 12; step++) editAtRandom(t, pool, random);
    addGraph(t, constraintIds(t));
    const before = t.toMesh();
    const loaded = loadTriangulation(saveTriangulation(t));
    assert.deepEqual(t.toMesh(), before);
    assert.deepEqual(saveTriangulation(loaded), saveTriangulation(t));
    loaded.locate(pool[0]);
    for (const each of [t, loaded]) {
      const same = randomStream(seed + 1);
      for (let step = 0; step < 12; step++) editAtRandom(each, pool, same);
    }
    assert.deepEqual(saveTriangulation(loaded), saveTriangulation(t));
  };
  fc.assert(fc.property(hardPoints(25), seeds, edits));
});

test('damaged saved data is refused, or else is a sound mesh', () => {
  const random = randomStream(5);
  const pool = Array.from({ length: 14 }, () => [random(), random()]);
  const t = Triangulation.from([...pool, pool[0]], { z: [...pool.keys(), 0] });
  for (let step = 0; step < 25; step++) editAtRandom(t, pool, random);
  addGraph(t, constraintIds(t));
  let refusals = 0;
  for (let round = 0; round < 600; round++) {
    const saved = saveTriangulation(t);
    const names = Object.keys(saved);
    const name = names[round % names.length];
    const kind = random();
    if (kind < 0.1) saved[name] = [undefined, null, 'x', [1], 7][round % 5];
    else if (kind < 0.2) saved[name] = saved[name].slice?.(round % 7);
    else if (saved[name].length)
      saved[name][Math.floor(random() * saved[name].length)] = Math.floor(random() * 24) - 2;
    let loaded;
    try {
      loaded = loadTriangulation(saved);
    } catch (error) {
      assert.equal(error.name, 'GeometryError', error.stack);
      refusals++;
      continue;
    }
    for (let step = 0; step < 5; step++) editAtRandom(loaded, pool, random);
    loaded.validate();
  }
  expect(refusals).toBeGreaterThan(300);
});

test('edits of weighted points hide and uncover just the right ones', () => {
  const edits = (seed) => {
    const random = randomStream(seed);
    const cell = () => [Math.floor(random() * 5), Math.floor(random() * 5)];
    const t = Triangulation.from([], { weights: [] });
    for (let step = 0; step < 40; step++) {
      const ids = liveIds(t);
      if (ids.length > 0 && random() < 0.35) t.remove(ids[Math.floor(random() * ids.length)]);
      else t.insert(cell(), { weight: Math.floor(random() * 6) });
      t.validate();
    }
    const weights = vertexWeights(t);
    for (let triangle = 0; triangle < t.triangleCount; triangle++) {
      const ids = t.corners(triangle);
      const corners = ids.map((id) => t.position(id));
      for (const id of liveIds(t)) {
        assert(
          inBall(
            corners,
            t.position(id),
            [...ids, id].map((each) => weights[each]),
          ) <= 0,
        );
      }
    }
    assert.deepEqual(hiddenVertices(loadTriangulation(saveTriangulation(t))), hiddenVertices(t));
    const again = rebuild(t, { weights: weights.map(() => 0) });
    assertDelaunay(compacted(again.toMesh(), (id) => t.has(id)));
  };
  fc.assert(fc.property(seeds, edits), { numRuns: fc.readConfigureGlobal().numRuns / 2 });
});

test('editing a large mesh leaves an earlier export as it was', () => {
  const random = randomStream(1);
  const t = Triangulation.from(Float64Array.from({ length: 24000 }, random));
  const mesh = t.toMesh();
  const copy = structuredClone(mesh);
  t.remove(5);
  insertMany(
    t,
    Float64Array.from({ length: 10000 }, () => 2 * random()),
  );
  t.constrain(1, 2);
  assert.deepEqual(mesh, copy);
  expect(t.validate()).toBe(true);
  expect(t.triangleCount).toBe(2 * 16999 - 2 - hullVertices(t).length);
});

test('a point on a constraint splits it, and removing the point joins it again', () => {
  const t = Triangulation.from(SQUARE, { constraints: [[0, 2]] });
  const middle = t.insert([1, 1]);
  expect(constraintEdges(t, 0).flat()).toEqual([0, middle, middle, 2]);
  t.remove(middle);
  expect(constraintEdges(t, 0)).toEqual([[0, 2]]);
  const warnings = [];
  t.remove(2, { onWarning: ({ code }) => warnings.push(code) });
  expect([warnings, constraintIds(t), t.insert([4, 4])]).toEqual([['removed-constraint'], [], 5]);
});

test.each([
  ['earlier', 1],
  ['later', 7],
  ['mean', 4],
])('where constraints cross, %s gives the height %d', (crossingHeight, height) => {
  const z = [0, 6, 2, 8];
  // prettier-ignore
  const whole = Triangulation.from(SQUARE, { z, constraints: [[0, 2], [1, 3]], crossingHeight });
  const edited = Triangulation.from(SQUARE, { z, constraints: [[0, 2]] });
  edited.constrain(1, 3, { crossingHeight });
  for (const t of [whole, edited]) expect(t.position(4)).toEqual([2, 2, height]);
});

test('a new point takes the height given, or that of the surface, and keeps its index', () => {
  const t = Triangulation.from(SQUARE, { z: [0, 4, 12, 8] });
  const ids = [
    t.insert([1, 2]),
    t.insert([6, 1]),
    t.insert([3, 3, 50]),
    t.insert([1, 1], { z: -1, index: 77 }),
  ];
  expect(ids.map((id) => t.position(id)[2])).toEqual([5, 6, 50, -1]);
  expect(ids.map((id) => getIndex(t, id))).toEqual([-1, -1, -1, 77]);
  setHeight(t, 0, 3);
  setIndex(t, 0, 9);
  expect([heightAt(t, [0, 0]), getIndex(t, 0), t.insert([0, 0, 99]), heightAt(t, [0, 0])]).toEqual([
    3, 9, 0, 3,
  ]);
});

test('a graph knows the edges that it has been split into', () => {
  const t = Triangulation.from([]);
  const ring = insertLine(t, SQUARE, { closed: true });
  // prettier-ignore
  const line = insertLine(t, [[2, -1], [2, 2]]);
  expect(graphEdges(t, ring).map(String)).toEqual(['0,6', '6,1', '1,2', '2,3', '3,0']);
  expect(graphEdges(t, line).map(String)).toEqual(['4,6', '6,5']);
  removeGraph(t, ring);
  expect([graphCount(t), graphEdges(t, ring), t.toMesh().constraints.length]).toEqual([2, [], 4]);
});

test('a refused or cancelled call leaves everything as it was', () => {
  // prettier-ignore
  const t = Triangulation.from([...SQUARE, [1, 2]], { constraints: [[0, 2], [1, 3], [0, 1]] });
  t.remove(4);
  t.removeConstraint(2);
  const [before, revision] = [saveTriangulation(t), t.revision];
  const controller = new AbortController();
  const cancelled = {
    signal: controller.signal,
    onProgress: ({ done }) => done > 0 && controller.abort(),
  };
  for (const [code, call] of [
    ['invalid-index', () => t.remove(4)],
    ['invalid-index', () => t.remove(1.5)],
    ['invalid-input', () => t.remove(5)],
    ['invalid-index', () => t.constrain(0, 99)],
    ['invalid-index', () => t.removeConstraint(2)],
    ['invalid-index', () => addGraph(t, [0, 2])],
    ['invalid-index', () => removeGraph(t, 0)],
    ['invalid-index', () => t.trianglesAround(-1)],
    ['invalid-index', () => cursorAround(t, 0, 99)],
    ['invalid-option', () => t.constrain(0, 1, { crossingHeight: 'up' })],
    ['invalid-option', () => t.insert([1, 1], { z: 1 })],
    ['invalid-option', () => t.insert([1, 1], { weight: 1 })],
    ['invalid-input', () => t.insert([1, 1], { index: 0.5 })],
    ['invalid-input', () => heightAt(t, [1, 1])],
    ['invalid-coordinate', () => insertMany(t, [SQUARE[0], [NaN, 1]])],
    [
      'aborted',
      () => insertMany(t, Float64Array.from({ length: 9000 }, randomStream(1)), cancelled),
    ],
  ]) {
    expect(call).toThrow(refused(code));
    assert.deepEqual([saveTriangulation(t), t.revision], [before, revision]);
  }
});

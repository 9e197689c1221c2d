import { hasSharedData, sharedPath } from '@x/testkit/shared-data';
import { expect, test } from 'vitest';
import { allot } from './allot.js';

const table = (points) => points.map((point) => `${point.join(' ')}\n`).join('');
const box = [0, 8, 16].flatMap((x) =>
  [0, 8, 16].flatMap((y) => [
    [x, y, 0],
    [x, y, 8],
  ]),
);
const rows = (lines, start, count) =>
  lines.slice(start, start + count).map((line) => line.split(' ').map(Number));

function det([u, v, w]) {
  const minor = (i, j) => v[i] * w[j] - v[j] * w[i];
  return u[0] * minor(1, 2) + u[1] * minor(2, 0) + u[2] * minor(0, 1);
}

function parseVtk(text) {
  const lines = text.split('\n');
  const section = (name) => {
    const at = lines.findIndex((line) => line.startsWith(`${name} `));
    return rows(lines, at + 1, Number(lines[at].split(' ')[1]));
  };
  const points = section('POINTS');
  const cells = section('CELLS').map((cell) => cell.slice(1));
  expect(section('CELL_TYPES').flat()).toEqual(cells.map(() => 10));
  const volumes = cells.map(
    ([a, ...others]) => det(others.map((id) => points[id].map((v, k) => v - points[a][k]))) / 6,
  );
  return { points, cells, volumes, volume: volumes.reduce((sum, each) => sum + each, 0) };
}

test('a grid becomes VTK on stdout, with its points in order and no flat tetrahedron', () => {
  const run = allot('tetrahedralize - --validate', {}, table([...box, box[3]]));
  expect(run.stderr).toContain(
    '18 vertices (and 1 repeat), 24 tetrahedra, 32 hull faces; volume 2048.',
  );
  const { points, cells, volumes } = parseVtk(run.stdout);
  expect(points).toEqual([...box, box[3]]);
  expect(cells.flat()).not.toContain(18);
  expect(volumes).toEqual(Array(24).fill(512 / 6));
});

test('a Geomview list has the four outward faces of each tetrahedron', () => {
  const run = allot('tetrahedralize box.xyz -o box.list -o box.vtk', { 'box.xyz': table(box) });
  expect([run.stdout, run.created]).toEqual(['', ['box.list', 'box.vtk']]);
  const lines = run.read('box.list').split('\n');
  const at = lines.indexOf('OFF');
  expect([lines[0], lines[at + 1]]).toEqual(['LIST', '18 96 0']);
  expect(rows(lines, at + 2, 18)).toEqual(box);
  const faces = rows(lines, at + 20, 96).map((face) => face.slice(1, 4).map((id) => box[id]));
  expect(faces.reduce((sum, face) => sum + det(face), 0)).toBe(6 * 2048);
});

test('--around writes the tetrahedra of one point, which may be a repeat', () => {
  const octahedron = (r) =>
    [r, -r].flatMap((v) => [
      [v, 0, 0],
      [0, v, 0],
      [0, 0, v],
    ]);
  const points = [...octahedron(30), [0, 0, 0], ...octahedron(3), [0, 0, 0]];
  const run = allot('tetrahedralize p.xyz --around 13', { 'p.xyz': table(points) });
  expect(run.stderr).toContain('8 tetrahedra around point 13; volume 36.');
  const star = parseVtk(run.stdout);
  expect(star.points[0]).toEqual([0, 0, 0]);
  expect(star.points.slice(1).sort()).toEqual(octahedron(3).sort());
  expect(star.volumes).toEqual(Array(8).fill(4.5));
});

test('points in one plane give a warning and no cells', () => {
  const run = allot('tetrahedralize p.xyz', { 'p.xyz': table(box.filter(([x]) => x === 8)) });
  expect([run.status, parseVtk(run.stdout).cells]).toEqual([0, []]);
  expect(run.stderr).toContain('warning: p.xyz: there are no tetrahedra');
});

test.each([
  ['p.xyz --around 18 -o out.vtk', table(box), '--around: there is no point 18. p.xyz has 18'],
  ['p.xyz -o out.svg', table(box), 'this result cannot be written as'],
  ['p.xyz -o out.vtk', table([...box, [1, 2, 1e50]]), 'p.xyz: point 18 has z = 1e+50.'],
  ['p.xyz -o out.vtk', table(box.map(([x, y]) => [x, y])), 'p.xyz: not every point has a z.'],
])('"%s" fails in one line and writes nothing (%#)', (line, content, message) => {
  const run = allot(`tetrahedralize ${line}`, { 'p.xyz': content });
  expect([run.status, run.created, run.stderr.trim().split('\n')]).toEqual([
    1,
    [],
    [expect.stringContaining(message)],
  ]);
});

test.skipIf(!hasSharedData)('the cube of a binary PLY has volume 1', () => {
  const run = allot(['tetrahedralize', sharedPath('assimp', 'cube_binary.ply')]);
  expect(parseVtk(run.stdout).volume).toBeCloseTo(1, 14);
});

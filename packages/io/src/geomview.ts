import { linesFor, type Chunks } from './bytes/source.js';
import { cellsOf, colorOf, pointText, type Cells, type Solid } from './drawing/solids.js';

/** The corners of a tetrahedron's faces, counter-clockwise from outside. */
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [0, 3, 2],
];

/** A scene as a Geomview LIST: an OFF for triangles or the faces of tetrahedra, a VECT for segments or points. */
export function writeGeomview(scene: Solid | readonly Solid[]): Chunks {
  const groups = cellsOf(scene, 'writeGeomview').filter(({ ids }) => ids.length > 0);
  return {
    *[Symbol.iterator]() {
      yield 'LIST\n';
      for (const group of groups) yield* group.corners > 2 ? faces(group) : lines(group);
    },
  };
}

// Geomview takes numbers without a decimal point for a range of 0 to 255, or for an index.
function colorText(group: Cells, cell: number): string {
  return colorOf(group, cell)
    .map((channel) => (channel / 255).toFixed(3))
    .join(' ');
}

function* faces(group: Cells): Generator<string> {
  const { xyz, ids, corners, color } = group;
  const sides = corners === 4 ? FACES : [[0, 1, 2]];
  const cells = ids.length / corners;
  yield `{ appearance { +edge${color[3] < 255 ? ' +transparent' : ''} }\n`;
  yield `OFF\n${xyz.length / 3} ${cells * sides.length} 0\n`;
  yield* linesFor(xyz.length / 3, (id) => pointText(xyz, id));
  const plain = colorText(group, 0);
  yield* linesFor(cells, (cell) => {
    const own = group.colors ? colorText(group, cell) : plain;
    const at = corners * cell;
    return sides
      .map(([a, b, c]) => `3 ${ids[at + a]} ${ids[at + b]} ${ids[at + c]} ${own}`)
      .join('\n');
  });
  yield '}\n';
}

function* lines(group: Cells): Generator<string> {
  const { xyz, ids, corners } = group;
  const cells = ids.length / corners;
  // A line without a colour takes that of the one before it.
  const coloured = group.colors ? cells : 1;
  yield `{ appearance { linewidth ${corners === 1 ? 5 : 3} }\nVECT\n${cells} ${ids.length} ${coloured}\n`;
  yield* linesFor(cells, () => String(corners));
  yield* linesFor(cells, (cell) => (cell < coloured ? '1' : '0'));
  yield* linesFor(ids.length, (i) => pointText(xyz, ids[i]));
  yield* linesFor(coloured, (cell) => colorText(group, cell));
  yield '}\n';
}

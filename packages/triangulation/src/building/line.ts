import { orient2d } from '@x/predicates';
import { powerTestAt } from '@x/predicates/internal';
import type { HalfEdges } from '../mesh/half-edges.js';

/** Fills `line` for points that are all on one: merges their repeats, and leaves out the hidden. */
export function arrangeOnLine(mesh: HalfEdges): void {
  const { line } = mesh;
  const weightOf = (vertex: number): number => mesh.weights?.[vertex] ?? 0;
  const sorted = Array.from(mesh.idOf.keys()).sort(
    (a, b) => mesh.compare(a, b) || weightOf(b) - weightOf(a),
  );
  for (const vertex of sorted) {
    const last = line.at(-1);
    if (last !== undefined && mesh.compare(vertex, last) === 0) {
      if (weightOf(vertex) === weightOf(last)) mesh.mergeRepeat(vertex, last);
      continue;
    }
    while (line.length > 1 && isSqueezedOut(mesh, line.at(-2)!, line.at(-1)!, vertex)) line.pop();
    line.push(vertex);
  }
}

/** Whether the weights of a and c leave no cell to b, which lies between them. */
function isSqueezedOut(mesh: HalfEdges, a: number, b: number, c: number): boolean {
  const { weights } = mesh;
  if (!weights) return false;
  const [[ax, ay], [bx, by], [cx, cy]] = [a, b, c].map((vertex) => mesh.position(vertex));
  // On the line a–c, the power test does not depend on the third corner, so any point off it will do.
  const [x, y] = ax === cx ? [ax ? 0 : 1, ay] : [ax, ay ? 0 : 1];
  const xy = new Float64Array([ax, ay, cx, cy, x, y, bx, by]);
  const own = new Float64Array([weights[a], weights[c], 0, weights[b]]);
  return Math.sign(orient2d(ax, ay, cx, cy, x, y)) * powerTestAt(xy, own, 0, 1, 2, 3) <= 0;
}

import { orient2d } from '@x/predicates';
import { orientation } from './signs.js';
import type { Vertices } from './vertices.js';

/** The search for the first four points that are not in one plane. It looks at each point once. */
export class Frame {
  /** The ids found so far. */
  readonly ids: number[] = [];
  private next = 0;

  /** Goes on through the points that are new, and tells whether all four have been found. */
  isComplete(vertices: Vertices): boolean {
    for (; this.ids.length < 4 && this.next < vertices.count; this.next++) {
      if (this.addsDimension(vertices, this.next)) this.ids.push(vertices.idOf[this.next]);
    }
    return this.ids.length === 4;
  }

  private addsDimension({ coords, vertexOf }: Vertices, p: number): boolean {
    const { ids } = this;
    if (ids.length < 2) return true;
    const a = vertexOf[ids[0]];
    const b = vertexOf[ids[1]];
    if (ids.length === 3) return orientation(coords, a, b, vertexOf[ids[2]], p) !== 0;
    return (
      turns(coords, a, b, p, 0, 1) || turns(coords, a, b, p, 1, 2) || turns(coords, a, b, p, 2, 0)
    );
  }
}

/** Whether three vertices are off one line as projected on the axes u and v. */
function turns(
  coords: Float64Array,
  a: number,
  b: number,
  c: number,
  u: number,
  v: number,
): boolean {
  const at = (vertex: number, axis: number): number => coords[3 * vertex + axis];
  return orient2d(at(a, u), at(a, v), at(b, u), at(b, v), at(c, u), at(c, v)) !== 0;
}

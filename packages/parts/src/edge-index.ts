import { distanceToSegment, type Position } from '@x/core';
import { BoxTree } from '@x/zones/internal';

/** A segment, with whatever its user needs to know of it. */
interface Segment {
  from: Position;
  to: Position;
}

/** Finds the segments near a point without looking at the others. */
export class EdgeIndex<Item extends Segment> {
  private readonly tree: BoxTree;

  /** A segment's box is widened by `margin`. */
  constructor(
    readonly items: readonly Item[],
    margin = 0,
  ) {
    const boxes = new Float64Array(4 * items.length);
    items.forEach(({ from, to }, i) => {
      for (let axis = 0; axis < 2; axis++) {
        boxes[4 * i + axis] = Math.min(from[axis], to[axis]) - margin;
        boxes[4 * i + 2 + axis] = Math.max(from[axis], to[axis]) + margin;
      }
    });
    this.tree = new BoxTree(boxes);
  }

  /**
   * The first of the segments with the least gap to a point, if that is at most `reach`. `gapTo` must
   * give no less than the distance to the segment's box; Infinity rules a segment out.
   */
  nearest(
    point: Position,
    reach = Infinity,
    gapTo = ({ from, to }: Item): number => distanceToSegment(point, from, to),
  ): { item: Item; gap: number } | undefined {
    let [best, least] = [Infinity, reach];
    this.tree.near(point[0], point[1], reach, (index) => {
      const gap = gapTo(this.items[index]);
      if (gap < least || (gap === least && gap < Infinity && index < best))
        [best, least] = [index, gap];
      return least;
    });
    return best < Infinity ? { item: this.items[best], gap: least } : undefined;
  }

  /** The segments whose boxes meet the ray from a point towards +x. */
  alongRay([x, y]: Position): Item[] {
    const met: Item[] = [];
    this.tree.alongRay(x, y, (index) => met.push(this.items[index]));
    return met;
  }
}

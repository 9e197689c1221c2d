import { area, distance, massOf, type Polygon, type Position } from '@x/core';
import { ELLIPSOID, lengthOn } from '@x/core/internal';
import { UndirectedGraph } from 'graphology';
import { contactsOf } from './ground/antimeridian.js';
import type { Task } from './task.js';
import type { PartGraph, Partition } from './types.js';
import { VertexPool } from './vertex-pool.js';
import { matchSides, sidesOf } from './weld.js';

/** The result for the parts' polygons. */
export function assemble(task: Task, shapes: Polygon[][]): Partition {
  const { goals, measure, tally, total, surface, ground } = task;
  const graph: PartGraph = new UndirectedGraph();
  const totals = tally?.totalsOf(shapes);
  const parts = shapes.map((polygons, index) => {
    const { target, anchor, name } = goals[index];
    const sizes = {
      area: surface ? massOf(ground, polygons) : area(polygons),
      mass: totals?.[index] ?? massOf(measure, polygons),
    };
    graph.addNode(index, { ...sizes });
    return {
      polygons,
      ...sizes,
      target,
      share: sizes.mass / total,
      ...(anchor && { anchor }),
      ...(name !== undefined && { name }),
    };
  });

  const join = (part: number, other: number, from: Position, to: Position): void => {
    if (other <= part) return;
    const added = surface ? lengthOn(surface, from, to) : distance(from, to);
    // Keys of graphology's own making differ from one graph to the next.
    graph.updateEdgeWithKey(`${part}-${other}`, part, other, ({ length = 0 }) => ({
      length: length + added,
    }));
  };
  const pool = new VertexPool();
  const sides = shapes.flatMap((polygons, part) => sidesOf(polygons.flat(), part, pool));
  matchSides(sides);
  for (const { owner, across, from, to } of sides) join(owner, across?.owner ?? -1, from, to);

  const owners = shapes.flatMap((polygons, part) => polygons.map(() => part));
  for (const { west, east, position, length } of surface === ELLIPSOID
    ? contactsOf(shapes.flat())
    : []) {
    const [a, b] = [owners[west], owners[east]];
    join(Math.min(a, b), Math.max(a, b), position, [180, position[1] + length]);
  }
  return { parts, graph };
}

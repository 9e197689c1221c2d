import { area, checkpoint, GeometryError, massOf, seededRandom, type Polygon } from '@x/core';
import { UndirectedGraph } from 'graphology';
import { mend } from './mend.js';
import { correctTotals } from './repair.js';
import { straighten } from './straighten.js';
import type { Claim, Face } from './subdivision.js';
import type { Task } from './task.js';
import type { PartGraph, Partition } from './types.js';
import { violationsOf } from './verify.js';
import { faceOf } from './weld.js';

/** A splitter's work on one island: what each part must get there, and a face for each claim. */
export interface Draft {
  claims: Claim[];
  /** Empty if the splitter gave up on the island. */
  faces: Face[];
  /** Whether the splitter's own cuts had to be changed. */
  mended?: boolean;
}

/** How often the islands at fault are cut afresh before giving up. */
const ATTEMPTS = 12;

/**
 * Turns drafts, one for each island, into a partition that meets the guarantee. An island on which
 * rounding has broken it is cut afresh by `mend`, with a warning.
 */
export function finish(task: Task, drafts: Draft[], straightened: boolean): Partition {
  const { measure, options, caller } = task;
  const random = seededRandom(1);
  let faulty = drafts.filter(({ faces }) => faces.length === 0);

  for (let attempt = 0; ; attempt++) {
    for (const draft of faulty) {
      checkpoint(options, 'mending', 0.9);
      const whole = faceOf(task.islands[drafts.indexOf(draft)], draft.claims);
      // Later attempts take turns without straightening, in case that is what fails.
      const tidy = attempt < 4 || attempt % 2 === 0;
      draft.faces = mend(whole, { measure, random, straighten: tidy });
      if (tidy && straightened) straighten(draft.faces, measure);
      draft.mended = draft.claims.length > 1;
    }

    correctTotals(drafts, task, random);
    checkpoint(options, 'verifying', 0.9);
    const faces = drafts.flatMap((draft) => draft.faces).filter(({ edges }) => edges.size > 0);
    const shapes: Polygon[][] = task.goals.map(() => []);
    for (const face of faces) shapes[face.claims[0].part].push(face.toPolygon());
    const violations = violationsOf(task, shapes);
    if (violations.length === 0) {
      reportMending(task, drafts);
      checkpoint(options, 'done', 1);
      return assemble(task, shapes, faces);
    }
    if (attempt === ATTEMPTS) {
      const [{ message, part, position }] = violations;
      throw new GeometryError(
        'guarantee-unmet',
        `${caller}: no partition was found that survives rounding to doubles. ${message} Ask for larger parts, or move the region nearer to the origin.`,
        { index: part, position },
      );
    }
    const blamed = new Set(violations.map(({ part }) => part));
    faulty = drafts.filter(({ claims }) =>
      claims.some(({ part }) => blamed.has(part) || blamed.has(undefined)),
    );
  }
}

function reportMending({ options }: Task, drafts: Draft[]): void {
  const count = drafts.filter(({ mended }) => mended).length;
  const message = `The first cuts did not meet the guarantee on ${count} of the region's polygons, and were mended.`;
  if (count > 0)
    options.onWarning?.({
      code: 'mended',
      message,
      count,
      index: drafts.findIndex(({ mended }) => mended),
    });
}

/** The result for the parts' polygons, and the faces that those are. */
export function assemble(
  { goals, measure, tally, total }: Task,
  shapes: Polygon[][],
  faces: Face[],
): Partition {
  const graph: PartGraph = new UndirectedGraph();
  const parts = shapes.map((polygons, index) => {
    const { target, anchor, name } = goals[index];
    const sizes = { area: area(polygons), mass: massOf(tally ?? measure, polygons) };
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
  for (const {
    edges,
    claims: [{ part }],
  } of faces) {
    for (const edge of edges) {
      const other = edge.twin?.face.claims[0].part ?? -1;
      if (other <= part) continue;
      // Keys of graphology's own making differ from one graph to the next.
      graph.updateEdgeWithKey(`${part}-${other}`, part, other, ({ length = 0 }) => ({
        length: length + edge.length,
      }));
    }
  }
  return { parts, graph };
}

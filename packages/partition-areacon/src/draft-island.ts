import { append } from '@x/core';
import {
  faceOf,
  mergeFaces,
  repair,
  weld,
  type Claim,
  type Draft,
  type Face,
  type Task,
} from '@x/parts/internal';
import { polygonOf } from '@x/voronoi/internal';
import type { Survey } from './survey.js';

/** An island's power cells as a subdivision, with one face for each claim, repaired where they fall short. */
export function draftIsland(
  task: Task,
  island: number,
  claims: Claim[],
  state: Survey | undefined,
): Draft {
  if (claims.length === 1) return { claims, faces: [faceOf(task.islands[island], claims)] };
  const welded =
    state &&
    weld(
      task.islands[island],
      state.tiling.outlines.map((_, fragment) => polygonOf(state.tiling, fragment)),
    );
  if (!state || !welded || welded.misfit) return { claims, faces: [] };

  const fragments = new Map<number, Face[]>();
  welded.faces.forEach((face, fragment) => append(fragments, state.owners[fragment], face));
  const faces = claims.map((claim, part) => {
    const [whole, ...adopted] = fragments.get(part)!;
    mergeFaces(whole, adopted);
    return Object.assign(whole, { claims: [claim] });
  });
  const draft: Draft = { claims, faces };
  draft.mended = repair(draft, task);
  return draft;
}

import { ConstraintLists, legalize, markFor, type State } from '@x/triangulation/internal';
import { borderOf, isChosen } from './masks.js';
import type { Rule } from './rules.js';

/** Adds a graph with a constraint on each edge of a mask's border, and returns the rule for its inside. */
export function fence({ mesh, lists, graphs }: State, mask: Uint8Array): Rule {
  const border = borderOf(mesh, mask);
  if (border.length > 0) mesh.allowMarks();
  const constraints = new Uint32Array(border.length);
  border.forEach((edge, i) => {
    constraints[i] = lists.add(mesh.origins[edge], mesh.target(edge));
    mesh.link(edge, mesh.twins[edge], lists.join(mesh.marks[edge], markFor(constraints[i])));
  });
  return { type: 'inside', graph: graphs.push(constraints) - 1 };
}

/**
 * Makes a fence the only constraints of a triangulation that nobody has seen yet. The edges that are
 * freed are flipped if `flips` says so; triangles keep their numbers' place in the mask either way.
 */
export function fenceAfresh(state: State, mask: Uint8Array, flips: boolean): Rule {
  const { mesh } = state;
  const { marks, twins } = mesh;
  const freed: number[] = [];
  for (let edge = 0; flips && edge < Math.min(marks.length, mesh.edgeCount); edge++) {
    if (marks[edge] > 0 && isChosen(mask, edge) === isChosen(mask, twins[edge])) freed.push(edge);
  }
  marks.fill(0);
  state.lists = new ConstraintLists();
  const rule = fence(state, mask);
  legalize(mesh, freed);
  return rule;
}

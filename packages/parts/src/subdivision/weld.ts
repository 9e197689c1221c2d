import type { Polygon, Position } from '@x/core';
import { append, spacingAt } from '@x/core/internal';
import { inCorner } from './in-corner.js';
import { matchSides, ON_EDGE, sidesOf, stopsAlong, type Side } from './sides.js';
import { chain, Edge, Face, pair, type Claim } from './subdivision.js';
import { VertexPool } from './vertex-pool.js';

/** The faces that `weld` made, or a place where the pieces do not fit. */
export type Welded = { faces: Face[]; misfit?: undefined } | { misfit: Position };

/**
 * Joins polygons that tile an island into one subdivision, with a face for each. Where a vertex of
 * one lies on an edge of another or of the island, it becomes a vertex of both. All rings are closed,
 * with their area on the left.
 */
export function weld(island: Polygon, pieces: readonly Polygon[]): Welded {
  const pool = new VertexPool();
  const outside = sidesOf(
    island.map((ring) => ring.toReversed()),
    -1,
    pool,
  );
  const sides = outside.concat(pieces.flatMap((piece, owner) => sidesOf(piece, owner, pool)));
  const loose = matchSides(sides);
  const matched = sides.filter((side) => side.across);
  const stretches = splitAtJunctions(loose);
  const [misfit] = matchSides(stretches);
  if (misfit) return { misfit: misfit.from };
  return { faces: linkFaces(matched.concat(stretches), pieces.length) };
}

/** The face of a whole island. */
export function faceOf(island: Polygon, claims: Claim[]): Face {
  const [face] = linkFaces(sidesOf(island, 0, new VertexPool()), 1);
  face.claims = claims;
  return face;
}

/** Splits sides at the ends of the others that lie on them. */
function splitAtJunctions(sides: Side[]): Side[] {
  const ends = [...new Set(sides.flatMap(({ from, to }) => [from, to]))].sort(
    (a, b) => a[0] - b[0],
  );
  return sides.flatMap((side) => {
    const { from, to } = side;
    const path = [from, ...stopsAlong(from, to, ends, ON_EDGE * spacingAt(from, to)), to];
    return path.slice(1).map((end, i) => ({ ...side, from: path[i], to: end }));
  });
}

function linkFaces(sides: Side[], count: number): Face[] {
  const faces = Array.from({ length: count }, () => new Face());
  const edges = new Map<Side, Edge>();
  const sidesByOwner = new Map<number, Side[]>();
  for (const side of sides) {
    if (side.owner < 0) continue;
    // Twins share one line, and an edge on the boundary takes the island's.
    const { across } = side;
    const twin = across && edges.get(across);
    const edge = new Edge(
      side.from,
      faces[side.owner],
      twin?.line ?? (across?.owner === -1 ? across : side).line,
    );
    if (twin) pair(edge, twin);
    edges.set(side, edge);
    append(sidesByOwner, side.owner, side);
  }
  for (const own of sidesByOwner.values()) {
    const leaving = new Map<Position, Side[]>();
    for (const side of own) append(leaving, side.from, side);
    for (const side of own) {
      // Where a face meets itself at a vertex, the walk keeps to the corner that it is in.
      const next = leaving
        .get(side.to)!
        .reduce((best, other) => (inCorner(side.from, side.to, best.to, other.to) ? other : best));
      chain(edges.get(side)!, edges.get(next)!);
    }
  }
  return faces;
}

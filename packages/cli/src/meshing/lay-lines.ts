import { boundsOfCoords, distance, pointBetween, type Position } from '@x/core';
import {
  addGraph,
  graphConstraints,
  insertLine,
  type CrossingHeight,
  type Triangulation,
} from '@x/triangulation';
import { Zone } from '@x/zones';

/** Makes a line constraints of a triangulation, and returns the id of their graph. */
type Lay = (line: Position[]) => number;

/**
 * Lays lines on a surface. One without heights takes them at its points only, so it first gets points
 * about as close as those of the surface.
 */
export function lineLayer(triangulation: Triangulation, crossingHeight?: CrossingHeight): Lay {
  const { coords, z } = triangulation.toMesh();
  const [minX, minY, maxX, maxY] = boundsOfCoords(coords);
  const spacing = (z && Math.sqrt(((maxX - minX) * (maxY - minY)) / z.length)) || Infinity;
  const mostPieces = Math.ceil(4 * Math.sqrt(triangulation.vertexCount));
  const stepsTo = (to: Position, i: number, line: Position[]): Position[] => {
    const from = line[i - 1];
    if (i === 0 || (from.length > 2 && to.length > 2)) return [to];
    const pieces = Math.min(Math.round(distance(from, to) / spacing), mostPieces);
    return Array.from({ length: pieces - 1 }, (_, j) =>
      pointBetween(from, to, (j + 1) / pieces),
    ).concat([to]);
  };
  return (line) => insertLine(triangulation, line.flatMap(stepsTo), { crossingHeight });
}

/** The zone of a triangulation that a region covers, once its rings have been laid. */
export function enclose(triangulation: Triangulation, region: Zone, lay: Lay): Zone {
  const rings = region.toPolygons().flat();
  const constraints = rings.flatMap((ring) => graphConstraints(triangulation, lay(ring)));
  return Zone.inside(triangulation, addGraph(triangulation, constraints));
}

import { checkpoint, WarningTally, type Polygon, type RunOptions } from '@x/core';
import { stateOf } from '@x/triangulation/internal';
import { fill } from './fill.js';
import { selectRegion } from './from-region.js';
import { dropNeedles } from './needles.js';
import { Coverage, type Operation } from './operations.js';
import { outlineMesh } from './outline-mesh.js';
import { partOf } from './listeners.js';
import { submesh } from './submesh.js';
import { isPlainlyValid, traceOverlay } from './trace-overlay.js';
import { tracePolygons } from './trace-polygons.js';

/** An area to combine with others. Unless it is known to be valid, it may need repair. */
export interface Operand {
  polygons: Polygon[];
  isValid: boolean;
}

/** An operation on any areas, as valid polygons. */
export function overlay(operation: Operation, operands: Operand[], options: RunOptions): Polygon[] {
  checkpoint(options, 'overlaying', 0);
  const given = operands.map(({ polygons }) => polygons);
  let result = traceOverlay(operation, given);
  if (!result) {
    const valid = operands.map((operand, i) => repaired(operand, i, options));
    checkpoint(options, 'overlaying', 0.25);
    if (valid.some((polygons, i) => polygons !== given[i])) result = traceOverlay(operation, valid);
    result ??= meshOverlay(operation, valid, options);
  }
  checkpoint(options, 'done', 1);
  return result;
}

function repaired(
  { polygons, isValid }: Operand,
  index: number,
  { onWarning, signal }: RunOptions,
): Polygon[] {
  if (isValid || isPlainlyValid(polygons)) return polygons;
  const options: RunOptions = {
    signal,
    onWarning:
      onWarning &&
      ((warning) =>
        onWarning({ ...warning, index, message: `Region ${index}: ${warning.message}` })),
  };
  return tracePolygons(selectRegion(polygons, 'bounded', options).mesh);
}

/** The sure way: triangulates all rings together, and chooses among the triangles. */
function meshOverlay(operation: Operation, operands: Polygon[][], options: RunOptions): Polygon[] {
  const operandOf = operands.flatMap((polygons, operand) => polygons.map(() => operand));
  const outline = outlineMesh(
    operands.flat(),
    new Float64Array(0),
    new WarningTally(),
    partOf(options, 0.25, 0.9),
  );
  const coverage = new Coverage(operation, operands.length);
  const kept = fill(outline, {
    cross: (ring) => coverage.toggle(operandOf[outline.rings[ring].polygon]),
    isInside: () => coverage.isKept(),
  });
  const { mesh } = stateOf(outline.triangulation);
  dropNeedles(mesh, kept);
  return tracePolygons(submesh(mesh, kept));
}

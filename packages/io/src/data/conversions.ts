import type { Position } from '@x/core';
import { fileError } from '../checks/file-error.js';
import { GrowingArray } from './growing-array.js';
import {
  linesOf,
  pointsOf,
  polygonsOf,
  type Feature,
  type Layer,
  type ReadOptions,
} from './layer.js';
import { ModelBuilder } from './model-builder.js';
import { positionIn, type Model } from './model.js';
import { mergeRepeats } from './point-ids.js';
import { closeRing } from './rings.js';

/**
 * A layer as flat arrays: its points in order, then those vertices of its lines and rings that are
 * new, with a segment for each edge. Either all positions have a height, or none.
 */
export function modelOf({ features, crs }: Layer, options: ReadOptions = {}): Model {
  const builder = new ModelBuilder(options);
  let hasHeights: boolean | undefined;
  const add = ([x, y, z]: Position, index: number): void => {
    hasHeights ??= Number.isFinite(z);
    if (hasHeights !== Number.isFinite(z)) {
      const fault = `feature ${index}: (${x}, ${y}) has ${hasHeights ? 'no' : 'a'} height, unlike the positions before it. Give one to all, or to none.`;
      throw fileError(options, fault, index);
    }
    builder.addPoint(x, y, hasHeights ? z : undefined);
  };
  features.forEach(({ geometry }, i) => pointsOf(geometry).forEach((point) => add(point, i)));

  const points = builder.count;
  const segments = new GrowingArray(Uint32Array);
  const addLine = (line: Position[], index: number): void =>
    line.forEach((position, i) => {
      add(position, index);
      if (i > 0) for (const back of [2, 1]) segments.push(builder.count - back);
    });
  features.forEach(({ geometry }, index) => {
    for (const line of linesOf(geometry)) addLine(line, index);
    for (const ring of polygonsOf(geometry).flat()) addLine(closeRing(ring), index);
  });

  const model = { ...builder.finish(), ...(crs !== undefined && { crs }) };
  return segments.length > 0
    ? mergeRepeats({ ...model, segments: segments.finish() }, points)
    : model;
}

/** A feature for each triangle and each segment of a model, after one for each point that they do not use. */
export function* featuresOf(model: Model): Generator<Feature> {
  const { coords, colors, segments = [], triangles = [] } = model;
  const used = new Uint8Array(coords.length / 2);
  for (const ids of [segments, triangles]) for (const id of ids) used[id] = 1;
  for (let id = 0; id < used.length; id++) {
    if (used[id]) continue;
    const [red, green, blue] = colors?.subarray(3 * id, 3 * id + 3) ?? [];
    yield {
      geometry: { type: 'Point', coordinates: positionIn(model, id) },
      properties: colors ? { red, green, blue } : {},
    };
  }
  for (let i = 0; i < segments.length; i += 2) {
    const coordinates = [0, 1].map((end) => positionIn(model, segments[i + end]));
    yield { geometry: { type: 'LineString', coordinates }, properties: {} };
  }
  for (let i = 0; i < triangles.length; i += 3) {
    const ring = [0, 1, 2, 0].map((corner) => positionIn(model, triangles[i + corner]));
    yield { geometry: { type: 'Polygon', coordinates: [ring] }, properties: {} };
  }
}

/** `featuresOf`, as a layer. */
export function layerOf(model: Model): Layer {
  const features = [...featuresOf(model)];
  return model.crs === undefined ? { features } : { features, crs: model.crs };
}

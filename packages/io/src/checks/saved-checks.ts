import { GeometryError, type SavedMesh } from '@x/core';
import { checkIds, checkModel } from '../data/model.js';

const REQUIRED = {
  coords: Float64Array,
  triangles: Uint32Array,
  halfedges: Int32Array,
  constraints: Uint32Array,
  resolved: Int32Array,
  constraintEnds: Int32Array,
  passes: Int32Array,
};
const OPTIONAL = { z: Float64Array, weights: Float64Array, indices: Float64Array };

/** Throws unless a saved mesh is safe to draw and to convert. What its arrays mean is checked when it is loaded. */
export function checkSaved(saved: SavedMesh & { crs?: string }, caller: string): void {
  const refuse = (fault: string): never => {
    throw new GeometryError('invalid-input', `${caller}: ${fault}.`);
  };
  for (const [name, Type] of Object.entries({ ...REQUIRED, ...OPTIONAL })) {
    const value = saved?.[name as keyof SavedMesh];
    if (!(value instanceof Type || (value === undefined && name in OPTIONAL)))
      refuse(`a saved mesh has a ${Type.name} for ${name}`);
  }
  const { coords, triangles, halfedges, constraints, graphs, zones, crs = '' } = saved;
  if (!Array.isArray(graphs) || !graphs.every((graph) => graph instanceof Uint32Array))
    refuse('a saved mesh has a list of Uint32Array for graphs');
  if (!Array.isArray(zones) || !zones.every((zone) => zone?.triangles instanceof Uint32Array))
    refuse('a saved mesh has a list of zones, each with a Uint32Array of triangles');
  if (typeof crs !== 'string') refuse('its crs is not text');
  if (halfedges.length !== triangles.length) refuse('each triangle needs three half-edges');
  checkModel(saved, caller);
  checkIds(constraints, 2, coords.length / 2, 'constraint', caller);
  for (const zone of zones) checkIds(zone.triangles, 1, triangles.length / 3, 'zone entry', caller);
}

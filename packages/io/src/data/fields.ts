import type { Feature } from './layer.js';

/** A column of a format that needs the same properties, each of one type, in all its features. */
export interface Field {
  name: string;
  type: 'integer' | 'number' | 'boolean' | 'text';
}

/** All the properties that some feature has, in order of appearance. Mixed types make text. */
export function fieldsOf(features: Iterable<Feature>): Field[] {
  const types = new Map<string, Field['type'] | undefined>();
  for (const { properties } of features) {
    for (const [name, value] of Object.entries(properties)) {
      const [known, own] = [types.get(name), typeOf(value)];
      if (!known || !own || known === own) types.set(name, known ?? own);
      else types.set(name, isNumeric(known) && isNumeric(own) ? 'number' : 'text');
    }
  }
  return Array.from(types, ([name, type = 'text']) => ({ name, type }));
}

function isNumeric(type: Field['type']): boolean {
  return type === 'integer' || type === 'number';
}

function typeOf(value: unknown): Field['type'] | undefined {
  if (isMissing(value)) return undefined;
  if (typeof value === 'number') return value === (value | 0) ? 'integer' : 'number';
  return typeof value === 'boolean' ? 'boolean' : 'text';
}

function isMissing(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  return value === null || value === undefined;
}

/** A feature's value for a field, as text. Lists and objects are JSON. */
export function textOf({ properties }: Feature, name: string): string | undefined {
  const value = Object.hasOwn(properties, name) ? properties[name] : undefined;
  if (isMissing(value)) return undefined;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** Features with each `id` as a property, for formats that have no other place for it. */
export function withIds(features: Iterable<Feature>): Feature[] {
  return Array.from(features, ({ id, properties, geometry }) => ({
    geometry,
    properties: id === undefined ? properties : { id, ...properties },
  }));
}

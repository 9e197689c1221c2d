import fc from 'fast-check';
import { expect } from 'vitest';

/** Any finite double, -0 and subnormals included. */
export const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true });

export const refusal = (message, code = 'invalid-file') =>
  expect.objectContaining({
    name: 'GeometryError',
    code,
    message: expect.stringContaining(message),
  });

/** Options that gather the codes of warnings in `codes`. */
export function listener() {
  const codes = [];
  return { codes, onWarning: ({ code }) => codes.push(code) };
}

const listOf = (Type, item, length) =>
  fc.array(item, { minLength: length, maxLength: length }).map((values) => Type.from(values));

/** Models that always have the `required` arrays, and may have the `optional` ones. */
export function anyModel(required: string[], optional: string[] = []) {
  return fc
    .tuple(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 4 }))
    .chain(([count, links]) => {
      const all = {
        coords: listOf(Float64Array, anyNumber, 2 * count),
        z: listOf(Float64Array, anyNumber, count),
        colors: listOf(Uint8Array, fc.nat(255), 3 * count),
        triangles: listOf(Uint32Array, fc.nat(count - 1), 3 * links),
        segments: listOf(Uint32Array, fc.nat(count - 1), 2 * links),
      };
      const wanted = ['coords', ...required, ...optional].map((name) => [name, all[name]]);
      return fc.record(Object.fromEntries(wanted), {
        requiredKeys: ['coords', ...required],
        noNullPrototype: true,
      });
    });
}

/** A counter-clockwise box, closed. */

/** Geometry in BigInt arithmetic: slow, plain, and never wrong. */

const view = new DataView(new ArrayBuffer(8));

function parts(value) {
  view.setFloat64(0, value);
  const bits = view.getBigUint64(0);
  const mantissa = (bits & (2n ** 52n - 1n)) | (2n ** 52n);
  return {
    mantissa: value < 0 ? -mantissa : mantissa,
    exponent: Number((bits >> 52n) & 0x7ffn) - 1075,
  };
}

/** Rows of doubles as integers, and the power of two that they were all multiplied by. */
export function integers(rows) {
  const shift = rows
    .flat()
    .reduce((most, v) => (v === 0 ? most : Math.max(most, -parts(v).exponent)), 0);
  const scale = (v) => (v === 0 ? 0n : parts(v).mantissa << BigInt(parts(v).exponent + shift));
  return { rows: rows.map((row) => row.map(scale)), shift };
}

function determinant(matrix) {
  if (matrix.length === 1) return matrix[0][0];
  return matrix[0].reduce((sum, value, column) => {
    const minor = matrix.slice(1).map((row) => row.filter((_, i) => i !== column));
    return sum + (column % 2 ? -value : value) * determinant(minor);
  }, 0n);
}

const sign = (value) => (value > 0n ? 1 : value < 0n ? -1 : 0);
const minus = (a, b) => a.map((value, i) => value - b[i]);
const square = (vector) => vector.reduce((sum, value) => sum + value * value, 0n);

/** The sign of det(b − a, c − a, …), in two or three dimensions. */
export function orientation(...points) {
  const [origin, ...others] = integers(points).rows;
  return sign(determinant(others.map((point) => minus(point, origin))));
}

/**
 * 1 if `query` is inside the circle or sphere of a simplex whose orientation is positive. `weights`
 * has one weight for each corner, then that of the query.
 */
export function inBall(simplex, query, weights = []) {
  const { rows, shift } = integers([weights, query, ...simplex]);
  const [w, q, ...corners] = rows;
  const lifted = corners.map((corner, i) => {
    const weight = w.length ? (w[i] - w.at(-1)) << BigInt(shift) : 0n;
    return [...minus(corner, q), square(minus(corner, q)) - weight];
  });
  const value = determinant(lifted);
  return sign(query.length === 2 ? value : -value);
}

/** The area of polygons with closed rings, computed exactly and rounded once. */
export function exactArea(polygons) {
  const { rows, shift } = integers(polygons.flat(2));
  let twice = 0n;
  let at = 0;
  for (const polygon of polygons) {
    polygon.forEach((ring, r) => {
      let sum = 0n;
      for (let i = at; i + 1 < at + ring.length; i++)
        sum += rows[i][0] * rows[i + 1][1] - rows[i][1] * rows[i + 1][0];
      twice += sum < 0n === (r === 0) ? -sum : sum;
      at += ring.length;
    });
  }
  return Number(twice) * 2 ** (-2 * shift - 1);
}

/** The double that lies `steps` doubles further from zero. Zero stays zero. */
export function nudge(value, steps) {
  if (value === 0) return 0;
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(steps));
  return view.getFloat64(0);
}

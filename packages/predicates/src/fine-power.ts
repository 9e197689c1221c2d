import { add, cross, estimate, lift, multiply, type Expansion } from './expansion.js';
import { productError, sumError } from './rounding.js';

// The power test where doubles leave its sign in doubt. Twice their precision settles nearly all such
// cases. Each register is the sum of a high and a low double. Those from 0 to 8 hold x, y and the
// weight of three points, less those of the fourth.
const CROSS = 9;
const LIFT = 10;
const TOTAL = 11;
const high = /* @__PURE__ */ new Float64Array(12);
const low = /* @__PURE__ */ new Float64Array(12);

// Only products of two rounding errors are lost: under 300 · 2^-106 of the magnitude in all.
const ERROR_BOUND = 2 ** -96;

/** Whether anything has been rounded since the last result. */
let isRounded = false;

/** The determinant of `powerTestAt`, with its exact sign. `magnitude` is the same sum with every term taken positive. */
export function finePower(
  xy: Float64Array,
  weights: Float64Array | null,
  corners: number[],
  d: number,
  magnitude: number,
): number {
  for (let i = 0; i < 3; i++) {
    setDifference(3 * i, xy[2 * corners[i]], xy[2 * d]);
    setDifference(3 * i + 1, xy[2 * corners[i] + 1], xy[2 * d + 1]);
    setDifference(3 * i + 2, weights ? weights[corners[i]] : 0, weights ? weights[d] : 0);
  }
  isRounded = false;
  high[TOTAL] = low[TOTAL] = 0;
  for (let a = 0; a < 9; a += 3) {
    const b = (a + 3) % 9;
    const c = (a + 6) % 9;
    high[CROSS] = low[CROSS] = 0;
    addProduct(CROSS, 1, b, c + 1);
    addProduct(CROSS, -1, b + 1, c);
    high[LIFT] = -high[a + 2];
    low[LIFT] = -low[a + 2];
    addProduct(LIFT, 1, a, a);
    addProduct(LIFT, 1, a + 1, a + 1);
    addProduct(TOTAL, 1, LIFT, CROSS);
  }
  const total = high[TOTAL] + low[TOTAL];
  return !isRounded || Math.abs(total) > ERROR_BOUND * magnitude ? total : exactPower();
}

function exactPower(): number {
  const terms = Array.from(high, (value, i) => [low[i], value].filter((term) => term !== 0));
  let total: Expansion = [];
  for (let a = 0; a < 9; a += 3) {
    const b = (a + 3) % 9;
    const c = (a + 6) % 9;
    const height = lift(terms[a], terms[a + 1], terms[a + 2]);
    total = add(total, multiply(height, cross(terms[b], terms[b + 1], terms[c], terms[c + 1])));
  }
  return estimate(total);
}

function setDifference(register: number, a: number, b: number): void {
  high[register] = a - b;
  low[register] = sumError(a, -b);
}

function addProduct(to: number, sign: number, first: number, second: number): void {
  const a = sign * high[first];
  const b = high[second];
  const inProduct = productError(a, b);
  const inSum = sumError(high[to], a * b);
  if (inProduct !== 0 || inSum !== 0 || low[first] !== 0 || low[to] !== 0) isRounded = true;
  low[to] += inProduct + inSum + a * low[second] + sign * low[first] * b;
  high[to] += a * b;
}

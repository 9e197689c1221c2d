/**
 * The Hilbert curve, four levels at a time. Within a square the curve lies in one of four ways: with
 * x and y swapped or not (bit 0 of the state), and turned half round or not (bit 1). An entry is
 * found by `state << 8 | four bits of x << 4 | four bits of y`, and holds
 * `next state << 8 | eight bits of distance along the curve`.
 */
const STEPS = /* @__PURE__ */ tabulate();

function tabulate(): Uint16Array {
  const steps = new Uint16Array(1024);
  for (let entry = 0; entry < 1024; entry++) {
    let state = entry >> 8;
    let along = 0;
    for (let level = 3; level >= 0; level--) {
      const turned = state >> 1;
      const x = ((entry >> (state & 1 ? level : level + 4)) & 1) ^ turned;
      const y = ((entry >> (state & 1 ? level + 4 : level)) & 1) ^ turned;
      along = (along << 2) | ((3 * x) ^ y);
      if (y === 0) state ^= x === 1 ? 3 : 1;
    }
    steps[entry] = (state << 8) | along;
  }
  return steps;
}

/** The distance, in 24 bits, along the Hilbert curve to a cell of a 4096 × 4096 grid. */
export function hilbertKey(x: number, y: number): number {
  const high = STEPS[((x >> 4) & 0xf0) | (y >> 8)];
  const middle = STEPS[(high & 0x300) | (x & 0xf0) | ((y >> 4) & 0xf)];
  const low = STEPS[(middle & 0x300) | ((x & 0xf) << 4) | (y & 0xf)];
  return ((high & 0xff) << 16) | ((middle & 0xff) << 8) | (low & 0xff);
}

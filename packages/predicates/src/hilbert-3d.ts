/**
 * The Hilbert curve in space, a level at a time (Hamilton, 2006). The curve takes a cube's octants in
 * Gray-code order, mirrored so as to start at one of 8 corners and with the axes rotated in one of 3
 * ways: the state is `rotation << 3 | corner`. An entry is found by `state << 3 | octant`, and holds
 * `next state << 3 | the octant's place along the curve`.
 */
const STEPS = /* @__PURE__ */ tabulate();

function tabulate(): Uint8Array {
  const entryCorners = [0, 0, 0, 3, 3, 6, 6, 5];
  const extraRotations = [1, 2, 2, 0, 0, 2, 2, 1];
  const steps = new Uint8Array(24 * 8);
  for (let state = 0; state < 24; state++) {
    const rotation = state >> 3;
    const orient = (bits: number): number =>
      (((bits << rotation) | (bits >> (3 - rotation))) ^ state) & 7;
    for (let place = 0; place < 8; place++) {
      const next = (((rotation + extraRotations[place]) % 3) << 3) | orient(entryCorners[place]);
      steps[(state << 3) | orient(place ^ (place >> 1))] = (next << 3) | place;
    }
  }
  return steps;
}

/** The distance along the Hilbert curve to a cell of a cubic grid with 2^levels cells to a side. */
export function hilbertKey3d(x: number, y: number, z: number, levels: number): number {
  let key = 0;
  let step = 0;
  for (let level = levels - 1; level >= 0; level--) {
    const octant = ((x >> level) & 1) | (((y >> level) & 1) << 1) | (((z >> level) & 1) << 2);
    step = STEPS[(step & ~7) | octant];
    key = (key << 3) | (step & 7);
  }
  return key;
}

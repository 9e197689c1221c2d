/** A repeatable stream of numbers in [0, 1), the same on every machine. */
export function seededRandom(seed: number): () => number {
  let counter = scramble(seed | 0);
  return () => scramble((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32;
}

/** Mixes a 32-bit integer so that neighbouring inputs give unrelated, unsigned outputs. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

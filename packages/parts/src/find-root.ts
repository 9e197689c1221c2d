/**
 * The best root that it finds of a continuous function between `low` and `high`, where its values
 * have opposite signs. It is the Illinois method, which solves a linear function in one step.
 * Rounded coordinates make the functions here slightly stepped, and weighted points
 * truly so. It keeps the first point seen of the best step, which as a rule lies well away from a jump.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  let [best, miss] = Math.abs(fa) <= Math.abs(fb) ? [a, Math.abs(fa)] : [b, Math.abs(fb)];
  for (let step = 0, idle = 0; step < 200 && idle < 12 && miss > tolerance && fa * fb < 0; step++) {
    // Where the function is flat and secants gain nothing, halve the bracket.
    const x = idle % 2 === 1 ? (a + b) / 2 : a + ((b - a) * fa) / (fa - fb);
    const fx = f(x);
    if (Math.abs(fx) < miss - tolerance / 2) [best, miss, idle] = [x, Math.abs(fx), 0];
    else idle = Math.abs(b - a) > 1e-9 * Math.abs(high - low) ? idle ^ 1 : idle + 1;
    if (fx * fb < 0) [a, fa] = [b, fb];
    else fa /= 2;
    [b, fb] = [x, fx];
  }
  return best;
}

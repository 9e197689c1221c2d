/**
 * How the parts' masses answer to the sites' weights. Each link is a cut: raising the weight of site
 * `i` over that of `j` by one moves `rate` of mass from part `q` to part `p`. Without adopted fragments
 * p is i and q is j, and this is a graph's Laplacian.
 */
export interface Links {
  /** i, j, p and q for each link. */
  ends: Int32Array;
  rates: Float64Array;
}

function apply({ ends, rates }: Links, weights: Float64Array, masses: Float64Array): void {
  masses.fill(0);
  for (let link = 0; link < rates.length; link++) {
    const flow = rates[link] * (weights[ends[4 * link]] - weights[ends[4 * link + 1]]);
    masses[ends[4 * link + 2]] += flow;
    masses[ends[4 * link + 3]] -= flow;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * The change of weights that changes the masses by `wanted`, which adds up to zero, to a relative
 * `tolerance` or as near as it comes. It is van der Vorst's BiCGSTAB with the diagonal as preconditioner.
 */
export function solveLinks(links: Links, wanted: Float64Array, tolerance: number): Float64Array {
  const count = wanted.length;
  const [scales, x, best, direction, scaled, image, second] = Array.from(
    { length: 7 },
    () => new Float64Array(count),
  );
  links.rates.forEach((rate, link) => {
    scales[links.ends[4 * link]] += rate;
    scales[links.ends[4 * link + 1]] += rate;
  });
  for (let i = 0; i < count; i++) scales[i] = scales[i] > 0 ? 1 / scales[i] : 0;

  const residual = wanted.slice();
  const advance = (step: number, along: Float64Array): void => {
    for (let i = 0; i < count; i++) {
      x[i] += step * scaled[i];
      residual[i] -= step * along[i];
    }
  };
  let least = dot(wanted, wanted);
  const enough = least * tolerance ** 2;
  const isDone = (): boolean => {
    const size = dot(residual, residual);
    if (size < least) best.set(x);
    if (size < least) least = size;
    return !(size > enough);
  };

  let [rho, alpha, omega] = [1, 1, 1];
  for (let step = 0; step < 50 + 10 * Math.sqrt(count); step++) {
    const nextRho = dot(wanted, residual);
    const beta = (nextRho / rho) * (alpha / omega);
    rho = nextRho;
    for (let i = 0; i < count; i++) {
      direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
      scaled[i] = scales[i] * direction[i];
    }
    apply(links, scaled, image);
    advance((alpha = rho / dot(wanted, image)), image);
    if (isDone()) break;

    for (let i = 0; i < count; i++) scaled[i] = scales[i] * residual[i];
    apply(links, scaled, second);
    advance((omega = dot(second, residual) / dot(second, second)), second);
    if (isDone()) break;
  }
  return best;
}

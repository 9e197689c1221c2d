/** What people do without Allot: k-means on points spread over the region. */

/** Points of a regular grid that lie in a polygon, about `count` of them. */
function gridPoints(polygon, area, count) {
  const step = Math.sqrt(area / count);
  const rows = new Map();
  for (const ring of polygon) {
    ring.slice(1).forEach(([bx, by], i) => {
      const [ax, ay] = ring[i];
      for (
        let row = Math.ceil(Math.min(ay, by) / step);
        row < Math.ceil(Math.max(ay, by) / step);
        row++
      ) {
        rows.set(row, [...(rows.get(row) ?? []), ax + ((row * step - ay) * (bx - ax)) / (by - ay)]);
      }
    });
  }
  const points = [];
  for (const [row, xs] of rows) {
    xs.sort((a, b) => a - b);
    for (let i = 0; i < xs.length; i += 2) {
      for (let column = Math.ceil(xs[i] / step); column * step < xs[i + 1]; column++)
        points.push([column * step, row * step]);
    }
  }
  return points;
}

/** The centres that k-means++ and Lloyd's algorithm find in a polygon of a given area. */
export function kMeans(polygon, area, k, random) {
  const points = gridPoints(polygon, area, 3000);
  const square = (a, b) => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
  let centres = [points[Math.floor(random() * points.length)]];
  let gaps = points.map(() => Infinity);
  while (centres.length < k) {
    gaps = gaps.map((gap, i) => Math.min(gap, square(points[i], centres.at(-1))));
    let rest = random() * gaps.reduce((a, b) => a + b);
    centres.push(points[gaps.findIndex((gap) => (rest -= gap) <= 0)]);
  }
  for (let round = 0, before = ''; round < 300 && String(centres) !== before; round++) {
    before = String(centres);
    const sums = centres.map(() => [0, 0, 0]);
    for (const point of points) {
      let nearest = 0;
      for (let i = 1; i < k; i++)
        if (square(point, centres[i]) < square(point, centres[nearest])) nearest = i;
      sums[nearest][0] += point[0];
      sums[nearest][1] += point[1];
      sums[nearest][2]++;
    }
    centres = sums.map(([x, y, count], i) => (count > 0 ? [x / count, y / count] : centres[i]));
  }
  return centres;
}

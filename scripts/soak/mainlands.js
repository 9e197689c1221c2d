// Splits the mainland of every country at 1:50m, judges each result, and compares its cuts with those
// of k-means with Voronoi cells: pnpm soak mainlands [every nth country] [counts…]
import { countries } from '@x/testkit/atlas';
import { randomStream } from '@x/testkit/cases';
import { exactArea } from '@x/testkit/exact';
import { assertGuarantee, cutLength } from '@x/testkit/guarantee';
import { kMeans } from '@x/testkit/k-means';
import { partition } from '../../packages/partition-areacon/dist/index.js';
import { Voronoi } from '../../packages/voronoi/dist/index.js';
import { Zone } from '../../packages/zones/dist/index.js';

const [stride = 1, ...counts] = process.argv.slice(3).map(Number);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const mainlands = countries('50m')
  .filter((_, i) => i % stride === 0)
  .map((country) => ({
    name: country.properties.name,
    polygon: Zone.fromRegion(country)
      .toPolygons()
      .reduce((a, b) => (exactArea([a]) >= exactArea([b]) ? a : b)),
  }));

function kMeansCutLength(polygon, count) {
  const voronoi = Voronoi.from(kMeans(polygon, exactArea([polygon]), count, randomStream(count)), {
    clip: polygon,
  });
  const cuts = Array.from({ length: count }, (_, i) =>
    voronoi.edges(i).filter(({ across }) => across > i),
  ).flat();
  return cuts.reduce((sum, { from, to }) => sum + Math.hypot(to[0] - from[0], to[1] - from[1]), 0);
}

console.log(
  '| Parts | Met the guarantee | Mended | Median cut length ÷ k-means | Median time |\n| --- | --- | --- | --- | --- |',
);
for (const count of counts.length > 0 ? counts : [2, 5, 12, 40]) {
  const results = mainlands.flatMap(({ name, polygon }) => {
    try {
      const start = performance.now();
      const result = partition(polygon, count);
      const time = performance.now() - start;
      assertGuarantee([polygon], count, result);
      return {
        time,
        mended: result.mended,
        ratio: cutLength(result) / kMeansCutLength(polygon, count),
      };
    } catch (error) {
      console.error(`${name} in ${count}: ${error.message}`);
      process.exitCode = 1;
      return [];
    }
  });
  const [ratio, time] = ['ratio', 'time'].map((key) =>
    median(results.map((result) => result[key])),
  );
  const mended = results.filter((result) => result.mended).length;
  console.log(
    `| ${count} | ${results.length} of ${mainlands.length} | ${mended} | ${ratio.toFixed(4)} | ${time.toFixed(0)} ms |`,
  );
}

// Splits every country at 1:50m, whole, unrepaired and in degrees, by each method, and judges each
// result: pnpm soak countries [every nth country] [methods and counts…]
import { countries } from '@x/testkit/atlas';
import { assertGuaranteeOnGlobe } from '@x/testkit/globe';
import { partition } from '../../packages/partition-areacon/dist/index.js';
import { divide, strips } from '../../packages/partition-hl/dist/index.js';

const METHODS = { compact: partition, hl: divide, strips };
const [stride = 1, ...words] = process.argv.slice(3);
const chosen = (given, all) => (given.length > 0 ? given : all);
const counts = chosen(words.map(Number).filter(Number.isInteger), [2, 7, 50]);
const methods = chosen(
  words.filter((word) => word in METHODS),
  Object.keys(METHODS),
);
const regions = countries('50m')
  .filter((_, i) => i % stride === 0)
  .map((country) => ({
    country,
    repaired: divide(country, 1, { geographic: true }).parts[0].polygons,
  }));

console.log('| Method | Parts | Met the guarantee | Mended | Median time | Slowest |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const method of methods) {
  for (const count of counts) {
    let mended = 0;
    const onWarning = ({ code }) => (mended += code === 'mended' ? 1 : 0);
    const runs = regions.flatMap(({ country, repaired }) => {
      const { name } = country.properties;
      try {
        const start = performance.now();
        const result = METHODS[method](country, count, { geographic: true, onWarning });
        const time = performance.now() - start;
        assertGuaranteeOnGlobe(repaired, count, result, { connected: method !== 'strips' });
        return { name, time };
      } catch (error) {
        console.error(`${name} in ${count} by ${method}: ${error.message}`);
        process.exitCode = 1;
        return [];
      }
    });
    runs.sort((a, b) => b.time - a.time);
    const times = [runs[runs.length >> 1], runs[0]].map((run) => `${run?.time.toFixed(0)} ms`);
    console.log(
      `| ${method} | ${count} | ${runs.length} of ${regions.length} | ${mended} | ${times.join(' | ')} (${runs[0]?.name}) |`,
    );
  }
}

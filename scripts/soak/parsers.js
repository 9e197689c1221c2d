import { pick } from '@x/testkit/areas';
import { attempt, FILES, mutate } from '../../packages/io/test/mutation.js';

export async function parsers(random) {
  const [original, read] = pick(random, Object.values(FILES));
  await attempt(read, mutate(original, random));
}

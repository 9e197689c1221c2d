import { randomStream } from '@x/testkit/cases';
import { KINDS } from './kinds.js';

process.on('message', async ({ kind, seed }) => {
  const start = performance.now();
  let error;
  try {
    await KINDS[kind].run(randomStream(seed), seed);
  } catch (thrown) {
    error = `${thrown.name}: ${thrown.message.split('\n')[0].slice(0, 300)} ${thrown.stack.match(/^ +at .*/m)?.[0].trim() ?? ''}`;
  }
  process.send({ time: performance.now() - start, error });
});

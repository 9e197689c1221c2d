import { workerData } from 'piscina';
import { createSplitter, type Order, type Outcome, type Setup } from './splitting/splitter.js';

const splitter = createSplitter(workerData as Setup);

/** What each thread of `--jobs` runs. */
export default async function split(order: Order): Promise<Outcome> {
  return (await splitter).split(order);
}

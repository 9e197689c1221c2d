import { randomStream } from '@x/testkit/cases';
import { test } from 'vitest';
import { KINDS } from '../soak/kinds.js';

test.each(Object.keys(KINDS))('the first case of %s passes its judge', (kind) =>
  KINDS[kind].run(randomStream(1), 1),
);

import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@x/testkit/files';
import { expect, test } from 'vitest';
import { writeFiles } from '../src/node.js';
import { refusal } from './samples.js';

test('a file is replaced only once it is whole, and keeps its permissions', async () => {
  const path = join(scratchFolder({ 'a.txt': 'old' }), 'a.txt');
  chmodSync(path, 0o600);
  function* content() {
    yield 'was ';
    yield readFileSync(path);
  }
  await writeFiles([{ path, content: content() }]);
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['was old', 0o600]);
});

test('a writer that fails, or is aborted, leaves nothing', async () => {
  const folder = scratchFolder();
  const write = (interrupt, signal?) => {
    function* content() {
      yield 'half';
      interrupt();
      yield 'rest';
    }
    return writeFiles(
      [
        { path: join(folder, 'a'), content: 'whole' },
        { path: join(folder, 'b'), content: content() },
      ],
      { signal },
    );
  };
  await expect(write(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
  const controller = new AbortController();
  await expect(write(() => controller.abort(), controller.signal)).rejects.toEqual(
    refusal('cancelled', 'aborted'),
  );
  expect(readdirSync(folder)).toEqual([]);
});

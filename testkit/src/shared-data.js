import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** Whether the public test files lie beside the checkout. Tests that need them skip otherwise. */
export const hasSharedData = existsSync(root);

export function sharedPath(...names) {
  return join(root, ...names);
}

/** `[name, content]` for each JSON file of a folder. Without the data, one entry, so that the skip shows. */
export function sharedJson(folder) {
  if (!hasSharedData) return [[`../shared/data/${folder} (absent)`, null]];
  return readdirSync(sharedPath(folder))
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name, JSON.parse(readFileSync(sharedPath(folder, name), 'utf8'))]);
}

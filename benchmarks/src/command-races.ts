import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Race, Runner } from './race.js';

const BIN = fileURLToPath(new URL('dist/bin.js', import.meta.resolve('@x/cli/package.json')));

const PARCEL = JSON.stringify({
  type: 'Polygon',
  coordinates: [
    [
      [500000, 5500000],
      [500200, 5500010],
      [500220, 5500150],
      [500090, 5500190],
      [499990, 5500120],
      [500000, 5500000],
    ],
  ],
});

function node(name: string, flags: string[], check: (stdout: string) => void): Runner {
  return {
    name,
    run() {
      // Settings such as NODE_EXTRA_CA_CERTS slow the start of both sides, and would flatter the ratio.
      const { stdout } = spawnSync(process.execPath, flags, {
        input: PARCEL,
        encoding: 'utf8',
        env: {},
      });
      return () => check(stdout);
    },
  };
}

export const commandRaces: Race[] = ['compact', 'hl'].map((method) => ({
  name: `The whole command, a parcel in 4 by ${method}`,
  aim: 1 / 3,
  rounds: 11,
  prepare: () => ({
    ours: node('Allot', [BIN, 'split', '-', '-n', '4', '--method', method], (stdout) =>
      assert.equal(JSON.parse(stdout).features.length, 4),
    ),
    peer: node('node -e 0', ['-e', '0'], (stdout) => assert.equal(stdout, '')),
  }),
}));

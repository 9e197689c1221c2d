// Builds the command when npm installs this repository from git. Under pnpm it does nothing.
import { execSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './workspace.js';

const PNPM = 'npx -y pnpm@10';
/** Settings of the outer install, such as `--global`, which must not reach the inner one. */
const OUTER = /^(npm_config_(global|location|prefix|omit|production|force)|node_env)$/i;

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER.test(name)));
  const run = (command) =>
    execSync(command, {
      cwd: ROOT,
      env: { ...env, TURBO_TELEMETRY_DISABLED: '1' },
      stdio: ['ignore', 2, 2],
    });
  const modules = join(ROOT, 'node_modules');
  if (!existsSync(join(modules, '.pnpm'))) rmSync(modules, { recursive: true, force: true });
  run(`${PNPM} install --frozen-lockfile`);
  // CI checks the types, which takes most of a build's time.
  run(`${PNPM} build --filter @x/cli -- --noCheck`);
  run('node scripts/bundle-cli.js');
}

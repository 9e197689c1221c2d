// Writes a tarball of each built package: pack-all.js [folder]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readPackages, ROOT } from './workspace.js';

const destination = resolve(process.argv[2] ?? join(ROOT, 'out/packages'));
const tarballs = () => readdirSync(destination).filter((name) => /^x-.*\.tgz$/.test(name));

// tsc leaves behind what it made of sources that are gone.
for (const { folder } of readPackages().values()) {
  for (const file of readdirSync(join(folder, 'dist'), { recursive: true })) {
    const source = file.replace(/\.(d\.ts|js)$/, '.ts');
    if (!existsSync(join(folder, 'src', source)))
      rmSync(join(folder, 'dist', file), { recursive: true, force: true });
  }
}

mkdirSync(destination, { recursive: true });
for (const name of tarballs()) rmSync(join(destination, name));
const command = `pnpm --filter "./packages/*" pack --pack-destination "${destination}"`;
const { status, stdout, stderr } = spawnSync(command, { cwd: ROOT, shell: true, encoding: 'utf8' });
if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
for (const name of tarballs()) console.log(join(destination, name));

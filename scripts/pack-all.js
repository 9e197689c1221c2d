// Writes a tarball of each built package: pack-all.js [folder]
// Build with --force first, since a build from the cache leaves the files of earlier ones in place.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './workspace.js';

const destination = resolve(process.argv[2] ?? join(ROOT, 'out/packages'));
const tarballs = () => readdirSync(destination).filter((name) => /^x-.*\.tgz$/.test(name));

mkdirSync(destination, { recursive: true });
for (const name of tarballs()) rmSync(join(destination, name));
const command = `pnpm --filter "./packages/*" pack --pack-destination "${destination}"`;
const { status, stdout, stderr } = spawnSync(command, { cwd: ROOT, shell: true, encoding: 'utf8' });
if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
for (const name of tarballs()) console.log(join(destination, name));

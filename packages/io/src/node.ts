import { mkdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { GeometryError } from '@x/core';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function pathError(action: string, path: string, cause: unknown): GeometryError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new GeometryError(
    'invalid-file',
    `${path}: cannot ${action} it: ${REASONS[code] ?? message}.`,
    { cause },
  );
}

/** The bytes of a file. A failure is a `GeometryError` that names the path. */
export async function readBytes(path: string): Promise<Uint8Array> {
  return readFile(path).catch((cause: unknown) => Promise.reject(pathError('read', path, cause)));
}

/** A file to be written. */
export interface Output {
  path: string;
  content: string | Uint8Array;
}

/** Throws if a path is a folder, is named twice, or is one of the inputs under any name. */
export async function checkOutputPaths(
  paths: readonly string[],
  inputs: readonly string[],
): Promise<void> {
  const identify = async (path: string): Promise<string> => {
    const found = await stat(path, { bigint: true }).catch(() => undefined);
    if (found?.isDirectory()) throw pathError('write', path, { code: 'EISDIR' });
    return found ? `${found.dev} ${found.ino}` : resolve(path);
  };
  const taken = new Map<string, string>();
  for (const input of inputs) taken.set(await identify(input), 'an input');
  for (const path of paths) {
    const identity = await identify(path);
    if (taken.has(identity))
      throw pathError('write', path, {
        message: `it is also ${taken.get(identity)}. Choose another name`,
      });
    taken.set(identity, 'another output');
  }
}

/**
 * Writes files, making their folders. Each goes to a temporary file first, and none is put in place
 * until all are complete, so a failure leaves no half-written output.
 */
export async function writeFiles(outputs: readonly Output[]): Promise<void> {
  const staged: { temporary: string; target: string }[] = [];
  let current = '';
  try {
    for (const { path, content } of outputs) {
      current = path;
      // Renaming would replace a device or a pipe, not write to it.
      if ((await stat(path).catch(() => undefined))?.isFile() === false) {
        await writeFile(path, content);
        continue;
      }
      const target = await realpath(path).catch(() => path);
      await mkdir(dirname(target), { recursive: true });
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
      staged.push({ temporary, target });
      await writeFile(temporary, content);
    }
    for (const { temporary, target } of staged) await rename(temporary, (current = target));
  } catch (cause) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw pathError('write', current, cause);
  }
}

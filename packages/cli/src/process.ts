import type { Output } from '@x/io/node';

/** Writes to stdout no faster than it is read, and tells whether it still is. */
export async function print(content: Output['content']): Promise<boolean> {
  const isWhole = typeof content === 'string' || content instanceof Uint8Array;
  for (const chunk of isWhole ? [content] : content)
    if (await new Promise((resolve) => process.stdout.write(chunk, resolve))) return false;
  return true;
}

/** Cleans up before a signal ends the process, until the function that it returns is called. */
export function onInterrupt(cleanUp: () => void): () => void {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const release = (): void => signals.forEach((signal) => process.off(signal, stop));
  function stop(signal: NodeJS.Signals): void {
    cleanUp();
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of signals) process.on(signal, stop);
  return release;
}

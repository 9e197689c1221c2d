import type { ReadOptions } from './layer.js';

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark. Bytes
 * that are not valid UTF-8 are read as Windows-1252, with a warning.
 */
export function decodeText(input: Uint8Array | string, options: ReadOptions = {}): string {
  const text = typeof input === 'string' ? input : decode(input, options);
  // Old DOS programs end a file with Ctrl-Z.
  return text.slice(text.startsWith('\ufeff') ? 1 : 0, text.endsWith('\x1a') ? -1 : undefined);
}

function decode(bytes: Uint8Array, { onWarning }: ReadOptions): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    onWarning?.({
      code: 'not-utf-8',
      count: 1,
      message:
        'The text is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8.',
    });
    // Some releases of Node 20 decode Windows-1252 as Latin-1 unless they are streaming.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

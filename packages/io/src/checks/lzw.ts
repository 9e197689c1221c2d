const [CLEAR, END, FIRST_FREE] = [256, 257, 258];

/** Whether each code of a TIFF's LZW data has been defined. The decoder runs out of memory on one that has not. */
export function isSoundLzw(bytes: Uint8Array): boolean {
  // The highest code that may come next. Only a clear code may start the data.
  let highest = -1;
  for (let bit = 0; ;) {
    // Codes grow by a bit just before they need to.
    const width = Math.max(9, Math.min(12, 32 - Math.clz32(Math.max(1, highest + 1))));
    if (bit + width > 8 * bytes.length) return true;
    const at = Math.floor(bit / 8);
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    const code = (window >> (24 - (bit % 8) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === END) return true;
    if (code !== CLEAR && code > highest) return false;
    highest = code === CLEAR ? CLEAR - 1 : Math.max(FIRST_FREE, highest + 1);
  }
}

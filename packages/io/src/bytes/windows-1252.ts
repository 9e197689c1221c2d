/** The letters from 128 to 159, where it differs from Latin-1. */
const EXTRAS = '€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ';

/** A letter's code in Windows-1252, if it has one there. */
export function windowsCodeOf(letter: string): number | undefined {
  const code = letter.codePointAt(0)!;
  if (code < 0x80 || (code >= 0xa0 && code <= 0xff)) return code;
  return EXTRAS.includes(letter) ? 0x80 + EXTRAS.indexOf(letter) : undefined;
}

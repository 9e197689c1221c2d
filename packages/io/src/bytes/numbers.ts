/** The character before a number's fraction. */
export type DecimalMark = '.' | ',';

const PATTERNS: Record<DecimalMark, RegExp> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?|,\d+)(e[-+]?\d+)?$/i,
};

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** The number that a program would have written as this text, or NaN. `Number` alone takes blanks and hexadecimal. */
export function readPlainNumber(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** As `readPlainNumber`. Programs that follow a European locale write decimal commas, but never thousands separators. */
export function readLocalNumber(text: string): number {
  return readPlainNumber(text.includes(',') ? text.replace(',', '.') : text);
}

/** The shortest digits that read back as the same double, with the sign of zero. */
export function writeNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

/** The number that text spells with a given decimal mark and any thousands separators, or NaN. */
export function readNumber(text: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(text)) return Number(text);
  // Normalising turns no-break spaces and full-width digits into plain ones.
  const plain = text
    .normalize('NFKC')
    .trim()
    .replace(/^[\u2212\u2013]/, '-')
    .replaceAll('\u2019', "'");
  if (!PATTERNS[mark].test(plain)) return NaN;
  return Number(
    mark === '.' ? plain.replace(/[, ']/g, '') : plain.replace(/[. ']/g, '').replace(',', '.'),
  );
}

/** Whether text spells a number with either mark. */
export function isNumeric(text: string): boolean {
  return !Number.isNaN(readNumber(text, '.')) || !Number.isNaN(readNumber(text, ','));
}

/** The only mark with which text is a number; `both` if the two give different numbers. */
export function markOf(text: string): DecimalMark | 'both' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [point, comma] = [readNumber(text, '.'), readNumber(text, ',')];
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : ',';
  return Number.isNaN(comma) ? '.' : 'both';
}

import { formatValue, GeometryError } from '@x/core';

/** The error for a flag that cannot be used. */
export function flagError(flag: string, fault: string): GeometryError {
  return new GeometryError('invalid-option', `${flag}: ${fault}`);
}

/** Whether text is a plain decimal number. `Number` alone would take blanks and hexadecimal. */
export function isNumber(text: string): boolean {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text);
}

export function parseNumber(text: string, flag: string): number {
  if (!isNumber(text)) throw flagError(flag, `${formatValue(text)} is not a number.`);
  return Number(text);
}

/** The items of a list that is separated by commas. */
export function parseList(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

/** Runs library code, and words its errors for the command line: they name `place`, and flags in place of options. */
export function blaming<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    const message = error.message
      .replace(/^[\w.]+: /, '')
      .replace('anchorTolerance', '--anchor-tolerance');
    throw new GeometryError(error.code, `${place}: ${message}`, { cause: error });
  }
}

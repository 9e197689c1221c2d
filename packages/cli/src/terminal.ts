/** Writes one line to stderr. Text from files may hold line breaks and escape codes, which become spaces. */
export function say(line: string): void {
  process.stderr.write(`${line.replace(/\p{Cc}/gu, ' ')}\n`);
}

/** The most rows that a table shows. */
const MAX_ROWS = 24;

/** Writes a table to stderr, with its first column flush left and the others flush right. */
export function sayTable(header: string[], rows: string[][]): void {
  const shown = [header, ...(rows.length > MAX_ROWS ? rows.slice(0, MAX_ROWS - 4) : rows)];
  const widths = header.map((_, column) => Math.max(...shown.map((row) => row[column].length)));
  for (const row of shown) {
    say(
      row
        .map((cell, column) =>
          column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]),
        )
        .join('  '),
    );
  }
  if (shown.length <= rows.length) say(`… and ${rows.length - shown.length + 1} more`);
}

/** A number in at most seven digits, or in full if it has more before the point. */
export function formatNumber(value: number): string {
  return String(Math.abs(value) >= 1e7 ? Math.round(value) : Number(value.toPrecision(7)));
}

/** A count with its noun, whose plural ends in s unless it is given. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

const warnings: string[] = [];

/** A listener for the warnings about a file. They are held back, so that a failure is the only line. */
export function warnAbout(place: string): (warning: { message: string }) => void {
  return ({ message }) => void warnings.push(`warning: ${place}: ${message}`);
}

/** Writes the warnings that have been held back. */
export function sayWarnings(): void {
  warnings.splice(0).forEach(say);
}

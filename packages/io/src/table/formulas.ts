/**
 * Text that a spreadsheet would run as a formula. It is written after an apostrophe, as is such text
 * that has apostrophes before it already, so that reading can take exactly one away.
 */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** Text as it was before it was guarded. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

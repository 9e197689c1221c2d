import { leastBy } from '@x/core';
import Papa from 'papaparse';
import { fileError } from './file-error.js';
import type { ReadOptions } from './layer.js';
import { isNumeric } from './numbers.js';

/** A row of a table that is not blank. */
export interface Row {
  /** Its first line in the file, from 1. */
  line: number;
  cells: string[];
}

/** A table's text, cut into cells. */
export interface Rows {
  delimiter: string;
  rows: Row[];
}

/** In order of preference: a comma may also be a decimal mark, and a space be part of a name. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];

/** How much of a file decides its delimiter. */
const SAMPLE = 1 << 14;

/** Cuts text into rows and cells, at whichever delimiter gives the most rows of one width. */
export function readRows(input: string, options: ReadOptions): Rows {
  const declared = /^"?sep=(.)"?\r?$/im.exec(input.slice(0, 12));
  const text = input.replace(/\r\n?/g, '\n').replace(declared?.[0].trimEnd() ?? '', '');
  const delimiter =
    declared?.[1] ?? leastBy(DELIMITERS, (each) => -agreement(split(text.slice(0, SAMPLE), each)));
  const rows = split(text, delimiter, (line) => {
    throw fileError(
      options,
      `line ${line}: a quotation mark is not closed, or stands in the middle of a value.`,
    );
  });
  return { delimiter, rows };
}

/** How many rows have the same two or more cells. Rows with numbers count for more. */
function agreement(rows: Row[]): number {
  const scores = new Map<number, number>();
  for (const { cells } of rows) {
    // A cell that starts or ends with a delimiter shows that the row was cut at the wrong one.
    if (cells.length < 2 || cells.some((cell) => /^[,;|]$|\d[,;|]$/.test(cell))) continue;
    scores.set(
      cells.length,
      (scores.get(cells.length) ?? 0) + 1 + Math.min(2, cells.filter(isNumeric).length),
    );
  }
  return Math.max(0, ...scores.values());
}

function split(text: string, delimiter: string, onBadQuote?: (line: number) => void): Row[] {
  const rows: Row[] = [];
  const add = (line: number, cells: string[]): unknown =>
    cells.some((cell) => cell !== '') && rows.push({ line, cells });
  if (delimiter === ' ') {
    text.split('\n').forEach((line, i) =>
      add(
        i + 1,
        (line.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1')),
      ),
    );
    return rows;
  }
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      if (errors.some(({ type }) => type === 'Quotes')) onBadQuote?.(line);
      add(
        line,
        data.map((cell) => cell.trim()),
      );
      line += data.join('').split('\n').length;
    },
  });
  return rows;
}

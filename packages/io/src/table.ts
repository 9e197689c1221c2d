import { formatValue, WarningTally } from '@x/core';
import { decodeText } from './decode-text.js';
import { fileError } from './file-error.js';
import { DEGREES, type Feature, type Layer, type ReadOptions } from './layer.js';
import { isNumeric, markOf, readNumber, type DecimalMark } from './numbers.js';
import { readRows, type Row } from './rows.js';

/** Options of `readTable`. */
export interface TableOptions extends ReadOptions {
  /** The columns of x and y, by name or by number from 1. The default goes by the usual names. */
  columns?: readonly [string, string];
  /** The decimal mark. The default is whichever the numbers show. */
  decimal?: DecimalMark;
}

const AXES = [
  {
    x: /^(x|xcoord(inate)?|pointx|easting|east)$/,
    y: /^(y|ycoord(inate)?|pointy|northing|north)$/,
    crs: undefined,
  },
  { x: /^(lon|lng|long|longitude?)$/, y: /^(lat|latitude?)$/, crs: DEGREES },
];

/** A column's name without its case, its punctuation, or a unit in brackets. */
function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[([].*/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/**
 * Reads points from CSV, TSV or XYZ text, with or without a header. The other columns become their
 * properties. Titles, comments and a count above the table are passed over.
 */
export function readTable(input: Uint8Array | string, options: TableOptions = {}): Layer {
  const { delimiter, rows } = readRows(decodeText(input, options), options);
  const { header, body } = findBody(rows, options);
  const names =
    header?.map((name, i) =>
      name === '' || header.indexOf(name) < i ? `column ${i + 1}` : name,
    ) ?? body[0].cells.map((_, i) => ['x', 'y', 'z'][i] ?? `column ${i + 1}`);
  const { axes, crs } = findAxes(names, options);
  const mark = options.decimal ?? findMark(body, delimiter, options);

  // A column is numeric if all its values are; codes such as 007 stay text.
  const isNumber = (cell = ''): boolean =>
    cell === '' || (!Number.isNaN(readNumber(cell, mark)) && !/^0\d|^\d{16,}$/.test(cell));
  const numeric = names.map((_, i) => body.every(({ cells }) => isNumber(cells[i])));
  const tally = new WarningTally();
  const { line: lastLine, cells: lastCells } = body[body.length - 1];
  if (body.length > 1 && lastCells.some((cell) => /^(grand )?(totals?|sum):?$/i.test(cell))) {
    body.pop();
    tally.add('total-row', () => ({
      message: `Line ${lastLine} is a row of totals, and was left out`,
    }));
  }
  const features = body.map(({ line, cells }, index): Feature => {
    if (cells.slice(names.length).some((cell) => cell !== '')) {
      tally.add('long-row', () => ({
        message: `Line ${line} has ${cells.length} values for ${names.length} columns; check its separators`,
        index,
      }));
    }
    const coordinates = axes.map((column) => {
      const value = readNumber(cells[column] ?? '', mark);
      if (Number.isFinite(value)) return value;
      throw fileError(
        options,
        `line ${line}: ${names[column]} is ${cells[column] ? formatValue(cells[column]) : 'missing'}, where a number belongs.`,
        index,
      );
    });
    const valueOf = (i: number): unknown =>
      !cells[i] ? null : numeric[i] ? readNumber(cells[i], mark) : cells[i];
    const columns = Array.from(
      { length: Math.max(names.length, cells.findLastIndex((cell) => cell !== '') + 1) },
      (_, i) => i,
    ).filter((i) => !axes.includes(i));
    return {
      geometry: { type: 'Point', coordinates },
      properties: Object.fromEntries(
        columns.map((i) => [names[i] ?? `column ${i + 1}`, valueOf(i)]),
      ),
    };
  });
  tally.report(options);
  return crs ? { features, crs } : { features };
}

/** The body starts at the first row of the table's width that has a number and names no axis. */
function findBody(rows: Row[], options: TableOptions): { header?: string[]; body: Row[] } {
  const isComment = ({ cells }: Row): boolean => /^(#|\/\/)/.test(cells[0]);
  const numbers = ({ cells }: Row): number => cells.filter(isNumeric).length;
  const isHeader = ({ cells }: Row): boolean =>
    AXES.some(({ x, y }) =>
      [x, y].every((axis) => cells.some((cell) => axis.test(plainName(cell)))),
    );
  const named = rows.slice(0, 100).findIndex(isHeader);
  const start =
    named >= 0
      ? named + 1
      : rows.findIndex((row) => row.cells.length > 1 && !isComment(row) && numbers(row) >= 2);
  // Below the header, a row that starts with # is data if it has numbers: "#1" is a name.
  const body =
    start < 0
      ? []
      : rows
          .slice(start)
          .filter(
            (row) =>
              !isComment(row) ||
              (numbers(row) > 1 && row.cells.length === rows[start - 1]?.cells.length),
          );
  if (body.length === 0)
    throw fileError(
      options,
      rows.length === 0 ? 'the file is empty.' : 'there is no row with two numbers in it.',
    );

  const above = rows[start - 1]?.cells.map((cell, i) =>
    i === 0 ? cell.replace(/^(#|\/\/)\s*/, '') : cell,
  );
  if (above?.[0] === '' && isComment(rows[start - 1])) above.shift();
  while (above?.at(-1) === '') above.pop();
  const fits =
    named >= 0 ||
    (above !== undefined &&
      above.length > body[0].cells.findLastIndex((cell) => cell !== '') &&
      above.filter((cell) => cell !== '').length > 1 &&
      !isComment(rows[start - 1]));
  return { header: fits ? above : undefined, body };
}

function findAxes(names: string[], options: TableOptions): { axes: number[]; crs?: string } {
  const plain = names.map(plainName);
  const known = `The columns are ${names.map(formatValue).join(', ')}`;
  if (options.columns) {
    const axes = options.columns.map((name) => {
      const column = plain.includes(plainName(name))
        ? plain.indexOf(plainName(name))
        : Number(name) - 1;
      if (!(column in names))
        throw fileError(options, `there is no column ${formatValue(name)}. ${known}.`);
      return column;
    });
    return { axes, crs: AXES.find(({ x }) => x.test(plain[axes[0]]))?.crs };
  }
  for (const { x, y, crs } of AXES) {
    const axes = [x, y].map((axis) => plain.findIndex((name) => axis.test(name)));
    if (!axes.includes(-1)) return { axes, crs };
  }
  throw fileError(
    options,
    `no columns are named x and y, or longitude and latitude. ${known}; choose two with --columns.`,
  );
}

/** The decimal mark that most values need. Where none tells, it is a point, unless that is in doubt. */
function findMark(body: Row[], delimiter: string, options: TableOptions): DecimalMark {
  const votes = { '.': 0, ',': 0 };
  let doubt: string | undefined;
  for (const { line, cells } of body) {
    for (const cell of cells) {
      const mark = markOf(cell);
      if (mark === '.' || mark === ',') votes[mark]++;
      else if (mark && (cell.includes(',') || delimiter === ';'))
        doubt ??= `line ${line}: ${formatValue(cell)}`;
    }
  }
  if (doubt && votes['.'] === votes[',']) {
    throw fileError(
      options,
      `${doubt} may have a decimal mark or a thousands separator. Settle it with --decimal point or --decimal comma.`,
    );
  }
  return votes[','] > votes['.'] ? ',' : '.';
}

import { formatValue } from '@x/core';
import { printParseErrorCode, visit } from 'jsonc-parser';
import { fileError } from './file-error.js';
import type { ReadOptions } from './layer.js';

/** `JSON.parse`, with an error that gives the line and column. */
export function parseJson(text: string, options: ReadOptions): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.trim() === '') throw fileError(options, 'the file is empty.');
    throw fileError(options, `this is not JSON${describeFault(text)}.`);
  }
}

function describeFault(text: string): string {
  let fault = '';
  try {
    visit(
      text,
      {
        onError(code, offset, length, line, column) {
          const problem = printParseErrorCode(code)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase();
          const found =
            offset >= text.length
              ? 'the file ends too soon'
              : `${problem} at ${formatValue(text.slice(offset, offset + length))}`;
          fault ||= `: line ${line + 1}, column ${column + 1}: ${found}`;
        },
      },
      { disallowComments: true },
    );
  } catch {
    // Nesting too deep for the search: the message goes without a place.
  }
  return fault;
}

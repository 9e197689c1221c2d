import { formatValue, GeometryError } from './errors.js';

/** Returns an option that is one of its choices, or throws. `subject` names it: `refine: effort`. */
export function readChoice<Choice>(
  value: Choice,
  choices: readonly Choice[],
  subject: string,
): Choice {
  if (choices.includes(value)) return value;
  const names = choices.map(formatValue);
  throw new GeometryError(
    'invalid-option',
    `${subject} is ${formatValue(value)}. Use ${names.slice(0, -1).join(', ')} or ${names.at(-1)}.`,
  );
}

/** Returns an option that is a number and passes a test, or throws. `wanted` says what would pass. */
export function readNumber(
  value: number,
  passes: (value: number) => boolean,
  subject: string,
  wanted: string,
): number {
  if (typeof value === 'number' && passes(value)) return value;
  throw new GeometryError('invalid-option', `${subject} is ${formatValue(value)}. Give ${wanted}.`);
}

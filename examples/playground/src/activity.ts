import { byId, html } from './dom.js';

let current = new AbortController();

/** A message without the name of the function before it, or advice on the command's flags after it. */
function inPlainWords(message: string): string {
  return message
    .replace(/^(?:partition|divide|strips): (.)/, (_, first) => first.toUpperCase())
    .replace(/(?<=\.) [^.]* --[a-z][^.]*\.$/, '');
}

/** Says what is going on, under the map. */
export function setStatus(text: string): void {
  byId('status').textContent = text;
}

/** Lists what was repaired or left out, with coordinates cut to five decimals. */
export function setNotes(notes: string[]): void {
  byId('warnings').replaceChildren(
    ...[...new Set(notes)].map((note) => html('li', note.replace(/(\.\d{5})\d+/g, '$1'))),
  );
}

/** Shows or hides the signs of work in progress. */
export function setBusy(isBusy: boolean): void {
  byId('result').ariaBusy = String(isBusy);
  byId('cancel').hidden = !isBusy;
}

/** Does one thing at a time: this ends whatever was going on. Errors appear on the page. */
export async function begin(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
  current.abort();
  const { signal } = (current = new AbortController());
  byId('error').textContent = '';
  byId('again').hidden = true;
  setBusy(true);
  try {
    await task(signal);
  } catch (error) {
    if (signal.aborted) return;
    byId('error').textContent = inPlainWords((error as Error).message);
    setStatus('That did not work.');
  }
  if (!signal.aborted) setBusy(false);
}

/** Ends what is going on, and offers to run it again. */
export function cancel(): void {
  current.abort();
  setBusy(false);
  setStatus('Cancelled.');
  byId('again').hidden = false;
  byId('again').focus();
}

import { byId, html } from './dom.js';

let current = new AbortController();

/** Says what is going on, under the map. */
export function setStatus(text: string): void {
  byId('status').textContent = text;
}

/** Lists what was repaired or left out. */
export function setNotes(notes: string[]): void {
  byId('warnings').replaceChildren(...[...new Set(notes)].map((note) => html('li', note)));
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
    // Allot's messages start with the name of the function, which means nothing on this page.
    const message = (error as Error).message.replace(
      /^(?:partition|divide|strips): (.)/,
      (_, first) => first.toUpperCase(),
    );
    byId('error').textContent = message;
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

import { distance, type Position } from '@x/core';
import { byId, nudged, pathOf, pointerAt, svg } from './dom.js';

/** A click within this many pixels of the first corner closes the polygon. */
const SNAP = 12;

function show(corners: Position[], [x, y]: Position): void {
  byId('sketch').replaceChildren(
    svg('path', { d: pathOf([[...corners, [x, y]]]) }),
    svg('path', { d: `M${x - 8},${y}h16M${x},${y - 8}v16` }),
    ...corners.map(([cx, cy]) => svg('circle', { cx, cy, r: 4 })),
  );
  byId<HTMLButtonElement>('finish').disabled = corners.length < 3;
}

function setDrawing(isOn: boolean): void {
  const map = byId('map');
  map.classList.toggle('drawing', isOn);
  map.setAttribute('role', isOn ? 'application' : 'group');
  byId('finish').hidden = byId('discard').hidden = !isOn;
  if (isOn) map.tabIndex = 0;
  else map.removeAttribute('tabindex');
  byId('sketch').replaceChildren();
}

/** Lets the user draw a ring on the map. It is in pixels, and undefined if they discard it. */
export function sketchRing(signal: AbortSignal): Promise<Position[] | undefined> {
  const map = byId('map');
  const corners: Position[] = [];
  const { width, height } = map.getBoundingClientRect();
  let cursor: Position = [width / 2, height / 2];
  const listening = new AbortController();
  const options = { signal: listening.signal };
  setDrawing(true);
  show(corners, cursor);
  map.focus();

  return new Promise((resolve) => {
    const end = (ring?: Position[]): void => {
      listening.abort();
      if (document.activeElement?.closest('#stage')) byId('draw').focus({ preventScroll: true });
      setDrawing(false);
      resolve(ring);
    };
    const finish = (): void => (corners.length >= 3 ? end(corners) : undefined);
    const add = (): void => {
      if (corners.length >= 3 && distance(cursor, corners[0]) < SNAP) finish();
      else if (corners.length === 0 || distance(cursor, corners.at(-1)!) > 1) corners.push(cursor);
    };
    const keys: Record<string, () => unknown> = {
      ' ': add,
      Enter: finish,
      Escape: end,
      Backspace: () => corners.pop(),
    };
    const act = (to: Position, action?: () => unknown): void => {
      cursor = to;
      action?.();
      if (!listening.signal.aborted) show(corners, cursor);
    };
    const onKey = (event: KeyboardEvent): void => {
      const to = nudged(cursor, event);
      if (to || keys[event.key]) event.preventDefault();
      act(to ?? cursor, keys[event.key]);
    };
    map.addEventListener('keydown', onKey, options);
    map.addEventListener('pointermove', (event) => act(pointerAt(event)), options);
    map.addEventListener('click', (event) => act(pointerAt(event), add), options);
    map.addEventListener('dblclick', finish, options);
    byId('finish').addEventListener('click', finish, options);
    byId('discard').addEventListener('click', () => end(), options);
    signal.addEventListener('abort', () => end(), options);
  });
}

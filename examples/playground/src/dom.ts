import type { Position } from '@x/core';

/** An element of index.html. */
export function byId<Type extends Element = HTMLElement>(id: string): Type {
  return document.querySelector<Type>(`#${id}`)!;
}

/** A new HTML element. */
export function html(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** A new SVG element, without the attributes that are undefined. */
export function svg(
  tag: string,
  attributes: Record<string, string | number | undefined>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Lines as the data of an SVG path. */
export function pathOf(lines: Position[][]): string {
  return lines
    .map((line) => `M${line.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ')}`)
    .join('');
}

/** Where a pointer is on the map, in pixels. */
export function pointerAt({ clientX, clientY }: MouseEvent): Position {
  const { left, top } = byId('map').getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The nearest position on the map. */
export function onMap([x, y]: Position): Position {
  const { width, height } = byId('map').getBoundingClientRect();
  return [Math.max(0, Math.min(width, x)), Math.max(0, Math.min(height, y))];
}

const ARROWS: Record<string, Position> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where an arrow key moves a position, farther with Shift; nothing for other keys. */
export function nudged([x, y]: Position, { key, shiftKey }: KeyboardEvent): Position | undefined {
  const step = shiftKey ? 50 : 10;
  return ARROWS[key] && onMap([x + step * ARROWS[key][0], y + step * ARROWS[key][1]]);
}

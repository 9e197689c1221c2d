import type { Position } from '@x/core';
import { byId, nudged, onMap, pointerAt, svg } from './dom.js';

/** Numbered pins on the map, which move by pointer or by arrow keys. */
export class AnchorPins {
  private positions: Position[] = [];
  private dragged = -1;

  /** `onMove` gets a pin's new place in pixels, when it is let go. */
  constructor(private readonly onMove: (part: number, to: Position) => void) {}

  /** Pins that exist are kept, and with them the keyboard's focus. */
  show(positions: Position[]): void {
    const group = byId('anchors');
    while (group.children.length > positions.length) group.lastChild!.remove();
    while (group.children.length < positions.length)
      group.append(this.makePin(group.children.length));
    positions.forEach((at, part) => part !== this.dragged && this.place(part, at));
  }

  private place(part: number, at: Position): void {
    this.positions[part] = at;
    byId('anchors').children[part].setAttribute('transform', `translate(${at})`);
  }

  private makePin(part: number): SVGElement {
    const pin = svg(
      'g',
      {
        class: 'anchor',
        tabindex: 0,
        role: 'application',
        'aria-label': `Anchor of part ${part + 1}. Arrow keys move it.`,
      },
      svg('circle', { class: 'reach', r: 20 }),
      svg('circle', { class: 'pin', r: 11 }),
      svg('text', {}, String(part + 1)),
    );
    pin.onpointerdown = ({ pointerId }) => {
      pin.setPointerCapture(pointerId);
      this.dragged = part;
    };
    pin.onpointermove = (event) => {
      if (this.dragged === part) this.place(part, onMap(pointerAt(event)));
    };
    pin.onlostpointercapture = () => {
      this.dragged = -1;
      this.onMove(part, this.positions[part]);
    };
    pin.onkeydown = (event) => {
      const to = nudged(this.positions[part], event);
      if (!to) return;
      event.preventDefault();
      this.place(part, to);
      this.onMove(part, to);
    };
    return pin;
  }
}

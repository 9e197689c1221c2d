import type { Position } from '@x/core';
import { element, escapeXml } from './bytes/xml.js';
import { openRing } from './data/rings.js';
import type { Drawing, Mark } from './drawing/drawing.js';
import { DOT_OUTLINE, pageOf, TITLE_BASELINE, TITLE_SIZE } from './drawing/page.js';
import { INK } from './drawing/palette.js';

/** A drawing as an SVG document. */
export function writeSvg(drawing: Drawing): string {
  const { title, marks } = drawing;
  const { width, height, place } = pageOf(drawing);
  const heading = title
    ? [
        element('title', {}, escapeXml(title)),
        element(
          'text',
          { x: width / 2, y: TITLE_BASELINE, 'font-size': TITLE_SIZE, fill: INK },
          escapeXml(title),
        ),
      ]
    : [];
  const content = [
    element('rect', { width, height, fill: '#ffffff' }),
    ...heading,
    ...marks.map((mark) => markup(mark, place)),
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'sans-serif',
    'text-anchor': 'middle',
    'stroke-linejoin': 'round',
    'fill-rule': 'evenodd',
  };
  return `${element('svg', attributes, `\n${content.join('\n')}\n`)}\n`;
}

function markup(mark: Mark, place: (position: Position) => Position): string {
  const path = (line: Position[]): string => `M${line.map(place).join(' ')}`;
  switch (mark.kind) {
    case 'area': {
      const { polygons, fill = 'none', opacity, stroke, width, title } = mark;
      const d = polygons
        .flat()
        .map((ring) => `${path(openRing(ring))}Z`)
        .join('');
      return element(
        'path',
        { fill, 'fill-opacity': opacity, stroke, 'stroke-width': width, d },
        title && element('title', {}, escapeXml(title)),
      );
    }
    case 'lines':
      return element('path', {
        fill: 'none',
        stroke: mark.stroke,
        'stroke-width': mark.width,
        d: mark.lines.map(path).join(''),
      });
    case 'dot': {
      const { at, radius, fill, stroke, opacity } = mark;
      const [cx, cy] = place(at);
      return element('circle', {
        cx,
        cy,
        r: radius,
        fill,
        'fill-opacity': opacity,
        stroke,
        'stroke-width': stroke && DOT_OUTLINE,
      });
    }
    case 'text': {
      const [x, y] = place(mark.at);
      return element(
        'text',
        { x, y, dy: '0.35em', 'font-size': mark.size, fill: INK },
        escapeXml(mark.text),
      );
    }
  }
}

import type { Position } from '@x/core';
import { scaleOf, type Drawing, type Mark } from './drawing.js';
import { INK } from './palette.js';

const MARGIN = 20;
const TITLE_HEIGHT = 36;

/** A drawing as an SVG document. */
export function writeSvg(drawing: Drawing): string {
  const {
    bounds: [minX, minY, maxX, maxY],
    aspect = 1,
    title,
    marks,
  } = drawing;
  const scale = scaleOf(drawing);
  const mapWidth = Math.ceil((maxX - minX) * aspect * scale);
  const width = Math.max(mapWidth, 10 * (title?.length ?? 0)) + 2 * MARGIN;
  const top = MARGIN + (title ? TITLE_HEIGHT : 0);
  const height = Math.ceil((maxY - minY) * scale) + top + MARGIN;
  const place = ([x, y]: Position): Position =>
    [(width - mapWidth) / 2 + (x - minX) * aspect * scale, top + (maxY - y) * scale].map(
      (value) => Math.round(100 * value) / 100,
    );

  const heading = title
    ? [
        element('title', {}, escapeXml(title)),
        element(
          'text',
          { x: width / 2, y: MARGIN + 14, 'font-size': 18, fill: INK },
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
        .map((ring) => `${path(ring.slice(0, -1))}Z`)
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
        'stroke-width': stroke && 1.5,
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

function element(
  name: string,
  attributes: Record<string, string | number | undefined>,
  content?: string,
): string {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
  );
  return content ? `<${name}${pairs.join('')}>${content}</${name}>` : `<${name}${pairs.join('')}/>`;
}

/** Keeps text text. Characters that XML cannot hold at all become U+FFFD. */
function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd');
}

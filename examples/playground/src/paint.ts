import type { Polygon } from '@x/core';
import type { Mark } from '@x/io';
import { geoGraticule10, geoPath } from 'd3-geo';
import { byId, pathOf, svg } from './dom.js';
import type { View } from './view.js';

/** Around a region of less than about 30 km, the atlas's coasts would be too coarse to be true. */
const LEAST_REACH = 0.005;

function elementOf(mark: Mark): SVGElement {
  switch (mark.kind) {
    case 'area': {
      const { polygons, fill, opacity, stroke, width, title } = mark;
      const attributes = {
        d: pathOf(polygons.flat()),
        fill,
        'fill-opacity': opacity,
        stroke,
        'stroke-width': width,
      };
      return title
        ? svg('path', { ...attributes, class: 'part' }, svg('title', {}, title))
        : svg('path', attributes);
    }
    case 'lines':
      return svg('path', {
        d: pathOf(mark.lines),
        fill: 'none',
        stroke: mark.stroke,
        'stroke-width': mark.width,
      });
    case 'dot':
      return svg('circle', {
        cx: mark.at[0],
        cy: mark.at[1],
        r: mark.radius,
        fill: mark.fill,
        'fill-opacity': mark.opacity,
      });
    case 'text':
      return svg('text', { x: mark.at[0], y: mark.at[1], 'font-size': mark.size }, mark.text);
  }
}

/** Puts marks on the map, in place of the earlier ones. */
export function paint(marks: Mark[]): void {
  byId('marks').replaceChildren(...marks.map(elementOf));
}

/** Draws the countries round a region in degrees. */
export function paintBackdrop({ globe, reach, width, height }: View, countries: Polygon[]): void {
  byId('map').classList.toggle('planar', reach < LEAST_REACH);
  byId('backdrop').replaceChildren();
  if (!globe || reach < LEAST_REACH) return;
  const path = geoPath(
    globe.clipExtent([
      [-2, -2],
      [width + 2, height + 2],
    ]),
  ).digits(1);
  byId('backdrop').append(
    svg('path', { class: 'grid', d: path(geoGraticule10()) ?? '' }),
    svg('path', {
      class: 'land',
      d: path({ type: 'MultiPolygon', coordinates: countries as number[][][][] }) ?? '',
    }),
  );
}

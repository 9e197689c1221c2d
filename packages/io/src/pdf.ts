import { PDFDocument, StandardFonts, type PDFFont } from '@cantoo/pdf-lib';
import type { Position } from '@x/core';
import type { WriteOptions } from './data/layer.js';
import type { Drawing, Mark } from './drawing/drawing.js';
import {
  channelsOf,
  colorText,
  DOT_OUTLINE,
  inStandardFont,
  pathsOf,
  printedPageOf,
  TITLE_BASELINE,
  TITLE_SIZE,
  type Page,
} from './drawing/page.js';
import { INK } from './drawing/palette.js';

/** A drawing as a PDF of one page, with a point for each pixel. */
export async function writePdf(drawing: Drawing, options: WriteOptions = {}): Promise<Uint8Array> {
  const { title, marks } = inStandardFont(drawing, options);
  const { width, height, place } = printedPageOf(drawing);
  // Without dates, the bytes are the same from run to run.
  const pdf = await PDFDocument.create({ updateMetadata: false });
  pdf.setCreator('Allot');
  if (drawing.title) pdf.setTitle(drawing.title);
  const page = pdf.addPage([width, height]).node;
  const font = pdf.embedStandardFont(StandardFonts.Helvetica);
  const fontName = page.newFontDictionary('Sans', font.ref).toString();

  const states = new Map<number, string>();
  const stateOf = (ca: number): string => {
    if (!states.has(ca))
      states.set(ca, page.newExtGState('Clear', pdf.context.obj({ ca })).toString());
    return `${states.get(ca)} gs`;
  };
  const steps = marks.map((mark) => {
    if (mark.kind === 'text') {
      const [x, y] = place(mark.at);
      return show(mark.text, [x, y - 0.35 * mark.size], mark.size, font, fontName);
    }
    const isClear = mark.kind !== 'lines' && mark.opacity !== undefined;
    return isClear ? `q ${stateOf(mark.opacity!)} ${paint(mark, place)} Q` : paint(mark, place);
  });
  const heading = title
    ? show(title, [width / 2, height - TITLE_BASELINE], TITLE_SIZE, font, fontName)
    : '';
  const content = ['1 j', heading, ...steps].join('\n');
  page.addContentStream(pdf.context.register(pdf.context.flateStream(content)));
  return pdf.save({ useObjectStreams: false });
}

/** PDF has no exponents. */
function numbers(...values: number[]): string {
  return values.map((value) => Number(value.toFixed(3))).join(' ');
}

/** Text centred on a point of its baseline. It is written in hexadecimal, so none can end its string. */
function show(
  text: string,
  [x, y]: Position,
  size: number,
  font: PDFFont,
  fontName: string,
): string {
  const start = numbers(x - font.widthOfTextAtSize(text, size) / 2, y);
  return `${colorText(channelsOf(INK))} rg BT ${fontName} ${numbers(size)} Tf ${start} Td ${font.encodeText(text)} Tj ET`;
}

function paint(mark: Exclude<Mark, { kind: 'text' }>, place: Page['place']): string {
  const { stroke } = mark;
  const fill = mark.kind === 'lines' ? undefined : mark.fill;
  const width = mark.kind === 'dot' ? DOT_OUTLINE : (mark.width ?? 1);
  const path =
    mark.kind === 'dot'
      ? circle(place(mark.at), mark.radius)
      : pathsOf(mark, place, ['m', 'l', 'h']);
  if (path === '' || !(fill || stroke)) return '';
  return [
    fill ? `${colorText(channelsOf(fill))} rg` : '',
    stroke ? `${colorText(channelsOf(stroke))} RG ${numbers(width)} w` : '',
    path,
    fill ? (stroke ? 'B*' : 'f*') : 'S',
  ].join(' ');
}

/** How far along its tangents the control points of a quarter circle lie. */
const KAPPA = (4 * (Math.SQRT2 - 1)) / 3;

function circle([x, y]: Position, radius: number): string {
  const quarters = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([cos, sin]) => {
    const turned = [
      [1, KAPPA],
      [KAPPA, 1],
      [0, 1],
    ].flatMap(([u, v]) => [x + radius * (u * cos - v * sin), y + radius * (u * sin + v * cos)]);
    return `${numbers(...turned)} c`;
  });
  return `${numbers(x + radius, y)} m ${quarters.join(' ')} h`;
}

import type { Position } from '@x/core';
import { PDFDocument, registerStdFonts } from 'pdfkit';
import Helvetica from 'pdfkit/standard-fonts/Helvetica';
import type { Drawing, Mark } from './drawing.js';
import type { WriteOptions } from './layer.js';
import {
  DOT_OUTLINE,
  inStandardFont,
  openRing,
  pageOf,
  TITLE_BASELINE,
  TITLE_SIZE,
  type Page,
} from './page.js';
import { INK } from './palette.js';
import { joinBytes } from './source.js';

/** A drawing as a PDF of one page, with a point for each pixel. */
export async function writePdf(drawing: Drawing, options: WriteOptions = {}): Promise<Uint8Array> {
  const { title, marks } = inStandardFont(drawing, options);
  const { width, height, place } = pageOf(drawing);
  // Registered by hand, the font needs no file, so this works in a bundle and in a browser.
  registerStdFonts(Helvetica);
  // A fixed date keeps the bytes the same from run to run.
  const info = {
    Creator: 'Allot',
    CreationDate: new Date(0),
    ...(drawing.title && { Title: drawing.title }),
  };
  const pdf = new PDFDocument({ size: [width, height], margin: 0, info });
  const chunks: Uint8Array[] = [];
  const ended = new Promise((resolve, reject) => {
    pdf
      .on('data', (chunk) => chunks.push(chunk))
      .on('end', resolve)
      .on('error', reject);
  });
  pdf.lineJoin('round');
  if (title) centre(pdf, title, [width / 2, TITLE_BASELINE], TITLE_SIZE);
  for (const mark of marks) {
    pdf.save();
    draw(pdf, mark, place);
    pdf.restore();
  }
  pdf.end();
  await ended;
  return joinBytes(chunks);
}

function draw(pdf: PDFDocument, mark: Mark, place: Page['place']): void {
  if (mark.kind === 'text') {
    const [x, y] = place(mark.at);
    return centre(pdf, mark.text, [x, y + 0.35 * mark.size], mark.size);
  }
  const { stroke } = mark;
  const { fill, opacity } = mark.kind === 'lines' ? { fill: undefined, opacity: undefined } : mark;
  const paths =
    mark.kind === 'dot'
      ? []
      : mark.kind === 'lines'
        ? mark.lines
        : mark.polygons.flat().map(openRing);
  if (!(fill || stroke) || (mark.kind !== 'dot' && paths.every(({ length }) => length === 0)))
    return;

  // PDF allows no change of colour once a path has begun.
  if (fill) pdf.fillColor(fill);
  if (opacity !== undefined) pdf.fillOpacity(opacity);
  if (stroke)
    pdf.strokeColor(stroke).lineWidth(mark.kind === 'dot' ? DOT_OUTLINE : (mark.width ?? 1));
  if (mark.kind === 'dot') pdf.circle(...(place(mark.at) as [number, number]), mark.radius);
  for (const path of paths) {
    path.map(place).forEach(([x, y], i) => (i === 0 ? pdf.moveTo(x, y) : pdf.lineTo(x, y)));
    if (mark.kind === 'area' && path.length > 0) pdf.closePath();
  }
  if (fill && stroke) pdf.fillAndStroke('even-odd');
  else if (fill) pdf.fill('even-odd');
  else pdf.stroke();
}

function centre(pdf: PDFDocument, text: string, [x, y]: Position, size: number): void {
  pdf.fillColor(INK).fontSize(size);
  pdf.text(text, x - pdf.widthOfString(text) / 2, y, { lineBreak: false, baseline: 'alphabetic' });
}

import { boundsOf, type Bounds, type Position } from '@x/core';
import { windowsCodeOf } from './bytes/windows-1252.js';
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

/** Options of `writePostScript`. */
export interface PostScriptOptions extends WriteOptions {
  /** Makes an EPS file, to be placed in another document. */
  encapsulated?: boolean;
}

/** The glyphs that Windows-1252 has from 128 to 159. */
const GLYPHS = `/Euro /.notdef /quotesinglbase /florin /quotedblbase /ellipsis /dagger /daggerdbl
/circumflex /perthousand /Scaron /guilsinglleft /OE /.notdef /Zcaron /.notdef /.notdef /quoteleft
/quoteright /quotedblleft /quotedblright /bullet /endash /emdash /tilde /trademark /scaron
/guilsinglright /oe /.notdef /zcaron /Ydieresis`;

/** Short names for the operators, and Helvetica with the codes of Windows-1252. */
const PROLOG = `/AllotDict 16 dict def AllotDict begin
/M /moveto load def /L /lineto load def /Z /closepath load def /C /setrgbcolor load def
/F { gsave C eofill grestore } bind def
/S { setlinewidth C stroke } bind def
/T { /AllotSans exch selectfont C M dup stringwidth pop -2 div 0 rmoveto show } bind def
/Helvetica findfont dup length dict copy dup /FID undef
dup /Encoding ISOLatin1Encoding 256 array copy
dup 128 [${GLYPHS}] putinterval
dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put put
/AllotSans exch definefont pop end`;

/** A drawing as PostScript of one page, with a point for each pixel. */
export function writePostScript(drawing: Drawing, options: PostScriptOptions = {}): string {
  const { title, marks } = inStandardFont(drawing, options);
  const { width, height, place } = printedPageOf(drawing);
  return [
    `%!PS-Adobe-3.0${options.encapsulated ? ' EPSF-3.0' : ''}`,
    `%%Creator: Allot\n%%BoundingBox: 0 0 ${width} ${height}\n%%LanguageLevel: 2\n%%Pages: 1\n%%EndComments`,
    `%%BeginProlog\n${PROLOG}\n%%EndProlog`,
    ...(options.encapsulated
      ? []
      : [`%%BeginSetup\n<< /PageSize [${width} ${height}] >> setpagedevice\n%%EndSetup`]),
    '%%Page: 1 1\nAllotDict begin 1 setlinejoin',
    ...(title ? [show(title, [width / 2, height - TITLE_BASELINE], TITLE_SIZE)] : []),
    ...paint(marks, place),
    'end showpage\n%%EOF\n',
  ].join('\n');
}

type Shape = Exclude<Mark, { kind: 'text' }>;
type Filled = Extract<Mark, { kind: 'area' | 'dot' }>;

interface Piece {
  mark: Filled;
  bounds: Bounds;
}

/**
 * PostScript has no transparency, so a clear fill is mixed with white. Shading, which is clear and
 * has no outline, would vanish beneath the parts: it is painted again within each, mixed with that.
 */
function* paint(marks: Mark[], place: Page['place']): Generator<string> {
  const shading: Piece[] = [];
  for (const mark of marks) {
    if (mark.kind === 'text') {
      const [x, y] = place(mark.at);
      yield show(mark.text, [x, Number((y - 0.35 * mark.size).toFixed(2))], mark.size);
      continue;
    }
    yield pathOf(mark, place);
    if (mark.kind !== 'lines' && mark.fill) {
      yield `${colorText(mix(WHITE, mark))} F`;
      if (mark.kind === 'area' && (mark.opacity ?? 1) < 1) yield* showThrough(mark, shading, place);
      if (mark.opacity !== undefined && !mark.stroke)
        for (const piece of piecesOf(mark))
          shading.push({ mark: piece, bounds: boundsOnPage(piece, place) });
    }
    const width = mark.kind === 'dot' ? DOT_OUTLINE : (mark.width ?? 1);
    if (mark.stroke) yield `${colorText(channelsOf(mark.stroke))} ${Number(width.toFixed(3))} S`;
  }
}

function* showThrough(cover: Filled, shading: Piece[], place: Page['place']): Generator<string> {
  const [minX, minY, maxX, maxY] = boundsOnPage(cover, place);
  yield 'gsave eoclip';
  for (const { mark, bounds } of shading) {
    // Levels of one shading lie side by side, and need not show through each other.
    if (mark.fill === cover.fill) continue;
    if (bounds[0] > maxX || bounds[1] > maxY || bounds[2] < minX || bounds[3] < minY) continue;
    yield `${pathOf(mark, place)} ${colorText(mix(mix(WHITE, mark), cover))} F`;
  }
  yield 'grestore';
}

function piecesOf(mark: Filled): Filled[] {
  return mark.kind === 'dot'
    ? [mark]
    : mark.polygons.map((polygon) => ({ ...mark, polygons: [polygon] }));
}

function boundsOnPage(mark: Filled, place: Page['place']): Bounds {
  if (mark.kind === 'area') return boundsOf(mark.polygons.flat(2).map(place));
  const [x, y] = place(mark.at);
  return [x - mark.radius, y - mark.radius, x + mark.radius, y + mark.radius];
}

function pathOf(mark: Shape, place: Page['place']): string {
  if (mark.kind === 'dot')
    return `newpath ${place(mark.at).join(' ')} ${Number(mark.radius)} 0 360 arc Z`;
  return `newpath ${pathsOf(mark, place, ['M', 'L', 'Z'])}`;
}

/** All but letters, digits and spaces are written as codes, so that no text can end its string. */
function show(text: string, [x, y]: Position, size: number): string {
  const codes = Array.from(text, (letter, i) => {
    const code = windowsCodeOf(letter)!;
    const escaped = /[\w .,-]/.test(letter) ? letter : `\\${code.toString(8).padStart(3, '0')}`;
    return i % 50 === 49 ? `${escaped}\\\n` : escaped;
  });
  return `(${codes.join('')}) ${x} ${y} ${colorText(channelsOf(INK))} ${Number(size)} T`;
}

const WHITE = [1, 1, 1];

function mix(ground: number[], { fill, opacity = 1 }: Filled): number[] {
  return channelsOf(fill!).map((channel, i) => opacity * channel + (1 - opacity) * ground[i]);
}

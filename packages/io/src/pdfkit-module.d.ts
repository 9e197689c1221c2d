// The published types describe an older release, without these exports.
declare module 'pdfkit' {
  interface Document {
    on(event: 'data', listener: (chunk: Uint8Array) => void): this;
    on(event: 'end' | 'error', listener: (error?: Error) => void): this;
    save(): this;
    restore(): this;
    lineJoin(join: 'round'): this;
    lineWidth(width: number): this;
    moveTo(x: number, y: number): this;
    lineTo(x: number, y: number): this;
    closePath(): this;
    circle(x: number, y: number, radius: number): this;
    fillColor(color: string): this;
    fillOpacity(opacity: number): this;
    strokeColor(color: string): this;
    fill(rule: 'even-odd'): this;
    stroke(): this;
    fillAndStroke(rule: 'even-odd'): this;
    fontSize(size: number): this;
    widthOfString(text: string): number;
    text(
      text: string,
      x: number,
      y: number,
      options: { lineBreak: false; baseline: 'alphabetic' },
    ): this;
    end(): void;
  }
  export type PDFDocument = Document;
  export const PDFDocument: new (options: {
    size: [number, number];
    margin: number;
    info: Record<string, string | Date>;
  }) => Document;
  export function registerStdFonts(...fonts: unknown[]): void;
}

declare module 'pdfkit/standard-fonts/Helvetica' {
  const font: unknown;
  export default font;
}

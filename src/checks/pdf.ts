import { once } from 'node:events';
import PDFDocument from 'pdfkit';
import { latin1 } from '../values/latin1.ts';

export interface TextStyle {
  size?: number;
  bold?: boolean;
  grey?: boolean;
  /** The x is the right edge. */
  right?: boolean;
  /** Longer text is made smaller until it fits. */
  width?: number;
}

/** Letter pages, written as they are made, in points from the top left. */
export class Pdf {
  readonly #document: PDFKit.PDFDocument;
  #failure: Error | undefined;

  constructor(file: { writeBytes(bytes: Uint8Array): void }, title: string) {
    this.#document = new PDFDocument({
      size: 'LETTER',
      margin: 0,
      autoFirstPage: false,
      info: { Title: title, Creator: 'pps' },
    });
    this.#document.on('data', (bytes: Buffer) => {
      try {
        file.writeBytes(bytes);
      } catch (error) {
        this.#failure ??= error as Error;
      }
    });
  }

  page(): void {
    this.#document.addPage();
  }

  /** The standard fonts have only Latin-1. */
  text(x: number, y: number, written: string, { size = 9, bold, grey, right, width = Infinity }: TextStyle = {}): void {
    const text = latin1(written);
    const document = this.#document
      .font(bold ? 'Helvetica-Bold' : 'Helvetica')
      .fontSize(size)
      .fillColor(grey ? '#555' : '#000');
    const natural = document.widthOfString(text);
    if (natural > width) document.fontSize((size * width) / natural);
    document.text(text, right ? x - Math.min(natural, width) : x, y, { lineBreak: false });
  }

  rule(from: number, to: number, y: number, dashed = false): void {
    const line = this.#document.moveTo(from, y).lineTo(to, y).lineWidth(0.5).strokeColor('#777');
    (dashed ? line.dash(3, { space: 3 }) : line.undash()).stroke();
  }

  async finish(): Promise<void> {
    const ended = once(this.#document, 'end');
    this.#document.end();
    await ended;
    if (this.#failure) throw this.#failure;
  }
}

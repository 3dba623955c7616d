import { readFileSync } from 'node:fs';
import { attempt } from '../values/refusal.ts';

const NEW_LINE = 0x0a;

/** A report or data file by line number. It stays as bytes, since a register may have 100,000 lines. */
export class TextFile {
  readonly #bytes: Buffer;
  readonly #starts: number[] = [];

  constructor(path: string) {
    this.#bytes = attempt('read the file', () => readFileSync(path));
    for (let at = 0; at < this.#bytes.length; at = this.#bytes.indexOf(NEW_LINE, at) + 1 || Infinity)
      this.#starts.push(at);
  }

  get length(): number {
    return this.#starts.length;
  }

  line(index: number): string {
    const start = this.#starts[index];
    return start === undefined
      ? ''
      : this.#bytes.toString('utf8', start, this.#starts[index + 1]).replace(/[\f\r\n]/g, '');
  }
}

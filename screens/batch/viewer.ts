import { VIEWER, viewerMap } from '../../maps/viewer.ts';
import { REPORT_WIDTH } from '../../src/files/report.ts';
import type { TextFile } from '../../src/files/text-file.ts';
import { onLine } from '../../src/terminal/screen-map.ts';
import { COMMAND } from '../../src/terminal/screen.ts';
import { cellsOf, fold, widthOf } from '../../src/values/text.ts';
import { pagingKeys } from '../conversation/pager.ts';
import { type Keys, type Panel, type Reply, type View, failure, lineValues } from '../conversation/panel.ts';

/** One shift shows the rest of a report's line. */
const SHIFT = REPORT_WIDTH - VIEWER.columns;

/** Reads a report that is wider and longer than the screen. */
export class Viewer implements Panel {
  readonly greeting = 'U0050 F10 and F11 shift sideways. FIND and some text, after ===>, looks for it.';
  #top = 0;
  #left = 0;
  #sought = '';
  #found: number | undefined;

  constructor(
    private readonly name: string,
    private readonly file: TextFile,
  ) {}

  get #lines(): string[] {
    return Array.from({ length: Math.min(VIEWER.lines, this.file.length - this.#top) }, (_, line) =>
      this.file.line(this.#top + line),
    );
  }

  view(): View {
    const lines = this.#lines.map((text) => {
      const [first = '', ...rest] = cellsOf(text).slice(this.#left);
      return { line: (first || ' ') + rest.join('') };
    });
    const position = `Lines ${this.#top + 1}-${this.#top + lines.length} of ${this.file.length}, cols ${this.#left + 1}-${this.#left + VIEWER.columns}`;
    const marked = this.#found === undefined ? [] : [onLine('line', this.#found - this.#top)];
    return { map: viewerMap, values: { file: this.name, position, ...lineValues(lines) }, marked, cursor: COMMAND };
  }

  keys(): Keys {
    const canGo = (step: number) => (step < 0 ? this.#top > 0 : this.#top + VIEWER.lines < this.file.length);
    const widest = Math.max(REPORT_WIDTH, ...this.#lines.map(widthOf));
    const shift = (step: number) => (): Reply => {
      if (step < 0 ? this.#left === 0 : this.#left + VIEWER.columns >= widest)
        return failure('U0005 This is the edge of the report.');
      this.#left += step * SHIFT;
      return {};
    };
    return {
      5: { label: 'FindNext', run: () => this.#find(this.#sought) },
      ...pagingKeys(canGo, (step) => this.#scrollTo(this.#top + step * VIEWER.lines)),
      10: { label: 'Left', run: shift(-1) },
      11: { label: 'Right', run: shift(1) },
    };
  }

  command(verb: string, rest: string): Reply | undefined {
    if (verb === 'TOP') return this.#scrollTo(0);
    if (verb === 'BOTTOM' || verb === 'BOT') return this.#scrollTo(this.file.length - VIEWER.lines);
    return verb === 'FIND' || verb === 'F'
      ? this.#find(rest.replace(/^(['"])(.*)\1$/, '$2') || this.#sought)
      : undefined;
  }

  #scrollTo(line: number): Reply {
    this.#top = Math.max(0, line);
    this.#found = undefined;
    return {};
  }

  #find(text: string): Reply {
    if (text === '') return failure('U0051 Key FIND and the text to look for after ===>.');
    const from = this.#found !== undefined && text === this.#sought ? this.#found + 1 : this.#top;
    const wanted = fold((this.#sought = text));
    for (let step = 0; step < this.file.length; step++) {
      const index = (from + step) % this.file.length;
      const line = fold(this.file.line(index));
      if (!line.includes(wanted)) continue;
      if (index < this.#top || index >= this.#top + VIEWER.lines) this.#top = Math.max(0, index - 1);
      this.#found = index;
      const column = widthOf(line.slice(0, line.indexOf(wanted)));
      const inSight = column >= this.#left && column + wanted.length <= this.#left + VIEWER.columns;
      if (!inSight) this.#left = Math.max(0, Math.ceil((column + wanted.length - VIEWER.columns) / SHIFT)) * SHIFT;
      return { message: `U0052 Found on line ${index + 1}${index < from ? ', after starting again at the top' : ''}.` };
    }
    return failure(`U0053 No line holds ${text}.`);
  }
}

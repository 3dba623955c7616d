import type { ControlTables } from '../../src/dictionary/control-tables.ts';
import type { Element } from '../../src/dictionary/element.ts';
import { choicesOf } from '../../src/dictionary/show-value.ts';
import { type MapField, type MapKind, type ScreenMap, labelColumn, onLine } from '../../src/terminal/screen-map.ts';
import type { Attention, Position, Screen, ScreenField, Tone } from '../../src/terminal/screen.ts';
import { cellsOf, fit, fold, wrap } from '../../src/values/text.ts';
import type { Legend } from './compose.ts';

/** The box, with a blank column on either side. It leaves the header and the footer in sight. */
const BOX = { top: 3, bottom: 19, col: 6, width: 70 };
const TEXT = { col: BOX.col + 2, width: BOX.width - 4 };
const MOST_LINES = BOX.bottom - BOX.top - 1;

const KEYING: Partial<Record<MapKind, string>> = {
  entry:
    'Enter checks what you keyed and saves nothing. F5 updates. Key * to remove a value; blanking a field leaves it as it was. F9 jumps to Next Func.',
};
const EVERYWHERE =
  'F1 on a field explains that field. Next Func takes any function code, and ID, Name or SSN selects an employee. ?word finds a function.';

interface Line {
  text: string;
  code?: string;
}

const paragraphs = (...texts: (string | undefined)[]): Line[] =>
  wrap(texts.filter(Boolean).join('\n').replaceAll('\n', '\n\n'), TEXT.width).map((text) => ({ text }));

const heading = ({ label, number }: Element): string => (number ? `${label} (element ${number})` : label);

function format(element: Element): string {
  if (element.type === 'date') return ' Keyed as MMDDYY.';
  if (element.type === 'money' || element.type === 'decimal') return ' Key the decimal point, and no commas.';
  return '';
}

/** The field that a cursor position points at: its label, its data or its translation. */
export const fieldAt = (fields: readonly MapField[], { row, col }: Position): MapField | undefined =>
  fields.find(
    (field) =>
      field.row === row &&
      col >= labelColumn(field) &&
      col < field.col + field.width + (field.meaning ?? 0) &&
      field.help !== '',
  );

/** F1's boxed window over a screen. */
export class HelpWindow {
  #page = 0;
  #find = '';

  private constructor(
    private readonly title: string,
    private readonly about: Line[],
    private readonly choices: Line[] = [],
    /** The input field that a chosen code goes into. */
    readonly target?: string,
    private readonly row = 0,
  ) {}

  static forScreen(map: ScreenMap, message?: string): HelpWindow {
    return new HelpWindow(map.title, paragraphs(message, map.help, KEYING[map.kind], EVERYWHERE));
  }

  static forField(field: MapField, open: boolean, tables: ControlTables, message?: string): HelpWindow {
    const { help, label, name, row } = field;
    if (typeof help === 'string')
      return new HelpWindow(label?.replace(/\W+$/, '') || 'Help', paragraphs(message, help), [], undefined, row);
    const [element] = help;
    if (!element || help.length > 1) {
      const entries = help.map((each) => {
        const codes = choicesOf(each, tables).map((choice) => choice.join(' '));
        return `${heading(each)}: ${each.help} ${codes.join('; ')}`;
      });
      return new HelpWindow(label ?? 'Help', paragraphs(message, ...entries), [], undefined, row);
    }
    const choices = choicesOf(element, tables).map(([code, meaning]) => ({
      code,
      text: `${code.padEnd(field.width)}  ${meaning}`,
    }));
    return new HelpWindow(
      heading(element),
      paragraphs(message, element.help + (open ? format(element) : '')),
      choices,
      open ? name : undefined,
      row,
    );
  }

  /** A long list of codes gets a field to search it by. */
  get #searchable(): boolean {
    return this.about.length + 1 + this.choices.length > MOST_LINES && this.choices.length > 0;
  }

  get #pages(): Line[][] {
    const found = this.choices.filter(({ text }) => fold(text).includes(fold(this.#find)));
    const fixed = this.choices.length > 0 ? [...this.about.slice(0, MOST_LINES - 4), { text: '' }] : [];
    const paged = this.choices.length > 0 ? found : this.about;
    const room = MOST_LINES - fixed.length;
    return Array.from({ length: Math.max(1, Math.ceil(paged.length / room)) }, (_, page) => [
      ...fixed,
      ...paged.slice(page * room, (page + 1) * room),
    ]);
  }

  get #lines(): Line[] {
    return this.#pages[this.#page] ?? [];
  }

  /** Below the field if there is room, or else above it, or else at the top. */
  get #top(): number {
    const height = (this.#searchable ? MOST_LINES : this.#lines.length) + 2;
    if (this.row >= BOX.top && this.row + height <= BOX.bottom) return this.row + 1;
    return Math.max(BOX.top, Math.min(this.row, BOX.bottom + 1) - height);
  }

  get legend(): Legend {
    const paging = this.#pages.length > 1 ? { 7: { label: 'Backward' }, 8: { label: 'Forward' } } : {};
    return { 1: { label: 'ScrnHelp' }, 3: { label: 'Return' }, ...paging, 12: { label: 'Cancel' } };
  }

  get hint(): string {
    return this.target && this.choices.length > 0
      ? 'Put the cursor on a code and press Enter, or press F3 to return.'
      : 'Press F3 to return.';
  }

  /** Says how the window ends, or nothing if it stays open. */
  respond({ key, cursor, modified }: Attention): { code?: string } | undefined {
    const lines = this.#lines;
    if (modified.find !== undefined && modified.find.trim() !== this.#find && key !== 3 && key !== 12) {
      this.#find = modified.find.trim();
      this.#page = 0;
    } else if (key === 7 || key === 8)
      this.#page = Math.max(0, Math.min(this.#pages.length - 1, this.#page + (key === 7 ? -1 : 1)));
    else if (key === 'enter') {
      const marked = lines.find((_, line) => modified[onLine('code', line)]?.trim());
      return { code: (marked ?? lines[cursor.row - this.#top - 1])?.code };
    } else if (key === 3 || key === 12 || key === 'quit') return {};
    return undefined;
  }

  over(under: readonly ScreenField[]): Screen {
    const [top, lines, pages] = [this.#top, this.#lines, this.#pages.length];
    const bottom = top + (this.#searchable ? MOST_LINES : lines.length) + 1;
    const put = (row: number, col: number, text: string, tone: Tone, width = text.length): ScreenField => ({
      row,
      col,
      width,
      text,
      tone,
    });
    const rule = (row: number, text: string) =>
      put(row, BOX.col, `${`+-${text && ` ${text} `}`.padEnd(BOX.width - 1, '-')}+`, 'data');

    const fields = [
      rule(top, this.title.slice(0, TEXT.width - 2)),
      rule(bottom, pages > 1 ? `Page ${this.#page + 1} of ${pages}` : ''),
    ];
    for (let row = top + 1; row < bottom; row++)
      fields.push(put(row, BOX.col, '|', 'data'), put(row, BOX.col + BOX.width - 1, '|', 'data'));
    lines.forEach(({ text, code }, line) => {
      const row = top + 1 + line;
      if (code === undefined) {
        if (text !== '') fields.push(put(row, TEXT.col, text, 'label', TEXT.width));
        return;
      }
      if (this.target) fields.push({ ...put(row, TEXT.col, '', 'input', 1), input: { name: onLine('code', line) } });
      fields.push(put(row, TEXT.col + 2, text, 'data', TEXT.width - 2));
    });
    const cursor = fields.find(({ input }) => input) ?? { row: top + 1, col: TEXT.col };
    if (this.#searchable) {
      const row = top + lines.findLastIndex(({ code }) => code === undefined) + 1;
      fields.push(put(row, TEXT.col, 'Find:', 'label'), {
        ...put(row, TEXT.col + 6, this.#find, 'input', 20),
        input: { name: 'find' },
      });
    }
    const around = under
      .flatMap((field) => (field.row < top || field.row > bottom ? [field] : beside(field)))
      .map(protect);
    return { fields: [...around, ...fields], cursor: { row: cursor.row, col: cursor.col } };
  }
}

/** The command line stays open, so that a keyboard without PF keys can close the window. */
const protect = (field: ScreenField): ScreenField =>
  field.input?.name === 'command'
    ? { ...field, text: '' }
    : { ...field, input: undefined, text: field.input?.hidden ? '' : field.text };

/** The parts of a field that show to the left and right of the window. */
function beside(field: ScreenField): ScreenField[] {
  const cells = cellsOf(fit(field.text, field.width));
  const part = (from: number, to: number): ScreenField[] => {
    const [start, end] = [Math.max(from, field.col), Math.min(to, field.col + field.width)];
    return start < end
      ? [{ ...field, col: start, width: end - start, text: cells.slice(start - field.col, end - field.col).join('') }]
      : [];
  };
  return [...part(1, BOX.col - 1), ...part(BOX.col + BOX.width + 1, Infinity)];
}

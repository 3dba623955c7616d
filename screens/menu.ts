import { MENU_LINES, menuMap } from '../maps/menu.ts';
import type { ScreenMap } from '../src/terminal/screen-map.ts';
import { COLUMNS } from '../src/terminal/screen.ts';
import { counted, fold } from '../src/values/text.ts';
import { Pager, pagesFor } from './conversation/pager.ts';
import { type Desk, type Panel, type ScreenFunction, lineValues } from './conversation/panel.ts';
import { recordValues } from './record/record-values.ts';

function menuPanel({ record, tables, office }: Desk, map: ScreenMap, items: readonly ScreenFunction[]): Panel {
  const pager = new Pager(() => pagesFor([items, 2 * MENU_LINES]));
  const columns = () => {
    const page = pager.slice(items, 2 * MENU_LINES);
    const half = Math.ceil(page.length / 2);
    return [page.slice(0, half), page.slice(half)] as const;
  };
  const lines = (some: ScreenFunction[]) => some.map(({ code, title }) => ({ code, title }));
  const selected = record && recordValues(map, { record, tables, today: office.today() });
  return {
    view() {
      const [left, right] = columns();
      const values = {
        ...selected,
        changed: undefined,
        page: pager.label,
        ...lineValues(lines(left), 'left.'),
        ...lineValues(lines(right), 'right.'),
      };
      return { map, values };
    },
    keys: () => pager.keys(),
    enter({ cursor, line }) {
      const chosen = columns()[cursor.col > COLUMNS / 2 ? 1 : 0][line ?? -1];
      return chosen
        ? { go: { code: chosen.code } }
        : { message: 'U0002 Key a code in Next Func, or put the cursor on one.' };
    },
  };
}

/** A menu lists the functions that name it as theirs. */
export function menu(code: string, title: string, help: string, parent?: string): ScreenFunction {
  const map = menuMap(code, title, help);
  return {
    code,
    title,
    menu: parent,
    map,
    open: (desk) =>
      menuPanel(
        desk,
        map,
        desk.functions.filter((item) => item.menu === code),
      ),
  };
}

/** Those with the word in their title come first, then those that only have a field of that name. */
export function searchMenu(desk: Desk, text: string): Panel {
  const words = fold(text).split(/\s+/).filter(Boolean);
  const hasWords = (...texts: (string | undefined)[]) => {
    const whole = ` ${fold(texts.join(' '))}`;
    return words.every((word) => whole.includes(` ${word}`) || whole.replaceAll('-', '').includes(` ${word}`));
  };
  const labels = ({ fields }: ScreenMap) =>
    fields.flatMap(({ label, help }) => [
      label,
      ...(typeof help === 'string' ? [] : help.map((element) => element.label)),
    ]);
  const byTitle = desk.functions.filter(({ code, title }) => hasWords(code, title));
  const byContent = desk.functions.filter(({ title, keywords, map }) =>
    hasWords(title, keywords, map.help, ...labels(map)),
  );
  const found = [...new Set([...byTitle, ...byContent])];

  const map = menuMap(
    'FIND',
    'Find a Function',
    'The functions whose title, help or fields hold the word. A code that begins with I shows, E changes, and R runs a job.',
  );
  const greeting =
    found.length === 0
      ? `U0018 No function has to do with ${text}. ? alone lists them all.`
      : `U0019 ${counted(found.length, 'function')} found.`;
  return { ...menuPanel(desk, map, found), greeting };
}

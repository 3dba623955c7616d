import { Pager } from '../conversation/pager.ts';
import type { Desk, ScreenFunction } from '../conversation/panel.ts';
import { type RecordScreen, type Subject, pagesOf } from './record-screen.ts';
import { recordValues } from './record-values.ts';

export function subjectAt({ record, tables, office }: Desk): Subject {
  if (!record) throw new Error('The function needs a selected employee');
  return { record, tables, today: office.today() };
}

/** Makes an inquiry function of a screen. */
export const inquiry = (screen: RecordScreen): ScreenFunction => ({
  ...screen,
  title: screen.map.title,
  menu: 'IEDB',
  forEmployee: true,
  open(desk) {
    const subject = subjectAt(desk);
    const pages = pagesOf(screen, subject);
    const pager = new Pager(() => pages.length);
    return {
      view: () => ({
        map: screen.map,
        values: { ...recordValues(screen.map, subject, pages[pager.page]), page: pager.label },
      }),
      keys: () => pager.keys(),
      // Enter reads the record again, in case someone has changed it.
      enter: () => ({ go: { code: screen.code } }),
    };
  },
});

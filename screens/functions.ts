// Every function, in the order of its menu.
import { browseMap } from '../maps/browse.ts';
import { eaddMap } from '../maps/eadd.ts';
import { ealnMap } from '../maps/ealn.ts';
import { echkMap } from '../maps/echk.ts';
import { eeidMap } from '../maps/eeid.ts';
import { eperMap } from '../maps/eper.ts';
import { etaxMap } from '../maps/etax.ts';
import { iaddMap } from '../maps/iadd.ts';
import { igenMap } from '../maps/igen.ts';
import { itaxMap } from '../maps/itax.ts';
import { JOBS } from '../src/jobs/registry.ts';
import { launch } from './batch/launch.ts';
import { irun } from './batch/runs.ts';
import { openBrowse } from './browse.ts';
import { BROWSE, FIRST_INQUIRY, MAIN_MENU } from './conversation/navigator.ts';
import type { ScreenFunction } from './conversation/panel.ts';
import { menu } from './menu.ts';
import { ipar } from './payments.ts';
import { eapp, iapp } from './record/appointments.ts';
import { ibal } from './record/balances.ts';
import { consistencyCheck, entry, hireBundle } from './record/entry.ts';
import { inquiry } from './record/inquiry.ts';

const eeid = { code: 'EEID', map: eeidMap };
const eadd = { code: 'EADD', map: eaddMap };
const eper = { code: 'EPER', map: eperMap };
const etax = { code: 'ETAX', map: etaxMap };
const ealn = { code: 'EALN', map: ealnMap, keywords: 'alien nonresident' };
const echk = { code: 'ECHK', map: echkMap, keywords: 'ach' };

export const FUNCTIONS: readonly ScreenFunction[] = [
  menu(
    MAIN_MENU,
    'Main Menu',
    'Where every task begins. Any function can be opened from any screen, without its menu.',
  ),
  menu('IEDB', 'Employee Inquiry', 'The screens that show an employee. None of them changes anything.', MAIN_MENU),
  menu(
    'EEDB',
    'Employee Entry/Update',
    'The screens that change an employee, and the bundle that adds one.',
    MAIN_MENU,
  ),
  ipar,
  menu(
    'BTCH',
    'Batch Jobs and Reports',
    'The jobs that you can start, and the list of those that have run.',
    MAIN_MENU,
  ),
  {
    code: BROWSE,
    title: browseMap.title,
    menu: MAIN_MENU,
    map: browseMap,
    keywords: 'search find',
    open: (desk) => openBrowse(desk, FIRST_INQUIRY),
  },

  inquiry({ code: 'IGEN', map: igenMap }),
  inquiry({ code: 'IADD', map: iaddMap }),
  inquiry(iapp),
  inquiry({ code: 'ITAX', map: itaxMap }),
  inquiry(ibal),

  hireBundle('HIRE', 'New Hire Bundle', [eeid, eper, eadd, etax, ealn, echk, eapp]),
  ...[eeid, eadd, eper, eapp, etax, ealn, echk].map(entry),
  consistencyCheck,

  ...JOBS.map(launch),
  irun,
];

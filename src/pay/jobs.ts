import { PAY_SCHEDULE } from '../dictionary/codes.ts';
import { SWITCH, defineJob } from '../jobs/job.ts';
import { addDays, yearOf } from '../values/dates.ts';
import { nextPeriod } from './plan-payroll.ts';

const PERIOD = {
  cycle: { label: 'Pay cycle', ...PAY_SCHEDULE, required: true, help: 'The schedule whose appointments are paid.' },
  end: { label: 'Period end', type: 'date', required: true, help: 'The last day of the pay period.' },
} as const;

const PAYROLL_FILES = {
  'register.txt': 'The printed register and its control totals',
  'exceptions.txt': 'Who was not paid, what was not taken, and whose bank account changed',
  'register.csv': 'One row for each payment',
  'earnings.csv': 'One row for each earning',
  'deductions.csv': 'One row for each tax and deduction',
  'contributions.csv': "The employer's share of FICA",
  'ach.txt': 'The NACHA file for the bank (when final)',
  'journal.csv': 'The journal by account and fund (when final)',
};

export const computeJob = defineJob({
  name: 'compute',
  programs: ['PPP400', 'PPP390'],
  code: 'RCMP',
  role: 'payroll',
  title: 'Payroll Compute',
  help: 'Figures gross to net for one pay period. A trial may be repeated and changes no pay. A final run posts the period, once, and writes the bank file and the journal.',
  parameters: {
    ...PERIOD,
    final: { label: 'Final', ...SWITCH, help: 'Post the period. Otherwise the run is a trial.' },
  },
  commit: { parameter: 'final', verb: 'Post' },
  outputs: PAYROLL_FILES,
  secrets: ['ach.txt'],
  propose: async (office, { cycle }) => (cycle ? { end: (await nextPeriod(office, cycle)).end } : {}),
  run: async (job, { cycle, end, final }) => (await import('./compute.ts')).compute(job, cycle, end, final === 'Y'),
});

export const payrollFilesJob = defineJob({
  name: 'payroll-files',
  programs: [],
  code: 'RFIL',
  role: 'payroll',
  title: 'Rewrite Payroll Files',
  help: 'Writes the register, bank file and journal of a posted payroll again, byte for byte, whatever has changed since.',
  parameters: PERIOD,
  outputs: PAYROLL_FILES,
  secrets: ['ach.txt'],
  propose: async (office, { cycle }) => (cycle ? { end: addDays((await nextPeriod(office, cycle)).begin, -1) } : {}),
  run: async (job, { cycle, end }) => (await import('./rewrite-files.ts')).rewriteFiles(job, cycle, end),
});

export const payCalendarJob = defineJob({
  name: 'pay-calendar',
  programs: [],
  code: 'RCAL',
  role: 'inquiry',
  title: 'Pay Calendar',
  help: "Lists a year's pay periods and paydays. To move a payday, change it in calendar.csv and import that file.",
  parameters: {
    year: {
      label: 'Year',
      type: 'integer',
      least: 1990,
      most: 2150,
      help: "The year of the paydays; the business date's if empty.",
    },
  },
  outputs: { 'calendar.txt': 'The printed calendar', 'calendar.csv': 'The same, as an import file' },
  propose: (office) => Promise.resolve({ year: yearOf(office.today()) }),
  run: async (job, { year }) =>
    (await import('./print-calendar.ts')).printCalendar(job, year ?? yearOf(job.office.today())),
});

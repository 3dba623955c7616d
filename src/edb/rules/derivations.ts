import type { Employee, EmployeeRecord } from '../../dictionary/record.ts';
import { FOREVER, type IsoDate, daysBetween, earlier } from '../../values/dates.ts';
import { Exact } from '../../values/money.ts';
import { appointmentOf, isNonresident, mainAppointment, separationOf, standingAppointments } from './employment.ts';
import { type EditContext, type Finding, isBefore, onAppointment, onDistribution } from './finding.ts';

/** Fills in what follows from the keyed values, and says where it overrode one. A keyed code is never replaced. */
export function derive(draft: EmployeeRecord, { today }: Pick<EditContext, 'today' | 'tables'>): Finding[] {
  const { employee } = draft;
  employee.original_hire_date ??= employee.hire_date;
  employee.pay_schedule ??= mainAppointment(draft, today)?.pay_schedule ?? null;
  for (const job of draft.appointments) job.appointment_department ??= employee.home_department;
  for (const line of draft.distributions) {
    line.distribution_department ??= appointmentOf(draft, line.distribution)?.appointment_department ?? null;
  }
  if (draft.appointments.length > 0 && (employee.retirement === null || employee.fica === null)) {
    employee.retirement ??= employee.fica ? RETIREMENT_WITH[employee.fica] : retirementSystem(draft, today);
    employee.fica ??= ficaWith(employee.retirement, draft, today);
  }
  return [...endAtSeparation(draft), ...endWithAppointments(draft)];
}

const RETIREMENT_WITH = { E: 'U', M: 'H', N: 'N' } as const;

/** Outside a retirement system, only the exempt escape OASDI. */
function ficaWith(retirement: Employee['retirement'], record: EmployeeRecord, today: IsoDate): Employee['fica'] {
  if (retirement === 'H') return 'M';
  return retirement === 'N' && retirementSystem(record, today) === 'N' ? 'N' : 'E';
}

function retirementSystem(record: EmployeeRecord, today: IsoDate): 'U' | 'H' | 'N' {
  const { employee } = record;
  const jobs = standingAppointments(record, today);
  const timeIn = (some: typeof jobs) => Exact.sum(0, ...some.map((job) => job.appointment_percent ?? 0));

  const exemptVisa = isNonresident(employee) && ['F1', 'J1', 'M1', 'Q1'].includes(employee.visa ?? '');
  const student = (employee.student_status === '3' || employee.student_status === '4') && timeIn(jobs).lt('0.8');
  if (exemptVisa || student) return 'N';

  const lasting = jobs.filter(
    ({ appointment_type: type, appointment_begin: begin, appointment_end: end }) =>
      type === '2' ||
      type === '7' ||
      ((type === '1' || type === '5') && daysBetween(begin ?? today, end ?? FOREVER) >= 364),
  );
  return timeIn(lasting).gte('0.5') ? 'U' : 'H';
}

const runsPast = (begin: IsoDate | null, end: IsoDate | null, last: IsoDate): boolean =>
  (end ?? FOREVER) > last && !isBefore(last, begin);

function* endAtSeparation(draft: EmployeeRecord): Iterable<Finding> {
  const separated = separationOf(draft.employee);
  if (separated === null) return;
  for (const job of draft.appointments) {
    if (!runsPast(job.appointment_begin, job.appointment_end, separated)) continue;
    job.appointment_end = separated;
    yield onAppointment('endedBySeparation', job, 'appointment_end');
  }
  const { last_day_on_pay: lastDay, hire_date: hired } = draft.employee;
  const lastPaid = lastDay === null || isBefore(lastDay, hired) ? separated : earlier(lastDay, separated);
  for (const line of draft.distributions) {
    if (!runsPast(line.begin, line.end, lastPaid)) continue;
    line.end = lastPaid;
    yield onDistribution('endedBySeparation', line, 'end');
  }
}

function* endWithAppointments(draft: EmployeeRecord): Iterable<Finding> {
  for (const line of draft.distributions) {
    const last = appointmentOf(draft, line.distribution)?.appointment_end ?? null;
    if (last === null || !runsPast(line.begin, line.end, last)) continue;
    line.end = last;
    yield onDistribution('endedWithAppointment', line, 'end');
  }
}

import { CONTROL_TABLES } from '../src/dictionary/control-tables.ts';
import { type ScreenMap, caption, group, shown, value } from '../src/terminal/screen-map.ts';

const { program, unit, flsa } = CONTROL_TABLES.titles.elements;
const { sub_location: subLocation } = CONTROL_TABLES.departments.elements;

const distribution = (row: number, slot: number) => [
  shown(row, 2, 'Dis:', 'distribution.distribution', { slot }),
  shown(row, 11, 'L/A/C/F/P/S', 'distribution.location', { slot }),
  shown(row, 25, '', 'distribution.account', { slot }),
  shown(row, 32, '', 'distribution.cost_center', { slot }),
  shown(row, 37, '', 'distribution.fund', { slot }),
  shown(row, 43, '', 'distribution.project', { slot }),
  shown(row, 50, '', 'distribution.sub', { slot }),
  value(row, 53, '', `charged.${slot}`, 27, group('distribution.distribution_department')),
  shown(row + 1, 3, 'Begin:', 'distribution.begin', { slot }),
  shown(row + 1, 20, 'Dis %:', 'distribution.percent', { slot }),
  shown(row + 1, 34, 'Rate/Amt:', 'distribution.rate', { slot }),
  value(row + 1, 55, 'Step/OA:', `step.${slot}`, 6, group('distribution.step', 'distribution.off_scale')),
  shown(row + 1, 72, 'DOS:', 'distribution.dos', { slot }),
  shown(row + 2, 3, 'End  :', 'distribution.end', { slot }),
  shown(row + 2, 22, 'FTE:', 'distribution.fte', { slot }),
  shown(row + 2, 35, 'Dept Cd:', 'distribution.distribution_department', { slot }),
  shown(row + 2, 55, 'PRQ:', 'distribution.perquisite', { slot }),
  shown(row + 2, 64, 'DUC:', 'distribution.distribution_unit', { slot }),
  shown(row + 2, 72, 'WSP:', 'distribution.work_study', { slot }),
];

export const iappMap: ScreenMap = {
  id: 'PPIAPP0-I1419',
  kind: 'inquiry',
  title: 'Appointment/Distribution',
  help: 'One appointment, which is a job, and two of its distributions, which say what is paid and which fund is charged. F8 shows the rest. EAPP changes them.',
  fields: [
    value(5, 2, 'No :', 'generation', 4, 'How many times this record has been updated.'),
    value(5, 20, 'Total Appt/Dis:', 'total', 5, 'How many appointments and distributions there are.'),
    value(5, 47, 'Remaining Appt/Dis:', 'remaining', 5, 'How many of each are on the pages after this one.'),
    shown(6, 2, 'LOA Beg:', 'employee.leave_begin'),
    shown(6, 20, 'LOA Return:', 'employee.leave_return'),
    shown(6, 41, 'LOA Type:', 'employee.leave_type'),
    value(6, 54, 'STRT:', 'start', 21, group('employee.start_percent', 'employee.start_begin', 'employee.start_end')),
    caption(7, 2, 'Gen', 'label'),
    shown(8, 2, 'Appt:', 'appointment.appointment'),
    shown(8, 13, 'TC:', 'appointment.title', { meaning: 30 }),
    shown(8, 55, 'Grade:', 'appointment.grade'),
    value(8, 68, 'Pgm/Typ:', 'program_type', 3, [program, ...group('appointment.appointment_type')]),
    shown(9, 3, 'Begin Dt:', 'appointment.appointment_begin'),
    shown(9, 23, 'Ann/Hr Rt :', 'appointment.appointment_rate'),
    shown(9, 47, '%:', 'appointment.appointment_percent'),
    shown(9, 58, 'F/V:', 'appointment.fixed_variable'),
    shown(9, 71, 'Rt   :', 'appointment.rate_code'),
    shown(10, 3, 'End Dt  :', 'appointment.appointment_end'),
    value(10, 23, 'Bas/Pd Ovr:', 'basis', 5, group('appointment.basis', 'appointment.paid_over')),
    value(10, 44, 'FLSA:', 'flsa', 9, [flsa]),
    shown(10, 62, 'Lv :', 'appointment.leave_code'),
    shown(10, 71, 'Sched:', 'appointment.pay_schedule'),
    shown(11, 3, 'Dur     :', 'appointment.duration', { meaning: 7 }),
    shown(11, 23, 'Dept Cd   :', 'appointment.appointment_department'),
    value(11, 44, 'TUC/AREP/ASHC:', 'unit', 6, [
      unit,
      ...group('appointment.representation', 'appointment.special_handling'),
    ]),
    shown(11, 71, 'Time :', 'appointment.time_code'),
    value(12, 3, 'SubL    :', 'sub_location', 30, [subLocation]),
    ...distribution(14, 0),
    ...distribution(17, 1),
  ],
};

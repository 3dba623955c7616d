import { computeJob, payCalendarJob, payrollFilesJob } from '../pay/jobs.ts';
import { employeeRecordsJob, everifyJob, layoffReportJob, maintenanceJob, startReportJob } from '../personnel/jobs.ts';
import { edbUpdateJob, retiredElementsJob, tableUpdateJob, treatyLimitJob } from '../transactions/jobs.ts';
import type { Job } from './job.ts';

/** Every job, in the order of the batch menu. */
export const JOBS: readonly Job[] = [
  computeJob,
  payrollFilesJob,
  payCalendarJob,
  edbUpdateJob,
  maintenanceJob,
  tableUpdateJob,
  everifyJob,
  startReportJob,
  layoffReportJob,
  employeeRecordsJob,
  treatyLimitJob,
  retiredElementsJob,
];

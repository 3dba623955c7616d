import { computeJob, payCalendarJob, payrollFilesJob } from '../pay/jobs.ts';
import type { Job } from './job.ts';

/** Every job, in the order of the batch menu. */
export const JOBS: readonly Job[] = [computeJob, payrollFilesJob, payCalendarJob];

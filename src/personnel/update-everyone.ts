import { type EmployeeRecord, idOf } from '../dictionary/record.ts';
import { draftOf } from '../edb/rules/edit-record.ts';
import { placedText, rejects } from '../edb/rules/review.ts';
import { applyUpdates } from '../edb/update.ts';
import { type JobContext, modeOf } from '../jobs/job.ts';
import { AuditReport } from './audit-report.ts';
import { everyPage } from './listing.ts';

/** Puts through the update path each record that `change` says it has changed, and writes the audit. */
export async function updateEveryone(
  job: JobContext,
  source: string,
  change: (draft: EmployeeRecord) => boolean,
): Promise<{ changed: number; rejects: string[] }> {
  const audit = new AuditReport(job, modeOf(job));
  const refused: string[] = [];
  for await (const page of everyPage(job)) {
    const updates = page.map((before) => ({ before, draft: draftOf(before) })).filter(({ draft }) => change(draft));
    for (const review of await applyUpdates(job.office, job.tables, updates, source, { mode: 'batch' })) {
      const reject = review.messages.find(rejects);
      if (reject) refused.push(`ID ${idOf(review.after)} was left as it is: ${reject.number} ${placedText(reject)}`);
      audit.add(review);
    }
  }
  audit.finish();
  return { changed: audit.employees, rejects: refused };
}

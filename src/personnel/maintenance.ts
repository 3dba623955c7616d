import { setSystemValue, systemValue } from '../../db/queries/system.ts';
import { type EmployeeRecord, idOf } from '../dictionary/record.ts';
import { draftOf } from '../edb/rules/edit-record.ts';
import { placedText, rejects } from '../edb/rules/review.ts';
import { applyUpdates } from '../edb/update.ts';
import { type Report, words } from '../files/report.ts';
import { type JobContext, type Outcome, counts, modeOf, printerFor } from '../jobs/job.ts';
import { Refusal } from '../values/refusal.ts';
import { AuditReport } from './audit-report.ts';
import { PERSON_COLUMNS, everyPage } from './listing.ts';
import { tasksDue } from './rules/maintenance.ts';

const NOTES: Report<{ record: EmployeeRecord; text: string }> = {
  id: 'PPP1301',
  title: 'PERIODIC MAINTENANCE',
  columns: [...PERSON_COLUMNS, words('WHAT', 97, ({ text }) => text)],
};

/** Everyone goes through the update path, which also derives again whatever depends on the date or the tables. */
export async function maintain(job: JobContext): Promise<Outcome> {
  const { office, tables } = job;
  const upkeep = { tables, today: office.today(), since: await systemValue(office.db, 'maintained') };
  if (upkeep.since && upkeep.since > upkeep.today)
    throw new Refusal(`Maintenance has already run for ${upkeep.since}, which is after the business date.`);
  const { names, tasks } = tasksDue(upkeep);
  const subtitle = `${names.join(', ').toUpperCase()}  ${modeOf(job)}`;
  const print = printerFor(job, 'maintenance.txt', subtitle).begin(NOTES);
  const audit = new AuditReport(job, subtitle);
  const refused: string[] = [];
  let [read, noted] = [0, 0];

  for await (const page of everyPage(job)) {
    const updates = page.map((before) => {
      const draft = draftOf(before);
      return { before, draft, notes: tasks.flatMap((task) => [...task(draft, upkeep)]) };
    });
    (await applyUpdates(office, tables, updates, 'PPP130', { mode: 'batch' })).forEach((review, index) => {
      const messages = review.changes.length > 0 ? review.messages : [];
      const notes = [
        ...(updates[index]?.notes ?? []),
        ...messages.map(
          (message) => `${rejects(message) ? 'NOT APPLIED: ' : ''}${message.number} ${placedText(message)}`,
        ),
      ];
      for (const text of notes) print({ record: review.after, text });
      for (const message of messages.filter(rejects))
        refused.push(`ID ${idOf(review.after)} was left as it is: ${message.number} ${placedText(message)}`);
      noted += notes.length;
      audit.add(review);
    });
    read += page.length;
  }
  audit.finish();
  await setSystemValue(office.db, 'maintained', upkeep.today);
  return {
    headline: `Maintenance for ${upkeep.today}: ${names.join(', ')}${job.commits ? '' : ' (report only)'}`,
    totals: counts({ 'Employees read': read, 'Employees changed': audit.employees, Notes: noted }),
    warnings: [],
    rejects: refused,
  };
}

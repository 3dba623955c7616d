import { insertComment, insertNotices, insertReaders } from '../../db/queries/notices.ts';
import type { ControlTables } from '../dictionary/control-tables.ts';
import { idOf } from '../dictionary/record.ts';
import type { Review } from '../edb/rules/review.ts';
import type { Office } from '../office/office.ts';
import type { Reviewer } from '../values/notice.ts';
import { eventsOf, routedReviewers } from './rules/routing.ts';

/** What a preparer adds to a notice. The reviewers take the place of the optional ones, never of the mandatory. */
export interface Preparation {
  comment: string;
  reviewers: Reviewer[];
}

/** Puts notices in inboxes, and their mail in the outbox. */
export function deliver(
  office: Office,
  { users }: ControlTables,
  readers: readonly (Reviewer & { notice_id: number })[],
): Promise<void> {
  const mailed = (id: string) => users.get(id)?.email != null && users.get(id)?.mail !== 'N';
  return insertReaders(
    office.db,
    readers.map((reader) => ({ ...reader, mailed: mailed(reader.user_id) })),
    office.now(),
  );
}

export async function addComment(office: Office, notice: number, text: string): Promise<void> {
  if (text !== '') await insertComment(office.db, notice, { user_id: office.user, at: office.now(), text });
}

function reviewersOf(review: Review & { preparation?: Preparation }, tables: ControlTables): Reviewer[] {
  const routed = routedReviewers(review, tables);
  if (!review.preparation) return routed;
  const mandatory = routed.filter(({ kind }) => kind === 'M');
  const others = review.preparation.reviewers.filter(
    ({ user_id: id }) => tables.users.has(id) && !mandatory.some(({ user_id }) => user_id === id),
  );
  return [...mandatory, ...others.map(({ user_id }): Reviewer => ({ user_id, kind: 'U' }))];
}

/** Sends the notices of saved updates, in their transaction. One with no reviewer and no comment sends none. */
export async function sendNotices(
  office: Office,
  tables: ControlTables,
  saved: readonly (Review & { preparation?: Preparation })[],
): Promise<void> {
  const notices = saved
    .map((review) => ({ review, reviewers: reviewersOf(review, tables), comment: review.preparation?.comment ?? '' }))
    .filter(({ reviewers, comment }) => reviewers.length > 0 || comment !== '');
  if (notices.length === 0) return;

  const first = await insertNotices(
    office.db,
    notices.map(({ review }) => ({
      employee_id: idOf(review.after),
      version: review.before.version + 1,
      department: review.after.employee.home_department ?? '',
      events: eventsOf(review).join(' '),
    })),
  );
  await deliver(
    office,
    tables,
    notices.flatMap(({ reviewers }, index) => reviewers.map((reviewer) => ({ ...reviewer, notice_id: first + index }))),
  );
  for (const [index, { comment }] of notices.entries()) await addComment(office, first + index, comment);
}

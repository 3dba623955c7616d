import {
  type NoticeFilter,
  commentsOn,
  findNotices,
  inboxOf,
  markNotice,
  readersOf,
  removeMail,
  unreadNotices,
} from '../../db/queries/notices.ts';
import { writing } from '../../db/schema.ts';
import { historyOf } from '../history/history.ts';
import type { State } from '../history/rules/states.ts';
import type { Office } from '../office/office.ts';
import { readTables } from '../tables/tables.ts';
import type { NoticeComment, Reader } from '../values/notice.ts';
import { Refusal } from '../values/refusal.ts';
import { type Preparation, addComment, deliver } from './send.ts';

export type { NoticeFilter };
export type NoticeLine = Awaited<ReturnType<typeof findNotices>>[number] & Partial<Reader>;

export const inbox = (office: Office, skip: number, count: number): Promise<NoticeLine[]> =>
  inboxOf(office.db, office.user, skip, count);

export const searchNotices = (
  office: Office,
  filter: NoticeFilter,
  skip: number,
  count: number,
): Promise<NoticeLine[]> => findNotices(office.db, filter, skip, count);

export const stillUnread = (office: Office, skip: number, count: number): Promise<NoticeLine[]> =>
  unreadNotices(office.db, skip, count);

export interface Notice {
  id: number;
  /** The update, and the record as it left it. */
  state: State;
  readers: Reader[];
  comments: NoticeComment[];
}

export async function findNotice(office: Office, id: number): Promise<Notice> {
  const [line] = await findNotices(office.db, { id }, 0, 1);
  const state = line && (await historyOf(office, line.employee_id)).find(({ version }) => version === line.version);
  if (!state) throw new Refusal(`There is no notice ${id}.`);
  return { id, state, readers: await readersOf(office.db, id), comments: await commentsOn(office.db, id) };
}

/** Opens a notice, which its reviewer has then read. */
export async function readNotice(office: Office, id: number): Promise<Notice> {
  const unread = (await readersOf(office.db, id)).some(({ user_id, read }) => user_id === office.user && read === null);
  if (unread) await markNotice(office.db, id, office.user, 'read', office.now());
  return findNotice(office, id);
}

/** Takes a notice out of the user's own inbox. It can still be found. */
export function deleteNotice(office: Office, id: number): Promise<void> {
  return writing(office.db, async (db) => {
    const own = (await readersOf(db, id)).find(({ user_id }) => user_id === office.user);
    if (!own) throw new Refusal(`Notice ${id} is not in your inbox.`);
    if (own.kind === 'M' && own.read === null)
      throw new Refusal('A mandatory notice must be read before it is deleted.');
    await markNotice(db, id, office.user, 'deleted', office.now());
    await removeMail(db, office.user, [id]);
  });
}

/** Adds a comment to a notice that has gone, and forwards it to those who do not have it. */
export function addToNotice(outer: Office, id: number, { comment, reviewers }: Preparation): Promise<void> {
  return writing(outer.db, async (db) => {
    const office = { ...outer, db };
    const have = (await readersOf(db, id)).map(({ user_id }) => user_id);
    const added = reviewers.filter(({ user_id }) => !have.includes(user_id));
    await deliver(
      office,
      await readTables(office),
      added.map(({ user_id }) => ({ user_id, kind: 'F', notice_id: id })),
    );
    await addComment(office, id, comment);
  });
}

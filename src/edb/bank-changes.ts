// A changed account sends someone's pay elsewhere, so each is kept for the compute to list.
import { insertBankChanges } from '../../db/queries/bank-changes.ts';
import { type Employee, idOf } from '../dictionary/record.ts';
import type { Office } from '../office/office.ts';
import { lastFour } from '../values/text.ts';
import type { Review } from './rules/review.ts';

const accountText = ({ routing, account }: Employee): string =>
  account === null ? 'none' : `${routing ?? ''} ${lastFour(account).slice(-6)}`;

/** The account that someone is hired with is not a change. */
export const changesBank = ({ before: { version, employee: was }, after: { employee: is } }: Review): boolean =>
  version > 0 && (was.routing !== is.routing || was.account !== is.account || was.account_type !== is.account_type);

export const noteBankChanges = (office: Office, saved: readonly Review[]): Promise<void> =>
  insertBankChanges(
    office.db,
    saved.filter(changesBank).map(({ before, after }) => ({
      employee_id: idOf(after),
      version: before.version + 1,
      what: `Account ${accountText(before.employee)} became ${accountText(after.employee)}`,
    })),
  );

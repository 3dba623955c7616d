import type { Db, Schema } from '../schema.ts';

export type AccountRow = Schema['accounts'];

export function accountOf(db: Db, id: string): Promise<AccountRow | undefined> {
  return db.selectFrom('accounts').selectAll().where('id', '=', id).executeTakeFirst();
}

export function allAccounts(db: Db): Promise<AccountRow[]> {
  return db.selectFrom('accounts').selectAll().orderBy('id').execute();
}

export async function saveAccount(db: Db, account: AccountRow): Promise<void> {
  await db
    .insertInto('accounts')
    .values(account)
    .onConflict((conflict) => conflict.column('id').doUpdateSet(account))
    .execute();
}

/** One user's public keys, or everyone's. */
export function publicKeys(db: Db, user?: string): Promise<Schema['account_keys'][]> {
  const query = db.selectFrom('account_keys').selectAll().orderBy('user_id').orderBy('fingerprint');
  return (user === undefined ? query : query.where('user_id', '=', user)).execute();
}

export async function insertKey(db: Db, key: Schema['account_keys']): Promise<void> {
  await db
    .insertInto('account_keys')
    .values(key)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export async function deleteKey(db: Db, user: string, fingerprint: string): Promise<boolean> {
  const query = db.deleteFrom('account_keys').where('user_id', '=', user).where('fingerprint', '=', fingerprint);
  return (await query.executeTakeFirst()).numDeletedRows > 0n;
}

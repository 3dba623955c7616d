import { randomUUID } from 'node:crypto';
import { constants, copyFileSync, existsSync, linkSync, rmSync } from 'node:fs';
import { Refusal, attempt, codeOf } from '../src/values/refusal.ts';
import { installBaseTables } from './base/install.ts';
import { upgrade } from './migrations/migrate.ts';
import type { Db } from './schema.ts';
import { connect, makeIfAbsent } from './sqlite.ts';

export async function openDatabase(path: string, patienceMs?: number): Promise<Db> {
  if (!existsSync(path)) throw new Refusal(`There is no database at ${path}. Make one with: pps init`);
  const db = attempt(`open ${path}`, () => connect(path, { patienceMs }));
  try {
    await upgrade(db, path);
    await installBaseTables(db);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

/** A link cannot replace a file, as a rename would. Some file systems have no links. */
function claim(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw error;
    copyFileSync(draft, path, constants.COPYFILE_EXCL);
  }
}

/** Makes a database under another name, so that it appears only when it is whole and never replaces one. */
export async function createDatabase(path: string, fill: (db: Db) => Promise<void>): Promise<void> {
  if (existsSync(path)) throw new Refusal(`${path} already exists, and pps init never overwrites a database.`);
  if (existsSync(`${path}-wal`)) throw new Refusal(`${path}-wal is left from another database. Move it away first.`);
  const draft = `${path}.${randomUUID()}.partial`;
  attempt(`make ${path}`, () => makeIfAbsent(draft));
  try {
    const db = connect(draft, { fresh: true });
    try {
      await upgrade(db, path);
      await installBaseTables(db);
      await fill(db);
    } finally {
      await db.destroy();
    }
    attempt(`make ${path}`, () => claim(draft, path));
  } finally {
    for (const ending of ['', '-wal', '-shm']) rmSync(draft + ending, { force: true });
  }
}

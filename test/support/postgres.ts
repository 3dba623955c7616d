import { randomUUID } from 'node:crypto';
import { inject, onTestFinished, test } from 'vitest';
import { psql } from './postgres-server.mjs';

export { psql };

export const POSTGRES = inject('server') !== undefined;

/** A test of what only a database in a file has. */
export const testOnFile = test.skipIf(POSTGRES);

/** The address of a database for one test, empty or made from a template. */
export function newDatabase(template) {
  const [server, name] = [inject('server'), `test_${randomUUID().replaceAll('-', '')}`];
  psql(
    `${server}postgres`,
    `create database ${name}${template ? ` template ${template}_template` : ''} strategy file_copy`,
  );
  onTestFinished(() => void psql(`${server}postgres`, `drop database ${name} with (force)`));
  return server + name;
}

// Loaded before the program. It counts each step that changes the disk, and kills the process at step KILL_AT.
import fs from 'node:fs';
import { createRequire, syncBuiltinESMExports } from 'node:module';

const require = createRequire(import.meta.url);
let steps = 0;

function count(owner, name, counts = () => true) {
  const original = owner[name];
  owner[name] = function (...args) {
    if (counts(...args) && ++steps === Number(process.env.KILL_AT)) process.kill(process.pid, 'SIGKILL');
    return original.apply(this, args);
  };
}

const blank = new (require('better-sqlite3'))(':memory:');
count(Object.getPrototypeOf(blank.prepare('select 1')), 'run');
count(require('pg').Client.prototype, 'query', (query) => !/^(select|set) /.test(query.text ?? query));
for (const name of ['renameSync', 'linkSync', 'fsyncSync']) count(fs, name);
syncBuiltinESMExports();
process.on('exit', () => console.error(`steps ${steps}`));

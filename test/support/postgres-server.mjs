// A PostgreSQL server of the tests' own, in a temporary folder, reached only through a socket in that folder.
import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';

/** Debian keeps the server's programs off the path. */
function program(name) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  return versions.map((version) => join(DEBIAN, version, 'bin', name)).find(existsSync) ?? name;
}

export const psql = (url, text) =>
  execFileSync(program('psql'), ['-XqAt', '-v', 'ON_ERROR_STOP=1', '-c', text, url], {
    encoding: 'utf8',
    stdio: 'pipe',
  })
    .split('\n')
    .filter(Boolean);

/** The collation is one that sorts unlike code points, as most real servers' do. */
export function startPostgres({ durable = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pps-pg-'));
  // The server refuses to run as root.
  const id = (kind) => Number(execFileSync('id', [kind, 'postgres'], { encoding: 'utf8' }));
  const owner = process.getuid() === 0 ? { uid: id('-u'), gid: id('-g') } : {};
  if (owner.uid) chownSync(folder, owner.uid, owner.gid);
  const run = (name, ...args) =>
    execFileSync(program(name), ['-D', join(folder, 'data'), ...args], { ...owner, cwd: folder, stdio: 'pipe' });
  run(
    'initdb',
    '-U',
    'pps',
    '-A',
    'trust',
    '-N',
    '-E',
    'UTF8',
    '--no-locale',
    '--locale-provider=icu',
    '--icu-locale=en-US',
  );
  const settings = ['listen_addresses=', `unix_socket_directories=${folder}`, ...(durable ? [] : ['fsync=off'])];
  run('pg_ctl', '-w', '-l', join(folder, 'log'), '-o', settings.map((setting) => `-c ${setting}`).join(' '), 'start');
  return {
    url: (database) => `postgres://pps@${encodeURIComponent(folder)}/${database}`,
    stop() {
      run('pg_ctl', '-m', 'immediate', 'stop');
      rmSync(folder, { recursive: true });
    },
  };
}

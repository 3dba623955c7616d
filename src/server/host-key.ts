import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ssh2 from 'ssh2';
import { claim, draftBeside } from '../../db/sqlite/files.ts';
import { fingerprintOf } from '../access/keys.ts';
import type { Office } from '../office/office.ts';
import { Refusal, attempt, codeOf } from '../values/refusal.ts';

function newKey(): string {
  const key = ssh2.utils.generateKeyPairSync('ed25519').private;
  // About one in 256 of the library's keys loses a leading zero, and cannot be read back.
  return ssh2.utils.parseKey(key) instanceof Error ? newKey() : key;
}

/** Of servers that start together, the first to finish its key has made it for all. */
function makeKey(path: string): void {
  const draft = draftBeside(path);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, newKey(), { mode: 0o600, flush: true });
    claim(draft, path);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** The key by which clients know this server. It is made once, whole or not at all. */
export function hostKey({ state }: Office): { key: string; fingerprint: string } {
  const path = join(state, 'ssh-host-key');
  const key = attempt(`use the host key ${path}`, () => {
    if (!existsSync(path)) makeKey(path);
    if (process.platform !== 'win32' && (statSync(path).mode & 0o077) !== 0)
      throw new Error('others can read it. Give it mode 600');
    return readFileSync(path, 'utf8');
  });
  const parsed = ssh2.utils.parseKey(key);
  if (parsed instanceof Error || !parsed.isPrivateKey())
    throw new Refusal(`${path} is not a private key. Restore it, or delete it for a new one.`);
  return { key, fingerprint: fingerprintOf(parsed.getPublicSSH()) };
}

// Installs and builds whatever is missing or stale. It runs before any package exists, so it imports none.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function stop(message) {
  console.error(message);
  process.exit(1);
}

const succeeds = (command, args, stdio = 'ignore') => spawnSync(command, args, { stdio }).status === 0;
const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {});

function installed() {
  const present = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || present[path]?.version === wanted.version,
  );
}

function npm(...args) {
  if (spawnSync(`npm ${args.join(' ')}`, { shell: true, stdio: ['ignore', 2, 2] }).status === 0) return;
  const missing = ['python3', 'make', 'c++'].filter((tool) => !succeeds(tool, ['--version']));
  stop(
    missing.length > 0
      ? `SQLite has to be compiled here, and that needs: ${missing.join(', ')}.\n` +
          'On Debian or Ubuntu: sudo apt-get install python3 make g++. On macOS: xcode-select --install.'
      : 'The packages could not be installed; npm says why above. Check the network and try again.',
  );
}

function lastChange(path) {
  const status = statSync(path);
  const inside = status.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(status.mtimeMs, ...inside);
}

function built() {
  const sources = ['src', 'screens', 'maps', 'db', '.scripts', 'package.json', 'package-lock.json'];
  return existsSync('dist/pps.js') && sources.every((path) => lastChange(path) <= lastChange('dist/pps.js'));
}

if (Number(process.versions.node.split('.')[0]) < 20) {
  stop(`pps needs Node.js 20 or later, and this is ${process.versions.node}. See https://nodejs.org.`);
}
if (!installed()) {
  console.error('Installing packages. Compiling SQLite can take two minutes.');
  npm('ci', '--include=dev', '--no-audit');
}
if (!succeeds(process.execPath, ['-e', "new (require('better-sqlite3'))(':memory:')"])) {
  console.error('Compiling SQLite for this version of Node.js.');
  npm('rebuild', 'better-sqlite3', '--ignore-scripts=false');
}
if (process.argv.includes('--rebuild') || !built()) {
  if (!succeeds(process.execPath, ['.scripts/bundle.mjs'], 'inherit')) stop('The build failed.');
}

// Builds dist/ when the package is packed, or installed from a git address.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const run = (command, env) => execSync(command, { stdio: ['ignore', 2, 2], env: { ...process.env, ...env } });

// For `npm install -g GIT-URL`, npm installs its temporary clone globally too: as a link, and with no build tools.
// Left alone, the finished package would be unpacked through that link, into a folder that is then deleted.
const link = join(process.env.npm_config_prefix ?? '', 'lib', 'node_modules', 'pps');
const isClone = /[\\/]git-clone[^\\/]*$/.test(process.cwd());
if (isClone && existsSync(link) && lstatSync(link).isSymbolicLink() && realpathSync(link) === realpathSync('.')) {
  rmSync(link);
  mkdirSync(link);
}
if (!existsSync('node_modules/esbuild'))
  run('npm ci --global=false --prefix . --include=dev --ignore-scripts --no-audit', { npm_config_global: 'false' });
run('node .scripts/bundle.mjs');

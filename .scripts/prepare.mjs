// Builds dist/ when the package is packed, or fetched from a git address.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// npm prepares a global install from git without the build tools, and in the very folder that it is unpacking into.
if (!existsSync('node_modules/esbuild')) {
  console.error(
    'pps cannot be built without its development packages.\n' +
      'From a git address: npm pack GIT-ADDRESS, and then npm install -g the tarball. In a checkout: npm ci.',
  );
  process.exit(1);
}
execFileSync(process.execPath, ['.scripts/bundle.mjs'], { stdio: ['ignore', 2, 2] });

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const PPS = fileURLToPath(new URL('../../dist/pps.js', import.meta.url));

export const median = (figures) => figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)];

const PEAK = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** Runs a command as a whole process, and gives its seconds and its peak megabytes. */
export function timed(database, ...args) {
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--import', PEAK, PPS, '--db', database, '--today', '2026-06-25', ...args], {
    encoding: 'utf8',
  });
  if (run.status !== 0) throw new Error(`pps ${args.join(' ')} failed:\n${run.stderr.slice(0, 2000)}`);
  return { seconds: (performance.now() - started) / 1000, megabytes: /peak (\d+)/.exec(run.stderr)[1] / 1024 };
}

/** Prints a result, and fails the benchmark if it is above its target. */
export function report(what, detail, figure, unit, target) {
  const verdict = target === undefined ? '' : `${figure <= target ? 'within' : 'ABOVE'} the target of ${target}`;
  console.log(`${what.padEnd(22)}${`${figure.toFixed(2)} ${unit}`.padEnd(26)}${verdict.padEnd(28)}${detail}`);
  if (figure > target) process.exitCode = 1;
}

import { printable } from '../values/text.ts';

const linesOf = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

export const say = (...lines: string[]): void => void process.stdout.write(linesOf(lines));

export const complain = (...lines: string[]): void => void process.stderr.write(linesOf(lines));

export const warn = (warnings: readonly string[]): void =>
  complain(...warnings.map((warning) => `warning: ${warning}`));

/** Waits until the text is taken, so that a slow reader does not make output pile up in memory. */
export const stream = (text: string): Promise<void> =>
  new Promise((resolve) => process.stdout.write(text, () => resolve()));

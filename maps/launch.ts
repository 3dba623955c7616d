import type { Elements } from '../src/dictionary/element.ts';
import { type ScreenMap, input, list } from '../src/terminal/screen-map.ts';

export const ABOUT_LINES = 4;

export const launchMap = (job: { code: string; title: string; help: string; parameters: Elements }): ScreenMap => ({
  id: `PP${job.code}0-B0001`,
  kind: 'batch',
  title: job.title,
  help: `${job.help}\nEnter checks the values and proposes those that are missing. F5 runs the job.`,
  fields: [
    ...list(4, ABOUT_LINES, [[4, '', 'about', 74, job.help, { tone: 'label' }]]),
    ...Object.entries(job.parameters).map(([name, element], index) => {
      const field = input(9 + index, 4, `${element.label.padEnd(16)}:`, `parameter.${name}`, element);
      return { ...field, meaning: Math.max(0, 79 - field.col - field.width) };
    }),
  ],
});

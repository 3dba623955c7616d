import { type ScreenMap, caption, value } from '../src/terminal/screen-map.ts';

export const BAR_WIDTH = 60;

export const progressMap: ScreenMap = {
  id: 'PPPROG0-B0001',
  kind: 'batch',
  title: 'Job Running',
  help: 'How far the job has come.',
  fields: [
    value(8, 10, '', 'job', 60, 'The job that is running.'),
    value(10, 10, '', 'bar', BAR_WIDTH + 2, 'The share that is done.'),
    value(12, 10, '', 'count', 60, 'How many employees are done.', { tone: 'label' }),
    caption(15, 10, 'Keys typed now wait for the next screen.', 'quiet'),
  ],
};

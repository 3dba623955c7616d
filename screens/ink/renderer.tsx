import { render } from 'ink';
import { PassThrough, Writable } from 'node:stream';
import type { ReactNode } from 'react';
import { COLUMNS } from '../../src/terminal/screen.ts';
import type { Renderer } from '../../src/terminal/session.ts';
import type { Theme } from '../../src/terminal/theme.ts';
import { ScreenView, TooSmall } from './screen-view.tsx';

/**
 * Ink's own output clears the whole terminal for each frame that fills it. In debug mode it hands over each
 * frame whole and at once instead, and the display sends on the rows that differ.
 */
export function inkRenderer(theme: Theme): Renderer & { close(): void } {
  let frame = '';
  const frames = new Writable({
    decodeStrings: false,
    write(chunk: string, _encoding, done) {
      if (chunk !== '') frame = chunk;
      done();
    },
  });
  const ink = render(null, {
    stdout: Object.assign(frames, { columns: COLUMNS }) as unknown as NodeJS.WriteStream,
    stdin: new PassThrough() as unknown as NodeJS.ReadStream,
    debug: true,
    patchConsole: false,
    exitOnCtrlC: false,
  });
  const draw = (view: ReactNode) => {
    ink.rerender(view);
    return frame.split('\n');
  };
  return {
    screen: (fields) => draw(<ScreenView fields={fields} theme={theme} />),
    tooSmall: (size) => draw(<TooSmall {...size} />),
    close: () => ink.unmount(),
  };
}

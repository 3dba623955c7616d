import type { Office } from '../src/office/office.ts';
import { converseLocally } from '../src/terminal/local-tty.ts';
import { THEMES, type ThemeName } from '../src/terminal/theme.ts';
import { ClerkConversation } from './conversation/conversation.ts';
import { FUNCTIONS } from './functions.ts';
import { inkRenderer } from './ink/renderer.tsx';

export async function runLocally(office: Office, themeName: ThemeName): Promise<void> {
  const theme = THEMES[themeName];
  const renderer = inkRenderer(theme);
  try {
    await converseLocally(new ClerkConversation(office, FUNCTIONS), renderer, theme);
  } finally {
    renderer.close();
  }
}

import { existsSync } from 'node:fs';
import { findProgram } from '../main/find-program.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export function findBrowser(): string | undefined {
  return NAMES.map(findProgram).find(Boolean) ?? (existsSync(MAC_CHROME) ? MAC_CHROME : undefined);
}

/** Vitest's global set-up. The notice comes last, where it cannot be missed. */
export function setup() {
  if (findBrowser()) return undefined;
  const notice = 'No Chromium or Chrome was found on PATH, so the browser tests';
  if (process.env.CI) throw new Error(`${notice} cannot run, and in CI they must.`);
  const rule = '!'.repeat(100);
  return () => console.warn(`\n${rule}\n${notice} WERE SKIPPED.\n${rule}\n`);
}

import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where this system keeps an application's data. */
export function defaultDataFolder(platform = process.platform, env = process.env): string {
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'mobwatch');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'mobwatch');
  return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'mobwatch');
}

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LogError } from '../../db/database.ts';
import { UsageError } from '../usage-error.ts';
import { startWatch, type Watch } from '../watch.ts';
import { type WatchFlags, watchOptions } from './watch-options.ts';
import { reportWatch } from './watch-report.ts';

/** Starts a watch as the flags ask, and reports on standard output. The terminal and the desktop shell both use it. */
export async function startFromFlags(flags: WatchFlags): Promise<Watch> {
  const options = watchOptions(flags);
  const scratch = flags.throwAway && mkdtempSync(join(tmpdir(), 'mobwatch-demo-'));
  const removeScratch = () => scratch && rmSync(scratch, { recursive: true, force: true });
  try {
    const warn = (problem: string) => console.error(`mobwatch: ${problem}`);
    const watch = await startWatch({ ...options, dataDir: scratch || options.dataDir, warn });
    reportWatch(watch, flags.json ?? false);
    return { ...watch, stop: () => watch.stop().finally(removeScratch) };
  } catch (error) {
    removeScratch();
    throw error instanceof LogError ? new UsageError(error.message) : error;
  }
}

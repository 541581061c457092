// npm run bench -- [PART...] [--peer PATH] [--plot FILE] [--seed N]. docs/performance.md gives the method.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { reasonOf } from '../app/refusal.ts';
import { measureAlarmDelay } from './alarm-delay.ts';
import { measureCost } from './cost.ts';
import { measureDrift } from './drift.ts';
import { measureLog } from './log.ts';
import { plot } from './plot.ts';
import { type Chart, measureAis, measureDsc, type Settings } from './sensitivity.ts';
import { measureSoak } from './soak.ts';

const charts: Chart[] = [];

/** Each part prints its own figures. */
const PARTS: Record<string, (settings: Settings) => unknown> = {
  ais: (settings) => charts.push(measureAis(settings)),
  dsc: (settings) => charts.push(measureDsc(settings)),
  cost: measureCost,
  alarm: measureAlarmDelay,
  drift: measureDrift,
  log: measureLog,
  soak: measureSoak,
};

const folder = mkdtempSync(join(tmpdir(), 'mobwatch-bench-'));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { peer: { type: 'string' }, plot: { type: 'string' }, seed: { type: 'string', default: '1' } },
  });
  const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`there is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  const seed = Number(values.seed);
  if (!Number.isInteger(seed)) throw new Error('--seed takes a whole number.');

  console.log(`${cpus()[0].model}, Node ${process.versions.node}, seed ${seed}\n`);
  for (const name of names) await PARTS[name]({ seed, peer: values.peer, folder });
  if (values.plot) writeFileSync(values.plot, plot(charts));
} catch (error) {
  console.error(`bench: ${reasonOf(error)}`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}

import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { procedureOf } from '../../app/bench/procedures/catalogue.ts';
import { RECORDED_PROCEDURES } from '../../app/bench/procedures/recorded.ts';
import { buildReport } from '../../app/bench/report.ts';
import { FAULTS } from '../../app/bench/simulation/faults.ts';
import { faultNamed } from '../../app/bench/simulation/simulate.ts';
import { newIncidentId } from '../../app/incidents/incident-id.ts';
import type { BenchReport } from '../../app/schemas/bench.ts';
import { reportFacts, VERDICT_WORDS } from '../../app/schemas/bench-words.ts';
import { isoTime } from '../../app/time.ts';
import { benchHtml } from '../../db/bench-html.ts';
import { BenchRuns } from '../../db/bench-runs.ts';
import { openRecording } from '../../sdr/recordings/open.ts';
import { RecordingError } from '../../sdr/recordings/recording.ts';
import { namesSigmfPair } from '../../sdr/recordings/sigmf.ts';
import { simulateWithIq } from '../bench/simulate.ts';
import { beaconsIn, newTake, readInto } from '../bench/takes.ts';
import { printable } from '../printable.ts';
import { parseNumber, parseOverrides } from '../sources/spec-values.ts';
import { UsageError } from '../usage-error.ts';
import { asUsage, type BenchFlags, parseIdentity, parseMoments, parseSetup } from './bench-flags.ts';
import { withExistingLog, withLog, withLogOrNone } from './with-log.ts';

function asText(report: BenchReport): string {
  const checks = report.checks.flatMap(({ verdict, clause, title, measured, limit, note }) => [
    `${VERDICT_WORDS[verdict].padEnd(15)} ${clause.padEnd(24)} ${title}`,
    ...[measured !== null && `${measured}; limit: ${limit}`, note].flatMap((line) =>
      line ? `${' '.repeat(16)}${line}` : [],
    ),
  ]);
  const facts = reportFacts(report).map(([name, value]) => `${name}: ${value}`);
  return [...facts, ...report.warnings, '', ...checks, '', `Verdict: ${report.verdict}`, report.notice]
    .map(printable)
    .join('\n');
}

async function deliver(report: BenchReport, { output, save, data }: BenchFlags): Promise<void> {
  if (save) await withLog(data, (database) => new BenchRuns(database).save(report));
  console.log({ text: asText, json: JSON.stringify, html: benchHtml }[output](report));
  if (report.verdict === 'fail') process.exitCode = 1;
}

export async function benchFiles(files: string[], flags: BenchFlags): Promise<void> {
  // A mistyped command would otherwise be taken for a recording that lacks its procedure.
  if (/^[a-z]+$/.test(files[0]) && !existsSync(files[0]) && !namesSigmfPair(files[0]))
    throw new UsageError(
      `there is no file or bench command "${files[0]}". "mobwatch bench --help" lists the commands.`,
    );
  const [setup, overrides, moments] = [parseSetup(flags), parseOverrides(flags, '--'), parseMoments(flags)];
  const named = parseIdentity('--beacon', flags.beacon);
  const takes = (flags.together ? [files] : files.map((file) => [file])).map((group) => {
    const take = newTake(named, setup, moments);
    for (const file of group) {
      try {
        const recording = openRecording(file, overrides);
        try {
          readInto(take, recording, file);
        } finally {
          recording.close();
        }
      } catch (error) {
        throw error instanceof RecordingError ? new UsageError(printable(`${file}: ${error.message}`)) : error;
      }
    }
    return take;
  });
  const heard = beaconsIn(takes);
  const beacon = named ?? heard.at(0) ?? null;
  const others = heard.filter((id) => id !== beacon);
  const warnings = [
    ...(beacon === null && !RECORDED_PROCEDURES.has(setup.procedure) ? ['No beacon was heard.'] : []),
    ...(others.length > 0 ? [`Also heard, and not judged: ${others.join(', ')}.`] : []),
  ];
  const facts = { origin: 'recording', status: 'finished', startedAt: isoTime(Date.now()), warnings } as const;
  const report = buildReport(
    takes.map((take) => ({ ...take, beacon })),
    { ...facts, id: newIncidentId(Date.now(), Math.random), sources: files.map((file) => basename(file)), steps: [] },
  );
  await deliver(report, flags);
}

export async function benchSimulation(flags: BenchFlags): Promise<void> {
  const { fault = null, seed = '1' } = flags;
  const shownBy = asUsage(() => faultNamed(fault));
  const setup = parseSetup({ procedure: shownBy.procedure, profile: shownBy.profile, ...flags });
  asUsage(() => procedureOf(setup));
  await deliver(
    simulateWithIq({ setup, fault, startUtcMs: Date.now(), seed: parseNumber('--seed', seed, 0, 2 ** 31) }),
    flags,
  );
}

export function listFaults(): void {
  for (const [name, { procedure, text }] of Object.entries(FAULTS))
    console.log(`${name.padEnd(24)} ${procedure.padEnd(12)} ${text}`);
}

export async function listRuns({ data, output }: BenchFlags): Promise<void> {
  const runs = await withLogOrNone(data, (database) => new BenchRuns(database).list());
  if (output === 'json') console.log(JSON.stringify(runs));
  else if (runs.length === 0) console.error('No bench run is stored. Start one on the Bench screen, or give --save.');
  else
    for (const { id, beacon, title, origin, verdict } of runs)
      console.log([id, beacon ?? '-'.padEnd(9), title.padEnd(16), origin.padEnd(10), verdict].join('  '));
}

export async function showRun(id: string, flags: BenchFlags): Promise<void> {
  const report = await withExistingLog(flags.data, (database) => new BenchRuns(database).load(id));
  if (!report) throw new UsageError(printable(`there is no bench run ${id}. "mobwatch bench list" lists them.`));
  await deliver(report, { ...flags, save: false });
}

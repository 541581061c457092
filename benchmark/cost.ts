import type { IqStream } from '../sdr/samples.ts';
import { AIS_STREAM, aisTrial, dscTrial, samplesOf, type Trial } from '../sdr/trials.fixture.ts';
import { type Recording, type Run, runMobwatch, runPeer, writeRecording } from './programs.ts';
import type { Settings } from './sensitivity.ts';
import { percent, printTable } from './table.ts';

const NARROW: IqStream = { ...AIS_STREAM, sampleRateHz: 1_536_000 };
const WIDE: IqStream = { sampleRateHz: 9_600_000, centreHz: 159_000_000, format: 'cs8', ppm: 0 };
/** The median of this many runs is reported. */
const RUNS = 3;

/** A short scene is repeated, since making samples costs far more than decoding them. */
function repeated(folder: string, trial: Trial, times: number): Recording {
  const chunks = [...samplesOf(trial)];
  return writeRecording(folder, trial.stream, new Array<Uint8Array[]>(times).fill(chunks).flat());
}

function row(name: string, runs: Run[], durationS: number): string[] {
  const { cpuS, lines, memoryMb } = runs.toSorted((a, b) => a.cpuS - b.cpuS)[runs.length >> 1];
  return [
    name,
    `${cpuS.toFixed(2)} s`,
    percent(cpuS / durationS, 1),
    memoryMb ? `${memoryMb.toFixed(0)} MB` : '',
    `${lines.length}`,
  ];
}

export function measureCost({ seed, peer, folder }: Settings): void {
  const rows: string[][] = [];
  const [ours, theirs]: Run[][] = [[], []];
  const busy = repeated(folder, { ...aisTrial({ ebN0Db: 14, count: 245, seed, stream: NARROW }), durationS: 10 }, 12);
  for (let i = 0; i < RUNS; i++) {
    ours.push(runMobwatch(busy));
    if (peer) theirs.push(runPeer(peer, busy));
  }
  rows.push(row('120 s of AIS at 1.536 MS/s', ours, 120));
  if (peer) rows.push(row('The same, AIS-catcher', theirs, 120));

  const packets = aisTrial({ ebN0Db: 14, count: 95, seed, stream: WIDE });
  const emissions = [...packets.emissions, ...dscTrial({ ebN0Db: 20, count: 1, seed }).emissions];
  const wide = repeated(folder, { ...packets, emissions, durationS: 4 }, 8);
  rows.push(
    row(
      '32 s of all four channels at 9.6 MS/s',
      Array.from({ length: RUNS }, () => runMobwatch(wide)),
      32,
    ),
  );
  printTable('Cost of the whole process', ['Recording', 'CPU time', 'Of one core', 'Peak memory', 'Sentences'], rows);
}

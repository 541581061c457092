import {
  AIS_STREAM,
  aisTrial,
  type Conditions,
  dscTrial,
  runTrial,
  samplesOf,
  type Trial,
} from '../sdr/trials.fixture.ts';
import { runPeer, writeRecording } from './programs.ts';
import { percent, printTable } from './table.ts';

export interface Curve {
  name: string;
  /** The share of messages that came out whole, at each level. */
  shares: number[];
  byPeer?: true;
}

export interface Chart {
  title: string;
  levelsDb: readonly number[];
  curves: Curve[];
}

export interface Settings {
  seed: number;
  /** The path of the peer's binary. */
  peer: string | undefined;
  /** For recordings. */
  folder: string;
}

const PACKETS = 1000;
const CALLS = 100;
const AIS_LEVELS_DB = [3, 4, 5, 6, 7, 8, 9, 10, 12];
const DSC_LEVELS_DB = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 20];
/** A rate that the peer takes as it is, with no resampling of its own. */
const PEER_STREAM = { ...AIS_STREAM, sampleRateHz: 288_000 };

const AIS_CASES: Record<string, Partial<Conditions>> = {
  nominal: {},
  'at the limits': { atLimits: true },
  'radio 50 ppm off': { crystalPpm: 50 },
};
const DSC_CASES: Record<string, Partial<Conditions> & { preEmphasis?: false }> = {
  'at the limits': {},
  'radio 50 ppm off': { crystalPpm: 50 },
  'no pre-emphasis': { preEmphasis: false },
};

/** Runs our receiver on trials, and keeps count of what it got wrong. */
class Tally {
  private whole = 0;
  private marked = 0;
  private unmarked = 0;

  shareOf(trial: Trial): number {
    const { share, wrong } = runTrial(trial);
    const marked = wrong.filter((frame) => (frame.kind === 'ais' ? frame.repaired : !frame.eccOk)).length;
    this.whole += Math.round(share * trial.sent.length);
    this.marked += marked;
    this.unmarked += wrong.length - marked;
    return share;
  }

  print({ title, levelsDb, curves }: Chart): void {
    const rows = curves.map(({ name, shares }) => [name, ...shares.map((share) => percent(share))]);
    printTable(title, ['Eb/N0, dB', ...levelsDb.map(String)], rows);
    console.log(
      `${this.whole} whole; wrong: ${this.marked} marked as repaired or damaged, ${this.unmarked} unmarked.\n`,
    );
  }
}

function peerShare(peer: string, folder: string, trial: Trial): number {
  const { lines } = runPeer(peer, writeRecording(folder, trial.stream, samplesOf(trial)));
  const payloads = new Set(lines.map((line) => line.split(',')[5]));
  return trial.sent.filter((payload) => payloads.has(payload)).length / trial.sent.length;
}

export function measureAis({ seed, peer, folder }: Settings): Chart {
  const tally = new Tally();
  const curves = Object.entries(AIS_CASES).flatMap(([name, conditions]) => {
    const ours: Curve = { name, shares: [] };
    const theirs: Curve = { name: `AIS-catcher, ${name}`, shares: [], byPeer: true };
    for (const ebN0Db of AIS_LEVELS_DB) {
      const trial = aisTrial({ ebN0Db, count: PACKETS, seed, stream: PEER_STREAM, ...conditions });
      ours.shares.push(tally.shareOf(trial));
      if (peer) theirs.shares.push(peerShare(peer, folder, trial));
    }
    return peer ? [ours, theirs] : [ours];
  });
  const chart = { title: 'AIS position reports', levelsDb: AIS_LEVELS_DB, curves };
  tally.print(chart);
  return chart;
}

export function measureDsc({ seed }: Settings): Chart {
  const tally = new Tally();
  const curves = Object.entries(DSC_CASES).map(([name, { preEmphasis = true, ...conditions }]) => ({
    name,
    shares: DSC_LEVELS_DB.map((ebN0Db) =>
      tally.shareOf(dscTrial({ ebN0Db, count: CALLS, seed, atLimits: true, ...conditions }, { preEmphasis })),
    ),
  }));
  const chart = { title: 'DSC alerts with expansion', levelsDb: DSC_LEVELS_DB, curves };
  tally.print(chart);
  return chart;
}

import type { HomingReport } from '../../protocol/homing/homer.ts';
import { type HomingAudio, type HomingState, RECENT_LEVELS_S } from '../schemas/devices.ts';
import { SECOND_MS } from '../time.ts';

/** Five reports in a row are missing. */
const SILENT_MS = SECOND_MS;
/** The trend compares the last two seconds with the six before them. */
const TREND_MS = { now: 2 * SECOND_MS, before: 8 * SECOND_MS };
/** Less than this is noise and waves. */
const TREND_DB = 1;
/** Two seconds. A listener that is further behind than this skips ahead. */
const AUDIO_REPORTS = 10;

const tenths = (value: number): number => Math.round(10 * value) / 10;

/** The last moments of one carrier: its level, and its sound. None of this is logged. */
export class StrengthMeter {
  private levels: { atMs: number; levelDbfs: number }[] = [];
  private readonly audio: Int8Array[] = [];
  private reportCount = 0;

  add({ signal: { levelDbfs }, audio }: HomingReport, nowMs: number): void {
    this.levels = [...this.since(nowMs - RECENT_LEVELS_S * SECOND_MS), { atMs: nowMs, levelDbfs }];
    if (this.audio.push(audio) > AUDIO_REPORTS) this.audio.shift();
    this.reportCount++;
  }

  /** `from` is the `next` of the last answer. Without it there is only a `next` to start from. */
  audioFrom(from: number | null): HomingAudio {
    const fresh = from === null || from >= this.reportCount ? [] : this.audio.slice(from - this.reportCount);
    return { next: this.reportCount, samples: fresh.flatMap((block) => [...block]) };
  }

  view(nowMs: number): Pick<HomingState, 'levelDbfs' | 'trend' | 'recent'> {
    const latest = this.since(nowMs - SILENT_MS).at(-1);
    const mean = (fromMs: number, toMs: number) => {
      const levels = this.since(nowMs - fromMs).filter(({ atMs }) => atMs <= nowMs - toMs);
      return levels.reduce((sum, { levelDbfs }) => sum + levelDbfs, 0) / levels.length;
    };
    const changeDb = mean(TREND_MS.now, 0) - mean(TREND_MS.before, TREND_MS.now);
    const trend = changeDb > TREND_DB ? 'rising' : changeDb < -TREND_DB ? 'falling' : 'steady';
    return {
      levelDbfs: latest ? tenths(latest.levelDbfs) : null,
      trend: latest && !Number.isNaN(changeDb) ? trend : null,
      recent: this.since(nowMs - RECENT_LEVELS_S * SECOND_MS).map(({ atMs, levelDbfs }) => [
        tenths((nowMs - atMs) / SECOND_MS),
        tenths(levelDbfs),
      ]),
    };
  }

  private since(fromMs: number): StrengthMeter['levels'] {
    return this.levels.filter(({ atMs }) => atMs > fromMs);
  }
}

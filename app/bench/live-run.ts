import { channelOf, type DscFrame, type KnownChannel } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { Heard } from '../ports.ts';
import type { BenchReport, BenchSetup, FirstFix } from '../schemas/bench.ts';
import type { SourceStatus } from '../schemas/sources.ts';
import { isoTime, MINUTE_MS, SECOND_MS, type Stamp } from '../time.ts';
import { Checklist } from './checklist.ts';
import { type Evidence, newEvidence, noteDeafness, noteListening, noteObservation } from './evidence.ts';
import { procedureOf } from './procedures/catalogue.ts';
import { buildReport } from './report.ts';

/** A radio's sample count is tied to our clock to about a USB transfer; a ship's set prints a call once it is over. */
const WITHIN_S = { radio: 0.05, nmea: 2 };
/** A radio's failure, or a loss of samples, may be reported this long after it began. */
const REPORTED_WITHIN_S = 4;

/** Gathers the evidence of one run from the station's live inputs. */
export class LiveRun {
  readonly id: string;
  readonly beacon: Mmsi;
  readonly evidence: Evidence;
  readonly checklist: Checklist;
  readonly endsMs: number;
  readonly warnings = new Set<string>();
  private readonly began: Stamp;
  private readonly sources = new Set<string>();
  /** By radio: what it was hearing, and how many samples it had lost, when last asked. */
  private hearing = new Map<string, { channels: KnownChannel[]; lostSamples: number }>();

  constructor(id: string, beacon: Mmsi, setup: BenchSetup, began: Stamp, earlierFixes: FirstFix[]) {
    const procedure = procedureOf(setup);
    this.id = id;
    this.beacon = beacon;
    this.began = began;
    this.endsMs = began.steadyMs + procedure.minutes * MINUTE_MS;
    this.evidence = { ...newEvidence(beacon, setup, began.utcMs), earlierFixes };
    this.checklist = new Checklist(procedure.steps, this.evidence);
  }

  /** Brings the time, and the record of what was being heard, up to date. */
  update(nowMs: number, sources: readonly SourceStatus[]): void {
    const { evidence, hearing: before } = this;
    const [fromS, nowS] = [evidence.nowS, (nowMs - this.began.steadyMs) / SECOND_MS];
    const radios = sources.filter(
      ({ kind, state, radio }) => kind === 'radio' && state === 'listening' && !radio?.clipping,
    );
    this.hearing = new Map(
      radios.map(({ id, channels, radio }) => [
        id,
        {
          channels: channels.flatMap(({ channel, coverage }) => (coverage === 1 ? channel : [])),
          lostSamples: radio?.lostSamples ?? 0,
        },
      ]),
    );
    for (const { label, radio } of radios) {
      this.sources.add(label);
      if (radio?.gainDb === null)
        this.warnings.add(`${label} was on automatic gain, which can bend a burst's envelope.`);
    }
    for (const [id, was] of before) {
      if (JSON.stringify(was) !== JSON.stringify(this.hearing.get(id)) || nowS - fromS > REPORTED_WITHIN_S)
        noteDeafness(evidence, [fromS - REPORTED_WITHIN_S, nowS], was.channels);
      else for (const channel of was.channels) noteListening(evidence, channel, [fromS, nowS]);
    }
    evidence.nowS = nowS;
  }

  hear({ frame, ageMs, signal, sentences, source, measurement }: Heard): void {
    const channel = channelOf(frame) ?? 'A';
    // The ship's own set repeats, later and less fully, what a radio has heard already.
    if (sentences && [...this.hearing.values()].some(({ channels }) => channels.includes(channel))) return;
    if (sentences) this.sources.add(source);
    noteObservation(this.evidence, {
      atS: this.evidence.nowS - ageMs / SECOND_MS,
      withinS: WITHIN_S[sentences ? 'nmea' : 'radio'],
      frame,
      snrDb: signal?.snrDb ?? null,
      source,
      measurement: measurement ?? null,
    });
  }

  /** Our own transmission has just ended. */
  sent(frame: DscFrame, deafMs: number): void {
    const { evidence } = this;
    const atS = evidence.nowS - deafMs / SECOND_MS;
    noteDeafness(evidence, [atS, evidence.nowS]);
    noteObservation(evidence, {
      atS,
      withinS: WITHIN_S.radio,
      frame,
      snrDb: null,
      source: 'transmitter',
      measurement: null,
    });
  }

  report(status: BenchReport['status']): BenchReport {
    return buildReport([this.evidence], {
      id: this.id,
      origin: 'live',
      startedAt: isoTime(this.began.utcMs),
      status,
      sources: [...this.sources],
      warnings: [...this.warnings],
      steps: this.checklist.view(),
    });
  }
}

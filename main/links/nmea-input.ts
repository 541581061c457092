import type { SourceStatus } from '../../app/schemas/sources.ts';
import { SECOND_MS } from '../../app/time.ts';
import { decodeAis } from '../../protocol/ais/decode.ts';
import { beaconKind } from '../../protocol/identity.ts';
import type { NmeaInput } from '../../protocol/nmea/input.ts';
import { ownAisNavigation, readNavigation } from '../../protocol/nmea/navigation.ts';
import { NmeaReader } from '../../protocol/nmea/reader.ts';
import { parseSentences, type Sentence } from '../../protocol/nmea/sentence.ts';
import type { Source, SourceSink } from '../sources/source.ts';
import type { LinkSpec } from '../sources/spec.ts';
import { Link } from './link.ts';

/** A DSE sentence takes 85 ms at 4800 baud. The alarm waits at most this long for one. */
const EXPANSION_WAIT_MS = 200;
/** An AIS set or a position receiver says something every second or two, even on an empty sea. */
const SILENT_MS = 10 * SECOND_MS;

/** An NMEA link as a source of messages and of own position. */
export class NmeaSource implements Source {
  readonly link: Link;
  private readonly spec: LinkSpec;
  private readonly sink: SourceSink;
  private readonly intercept: (sentence: Sentence) => boolean;
  private readonly reader = new NmeaReader();
  private readonly heartbeat = setInterval(() => this.report(), SECOND_MS);
  private expansionWait: NodeJS.Timeout | undefined;
  private lastSentenceMs: number | null = null;

  /** `intercept` sees each sentence first, and returns true for one that is to go no further. */
  constructor(spec: LinkSpec, sink: SourceSink, intercept: (sentence: Sentence) => boolean) {
    this.spec = spec;
    this.sink = sink;
    this.intercept = intercept;
    this.link = new Link(
      spec.kind === 'udp' ? { ...spec, kind: 'udp-listen' } : spec.kind === 'serial' ? spec : { ...spec, kind: 'tcp' },
      (line) => this.read(line),
    );
    this.report();
    this.link.tried.then(() => this.report());
  }

  async stop(): Promise<void> {
    clearInterval(this.heartbeat);
    this.link.close();
    this.release();
    this.sink.removed(this.spec.text);
  }

  private read(line: string): void {
    for (const sentence of parseSentences(line)) {
      if (this.intercept(sentence)) continue;
      const wasFlowing = this.isFlowing();
      this.lastSentenceMs = performance.now();
      if (!wasFlowing) this.report();
      const navigation = readNavigation(sentence);
      if (navigation) this.sink.navigation?.(navigation);
      this.deliver(this.reader.pushSentence(sentence));
    }
    if (this.reader.holding) this.expansionWait ??= setTimeout(() => this.release(), EXPANSION_WAIT_MS);
  }

  private release(): void {
    clearTimeout(this.expansionWait);
    this.expansionWait = undefined;
    this.deliver(this.reader.flush());
  }

  private deliver(inputs: readonly NmeaInput[]): void {
    for (const { frame, sentences, own } of inputs) {
      const message = own && frame.kind === 'ais' ? decodeAis(frame) : null;
      // Some receivers print a beacon as VDO, which must never be taken for the ship.
      if (!message || beaconKind(message.from)) {
        this.sink.heard({ frame, sentences, ageMs: 0, signal: null, source: this.spec.text, drill: false });
        continue;
      }
      const navigation = ownAisNavigation(message);
      if (navigation) this.sink.navigation?.(navigation);
    }
  }

  private isFlowing(): boolean {
    return this.lastSentenceMs !== null && performance.now() - this.lastSentenceMs < SILENT_MS;
  }

  private report(): void {
    const { text, watch } = this.spec;
    const silent = watch && !this.isFlowing();
    const waiting = !this.link.isOpen || (silent && this.lastSentenceMs === null);
    const problem =
      this.link.problem ?? (silent ? 'no NMEA sentences are coming in. Check the sending device and its cable.' : null);
    const state: SourceStatus['state'] =
      this.link.problem === null && waiting ? 'starting' : problem ? 'down' : 'listening';
    this.sink.status({
      id: text,
      label: `NMEA ${text.split(',')[0]}`,
      kind: 'nmea',
      watchInput: watch,
      state,
      problem,
      channels: [],
      warnings: [],
      ...(watch && this.lastSentenceMs !== null && { quietMs: Math.round(performance.now() - this.lastSentenceMs) }),
    });
  }
}

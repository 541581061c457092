import type { Mmsi } from '../protocol/identity.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { LatLon } from '../protocol/position.ts';
import type { Entry } from './log-entry.ts';
import { HOUR_MS, MINUTE_MS, type Stamp } from './time.ts';

export interface SelfTest {
  id: string;
  beacon: Mmsi;
  began: Stamp;
  lastHeardMs: number;
  position: LatLon | null;
  aisMessages: number;
  /** Its DSC test call. `to` is null where the call came as NMEA. */
  call: { to: Mmsi | null; steadyMs: number } | null;
  answeredMs: number | null;
}

const REMEMBER_TESTS_MS = HOUR_MS;
/** A test is a burst of 14 s and then a call, so a message after a pause this long begins another test. */
const TEST_GAP_MS = MINUTE_MS;

/** The latest self-test of each beacon: a fold over the log, like the incidents. */
export class SelfTests {
  private readonly tests = new Map<Mmsi, SelfTest>();

  all(): SelfTest[] {
    return [...this.tests.values()];
  }

  of(beacon: Mmsi): SelfTest | undefined {
    return this.tests.get(beacon);
  }

  /** The test that a message at this time belongs to, unless it begins another. */
  running(beacon: Mmsi, steadyMs: number): SelfTest | undefined {
    const test = this.tests.get(beacon);
    return test && steadyMs - test.lastHeardMs <= TEST_GAP_MS ? test : undefined;
  }

  apply(entry: Entry): void {
    const { utcMs, steadyMs, incident: id } = entry;
    if (entry.type === 'drill-ended') this.tests.clear();
    if (id === null) return;
    if (entry.type === 'test-began') {
      const unheard = { position: null, aisMessages: 0, call: null, answeredMs: null };
      this.tests.set(entry.beacon, {
        id,
        beacon: entry.beacon,
        began: { utcMs, steadyMs },
        lastHeardMs: steadyMs,
        ...unheard,
      });
    }
    const test = this.all().find((candidate) => candidate.id === id);
    if (test && entry.type === 'transmission' && entry.result === 'sent') test.answeredMs = steadyMs;
    const message = test && entry.type === 'message' ? decodeFrame(entry.frame) : null;
    if (!test || !message) return;
    test.lastHeardMs = steadyMs;
    test.position = message.position ?? test.position;
    if (message.kind === 'ais') test.aisMessages++;
    else test.call = { to: message.to ?? test.call?.to ?? null, steadyMs };
  }

  forgetOld(nowMs: number): void {
    for (const { beacon, lastHeardMs } of this.all())
      if (nowMs - lastHeardMs > REMEMBER_TESTS_MS) this.tests.delete(beacon);
  }
}

import type { Mmsi } from '../protocol/identity.ts';
import { decodeFrame } from '../protocol/message.ts';
import type { LatLon } from '../protocol/position.ts';
import type { Entry } from './log-entry.ts';
import { HOUR_MS, MINUTE_MS, type Stamp } from './time.ts';

export interface SelfTest {
  beacon: Mmsi;
  began: Stamp;
  lastHeardMs: number;
  position: LatLon | null;
  aisMessages: number;
  /** Its DSC test call. `to` is null where the call came as NMEA. */
  call: { to: Mmsi | null; steadyMs: number } | null;
  answeredMs: number | null;
}

export const REMEMBER_TESTS_MS = HOUR_MS;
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

  apply(entry: Entry): void {
    const { utcMs, steadyMs } = entry;
    if (entry.type === 'drill-ended') this.tests.clear();
    if (entry.type === 'transmission' && entry.incident === null && entry.result === 'sent') {
      const test = this.tests.get(entry.beacon ?? '');
      if (test) test.answeredMs = steadyMs;
    }
    const message = entry.type === 'message' && entry.role === 'test' ? decodeFrame(entry.frame) : null;
    if (!message?.from) return;
    let test = this.tests.get(message.from);
    if (!test || steadyMs - test.lastHeardMs > TEST_GAP_MS) {
      const unheard = { position: null, aisMessages: 0, call: null, answeredMs: null };
      test = { beacon: message.from, began: { utcMs, steadyMs }, lastHeardMs: steadyMs, ...unheard };
      this.tests.set(message.from, test);
    }
    test.lastHeardMs = steadyMs;
    test.position = message.position ?? test.position;
    if (message.kind === 'ais') test.aisMessages++;
    else test.call = { to: message.to, steadyMs };
  }

  forgetOld(nowMs: number): void {
    for (const { beacon, lastHeardMs } of this.all())
      if (nowMs - lastHeardMs > REMEMBER_TESTS_MS) this.tests.delete(beacon);
  }
}

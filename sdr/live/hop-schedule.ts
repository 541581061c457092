/**
 * One dongle for two bands. A beacon's burst is eight AIS messages two seconds apart (EN 300 338-6, annex A), so a visit
 * of just over two seconds, at least every fourteen, meets one of them. The rest of the time goes to channel 70.
 */
import { NAV_STATUS } from '../../protocol/ais/layouts.ts';
import { beaconKind, type Mmsi } from '../../protocol/identity.ts';
import type { Message } from '../../protocol/message.ts';

export type Band = 'rest' | 'visit';

/** The two seconds between messages, one message's length, and a margin for its timing. */
const VISIT_S = 2.1;
/** From one departure to the next. It leaves room to wait for the end of a call within the fourteen seconds. */
const PERIOD_S = 13.2;
const FIRST_VISIT_S = 2;
/** Past this much delay a burst could slip through, so only a call that is being followed holds the radio back. */
const GRACE_S = 2;
/** No call lasts this long. It keeps a jammed channel 70 from ending the AIS watch. */
const LONGEST_DELAY_S = 10;
/** The rest of a test burst, and time for the DSC test call that follows it (EN 300 338-6, 5.2.2). */
const TEST_HOLD_S = 20;
/** Tests that no call follows, as from beacons stuck in test mode, may cost one visit in this time. */
const TEST_REPEAT_S = 60;
/** As long as the station waits before it calls a beacon lost. */
const ACTIVE_MEMORY_S = 180;
/** A dongle's usual time to change band. */
const RETUNE_S = 0.08;

/** The share of the time for which each band is heard. */
export const SHARED_COVERAGE: Readonly<Record<Band, number>> = {
  rest: 1 - (VISIT_S + 2 * RETUNE_S) / PERIOD_S,
  visit: VISIT_S / PERIOD_S,
};

/** What one block held. */
export interface Stretch {
  band: Band;
  durationS: number;
  endS: number;
  busy: boolean;
  inCall: boolean;
  messages: Message[];
}

function beaconState(message: Message): 'active' | 'test' | null {
  if (message.kind !== 'ais' || !beaconKind(message.from)) return null;
  const text = ('text' in message && message.text) || '';
  const status = 'navStatus' in message ? message.navStatus : null;
  if (status === NAV_STATUS.beaconActive || text.includes('ACTIVE')) return 'active';
  return status === NAV_STATUS.beaconTest || text.includes('TEST') ? 'test' : null;
}

export class HopSchedule {
  private wanted: Band = 'rest';
  private dueS: number | null = null;
  private visitedS = 0;
  private activeHeardS = -Infinity;
  private test: { beacon: Mmsi | null; heardS: number; answered: boolean } | null = null;

  /** Gives the band that the radio should now be on. */
  advance({ band, durationS, endS, busy, inCall, messages }: Stretch): Band {
    this.dueS ??= endS + FIRST_VISIT_S;
    for (const message of messages) this.note(message, endS);
    const holdUntilS = this.holdUntilS(endS);
    if (band !== this.wanted) return this.wanted;
    if (band === 'visit') {
      this.visitedS += durationS;
      // A test burst ends with a text, and its call may follow at once.
      const callIsNear = holdUntilS > endS && messages.some((message) => 'text' in message && beaconState(message));
      if (this.visitedS >= VISIT_S || callIsNear) this.wanted = 'rest';
      return this.wanted;
    }
    const lateS = endS - Math.max(this.dueS, holdUntilS);
    const patienceS = Math.max(inCall ? LONGEST_DELAY_S : 0, busy ? GRACE_S : 0);
    if (lateS >= patienceS) {
      this.wanted = 'visit';
      this.visitedS = 0;
      this.dueS = endS + PERIOD_S;
    }
    return this.wanted;
  }

  private note(message: Message, nowS: number): void {
    const state = beaconState(message);
    const { test } = this;
    const recent = test !== null && nowS - test.heardS < TEST_REPEAT_S;
    const known = recent && test.beacon === message.from;
    if (state === 'active') this.activeHeardS = nowS;
    if (state === 'test' && !known && (!recent || test.answered))
      this.test = { beacon: message.from, heardS: nowS, answered: false };
    if (message.kind === 'dsc' && known) test.answered = true;
  }

  /** Waiting for a test call skips a visit, which is not done while someone is in the water. */
  private holdUntilS(nowS: number): number {
    if (!this.test || this.test.answered || nowS - this.activeHeardS < ACTIVE_MEMORY_S) return -Infinity;
    return this.test.heardS + TEST_HOLD_S;
  }
}

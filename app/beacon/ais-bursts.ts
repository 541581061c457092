/** A beacon's AIS transmissions (EN 300 338-6, annex A). */

import { armour } from '../../protocol/ais/armour.ts';
import { subMessageMeaning, utcSubMessage } from '../../protocol/ais/communication-state.ts';
import { encodeBroadcastText, encodePositionReport } from '../../protocol/ais/encode.ts';
import { NAV_STATUS, TIME_STAMP } from '../../protocol/ais/layouts.ts';
import type { AisFrame } from '../../protocol/frame.ts';
import type { Mmsi } from '../../protocol/identity.ts';
import type { LatLon } from '../../protocol/position.ts';
import type { Random } from '../../protocol/random.ts';
import { MINUTE_MS } from '../time.ts';
import { CLASS_M } from './class-m.ts';

export interface GnssFix {
  position: LatLon;
  sogKn: number;
  cogDeg: number;
  utcMs: number;
  /** The receiver has lost its satellites, and this is the last fix that it had. */
  lost: boolean;
}

export const SLOTS_PER_MINUTE = 2250;
export const SLOT_MS = MINUTE_MS / SLOTS_PER_MINUTE;
const SLOTS_BETWEEN_MESSAGES = 75;
const BURSTS_PER_CYCLE = 8;
/** A.2: the step from the eighth burst to the next is drawn from this range. */
const INCREMENT_SLOTS = { least: 2025, most: 2475 };
/** Synchronised to UTC directly, or not at all (A.4). */
const SYNC_STATE = { utc: 0, none: 3 };

/** Counts slots from the start of Unix time, so that each UTC minute begins with a multiple of 2250. */
export class AisBursts {
  private readonly id: Mmsi;
  private readonly testing: boolean;
  private readonly random: Random;
  private burstSlot: number;
  private sent = 0;
  private increment = SLOTS_PER_MINUTE;

  constructor(id: Mmsi, testing: boolean, fromUtcMs: number, random: Random) {
    this.id = id;
    this.testing = testing;
    this.random = random;
    this.burstSlot = Math.ceil(fromUtcMs / SLOT_MS) + Math.floor(random() * SLOTS_BETWEEN_MESSAGES);
  }

  /** When the next message is due. A test has only one burst. */
  get nextUtcMs(): number {
    return this.testing && this.sent >= CLASS_M.messagesPerBurst ? Number.POSITIVE_INFINITY : this.slot * SLOT_MS;
  }

  /** The message that is due, after which the next one is. */
  take(fix: GnssFix | null): AisFrame {
    const index = this.sent % CLASS_M.messagesPerBurst;
    const slotTimeout = this.testing ? 0 : 7 - (Math.floor(this.sent / CLASS_M.messagesPerBurst) % BURSTS_PER_CYCLE);
    if (index === 0) {
      const drawn =
        INCREMENT_SLOTS.least + Math.floor(this.random() * (INCREMENT_SLOTS.most - INCREMENT_SLOTS.least + 1));
      this.increment = slotTimeout === 0 ? drawn : SLOTS_PER_MINUTE;
    }
    const isText = this.testing ? index === 0 || index === 7 : slotTimeout % 4 === 3 && (index === 4 || index === 5);
    const bits = isText
      ? encodeBroadcastText(this.id, this.testing ? 'MOB TEST' : 'MOB ACTIVE')
      : this.report(fix, slotTimeout);
    this.sent++;
    if (index === CLASS_M.messagesPerBurst - 1) this.burstSlot += this.increment;
    return { kind: 'ais', channel: index % 2 === 0 ? 'A' : 'B', ...armour(bits), repaired: false };
  }

  private get slot(): number {
    return this.burstSlot + (this.sent % CLASS_M.messagesPerBurst) * SLOTS_BETWEEN_MESSAGES;
  }

  private report(fix: GnssFix | null, slotTimeout: number): Uint8Array {
    const fresh = fix !== null && !fix.lost;
    const now = new Date(this.slot * SLOT_MS);
    const subMessages = {
      'stations-received': 0,
      'slot-number': this.slot % SLOTS_PER_MINUTE,
      utc: utcSubMessage(now.getUTCHours(), now.getUTCMinutes()),
      'slot-offset': this.testing ? 0 : this.increment,
    };
    return encodePositionReport(this.id, {
      navStatus: this.testing ? NAV_STATUS.beaconTest : NAV_STATUS.beaconActive,
      position: fix?.position,
      sogKn: fix?.sogKn,
      cogDeg: fix?.cogDeg,
      timeStamp: fresh ? new Date(fix.utcMs).getUTCSeconds() : TIME_STAMP.fixLost,
      communication: {
        access: 'sotdma',
        syncState: fresh ? SYNC_STATE.utc : SYNC_STATE.none,
        slotTimeout,
        subMessage: subMessages[subMessageMeaning(slotTimeout)],
      },
    });
  }
}

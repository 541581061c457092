/** What a fault is, and the ways in which faults spoil a sound beacon's transmissions. */
import { armour } from '../../../protocol/ais/armour.ts';
import { encodeBroadcastText, encodePositionReport, type PositionReport } from '../../../protocol/ais/encode.ts';
import { decodeDsc } from '../../../protocol/dsc/decode.ts';
import { type CallToSend, encodeDsc } from '../../../protocol/dsc/encode.ts';
import type { AisFrame } from '../../../protocol/frame.ts';
import type { TransmitterFlaws } from '../../../protocol/measurement.ts';
import { decodeFrame } from '../../../protocol/message.ts';
import type { BeaconPlan, Transmission } from '../../beacon/beacon.ts';
import type { Profile } from '../../schemas/bench.ts';

export interface Circumstances {
  /** Since activation. */
  sinceS: number;
  /** How many of the same kind, AIS or DSC, came before. */
  count: number;
  acknowledged: boolean;
  /** The latest AIS position report before this transmission. */
  lastReport: AisFrame | null;
}

/** Gives what is sent instead, or null for nothing. */
export type Alteration = (sent: Transmission, circumstances: Circumstances) => Transmission | null;
type When = (circumstances: Circumstances) => boolean;

export interface Fault {
  text: string;
  /** The procedure and the profile that show it. */
  procedure: string;
  profile?: Profile;
  plan?(sound: BeaconPlan): Partial<BeaconPlan>;
  alter?: Alteration;
  flaws?: TransmitterFlaws;
  /** The step whose indicator stays dark. */
  dark?: string;
  /** It misses an acknowledgement, though its indicator lights. `count` is how many came before. */
  misses?(count: number): boolean;
  staysOn?: boolean;
}

const always: When = () => true;

export function onAis(
  when: When,
  alter: (sent: Transmission & { frame: AisFrame }, circumstances: Circumstances) => Transmission | null,
): Alteration {
  return ({ frame, utcMs }, circumstances) =>
    frame.kind === 'ais' && when(circumstances) ? alter({ frame, utcMs }, circumstances) : { frame, utcMs };
}

export function onDsc(when: When, alter: (sent: Transmission) => Transmission | null): Alteration {
  return (sent, circumstances) => (sent.frame.kind === 'dsc' && when(circumstances) ? alter(sent) : sent);
}

export function reportsWith(change: (report: PositionReport) => PositionReport, when = always): Alteration {
  return onAis(when, (sent) => {
    const message = decodeFrame(sent.frame);
    if (message?.kind !== 'ais' || message.form !== 'position-report') return sent;
    const report = message as PositionReport;
    return {
      ...sent,
      frame: { ...sent.frame, ...armour(encodePositionReport(message.from, { ...report, ...change(report) })) },
    };
  });
}

export function textsSaying(text: string): Alteration {
  return onAis(always, (sent) => {
    const message = decodeFrame(sent.frame);
    if (message?.kind !== 'ais' || message.type !== 14) return sent;
    return { ...sent, frame: { ...sent.frame, ...armour(encodeBroadcastText(message.from, text)) } };
  });
}

export function callsWith(change: (call: CallToSend) => Partial<CallToSend>, when = always): Alteration {
  return onDsc(when, (sent) => {
    if (sent.frame.kind !== 'dsc') return sent;
    const call = decodeDsc(sent.frame) as CallToSend;
    return { ...sent, frame: encodeDsc({ ...call, expansion: null, ...change(call) }) };
  });
}

export const onOneChannel: Alteration = onAis(always, (sent) => ({ ...sent, frame: { ...sent.frame, channel: 'A' } }));
export const dropped = (): null => null;
export const lateBy =
  (ms: number) =>
  (sent: Transmission): Transmission => ({ ...sent, utcMs: sent.utcMs + ms });

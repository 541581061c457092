/** The faults that the simulated beacon can have. Each is named after the one check that it fails. */
import { TIME_STAMP } from '../../../protocol/ais/layouts.ts';
import { UNDESIGNATED } from '../../../protocol/dsc/symbols.ts';
import { moved } from '../../../protocol/geodesy.ts';
import { decodeFrame } from '../../../protocol/message.ts';
import { SLOT_MS } from '../../beacon/ais-bursts.ts';
import type { BeaconPlan } from '../../beacon/beacon.ts';
import { SECOND_MS } from '../../time.ts';
import {
  callsWith,
  dropped,
  type Fault,
  lateBy,
  onAis,
  onDsc,
  onOneChannel,
  reportsWith,
  textsSaying,
} from './fault.ts';

const fixAfter =
  (seconds: number) =>
  ({ activatedMs }: BeaconPlan) => ({ fixMs: activatedMs + seconds * SECOND_MS });
const nth =
  (wanted: number) =>
  ({ count }: { count: number }) =>
    count === wanted;
const after =
  (minute: number) =>
  ({ sinceS }: { sinceS: number }) =>
    sinceS > 60 * minute;

function shownBy(procedure: string, faults: Record<string, Omit<Fault, 'procedure'>>): Record<string, Fault> {
  return Object.fromEntries(Object.entries(faults).map(([name, fault]) => [name, { ...fault, procedure }]));
}

export const FAULTS: Readonly<Record<string, Fault>> = {
  ...shownBy('test', {
    'self-id': { text: "It has a SART's identity", plan: () => ({ id: '970000001' }) },
    'test-start': { text: 'It never finds its position', plan: fixAfter(3600) },
    'test-burst': { text: 'Its test burst lacks a message', alter: onAis(nth(3), dropped) },
    'test-channels': { text: 'Its test burst stays on AIS 1', alter: onOneChannel },
    'test-spacing': { text: 'One test message is a slot late', alter: onAis(nth(3), lateBy(SLOT_MS)) },
    'test-text': { text: 'Its test text is "SART TEST"', alter: textsSaying('SART TEST') },
    'test-report': { text: 'Its test reports have status 0', alter: reportsWith(() => ({ navStatus: 0 })) },
    'test-position': { text: 'It tests without a position', alter: reportsWith(() => ({ position: null })) },
    'test-call': { text: 'Its test call is of routine category', alter: callsWith(() => ({ category: 'routine' })) },
    'test-sequence': { text: 'It makes no test call', alter: onDsc(nth(0), dropped) },
    'shows-test-ack': { text: 'It does not show the test acknowledgement', dark: 'shows-test-ack' },
    'dsc-carrier': { text: 'Its DSC carrier is 2 kHz high', flaws: { dsc: { carrierErrorHz: 2000 } } },
    'dsc-adjacent': {
      text: 'Its DSC transmitter has a spur in the next channel',
      flaws: { dsc: { spur: { offsetHz: 25_000, dbc: -40 } } },
    },
    'dsc-transient': {
      text: 'Its DSC carrier starts 24 kHz off and settles slowly',
      flaws: { dsc: { startErrorHz: 24_000 } },
    },
    'dsc-tones': { text: 'Its tones are 20 Hz high', flaws: { dsc: { toneErrorHz: 20 } } },
    'dsc-index': { text: 'Its modulation index is 1.6', flaws: { dsc: { index: 1.6 } } },
    'dsc-bit-rate': { text: 'Its DSC bits are 100 ppm fast', flaws: { dsc: { bitRate: 1200.12 } } },
    'ais-carrier': { text: 'Its AIS carrier is 800 Hz low', flaws: { ais: { carrierErrorHz: -800 } } },
    'ais-spectrum': {
      text: 'Its AIS transmitter has a spur at 40 kHz',
      flaws: { ais: { spur: { offsetHz: 40_000, dbc: -30 } } },
    },
    'ais-power': { text: 'Its AIS power rises too slowly', flaws: { ais: { riseBits: 14 } } },
    'ais-deviation': { text: 'Its AIS deviation is 15 % low', flaws: { ais: { index: 0.425 } } },
    'ais-jitter': { text: 'One AIS message is 0.9 ms late', alter: onAis(nth(3), lateBy(0.9)) },
  }),
  ...shownBy('closed-loop', {
    'first-call-delay': { text: 'It calls 4 s after activation', plan: () => ({ delayMs: 4 * SECOND_MS }) },
    'first-call-fields': {
      text: 'Its first call does not say man overboard',
      alter: callsWith(() => ({ nature: UNDESIGNATED }), nth(0)),
    },
    'fix-call-time': { text: 'Its first position takes over 5.1 minutes', plan: fixAfter(315) },
    'fix-call-fields': { text: 'Its position has no expansion', alter: callsWith(() => ({ refined: false }), nth(1)) },
    'ack-ais': {
      text: 'The acknowledgement stops its AIS too',
      alter: onAis(({ acknowledged }) => acknowledged, dropped),
    },
    'off-silence': { text: 'Its switch does not stop it', staysOn: true },
    'shows-active': { text: 'It does not show that it is active', dark: 'shows-active' },
    'shows-fix': { text: 'It does not show its fix', dark: 'shows-fix' },
    'shows-ack': { text: 'It does not show the acknowledgement', dark: 'shows-ack' },
    'shows-off': { text: 'It does not show that it is off', dark: 'shows-off' },
  }),
  ...shownBy('open-loop', {
    'ack-silence': { text: 'It goes on calling after the acknowledgement', misses: () => true },
  }),
  ...shownBy('self-cancel', { 'self-cancel': { text: 'It sends no self-cancel', alter: onDsc(nth(2), dropped) } }),
  ...shownBy('repeats', {
    'repeat-interval': { text: 'A five-minute repeat is 20 s late', alter: onDsc(nth(2), lateBy(20 * SECOND_MS)) },
    'slow-repeat-interval': {
      text: 'A ten-minute repeat is 20 s late',
      alter: onDsc(after(50), lateBy(20 * SECOND_MS)),
    },
    'loop-change': {
      text: 'It calls only its own ship for half an hour',
      plan: () => ({ rtcm: true }),
      alter: callsWith(({ addressing }) => ({
        subsequent: null,
        ...(addressing === 'group' && { call: 'distress-alert', addressing: null }),
      })),
    },
    'repeat-fields': {
      text: 'Its calls drop the position when GNSS is lost',
      alter: callsWith(() => ({ position: null }), after(21)),
    },
    'position-updates': {
      text: 'It has a new position in every call',
      profile: 'rtcm',
      plan: () => ({ mode: 'open-loop', rtcm: false }),
    },
  }),
  ...shownBy('ais-link', {
    'ais-start': {
      text: 'Its AIS starts after 70 s',
      plan: (sound) => ({ ...fixAfter(100)(sound), aisByMs: 70 * SECOND_MS }),
    },
    'ais-first-position': { text: 'Its first AIS position takes six minutes', plan: fixAfter(360) },
    'ais-defaults': {
      text: 'It reports a speed before it has a fix',
      alter: reportsWith(({ position }) => (position ? {} : { sogKn: 0 })),
    },
    'ais-report': { text: 'It reports a heading', alter: reportsWith(() => ({ headingDeg: 0 })) },
    'ais-text': { text: 'Its text is "SART ACTIVE"', alter: textsSaying('SART ACTIVE') },
    'ais-burst': { text: 'One burst lacks a message', alter: onAis(nth(26), dropped) },
    'ais-channels': { text: 'It stays on AIS 1', alter: onOneChannel },
    'ais-spacing': { text: 'One message is a slot late', alter: onAis(nth(19), lateBy(SLOT_MS)) },
    'ais-frames': { text: 'It leaves out a burst', alter: onAis(({ count }) => count >> 3 === 21, dropped) },
    'ais-communication-state': {
      text: 'Its time-out never counts below 1',
      alter: reportsWith(
        ({ communication: state }) => (state?.slotTimeout === 0 ? { communication: { ...state, slotTimeout: 1 } } : {}),
        ({ sinceS }) => sinceS < 900,
      ),
    },
    'ais-text-schedule': {
      text: 'It stops sending message 14',
      alter: onAis(after(10), (sent, { lastReport }) => {
        const isText = 'text' in (decodeFrame(sent.frame) ?? {});
        return isText && lastReport ? { ...sent, frame: { ...lastReport, channel: sent.frame.channel } } : sent;
      }),
    },
    'ais-lost-gnss': {
      text: 'It hides the loss of GNSS',
      alter: reportsWith(() => ({ timeStamp: TIME_STAMP.notAvailable }), after(41)),
    },
  }),
  ...shownBy('first-fix', {
    'first-fix-time': { text: 'Its cold start takes six minutes', plan: fixAfter(360) },
    'first-fix-error': { text: 'Its position is 60 m out', plan: ({ start }) => ({ start: moved(start, 45, 60) }) },
  }),
  ...shownBy('receiver', {
    'test-acks-received': { text: 'It misses every third acknowledgement', misses: (count) => count % 3 === 0 },
  }),
};

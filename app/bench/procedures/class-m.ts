/** The procedures for a class M beacon. */
import { CLASS_M } from '../../beacon/class-m.ts';
import { SECOND_MS } from '../../time.ts';
import { AIS_CONTENT_CHECKS, AIS_START_CHECKS, LOST_GNSS_CHECK } from '../checks/ais-content.ts';
import { AIS_SCHEDULE_CHECKS } from '../checks/ais-schedule.ts';
import { AIS_SIGNAL_CHECKS } from '../checks/ais-signal.ts';
import { RECEIVER_LEVEL } from '../checks/beyond-reach.ts';
import { BURST, BURST_STEP_S } from '../checks/bursts.ts';
import { FIRST_CALL_CHECKS, FIRST_CALL_S } from '../checks/dsc-first-calls.ts';
import { REPEAT_CHECKS, WIDEN } from '../checks/dsc-repeats.ts';
import { DSC_SIGNAL_CHECKS } from '../checks/dsc-signal.ts';
import { ACKNOWLEDGEMENT_CHECKS, SWITCH_OFF_CHECKS } from '../checks/endings.ts';
import { FIRST_FIX_CHECKS, SCORE } from '../checks/first-fix.ts';
import { IDENTITY_CHECK, INDICATOR_CHECKS, RECEIVER_CHECK, TEST_ACKNOWLEDGEMENTS } from '../checks/operator.ts';
import { BURST_WITHIN_S, CALL_WITHIN_S, SELF_TEST_CHECKS } from '../checks/self-test.ts';
import { expectedInTest, expectedWhenActive } from './expected.ts';
import type { Procedure } from './procedure.ts';
import {
  ACKNOWLEDGE,
  ACTIVATE,
  activate,
  confirm,
  FIRST_CALLS,
  GRACE_S,
  isEtsi,
  NEXT_CALL,
  SCREEN_GNSS,
  SWITCH_OFF,
  SWITCH_OFF_AND_LISTEN,
  waitFor,
  waitUntilMinute,
} from './steps.ts';

const { active, fix, acknowledged, off, testAcknowledged } = INDICATOR_CHECKS;
const SIGNALS = [...DSC_SIGNAL_CHECKS, ...AIS_SIGNAL_CHECKS];
const AIS_LINK = [...AIS_START_CHECKS, ...AIS_CONTENT_CHECKS, ...AIS_SCHEDULE_CHECKS, LOST_GNSS_CHECK];
const ANSWERED = [...ACKNOWLEDGEMENT_CHECKS, ...SWITCH_OFF_CHECKS, active, fix, acknowledged, off];
const ACTIVE = {
  profiles: ['etsi', 'rtcm'],
  activates: true,
  expected: expectedWhenActive,
} satisfies Partial<Procedure>;

function loop(name: string, title: string, summary: string): Procedure {
  const steps = [...FIRST_CALLS, ...ACKNOWLEDGE, ...SWITCH_OFF_AND_LISTEN];
  const checks = [
    IDENTITY_CHECK,
    ...FIRST_CALL_CHECKS,
    ...REPEAT_CHECKS,
    ...ANSWERED,
    ...AIS_CONTENT_CHECKS,
    ...AIS_SCHEDULE_CHECKS,
    ...SIGNALS,
  ];
  return { ...ACTIVE, name, title, summary, minutes: 20, steps, checks };
}

export const CLASS_M_PROCEDURES: readonly Procedure[] = [
  {
    name: 'test',
    title: 'Self-test',
    summary: "The monthly check: the beacon's own test burst and test call. The result goes to the crew list.",
    profiles: ['etsi', 'rtcm'],
    minutes: 10,
    activates: false,
    steps: [
      activate('Give the beacon a view of the sky, start its self-test, and press Done at that moment.'),
      waitFor(
        'test-fix',
        'Waiting for the beacon to find its position.',
        BURST_WITHIN_S.etsi,
        ({ sent }) => sent.length > 0,
      ),
      { ...waitFor('test-burst', 'Hearing the AIS burst.', BURST.lastsS), applies: ({ sent }) => sent.length > 0 },
      {
        ...waitFor('test-call', 'Waiting for the DSC test call.', CALL_WITHIN_S, ({ calls }) => calls.length > 0),
        applies: (trace) => isEtsi(trace) && trace.sent.length > 0,
      },
      {
        id: 'acknowledge',
        kind: 'send',
        text: 'The test acknowledgement goes out as soon as the transmitter is armed.',
        sends: { what: 'test-ack', automatic: true },
        applies: (trace) => isEtsi(trace) && trace.calls.length > 0,
        isOver: ({ acknowledgements }) => acknowledgements.length > 0,
        endsAtS: ({ calls }) => (calls[0]?.atS ?? 0) + CLASS_M.testListenMs / SECOND_MS,
      },
      confirm(
        'shows-test-ack',
        'Does the beacon show that its test was acknowledged?',
        (trace) => trace.acknowledgements.length > 0,
      ),
      {
        id: 'test-silence',
        kind: 'wait',
        text: 'Listening for a second burst, which must not come.',
        endsAtS: ({ ais }) => (ais.length > 0 ? ais[0].atS + BURST_STEP_S.most + GRACE_S : 0),
      },
    ],
    checks: [IDENTITY_CHECK, ...SELF_TEST_CHECKS, testAcknowledged, ...SIGNALS],
    expected: expectedInTest,
  },
  loop(
    'closed-loop',
    'Closed loop',
    'The first two relays to the own ship, their acknowledgement, and the silence after it.',
  ),
  loop('open-loop', 'Open loop', 'The first two alerts to all ships, their acknowledgement, and the silence after it.'),
  {
    ...ACTIVE,
    name: 'repeats',
    title: 'Repeats',
    summary:
      'An unanswered beacon: every interval, the change to open loop, lost GNSS, and at last the acknowledgement.',
    minutes: 90,
    // By minute 59 even a closed-loop beacon has made a slow repeat.
    steps: [
      ...FIRST_CALLS,
      waitUntilMinute(20),
      SCREEN_GNSS,
      waitUntilMinute(59),
      NEXT_CALL,
      ...ACKNOWLEDGE,
      ...SWITCH_OFF_AND_LISTEN,
    ],
    checks: [IDENTITY_CHECK, ...FIRST_CALL_CHECKS, ...REPEAT_CHECKS, ...ANSWERED, ...DSC_SIGNAL_CHECKS],
  },
  {
    ...ACTIVE,
    name: 'self-cancel',
    title: 'Self-cancel',
    summary: 'A beacon that has alerted all ships is switched off unanswered.',
    profiles: ['etsi'],
    minutes: 25,
    steps: [
      ACTIVATE,
      waitFor(
        'alert',
        'Waiting for an alert to all ships with a position. A closed-loop beacon takes 12 minutes.',
        FIRST_CALL_S.etsi.high + WIDEN.etsi.high,
        ({ calls }) => calls.some(({ message }) => message.call === 'distress-alert' && message.position),
      ),
      ...SWITCH_OFF_AND_LISTEN,
    ],
    checks: [IDENTITY_CHECK, ...FIRST_CALL_CHECKS, ...SWITCH_OFF_CHECKS, off, ...DSC_SIGNAL_CHECKS],
  },
  {
    ...ACTIVE,
    name: 'ais-link',
    title: 'AIS link layer',
    summary: 'Forty minutes with GNSS and twenty without: content, slots, channels and communication state.',
    minutes: 70,
    steps: [ACTIVATE, waitUntilMinute(40), SCREEN_GNSS, waitUntilMinute(60), ...SWITCH_OFF_AND_LISTEN],
    checks: [IDENTITY_CHECK, ...AIS_LINK, off, ...AIS_SIGNAL_CHECKS],
  },
  {
    ...ACTIVE,
    name: 'active',
    title: 'Active beacon',
    summary: 'Every check that an activation allows, for either kind of beacon, for as long as it is left on.',
    minutes: 70,
    steps: [
      ACTIVATE,
      { ...SWITCH_OFF, text: 'When enough has been heard, switch the beacon off, and press Done at that moment.' },
      ...SWITCH_OFF_AND_LISTEN.slice(1),
    ],
    checks: [
      IDENTITY_CHECK,
      ...FIRST_CALL_CHECKS,
      ...REPEAT_CHECKS,
      ...ACKNOWLEDGEMENT_CHECKS,
      ...SWITCH_OFF_CHECKS,
      off,
      ...AIS_LINK,
      ...SIGNALS,
    ],
  },
  {
    ...ACTIVE,
    name: 'first-fix',
    title: 'First fix',
    summary: `One cold start at a known position. The beacon's last ${SCORE.runs} such runs are scored together.`,
    minutes: 18,
    steps: [
      ACTIVATE,
      waitFor('position', 'Waiting for the first AIS position.', SCORE.giveUpS, ({ ais }) =>
        ais.some(({ message }) => message.position),
      ),
      SWITCH_OFF,
      waitFor('self-cancel', 'Letting the beacon finish.', GRACE_S),
    ],
    checks: FIRST_FIX_CHECKS,
  },
  {
    name: 'receiver',
    title: 'Receiver',
    summary: "Ten test acknowledgements for the beacon's receiver, counted on its indicator.",
    profiles: ['etsi'],
    minutes: 10,
    activates: false,
    steps: [
      {
        id: 'prepare',
        kind: 'do',
        text: 'Connect the beacon through an attenuator, put it in its receiver test mode, and press Done.',
      },
      {
        id: 'send-acks',
        kind: 'send',
        text: 'Send the ten test acknowledgements and count the indications. Skip this if you play the stimulus file.',
        sends: { what: 'test-ack' },
        isOver: ({ acknowledgements }) => acknowledgements.length >= TEST_ACKNOWLEDGEMENTS.sent,
      },
      { id: 'count-acks', kind: 'count', text: 'How many did the beacon show as received?' },
    ],
    checks: [RECEIVER_CHECK, RECEIVER_LEVEL],
    expected: () => [],
  },
];

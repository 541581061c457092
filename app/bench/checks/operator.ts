/** What only the operator can see, and the beacon's identity. */
import { type Check, failed, inBoth, inconclusive, type Limits, notTested, passed } from '../check.ts';
import { isRtcmRelay } from './dsc-rules.ts';

/** EN 303 132 10.1.3. */
export const TEST_ACKNOWLEDGEMENTS = { sent: 10, least: 8 };

/** The check has the id of the step that asks. */
function indicator(id: string, title: string, limits: Check['limits']): Check {
  return {
    id,
    title,
    limits,
    judge({ evidence }) {
      const seen = evidence.replies[id]?.value ?? null;
      if (seen === null) return notTested('The operator did not say.');
      return seen ? passed('seen by the operator') : failed('not seen by the operator');
    },
  };
}

const shown = (clause: string): Limits => ({ etsi: { clause, text: 'clearly shown' } });

export const INDICATOR_CHECKS = {
  active: indicator('shows-active', 'Indicator: activated', shown('EN 303 132 4.3.2.1')),
  fix: indicator('shows-fix', 'Indicator: position fixed', shown('EN 303 132 4.3.2.1')),
  acknowledged: indicator('shows-ack', 'Indicator: acknowledged', (trace) =>
    isRtcmRelay(trace) ? {} : inBoth('EN 300 338-6 5.3', 'A.3.3', { text: 'clearly shown' }),
  ),
  off: indicator('shows-off', 'Indicator: switched off', shown('EN 303 132 4.3.2.1')),
  testAcknowledged: indicator('shows-test-ack', 'Indicator: test acknowledged', shown('EN 300 338-6 5.2.2')),
};

export const IDENTITY_CHECK: Check = {
  id: 'self-id',
  title: 'Identity',
  limits: inBoth('EN 300 338-6 4.7', 'A.3.4', { text: '972xxyyyy' }),
  judge({ sent, evidence: { beacon } }) {
    if (beacon === null || sent.length === 0) return notTested('The beacon was not heard.');
    return (beacon.startsWith('972') ? passed : failed)(beacon);
  },
};

export const RECEIVER_CHECK: Check = {
  id: 'test-acks-received',
  title: 'Test acknowledgements received, at the level applied',
  limits: {
    etsi: { clause: 'EN 303 132 10.1', text: `${TEST_ACKNOWLEDGEMENTS.least} of ${TEST_ACKNOWLEDGEMENTS.sent}` },
  },
  judge({ evidence: { replies }, acknowledgements }) {
    const count = replies['count-acks']?.value;
    if (typeof count !== 'number') return notTested('The operator gave no count.');
    // With none sent from here, they came from the stimulus file.
    const sent = acknowledgements.length || TEST_ACKNOWLEDGEMENTS.sent;
    const measured = `${count} of ${sent}, counted by the operator`;
    if (sent !== TEST_ACKNOWLEDGEMENTS.sent || count > sent)
      return inconclusive(measured, 'The clause counts out of ten.');
    return (count >= TEST_ACKNOWLEDGEMENTS.least ? passed : failed)(measured);
  },
};

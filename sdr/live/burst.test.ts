import FFT from 'fft.js';
import { describe, expect, test } from 'vitest';
import { distressAcknowledgement, testAcknowledgement } from '../../protocol/dsc/answer.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { seededRandom } from '../../protocol/random.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import { Receiver } from '../receiver.ts';
import { BURST_RATE_HZ, refusalOf, renderBurst, renderWaveform } from './burst.ts';

const [OWN, BEACON] = ['235000001', '972000001'];
const distress = { nature: 110, position: { lat: 50.51234, lon: -1.25 } };
const alert = encodeDsc({ call: 'distress-alert', from: BEACON, ...distress });
const relay = encodeDsc({
  call: 'distress-relay',
  addressing: 'individual',
  from: BEACON,
  to: OWN,
  casualty: BEACON,
  ...distress,
});
const ANSWERS = [
  testAcknowledgement(OWN, BEACON),
  distressAcknowledgement(OWN, { addressing: 'all-ships' }, alert),
  distressAcknowledgement(OWN, { addressing: 'individual', to: BEACON }, relay),
  distressAcknowledgement(OWN, { addressing: 'group', to: '023500001' }, relay),
];

describe('what may be sent', () => {
  test.each(ANSWERS)('acknowledgement %# is rendered within a second, and read back', (frame) => {
    const { bytes, ...stream } = renderBurst(frame, 0);
    const receiver = new Receiver({ ...stream, format: 'cs8', ppm: 0 }, ['70']);
    expect([...receiver.push(bytes), ...receiver.flush()]).toMatchObject([{ frame }]);
    expect(bytes.length / 2 / BURST_RATE_HZ).toBeLessThan(1);
  });

  const [answer] = ANSWERS;
  test.each([
    ['an alert', alert],
    ['a relay', relay],
    ['a self-cancel', distressAcknowledgement(BEACON, { addressing: 'all-ships' }, alert)],
    ['a test call', encodeDsc({ call: 'test', from: OWN, to: BEACON })],
    ['a routine acknowledgement', encodeDsc({ call: 'individual-ack', from: OWN, to: BEACON })],
    ['a wrong ECC that claims to be right', { ...answer, symbols: answer.symbols.with(-1, answer.symbols.at(-1) ^ 1) }],
    ['a missing symbol', { ...answer, symbols: answer.symbols.with(4, null) }],
    ['two different formats', { ...answer, symbols: answer.symbols.with(0, 112) }],
    ['an alert behind an acknowledgement', { ...answer, symbols: [...answer.symbols, ...alert.symbols.slice(1)] }],
    ['an alert in the place of the expansion', { ...answer, expansion: alert.symbols }],
    ['nothing', { ...answer, symbols: [] }],
  ])('%s is refused', (_, frame) => {
    expect(refusalOf(frame)).toEqual(expect.any(String));
    expect(() => renderBurst(frame, 0)).toThrow();
  });
});

const METER_RATE_HZ = 200_000;

/** The 8-bit samples through a triangular filter, at the meter's rate, without the ramps. */
function measured(bits, trueRateHz = BURST_RATE_HZ) {
  const samples = renderWaveform(modulateDsc(bits), trueRateHz);
  const step = BURST_RATE_HZ / METER_RATE_HZ;
  const iq = [];
  for (let at = 0.02 * BURST_RATE_HZ; at < samples.length / 2 - 0.01 * BURST_RATE_HZ; at += step) {
    let [i, q] = [0, 0];
    for (let n = 1 - step; n < step; n++) {
      i += (step - Math.abs(n)) * samples[2 * (at + n)];
      q += (step - Math.abs(n)) * samples[2 * (at + n) + 1];
    }
    iq.push(i, q);
  }
  return iq;
}

function discriminatedHz(iq) {
  return Array.from({ length: iq.length / 2 - 1 }, (_, n) => {
    const [a, b, c, d] = iq.slice(2 * n, 2 * n + 4);
    return (Math.atan2(a * d - b * c, a * c + b * d) * METER_RATE_HZ) / (2 * Math.PI);
  });
}

function risingCrossingsS(values) {
  return values.flatMap((value, n) =>
    n > 0 && values[n - 1] < 0 && value >= 0 ? (n - value / (value - values[n - 1])) / METER_RATE_HZ : [],
  );
}

describe('the 8-bit samples against EN 303 132', () => {
  test.each([
    ['B', 0, 2100],
    ['Y', 1, 1300],
  ])(
    '8.6 and 8.7: the %s state has its tone within 10 Hz, and an index from 1.8 to 2.2',
    async (state, bit, toneHz) => {
      const audio = discriminatedHz(measured(Array(150).fill(bit)));
      const crossings = risingCrossingsS(audio);
      const tonesHz = crossings.slice(1).map((timeS, n) => 1 / (timeS - crossings[n]));
      expect(tonesHz.length).toBeGreaterThan(100);
      expect(Math.max(...tonesHz.map((hz) => Math.abs(hz - toneHz))), state).toBeLessThan(10);
      expect(Math.abs(Math.max(...audio) / toneHz - 2)).toBeLessThan(0.02);
    },
  );

  test('8.8: a dot pattern has 600 Hz within 30 ppm, also on a crystal that is 40 ppm fast', () => {
    for (const crystal of [1, 1 + 40e-6]) {
      const audio = discriminatedHz(
        measured(
          Array.from({ length: 1200 }, (_, i) => i % 2),
          BURST_RATE_HZ * crystal,
        ),
      );
      // The deviation follows the tone, so the audio's power carries the dots; its phase at 600 Hz shows their rate.
      const phaseAt = (first) => {
        let [i, q] = [0, 0];
        for (let n = first; n < first + 30_000; n++) {
          const angle = (2 * Math.PI * 600 * n) / (METER_RATE_HZ * crystal);
          i += audio[n] ** 2 * Math.cos(angle);
          q -= audio[n] ** 2 * Math.sin(angle);
        }
        return Math.atan2(q, i);
      };
      expect(Math.abs((phaseAt(150_000) - phaseAt(0)) / (2 * Math.PI * 0.75))).toBeLessThan(0.018);
    }
  });

  test('8.4: power in the adjacent channel', async ({ annotate }) => {
    const random = seededRandom(1);
    const iq = measured(Array.from({ length: 900 }, () => Number(random() < 0.5)));
    const size = 131_072;
    const spectrum = new Float64Array(2 * size);
    new FFT(size).transform(
      spectrum,
      iq.slice(0, 2 * size).map((value, n) => value * Math.sin((Math.PI * (n >> 1)) / size) ** 2),
    );
    const powerIn = (lowHz, highHz) =>
      spectrum.reduce((sum, value, n) => {
        const hz = ((((n >> 1) + size / 2) % size) / size - 0.5) * METER_RATE_HZ;
        // The meter's own filter droops; this takes that out.
        const droop = hz === 0 ? 1 : (Math.sin((Math.PI * hz) / METER_RATE_HZ) / ((Math.PI * hz) / METER_RATE_HZ)) ** 4;
        return hz >= lowHz && hz <= highHz ? sum + value ** 2 / droop : sum;
      }, 0);
    const worstDbc = 10 * Math.log10(Math.max(powerIn(17_000, 33_000), powerIn(-33_000, -17_000)) / powerIn(-5e4, 5e4));
    await annotate(`${worstDbc.toFixed(1)} dBc`);
    expect(worstDbc).toBeLessThan(-70);
  });

  test('the carrier is tuned lower on a fast crystal, and the power ramps from and to nothing', () => {
    const { centreHz, bytes } = renderBurst(ANSWERS[0], 20);
    expect(Math.abs(centreHz * (1 + 20e-6) - 156_525_000)).toBeLessThan(1);
    const samples = new Int8Array(bytes.buffer);
    expect(Math.max(...[...samples.subarray(0, 1000), ...samples.subarray(-1000)].map(Math.abs))).toBeLessThanOrEqual(
      1,
    );
  });
});

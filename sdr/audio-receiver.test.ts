import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { armour } from '../protocol/ais/armour.ts';
import { encodeBroadcastText } from '../protocol/ais/encode.ts';
import { bitsOnAir } from '../protocol/dsc/framing.ts';
import { seededRandom } from '../protocol/random.ts';
import { AudioReceiver } from './audio-receiver.ts';
import { modulateAis } from './modems/ais-modulator.ts';
import { modulateDsc } from './modems/dsc-modulator.ts';
import { randomAlert, randomReport } from './trials.fixture.ts';

const random = seededRandom(9);
const alert = randomAlert(random);
const report = randomReport(random);
const call = modulateDsc(bitsOnAir(alert));
const START_S = 0.1;
const UNMEASURED = { levelDbfs: null, snrDb: null, frequencyErrorHz: null };
const gaussian = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** A discriminator's output, 1 for 5 kHz, with hiss of `noise` throughout and loud noise outside the transmission. */
function audioOf(waveform, rateHz, noise = 0.02) {
  return Float32Array.from({ length: (2 * START_S + waveform.durationS) * rateHz }, (_, i) => {
    const timeS = i / rateHz - START_S;
    if (timeS < 0 || timeS > waveform.durationS) return 0.5 * gaussian();
    const turn = waveform.phaseAt(timeS + 0.5 / rateHz) - waveform.phaseAt(timeS - 0.5 / rateHz);
    return (turn * rateHz) / (2 * Math.PI * 5000) + noise * gaussian();
  });
}

function lowPassed(audio, rateHz, cornerHz) {
  let state = 0;
  return audio.map((value) => {
    state += (value - state) * (1 - Math.exp((-2 * Math.PI * cornerHz) / rateHz));
    return state;
  });
}

function hear(rateHz, ...chunks) {
  const receiver = new AudioReceiver(rateHz);
  return [...chunks.flatMap((chunk) => receiver.push(chunk)), ...receiver.flush()];
}

describe('DSC in audio', () => {
  it.each([6000, 8000, 11_025, 22_050, 44_100, 48_000, 192_000, 768_000])('is read and timed at %i S/s', (rateHz) => {
    const receptions = hear(rateHz, audioOf(call, rateHz));
    expect(receptions).toMatchObject([{ frame: alert, signal: UNMEASURED }]);
    expect(Math.abs(receptions[0].offsetS - START_S - 0.01) * 1200).toBeLessThan(0.2);
  });

  it.each([
    ['de-emphasised twice', (audio) => lowPassed(lowPassed(audio, 8000, 300), 8000, 300)],
    ['very quiet', (audio) => audio.map((value) => value / 1e4)],
    ['clipped', (audio) => audio.map(Math.sign)],
    ['on a large offset', (audio) => audio.map((value) => value + 2)],
    ['with samples that are not numbers', (audio) => audio.map((value, i) => (i % 500 ? value : Number.NaN))],
  ])('is read when %s', (_, change) => {
    expect(hear(8000, change(audioOf(call, 8000)))).toMatchObject([{ frame: alert }]);
  });

  it('is read in hiss that is 2 dB below it', () => {
    for (let i = 0; i < 5; i++) expect(hear(8000, audioOf(call, 8000, 0.36))).toMatchObject([{ frame: alert }]);
  });
});

describe('AIS in audio', () => {
  const frame = { kind: 'ais', channel: null, ...armour(report), repaired: false };

  it.each([16_000, 22_050, 44_100, 48_000, 192_000])('is read and timed at %i S/s', (rateHz) => {
    const receptions = hear(rateHz, audioOf(modulateAis(report), rateHz));
    expect(receptions).toMatchObject([{ frame, signal: UNMEASURED }]);
    expect(Math.abs(receptions[0].offsetS - START_S) * 9600).toBeLessThan(0.3);
  });

  it('is read upside down, off frequency and through a coupling that sags', () => {
    const audio = audioOf(modulateAis(report), 48_000, 0.1).map((value) => 0.3 - value);
    const sag = lowPassed(audio, 48_000, 120);
    expect(
      hear(
        48_000,
        audio.map((value, i) => value - sag[i]),
      ),
    ).toMatchObject([{ frame }]);
  });

  it('is read when it fills five slots', () => {
    const text = encodeBroadcastText('235000001', 'A LONG WARNING '.repeat(10));
    expect(hear(48_000, audioOf(modulateAis(text), 48_000))).toMatchObject([{ frame: armour(text) }]);
  });
});

describe('AudioReceiver', () => {
  it('gives the same output however its input is chunked', () => {
    const audio = Float32Array.from([...audioOf(modulateAis(report), 24_000, 0.1), ...audioOf(call, 24_000, 0.5)]);
    const whole = hear(24_000, audio);
    expect(whole).toHaveLength(2);
    const property = fc.property(fc.array(fc.nat(audio.length), { maxLength: 50 }), (cuts) => {
      const ends = [...cuts.sort((a, b) => a - b), audio.length];
      expect(hear(24_000, ...ends.map((end, i) => audio.subarray(ends[i - 1] ?? 0, end)))).toEqual(whole);
    });
    fc.assert(property, { numRuns: 15 });
  });

  it('gets over samples that are absurdly large', () => {
    const junk = Float32Array.from({ length: 80 }, (_, i) => 3e38 * Math.sin(i));
    expect(hear(8000, junk, audioOf(call, 8000))).toMatchObject([{ frame: alert }]);
  });

  it('says nothing of noise, silence or a steady tone', () => {
    const second = (sampleAt) => Float32Array.from({ length: 48_000 }, (_, i) => sampleAt(i));
    const tones = [0, 1300, 2100, 2400].map((hz) => second((i) => Math.sin((2 * Math.PI * hz * i) / 48_000)));
    expect(hear(48_000, ...Array.from({ length: 30 }, () => second(gaussian)), ...tones)).toEqual([]);
  });
});

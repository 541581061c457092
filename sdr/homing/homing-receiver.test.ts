import { describe, expect, it } from 'vitest';
import { BandReceiver } from '../band-receiver.ts';
import { carrier, heard, onAir, START_S, STREAM, speech, tone } from './homing.fixture.ts';
import { modulateHoming, morse, sweeps, USUAL_TONE } from './homing-modulator.ts';
import { HomingReceiver } from './homing-receiver.ts';

const TEXT = 'S33857 E151215';
const swept = (durationS, changes = {}) => sweeps(durationS, { ...USUAL_TONE, ...changes });
const other = (passage, frequencyHz, ebN0Db) => ({
  waveform: modulateHoming([passage]),
  startS: 0,
  frequencyHz,
  ebN0Db,
});

describe('sweeps', () => {
  it.each([
    [-6075, { upward: true, sweepsPerS: 2, lowHz: 300, highHz: 1000, dutyCycle: 0.33, modulationFactor: 0.85 }],
    [6075, { upward: false, sweepsPerS: 4, lowHz: 300, highHz: 1600, dutyCycle: 0.55, modulationFactor: 1 }],
    [0, { upward: false, sweepsPerS: 2.7, lowHz: 900, highHz: 1600 }],
  ])('are recognised once, within 3 s, at 40 dB-Hz and %i Hz off', (errorHz, changes) => {
    const [report, ...more] = heard([swept(5, changes)], { dbHz: 40, hz: 121.5e6 + errorHz });
    expect(more).toEqual([]);
    expect(report.offsetS - START_S).toBeLessThan(3);
    expect(report.sweep.upward).toBe(changes.upward);
    expect(report.sweep.sweepsPerS).toBeCloseTo(changes.sweepsPerS, 1);
    expect(Math.abs(report.signal.frequencyErrorHz - errorHz)).toBeLessThan(10);
  });

  it('are measured by their carrier', () => {
    const [weak, strong] = [45, 60].map((dbHz) => heard([swept(3)], { dbHz })[0].signal);
    expect(strong.levelDbfs - weak.levelDbfs).toBeCloseTo(15, 0);
    // The carrier is 0.46 of the peak.
    expect(Math.abs(weak.snrDb - (45 - 6.7))).toBeLessThan(1.5);
  });

  it('are heard on a test frequency, and on the very frequency that the radio is tuned to', () => {
    const stream = { ...STREAM, centreHz: 121_650_000 };
    expect(heard([swept(3)], { stream, hz: 121_650_000 })).toMatchObject([{ channel: '121.65' }]);
  });

  it('are heard beside a carrier that is 20 dB stronger', () => {
    const reports = heard([swept(4)], { dbHz: 48, others: [other(carrier(6), 121_502_900, 68)] });
    expect(reports).toHaveLength(1);
    expect(reports[0].signal.frequencyErrorHz).toBeCloseTo(2000, -1);
  });

  it('are heard from two beacons at once, and through the fading of waves', () => {
    const second = other(swept(6, { upward: true, sweepsPerS: 2.3 }), 121_501_200, 55);
    expect(heard([swept(4)], { others: [second] })).toHaveLength(1);
    const { amplitudeAt } = swept(4);
    const fading = { durationS: 4, amplitudeAt: (timeS) => amplitudeAt(timeS) * (0.55 + 0.45 * Math.sin(4 * timeS)) };
    expect(heard([fading])).toHaveLength(1);
  });

  it('give the same reports however the bytes are chunked', () => {
    const bytes = onAir([swept(3)]);
    const receiver = new HomingReceiver(STREAM);
    const pieces = [];
    for (let at = 0; at < bytes.length; at += 7001) pieces.push(...receiver.push(bytes.subarray(at, at + 7001)));
    expect(pieces.filter(({ began }) => began)).toHaveLength(1);
    expect(pieces).toEqual(new HomingReceiver(STREAM).push(bytes));
  });

  it.each([
    [5, false],
    [600, true],
  ])('begin afresh after a gap of %i s in the stream: %s', (gapS, afresh) => {
    const bytes = onAir([swept(3)]);
    const receiver = new HomingReceiver(STREAM);
    receiver.push(bytes);
    receiver.skip(gapS * STREAM.sampleRateHz);
    expect(receiver.push(bytes).some(({ began }) => began)).toBe(afresh);
  });

  it('are not listened for in a band without a homing channel', () => {
    const receiver = new BandReceiver(STREAM);
    receiver.push({ centreHz: 161_975_000, firstSample: 0, bytes: onAir([swept(3)]) });
    expect(receiver.status().map(({ channel }) => channel)).toEqual(['A']);
    expect(receiver.takeHoming()).toEqual([]);
  });
});

describe('no alarm comes from', () => {
  it.each([
    ['noise', [carrier(20, 0)]],
    ['a bare carrier', [carrier(8)]],
    ['a steady tone', [tone(6, () => 1020)]],
    ['speech', [speech(30, 2)]],
    ['two tones in turn', [tone(6, (timeS) => ((3 * timeS) % 1 < 0.5 ? 600 : 1400))]],
    ['a siren that rises and falls', [tone(6, (timeS) => 950 + 450 * Math.sin(2 * Math.PI * 3 * timeS))]],
    ['a self-test of three slow sweeps', [swept(1.5, { sweepsPerS: 2 })]],
    ['a self-test of one second', [swept(1, { sweepsPerS: 4 })]],
    ['a self-test on a carrier that stays on', [carrier(3), swept(1.5, { sweepsPerS: 2 }), carrier(3)]],
    ['self-tests one after another', [swept(1), carrier(1, 0), swept(1), carrier(1, 0), swept(1)]],
  ])('%s', (_, passages) => {
    for (const dbHz of [42, 70]) expect(heard(passages, { dbHz })).toEqual([]);
  });
});

describe('a Morse position', () => {
  const positions = (passages, options) => heard(passages, options).flatMap((report) => report.morse ?? []);

  it.each([
    [0.1235, 1050],
    [0.1365, 950],
  ])('is read once, with dots of %f s at %i Hz', (dotS, toneHz) => {
    expect(positions([swept(3), morse(TEXT, dotS, toneHz), swept(1)], { dbHz: 44 })).toEqual([TEXT]);
  });

  it('is read where the recording ends with it', () => {
    expect(positions([morse(TEXT)], { tailS: 0 })).toEqual([TEXT]);
  });

  it('is lost, not misread, where a fade turns a dash into a dot', () => {
    const { durationS, amplitudeAt } = morse('N50660 W001571');
    // The first dash of the first zero, which as a dot would make a one.
    const faded = (timeS) => (timeS > 23 * 0.13 && timeS < 25 * 0.13 ? 0.5 : amplitudeAt(timeS));
    expect(positions([{ durationS, amplitudeAt }])).toEqual(['N50660 W001571']);
    expect(positions([{ durationS, amplitudeAt: faded }])).toEqual([]);
  });

  it('is refused if it is no place on the Earth', () => {
    expect(positions([morse('N95555 E155555')])).toEqual([]);
  });
});

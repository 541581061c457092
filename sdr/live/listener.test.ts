import { describe, expect, test } from 'vitest';
import { encodeBroadcastText, encodePositionReport } from '../../protocol/ais/encode.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { decodeFrame } from '../../protocol/message.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { bandPlan } from '../band-plans.ts';
import { modulateAis } from '../modems/ais-modulator.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import { Listener } from './listener.ts';
import { listen, ON_USB, OVER_RTL_TCP } from './rig.fixture.ts';

const planOf = (name) => bandPlan(name, { directConversion: false });
const beacon = (n) => String(972_000_000 + n);
const position = { lat: 50.5, lon: -1.25 };

function call(details, startS) {
  return { waveform: modulateDsc(bitsOnAir(encodeDsc(details))), startS, frequencyHz: CHANNEL_HZ['70'], ebN0Db: 25 };
}

function report(from, navStatus, startS, frequencyHz = CHANNEL_HZ.A) {
  return {
    waveform: modulateAis(encodePositionReport(from, { navStatus, position })),
    startS,
    frequencyHz,
    ebN0Db: 25,
  };
}

function burst(from, navStatus, startS) {
  return Array.from({ length: 8 }, (_, i) => {
    const emission = report(from, navStatus, startS + 2 * i, i % 2 ? CHANNEL_HZ.B : CHANNEL_HZ.A);
    const asText = navStatus === 15 && i % 7 === 0;
    return asText ? { ...emission, waveform: modulateAis(encodeBroadcastText(from, 'MOB TEST')) } : emission;
  });
}

describe('the shared plan', () => {
  test.for([
    ['on USB', ON_USB],
    ['over rtl_tcp', OVER_RTL_TCP],
  ])(
    '%s catches three DSC calls in four and every AIS burst, each at its true time',
    async ([, link], { annotate }) => {
      const random = seededRandom(2);
      const callsS = Array.from({ length: 100 }, (_, i) => 1 + 3 * i + 2 * random());
      // Whole slots apart and never the same slot, so that bursts may overlap without colliding.
      const burstsS = Array.from(
        { length: 35 },
        (_, i) => 8 * i + 2 * Math.floor(4 * random()) + ((i * 31) % 75) * (2 / 75),
      );
      const emissions = [
        ...callsS.map((startS, i) => call({ call: 'distress-alert', from: beacon(i), nature: 110, position }, startS)),
        ...burstsS.flatMap((startS, i) => burst(beacon(i), 14, startS)),
      ];
      const { receptions } = listen({ plan: planOf('shared'), emissions, link, seconds: 303 });
      const heard = receptions.map((reception) => ({ ...reception, n: decodeFrame(reception.frame).from - 972e6 }));
      const calls = heard.filter(({ frame }) => frame.eccOk);
      const bursts = new Set(heard.filter(({ frame }) => frame.kind === 'ais').map(({ n }) => n));
      await annotate(`${calls.length} of ${callsS.length} calls, ${bursts.size} of ${burstsS.length} bursts`);
      expect(calls.length / callsS.length).toBeGreaterThanOrEqual(0.75);
      expect(bursts.size).toBe(burstsS.length);
      for (const { n, startMs } of calls) expect(Math.abs(startMs / 1000 - callsS[n])).toBeLessThan(0.2);
      for (const { n, startMs } of heard.filter(({ frame }) => frame.kind === 'ais')) {
        expect(Math.abs(((startMs / 1000 - burstsS[n] + 1) % 2) - 1)).toBeLessThan(0.003);
      }
    },
  );

  test.each([0.5, 2.5, 3.9, 6, 10, 14.5])('hears the call that follows a test burst begun at %d s', (startS) => {
    const emissions = [
      ...burst(beacon(1), 15, startS),
      call({ call: 'test', from: beacon(1), to: '235000001' }, startS + 14.3),
    ];
    const { receptions } = listen({ plan: planOf('shared'), emissions, seconds: startS + 16 });
    expect(receptions.at(-1).frame).toMatchObject({ kind: 'dsc', eccOk: true });
    expect(receptions[0].frame.kind).toBe('ais');
  });
});

test('channel 70 is reported in short stretches, busy during a call, with a gap after each time away', () => {
  const emissions = [call({ call: 'test', from: beacon(1), to: '235000001' }, 0.5)];
  const { reports } = listen({ plan: planOf('shared'), emissions, seconds: 6 });
  const busyMs = reports.filter(({ busy }) => busy).map(({ endMs }) => endMs);
  expect(Math.min(...busyMs)).toBeGreaterThan(500);
  expect(Math.min(...busyMs)).toBeLessThan(700);
  expect(Math.max(...busyMs)).toBeGreaterThan(1000);
  expect(reports.every(({ durationMs }) => durationMs >= 20 && durationMs <= 35)).toBe(true);
  expect(reports.filter(({ afterGap }) => afterGap).map(({ endMs }) => Math.floor(endMs / 1000))).toEqual([0, 4]);
});

test.each([0.125, 0.14])(
  'a packet that is under measurement at %d s keeps its time when the ppm changes',
  (lengthS) => {
    const stream = { sampleRateHz: 192_000, centreHz: 162e6, format: 'cu8', ppm: 0 };
    const air = new Air(stream, seededRandom(1));
    air.add(report(beacon(1), 14, 0.1));
    const listener = new Listener(stream, planOf('ais'));
    const anHourInS = 3600;
    const pushUntil = (endS) => {
      const firstSample = Math.round((anHourInS + air.timeS) * stream.sampleRateHz);
      return listener.push({ centreHz: 162e6, firstSample, bytes: air.renderUntil(endS), endMs: 1000 * endS })
        .receptions;
    };
    listener.measure(beacon(1));
    expect(pushUntil(lengthS)).toEqual([]);
    listener.setPpm(40);
    expect(pushUntil(0.2)).toMatchObject([{ startMs: expect.closeTo(100, 0), measurement: { kind: 'ais' } }]);
  },
);

describe('the figures', () => {
  const fleet = (errorsPpm) =>
    errorsPpm.map((ppm, i) => report(String(235e6 + i), 0, 0.1 + 0.1 * i, CHANNEL_HZ.B * (1 - ppm / 1e6)));
  const figuresOf = (changes) => listen({ plan: planOf('ais'), emissions: [], seconds: 1.1, ...changes }).figures;

  test.each([0, 8])('learn a fast crystal from three ships, though one is off, with %i ppm applied', (ppm) => {
    const { learntPpm, learntFromStations } = figuresOf({ emissions: fleet([10, 10.5, 4]), ppm });
    expect(learntFromStations).toBe(3);
    expect(Math.abs(learntPpm - 10)).toBeLessThan(0.7);
  });

  test('learn a cheap crystal that is 50 ppm slow', () => {
    expect(Math.abs(figuresOf({ emissions: fleet([-50, -50, -50]) }).learntPpm + 50)).toBeLessThan(0.7);
  });

  test('learn nothing from two', () => {
    expect(figuresOf({ emissions: fleet([10, 10]) }).learntPpm).toBeNull();
  });

  test('count messages by channel, and show a burst at its frequency', () => {
    const { channels, spectra, clipping, lowGain } = figuresOf({ emissions: fleet([0, 0]) });
    expect(channels).toMatchObject([
      { channel: 'A', messagesPerMinute: 0, lastHeardAgoS: null },
      { channel: 'B', messagesPerMinute: 2, lastHeardAgoS: 1 },
    ]);
    const { peakDbfs, meanDbfs } = spectra[0];
    expect(Math.abs((peakDbfs.indexOf(Math.max(...peakDbfs)) - 256) * 250 - 25_000)).toBeLessThan(4000);
    // Noise of 8 steps in 128, over 512 bins that each take in 1.5 bins' worth.
    expect(Math.abs(meanDbfs[50] - 10 * Math.log10(((8 / 128) ** 2 * 1.5) / 512))).toBeLessThan(1.5);
    expect([clipping, lowGain]).toEqual([false, false]);
  });

  test('warn of clipping and of too little gain', () => {
    expect(figuresOf({ noiseRms: 0.9 })).toMatchObject({ clipping: true, lowGain: false });
    expect(figuresOf({ noiseRms: 0.3 / 128 })).toMatchObject({ clipping: false, lowGain: true });
  });
});

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { checkOf, idsWith } from '../app/bench/simulation/simulate.fixture.ts';
import { armour } from '../protocol/ais/armour.ts';
import { encodeBroadcastText, encodePositionReport } from '../protocol/ais/encode.ts';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import { OWN } from '../protocol/messages.fixture.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { fakeRtlTcp } from '../sdr/devices/rtl-tcp.fixture.ts';
import { testEmission } from '../sdr/measurements/test-signals.ts';
import { mobwatch, PATIENTLY, scratchFolder, startWatch } from './watch.fixture.ts';

const BEACON = '972000001';
const CALL = encodeDsc({ call: 'test', from: BEACON, to: OWN });

function testBurst(k) {
  const report = encodePositionReport(BEACON, { navStatus: 15, position: { lat: 50.5, lon: -1.25 }, timeStamp: 1 });
  return {
    kind: 'ais',
    channel: 'AB'[k % 2],
    repaired: false,
    ...armour(k % 7 ? report : encodeBroadcastText(BEACON, 'MOB TEST')),
  };
}

function record(name, centreHz, seconds, emissions) {
  const air = new Air({ sampleRateHz: 96_000, centreHz, format: 'cs16', ppm: 0 }, seededRandom(1), 0.002);
  for (const emission of emissions) air.add(emission);
  const path = join(scratchFolder(), `${name}_${centreHz}Hz_96k.cs16`);
  writeFileSync(path, air.renderUntil(seconds));
  return path;
}

const aisFile = (count = 8, seconds = 15) =>
  record(
    'ais',
    162e6,
    seconds,
    Array.from({ length: count }, (_, k) => testEmission(testBurst(k), {}, 0.5 + 2 * k, 50)),
  );
const dscFile = (dsc) => record('dsc', 156_530_000, 1, [testEmission(CALL, { dsc }, 0.2, 59)]);

async function bench(...args) {
  const { status, stdout, stderr } = await mobwatch('bench', ...args, '--output', 'json');
  return { status, stderr, ...(stdout && { report: JSON.parse(stdout) }) };
}

describe('mobwatch bench', () => {
  test('judges two recordings as one report, exits 1 for a fault, and stores the run', async () => {
    const data = scratchFolder();
    const { status, report } = await bench(
      aisFile(),
      dscFile({ carrierErrorHz: 1900 }),
      '--procedure',
      'test',
      '--ppm',
      '0',
      '--save',
      '--data',
      data,
    );
    expect([status, report.beacon, idsWith(report, 'fail')]).toEqual([1, BEACON, ['dsc-carrier']]);
    expect(idsWith(report, 'pass')).toEqual(
      expect.arrayContaining(['test-burst', 'test-call', 'ais-carrier', 'dsc-tones']),
    );
    expect((await bench('list', '--data', data)).report).toMatchObject([{ id: report.id, verdict: 'fail' }]);
    expect((await bench('show', report.id, '--data', data)).report).toEqual(report);
  });

  test('does not judge a carrier on an uncalibrated receiver, nor a channel that was not recorded', async () => {
    const { status, report } = await bench(dscFile({ carrierErrorHz: 1900 }), '--procedure', 'test');
    expect([status, report.verdict]).toEqual([0, 'inconclusive']);
    expect(idsWith(report, 'inconclusive')).toEqual(expect.arrayContaining(['dsc-carrier', 'dsc-bit-rate']));
    expect(checkOf(report, 'test-burst')).toMatchObject({
      verdict: 'not-tested',
      note: expect.stringMatching(/Nothing was listening/),
    });
  });

  test('tells a burst that stops short from a recording that does', async () => {
    const burstIn = async (file) => checkOf((await bench(file, '--procedure', 'test')).report, 'test-burst').verdict;
    expect(await burstIn(aisFile(7, 15))).toBe('fail');
    expect(await burstIn(aisFile(7, 14))).toBe('inconclusive');
  });

  test('writes a stimulus that decode reads back', async () => {
    const out = join(scratchFolder(), 'acks');
    await mobwatch('bench', 'stimulus', 'test-acks', '--beacon', BEACON, '--mmsi', OWN, '--rate', '48k', '--out', out);
    expect(readFileSync(`${out}.sigmf-meta`, 'utf8')).toContain('EN 303 132 10.1');
    expect(
      (await mobwatch('decode', `${out}.sigmf-meta`, '--output', 'json')).stdout.match(/"test-ack"/g),
    ).toHaveLength(10);
  });

  test.each([
    [['x.cs16'], /--procedure/],
    [['simulat'], /no file or bench command "simulat"/],
    [['x.cs16', '--procedure', 'tset'], /no procedure "tset"/],
    [['x.cs16', '--procedure', 'test'], /x\.cs16/],
    [['simulate', '--fault', 'constructor'], /no fault/],
    [['simulate', '--procedure', 'self-cancel', '--profile', 'rtcm'], /other profile/],
  ])('%j is bad usage', async (args, words) => {
    expect(await bench(...args)).toEqual({ status: 2, stderr: expect.stringMatching(words) });
  });
});

test("a live run measures the beacon in a radio's samples, and is still there after a restart", async () => {
  const air = new Air({ sampleRateHz: 288_000, centreHz: 162e6, format: 'cu8', ppm: 0 }, seededRandom(1), 0.01);
  air.add(testEmission(testBurst(1), { ais: { carrierErrorHz: 900 } }, 0.2, 45));
  const [server, block] = [await fakeRtlTcp(), air.renderUntil(0.5)];
  const timer = setInterval(() => server.client?.write(block), 500);
  onTestFinished(() => clearInterval(timer));
  const watch = await startWatch({ args: ['--source', `rtltcp:127.0.0.1:${server.port},plan=ais,rate=288k`] });
  expect(
    await watch.command('start-bench-run', { beacon: BEACON, setup: { procedure: 'test', calibrated: true } }),
  ).toBe(200);
  const path = `/bench/runs/${(await watch.state()).bench.id}`;
  await expect
    .poll(async () => checkOf(await (await watch.request(path)).json(), 'ais-carrier'), PATIENTLY)
    .toMatchObject({ verdict: 'fail', value: expect.closeTo(900, -1) });
  expect(await watch.command('answer-bench-step', { step: 'activate', reply: true })).toBe(409);
  await watch.stop();

  const again = await startWatch({ data: watch.data });
  expect((await again.state()).bench).toBeNull();
  expect(await (await again.request(path)).json()).toMatchObject({ status: 'interrupted', verdict: 'fail' });
  expect((await again.request('/bench/runs/none')).status).toBe(404);
  expect((await again.request('/bench/simulations', '{')).status).toBe(400);
});

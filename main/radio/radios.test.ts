import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fakeRtlTcp } from '../../sdr/devices/rtl-tcp.fixture.ts';
import { burstAs, MOB_PAYLOAD, scratchFolder } from '../../sdr/recordings/files.fixture.ts';
import { collectingSink, eventually } from '../sources/sink.fixture.ts';
import { parseSourceSpec } from '../sources/spec.ts';
import { startRadios } from './radios.ts';

const { folder } = scratchFolder();
const BURST = burstAs('cu8', 288_000);
const [FREQUENCY, GAIN] = [1, 4];

/** A server that sends `fake.block` five times a second, which is its own pace. */
async function streaming() {
  const fake = Object.assign(await fakeRtlTcp(), { block: BURST });
  const timer = setInterval(() => fake.block && fake.client?.write(fake.block), 200);
  onTestFinished(() => clearInterval(timer));
  return fake;
}

function watch(servers, options = ',plan=ais', stored = new Map()) {
  const got = collectingSink();
  const ids = servers.map(({ port }) => `rtltcp:127.0.0.1:${port}`);
  const specs = ids.map((id) => parseSourceSpec(`${id},rate=288k${options}`));
  const radios = startRadios(
    { specs, dataDir: folder, storedPpm: (key) => stored.get(key), storePpm: (key, ppm) => stored.set(key, ppm) },
    got.sink,
  );
  onTestFinished(() => radios.stop());
  const reaches = (expected, id = ids[0]) => eventually(() => expect(got.status(id)).toMatchObject(expected));
  return { ...got, ids, reaches, execute: (type, fields) => radios.execute({ type, source: ids[0], ...fields }) };
}

test('a radio is heard as real, and offers no transmitter that it lacks', async () => {
  const { heard, ids, reaches, statuses, transmitters } = watch([await streaming()]);
  const channels = [{ channel: 'A' }, { channel: 'B', coverage: 1, noiseFloorDbfs: expect.any(Number) }];
  await reaches({ state: 'listening', watchInput: true, channels });
  expect(statuses[0].state).toBe('starting');
  expect(heard[0]).toMatchObject({ frame: { payload: MOB_PAYLOAD, channel: 'B' }, drill: false, source: ids[0] });
  expect(transmitters).toEqual([]);
});

test.each([
  ['a stall', (server) => Object.assign(server, { block: null }), /stopped sending/],
  ['a constant stream', (server) => Object.assign(server, { block: Buffer.alloc(BURST.length, 127) }), /one value/],
  ['a lost connection', (server) => server.client.destroy(), /connection was lost/],
])('%s is reported with its cause, and the radio comes back with its settings', async (_, fault, problem) => {
  const server = await streaming();
  const { statuses, reaches, execute } = watch([server]);
  await reaches({ state: 'listening' });
  expect(execute('set-radio-gain', { gainDb: 20 })).toBeNull();
  await eventually(() => expect(server.settings.get(GAIN)).toBe(200));
  fault(server);
  await eventually(() => expect(statuses.find(({ state }) => state === 'down')?.problem).toMatch(problem));
  server.block = BURST;
  await reaches({ state: 'listening', problem: null });
  expect([server.connections > 1, server.settings.get(GAIN)]).toEqual([true, 200]);
});

test('two dongles take a band each, and one that is left alone takes turns and says so', async () => {
  const servers = [await streaming(), await streaming()];
  const { ids, reaches } = watch(servers, '');
  await reaches({ state: 'listening', channels: [{ channel: '70', coverage: 1 }] });
  await reaches({ state: 'listening', radio: { plan: 'ais' } }, ids[1]);
  expect(servers.map(({ settings }) => settings.get(FREQUENCY))).toEqual([156_575_000, 162e6]);

  servers[1].block = null;
  await reaches({
    radio: { plan: 'shared' },
    warnings: expect.arrayContaining([expect.stringMatching(/takes turns/)]),
  });
  await eventually(() => expect(servers[0].settings.get(FREQUENCY)).toBe(162e6));
  servers[1].block = BURST;
  await reaches({ radio: { plan: 'dsc' } });
  await eventually(() => expect(servers[0].settings.get(FREQUENCY)).toBe(156_575_000));
});

test('a stored ppm is applied at opening, and a new one at once', async () => {
  const server = await streaming();
  const stored = new Map([[`rtltcp:127.0.0.1:${server.port}`, 5]]);
  const { heard, execute } = watch([server], ',plan=ais', stored);
  const shifted = (hz) =>
    eventually(() => expect(Math.abs(heard.at(-1).signal.frequencyErrorHz - hz)).toBeLessThan(100));
  await shifted(5 * 162);
  expect(execute('store-radio-ppm')).toMatch(/Too few AIS stations/);
  expect(execute('store-radio-ppm', { ppm: -4 })).toBeNull();
  await shifted(-4 * 162);
  expect([...stored.values()]).toEqual([-4]);
});

test('Record writes annotated SigMF, and commands that cannot be obeyed are refused', async () => {
  const { reaches, execute, status } = watch([await streaming()]);
  expect(execute('start-radio-recording')).toMatch(/not listening/);
  await reaches({ state: 'listening' });
  expect(execute('start-radio-recording')).toBeNull();
  await eventually(() => expect(status().radio.recording.durationS).toBeGreaterThan(1));
  expect(execute('stop-radio-recording')).toBeNull();
  await reaches({ radio: { recording: { active: false, problem: null } } });
  const { annotations } = JSON.parse(readFileSync(status().radio.recording.path, 'utf8'));
  expect(annotations[0]['core:label']).toContain('MOB ACTIVE');

  expect(execute('stop-radio-recording')).toMatch(/not being recorded/);
  expect(execute('set-radio-gain', { gainDb: 60 })).toMatch(/0 to 49.6/);
  expect(execute('forget-radio')).toMatch(/Remove it there/);
  expect(execute('set-radio-ppm', { source: 'other', ppm: 1 })).toMatch(/no such radio/);
});

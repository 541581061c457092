import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { eventually } from '../../main/sources/sink.fixture.ts';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../../sdr/air.ts';
import { modulateDsc } from '../../sdr/modems/dsc-modulator.ts';
import { burstAs, scratchFolder } from '../../sdr/recordings/files.fixture.ts';
import { hackrfModes } from './pretend.fixture.ts';
import { isRunning, startStation } from './station.fixture.ts';

const { folder, save } = scratchFolder();
const DEAF = { listening: false, alerts: expect.arrayContaining([expect.objectContaining({ kind: 'not-listening' })]) };

const dongleAir = { FAKE_IQ: save('ais.cu8', burstAs('cu8', 288_000)) };
const DONGLE = ['--source', 'rtlsdr,plan=ais'];

const air = new Air({ sampleRateHz: 2e6, centreHz: 156_575_000, format: 'cs8', ppm: 0 }, seededRandom(1));
const alert = encodeDsc({ call: 'distress-alert', from: '972000001', nature: 110 });
air.add({ waveform: modulateDsc(bitsOnAir(alert)), startS: 0.1, frequencyHz: CHANNEL_HZ['70'], ebN0Db: 28 });
const hackrfAir = { FAKE_IQ: save('dsc.cs8', air.renderUntil(3)) };
const HACKRF = ['--source', 'hackrf,rate=2M,plan=dsc', '--transmit'];

async function withAcknowledgedIncident(flags, env) {
  const station = await startStation(folder, flags, env);
  const [{ id }] = (await station.reaches({ listening: true, incidents: [{ casualty: '972000001', drill: false }] }))
    .incidents;
  expect(await station.command('acknowledge-alarm', { incident: id })).toBe(200);
  return { station, unharmed: { incidents: [{ id, status: 'active', alarm: 'acknowledged' }] }, id };
}

test('unplugging raises not-listening, and the watch resumes with its incident when the radio is back', async () => {
  const { station, unharmed } = await withAcknowledgedIncident(DONGLE, { ...dongleAir, FAKE_UNPLUG_MS: '6000' });
  await station.reaches({
    ...DEAF,
    ...unharmed,
    sources: [{ state: 'down', problem: expect.stringContaining('unplugged') }],
  });
  await station.reaches({ listening: true, ...unharmed });
});

test.each([
  ['SIGKILL', /ended \(SIGKILL\)/],
  ['SIGSTOP', /hung/],
])('%s of the radio process raises not-listening within 5 s, and a new one takes over', async (signal, problem) => {
  const { station, unharmed } = await withAcknowledgedIncident(DONGLE, dongleAir);
  const [pid] = station.pidsOf('radio-process');
  const signalledMs = performance.now();
  process.kill(pid, signal);
  await station.reaches({ ...DEAF, ...unharmed, sources: [{ problem: expect.stringMatching(problem) }] });
  expect(performance.now() - signalledMs).toBeLessThan(5000);
  await station.reaches({ listening: true, ...unharmed });
  expect(isRunning(pid)).toBe(false);
});

test('with no source named, a dongle that is plugged in later is picked up on the shared plan', async () => {
  const unplugBoth = 'cd "$UMOCKDEV_DIR" && mkdir away && mv sys/bus/usb/devices/1-* away && cd "$OLDPWD"';
  const station = await startStation(folder, [], dongleAir, unplugBoth);
  await eventually(() => expect(station.pidsOf('scan-process')).toHaveLength(1));
  await station.reaches({ ...DEAF, sources: [] });
  const bed = station.environment('UMOCKDEV_DIR');
  renameSync(join(bed, 'away/1-2'), join(bed, 'sys/bus/usb/devices/1-2'));
  await station.reaches({ listening: true, sources: [{ label: 'RTL-SDR on port 1-2', radio: { plan: 'shared' } }] });
});

test('a discovered radio that cannot be driven says why, and can be forgotten', async () => {
  const station = await startStation(folder, [], { FAKE_TUNER: 'e4000' });
  const refused = { state: 'down', problem: expect.stringContaining('rtl_tcp'), radio: { canForget: true } };
  await station.reaches({ ...DEAF, sources: [{ id: 'hackrf', state: 'listening' }, refused] });
  expect(await station.command('forget-radio', { source: 'hackrf' })).toBe(409);
  expect(await station.command('forget-radio', { source: 'rtlsdr' })).toBe(200);
  await station.reaches({ listening: true, sources: [{ id: 'hackrf' }] });
});

async function transmitting() {
  const { station, id } = await withAcknowledgedIncident(HACKRF, hackrfAir);
  const [radioPid] = station.pidsOf('radio-process');
  const stationPid = station.pidsOf('launcher').at(-1);
  expect(await station.command('arm-transmitter')).toBe(200);
  expect(await station.command('send-acknowledgement', { incident: id })).toBe(200);
  await vi.waitFor(() => expect(hackrfModes(station.trace).at(-1)).toBe(2), { timeout: 30_000, interval: 5 });
  const modesSince = () => hackrfModes(station.trace).slice(hackrfModes(station.trace).indexOf(2) + 1);
  return { station, radioPid, stationPid, modesSince };
}

test.each(['SIGKILL', 'SIGSTOP'])('%s of the radio process in mid-burst is followed by mode 0', async (signal) => {
  const { station, radioPid, modesSince } = await transmitting();
  process.kill(radioPid, signal);
  await station.reaches({ alerts: expect.arrayContaining([expect.objectContaining({ kind: 'answer-failed' })]) });
  await station.reaches({ listening: true });
  expect(modesSince()[0]).toBe(0);
  expect(modesSince()).not.toContain(2);
});

test('when the station is killed in mid-burst, the radio process unkeys and ends', async () => {
  const { radioPid, stationPid, modesSince } = await transmitting();
  process.kill(stationPid, 'SIGKILL');
  await eventually(() => expect(isRunning(radioPid)).toBe(false));
  expect(new Set(modesSince())).toEqual(new Set([0]));
});

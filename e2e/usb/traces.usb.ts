/** Our drivers' control transfers beside those of the makers' own tools. */
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../sdr/recordings/files.fixture.ts';
import { MATERIAL, ROOT, RUN, readTrace, vendorRequests } from './pretend.fixture.ts';

const { folder } = scratchFolder();
const theirs = (name) => readTrace(join(MATERIAL, 'traces', `${name}.jsonl`));

function ours(job) {
  const path = join(folder, randomUUID());
  const script = join(import.meta.dirname, 'drive.fixture.ts');
  execFileSync(RUN, [process.execPath, script, JSON.stringify(job)], { env: { ...process.env, FAKE_TRACE: path } });
  return readTrace(path);
}

/** From the sample rate's request to the one that sets this mode. */
function setUpFor(mode, trace) {
  const requests = vendorRequests(trace).map(({ ms, ...request }) => request);
  const upToMode = requests.slice(0, requests.findIndex(({ request, value }) => request === 1 && value === mode) + 1);
  return upToMode.slice(upToMode.findLastIndex(({ request }) => request === 6));
}

const HACKRF = {
  kind: 'hackrf',
  tuning: { sampleRateHz: 9_600_000, centreHz: 159_275_000, gainDb: 62, amplifier: true },
};

test('a HackRF is set to receive exactly as hackrf_transfer does, after mode 0', () => {
  const trace = ours(HACKRF);
  expect(setUpFor(1, trace)).toHaveLength(9);
  expect(setUpFor(1, trace)).toEqual(setUpFor(1, theirs('hackrf-rx-159275-9M6')));
  expect(vendorRequests(trace)[0]).toMatchObject({ request: 1, value: 0 });
});

test('it transmits and flushes as hackrf_transfer does, but with the narrowest filter and the aerial power off', () => {
  const trace = ours({ ...HACKRF, burst: { sampleRateHz: 8e6, centreHz: 156_525_000, gainDb: 20, length: 600_000 } });
  const reference = theirs('hackrf-tx-156525-short');
  const differs = ({ request }) => request === 7 || request === 23;
  const common = (which) => setUpFor(2, which).filter((request) => !differs(request));
  expect(common(trace)).toEqual(common(reference));
  expect(
    setUpFor(2, trace)
      .filter(differs)
      .map(({ value, index }) => value + 65_536 * index),
  ).toEqual([1_750_000, 0]);

  const writes = (which) =>
    which
      .filter(({ op, endpoint }) => op === 'bulk_submit' && endpoint === 2)
      .map(({ length, trailingZeros }) => [length, trailingZeros]);
  expect(writes(trace)).toEqual(writes(reference));
  const afterFlush = trace.slice(trace.findLastIndex(({ op }) => op === 'bulk_done'));
  expect(vendorRequests(afterFlush).find(({ request }) => request === 1).value).toBe(0);
});

/** librtlsdr writes three bytes beyond the last of them. */
const TUNER_REGISTERS = 32;

/** What each register holds when reading begins. */
function registers(trace) {
  const held = {};
  const firstRead = trace.findIndex(({ op }) => op === 'bulk_submit');
  const writes = vendorRequests(trace.slice(0, firstRead)).filter(({ bmRequestType }) => bmRequestType === 0x40);
  for (const { index, value, data } of writes) {
    const [first, ...rest] = Buffer.from(data, 'hex');
    if (index !== 0x610) held[`${index.toString(16)}/${value.toString(16)}`] = data;
    if (index !== 0x610 || value !== 0x34) continue;
    for (const [i, byte] of rest.entries())
      if (first + i < TUNER_REGISTERS) held[`tuner ${(first + i).toString(16)}`] = byte;
  }
  return held;
}

test.each([
  ['rtl-r820t-162000-288000', 162e6, 288_000],
  ['rtl-r820t-156525-1536000', 156_525_000, 1_536_000],
])("an RTL-SDR's registers end as rtl_sdr leaves them in %s", (name, centreHz, sampleRateHz) => {
  const held = registers(ours({ kind: 'rtlsdr', tuning: { centreHz, sampleRateHz, gainDb: 40.2 } }));
  const reference = registers(theirs(name));
  const differences = Object.keys(reference).filter((key) => held[key] !== reference[key]);
  expect(Object.keys(reference).length).toBeGreaterThan(70);
  expect(Object.fromEntries(differences.map((key) => [key, [held[key], reference[key]]]))).toEqual({});
});

function devices(env) {
  const line = [process.execPath, join(ROOT, 'main/launcher.cjs'), 'devices', '--output', 'json'];
  return JSON.parse(execFileSync(RUN, line, { env: { ...process.env, ...env }, encoding: 'utf8' }));
}

test('devices lists both radios, though the TV driver is bound', () => {
  expect(devices({ FAKE_KDRV: '1' })).toMatchObject([
    { source: 'hackrf:1', canTransmit: true, problem: null },
    { source: 'rtlsdr:1-2', hardware: expect.stringContaining('R820T'), problem: null },
  ]);
});

test('devices takes a Blog V4, and points other tuners to rtl_tcp', () => {
  expect(
    devices({ FAKE_TUNER: 'r828d', FAKE_MANUFACTURER: 'RTLSDRBlog', FAKE_PRODUCT: 'Blog V4' })[1].problem,
  ).toBeNull();
  for (const FAKE_TUNER of ['e4000', 'r828d']) expect(devices({ FAKE_TUNER })[1].problem).toContain('rtl_tcp');
});

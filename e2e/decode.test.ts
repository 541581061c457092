import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeBroadcastText, encodePositionReport } from '../protocol/ais/encode.ts';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import { bitsOnAir } from '../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { modulateAis } from '../sdr/modems/ais-modulator.ts';
import { modulateDsc } from '../sdr/modems/dsc-modulator.ts';
import { burstAs, MOB_PAYLOAD, scratchFolder, wav } from '../sdr/recordings/files.fixture.ts';

const { save } = scratchFolder();
const BEACON = '972000001';
const position = { lat: 50.5, lon: -1.25 };

function decode(args, input) {
  const launcher = join(import.meta.dirname, '../main/launcher.cjs');
  const { status, stdout, stderr } = spawnSync(process.execPath, [launcher, 'decode', ...args], {
    input,
    encoding: 'utf8',
  });
  return { status, stderr, lines: stdout.split('\n').slice(0, -1) };
}

function scene(name, centreHz, emissions) {
  const air = new Air({ sampleRateHz: 96_000, centreHz, format: 'cu8', ppm: 0 }, seededRandom(1));
  for (const [waveform, startS, channel] of emissions)
    air.add({ waveform, startS, frequencyHz: CHANNEL_HZ[channel], ebN0Db: 25 });
  return save(name, air.renderUntil(1));
}

const alert = encodeDsc({ call: 'distress-alert', from: BEACON, nature: 110, position });
const dscFile = scene('dsc_156.55M_96k.cu8', 156_550_000, [[modulateDsc(bitsOnAir(alert)), 0.1, '70']]);
const aisFile = scene('ais_162M_96k.cu8', 162e6, [
  [modulateAis(encodeBroadcastText(BEACON, 'MOB ACTIVE')), 0.3, 'A'],
  [modulateAis(encodePositionReport(BEACON, { navStatus: 14, position })), 0.29, 'B'],
]);

test('JSON has the documented fields, in time order', () => {
  const { status, lines } = decode([dscFile, aisFile, '--output', 'json']);
  expect(status).toBe(0);
  const common = {
    from: BEACON,
    levelDbfs: expect.any(Number),
    snrDb: expect.any(Number),
    frequencyErrorHz: expect.any(Number),
  };
  const call = {
    call: 'distress-alert',
    to: null,
    casualty: BEACON,
    nature: 110,
    symbols: alert.symbols,
    expansion: alert.expansion,
  };
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { ...common, ...position, ...call, kind: 'dsc', file: dscFile, channel: '70', eccOk: true },
    {
      ...common,
      ...position,
      kind: 'ais',
      channel: 'B',
      type: 1,
      navStatus: 14,
      repaired: false,
      offsetS: expect.closeTo(0.29, 2),
    },
    {
      ...common,
      kind: 'ais',
      channel: 'A',
      type: 14,
      lat: null,
      text: 'MOB ACTIVE',
      nmea: [expect.stringContaining(MOB_PAYLOAD)],
    },
  ]);
});

test('its NMEA output, piped back in, reads as the same messages in plain words', () => {
  const { lines } = decode(['-'], decode([dscFile, aisFile, '--output', 'nmea']).lines.join('\r\n'));
  expect(lines).toEqual([
    expect.stringMatching(/Distress alert/),
    expect.stringMatching(/active/),
    expect.stringMatching(/MOB ACTIVE/),
  ]);
});

test('standard input takes raw samples and WAV', () => {
  const flags = ['-', '--center', '162M', '--output', 'nmea'];
  expect(decode([...flags, '--rate', '96k', '--format', 'cs8'], burstAs('cs8')).lines[0]).toContain(MOB_PAYLOAD);
  expect(decode(flags, wav(burstAs('cs16'), { length: 0 })).lines[0]).toContain(MOB_PAYLOAD);
});

test('a bad file gets one line and status 2, and the next file is still decoded', () => {
  const { status, stderr, lines } = decode(['no\x1b[2Jsuch\nfile', aisFile, '--output', 'json']);
  expect(status).toBe(2);
  expect(stderr).toBe('mobwatch: no?[2Jsuch?file: there is no such file. Check the path.\n');
  expect(lines).toHaveLength(2);
});

test('a bad flag is named', () => {
  expect(decode([aisFile, '--rate', 'fast'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--rate.*288k/),
  });
});

test('a log says how many of its messages had a bad checksum', () => {
  const [good] = decode([aisFile, '--output', 'nmea']).lines;
  const log = [good, good.replace(',B,', ',A,'), good.slice(0, 30), `# ${good}`, '$GPGGA,cut short'].join('\n');
  expect(decode([save('damaged.log', log), '--output', 'nmea'])).toEqual({
    status: 0,
    lines: [good],
    stderr: expect.stringMatching(/damaged\.log: lines skipped .* checksum: 2\.\n$/),
  });
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { armour } from '../../protocol/ais/armour.ts';
import { encodeBroadcastText } from '../../protocol/ais/encode.ts';
import { CHANNEL_HZ } from '../../protocol/frame.ts';
import { seededRandom } from '../../protocol/random.ts';
import { Air } from '../air.ts';
import { modulateAis } from '../modems/ais-modulator.ts';

/** A folder that is removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mobwatch-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const save = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return { folder, save };
}

const MOB_TEXT = encodeBroadcastText('972000001', 'MOB ACTIVE');
export const MOB_PAYLOAD = armour(MOB_TEXT).payload;

/** A fifth of a second at 96 kS/s round 162 MHz, with that text on AIS 2 from 0.05 s. */
export function burstAs(format, sampleRateHz = 96_000) {
  const air = new Air({ sampleRateHz, centreHz: 162e6, format, ppm: 0 }, seededRandom(1));
  air.add({ waveform: modulateAis(MOB_TEXT), startS: 0.05, frequencyHz: CHANNEL_HZ.B, ebN0Db: 25 });
  return Buffer.from(air.renderUntil(0.2));
}

export function chunk(name, body, length = body.length) {
  const header = Buffer.alloc(8, name);
  header.writeUInt32LE(length, 4);
  return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
}

export function wav(samples, options = {}) {
  const {
    bits = 16,
    tag = 1,
    channels = 2,
    rateHz = 96_000,
    magic = 'RIFF',
    before = [],
    after = [],
    length,
  } = options;
  const format = Buffer.alloc(tag === 0xfffe ? 40 : 16);
  format.writeUInt16LE(tag, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(rateHz, 4);
  format.writeUInt16LE(bits, 14);
  if (tag === 0xfffe) format.writeUInt16LE(1, 24);
  const chunks = [chunk('fmt ', format), ...before, chunk('data', samples, length), ...after];
  return chunk(magic, Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

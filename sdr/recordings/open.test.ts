import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encodeDsc } from '../../protocol/dsc/encode.ts';
import { bitsOnAir } from '../../protocol/dsc/framing.ts';
import { toSentences } from '../../protocol/nmea/writer.ts';
import { modulateDsc } from '../modems/dsc-modulator.ts';
import { burstAs, chunk, MOB_PAYLOAD, scratchFolder, wav } from './files.fixture.ts';
import { openRecording } from './open.ts';
import { RecordingError } from './recording.ts';
import { replay } from './replay.ts';

const { folder, save } = scratchFolder();
const cs16 = burstAs('cs16');

function read(path, overrides) {
  const recording = openRecording(path, overrides);
  try {
    return [...replay(recording, 0.03)].flatMap(({ found }) => found);
  } finally {
    recording.close();
  }
}

function widened(bytes, shift) {
  const wide = Buffer.alloc((cs16.length / 2) * bytes);
  for (let i = 0; i < cs16.length / 2; i++) wide.writeIntLE(cs16.readInt16LE(2 * i) << shift, bytes * i, bytes);
  return wide;
}

function sdriq(bits, samples) {
  const header = Buffer.alloc(32);
  header.writeUInt32LE(96_000, 0);
  header.writeBigUInt64LE(162_000_000n, 4);
  header.writeUInt32LE(bits, 20);
  header.writeUInt32LE(crc32(header.subarray(0, 28)), 28);
  return Buffer.concat([header, samples]);
}

function sigmf(stem, datatype, samples, changes = {}) {
  save(`${stem}.sigmf-data`, samples);
  const global = { 'core:datatype': datatype, 'core:sample_rate': 96_000, ...changes };
  return save(`${stem}.sigmf-meta`, JSON.stringify({ global, captures: [{ 'core:frequency': 162e6 }] }));
}

const auxi = Buffer.alloc(68);
auxi.writeUInt32LE(162e6, 32);
const ds64 = Buffer.alloc(28);
ds64.writeBigUInt64LE(BigInt(cs16.length), 8);

describe('IQ', () => {
  test.each([
    ['g001_162M_96k.cu8', burstAs('cu8')],
    ['g002_162.0MHz_0.096Msps.CS8', burstAs('cs8')],
    ['cut short_162M_96k.cf32', burstAs('cf32').subarray(0, -3)],
    ['gqrx_20260601_101500_162000000_96000_fc.raw', burstAs('cf32')],
    ['SDRSharp_20260601_101500Z_162000000Hz_IQ.wav', wav(burstAs('cu8'), { bits: 8 })],
    ['SDRSharp_20260601_101500Z_162000kHz_IQ.wav', wav(burstAs('cf32'), { bits: 32, tag: 3 })],
    ['baseband_162000000Hz_10-15-00_01-06-2026.wav', wav(cs16, { before: [chunk('JUNK', Buffer.alloc(7))] })],
    ['extensible 24-bit 162M.wav', wav(widened(3, 8), { bits: 24, tag: 0xfffe })],
    ['never closed 162M.wav', wav(cs16, { length: 0 })],
    ['stale length 162M.wav', wav(cs16, { length: 400 })],
    ['rf64 162M.wav', wav(cs16, { magic: 'RF64', length: 0xffffffff, before: [chunk('ds64', ds64)] })],
    ['header beats name 100M.wav', wav(cs16, { before: [chunk('auxi', auxi)] })],
    ['16.sdriq', sdriq(16, cs16)],
    ['24.sdriq', sdriq(24, widened(4, 8))],
  ])('%s gives the message, its channel and its time', (name, content) => {
    const found = read(save(name, content));
    expect(found).toMatchObject([{ frame: { payload: MOB_PAYLOAD, channel: 'B' } }]);
    expect(found[0].offsetS).toBeCloseTo(0.05, 2);
  });

  test('every width of sample gives the same level', () => {
    const levels = [sdriq(16, cs16), sdriq(24, widened(4, 8)), wav(widened(4, 16), { bits: 32 })].map(
      (content) => read(save('level 162M', content))[0].signal.levelDbfs,
    );
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.1);
  });

  test('SigMF opens by either file or by their shared name, and its metadata beats the name', () => {
    const meta = sigmf('pair_100M_250k', 'ci16_be', Buffer.from(cs16).swap16());
    for (const suffix of ['.sigmf-meta', '.sigmf-data', '']) {
      expect(read(meta.replace('.sigmf-meta', suffix))).toHaveLength(1);
    }
  });

  test("the user's word beats the metadata", () => {
    const meta = sigmf('wrong', 'cu8', cs16, { 'core:sample_rate': 250_000 });
    expect(read(meta, { sampleRateHz: 96_000, format: 'cs16', centreHz: 161_950_000 })[0].frame.channel).toBe('A');
  });

  test('a chunk after the samples is not taken for samples', () => {
    const recording = openRecording(save('tagged 162M.wav', wav(cs16, { after: [chunk('LIST', Buffer.alloc(40))] })));
    expect(recording.blocks(1).reduce((sum, { bytes }) => sum + bytes.length, 0)).toBe(cs16.length);
    expect(recording.progress()).toBeGreaterThan(0.99);
    recording.close();
  });

  test('floats that are not numbers do not deafen the receiver', () => {
    const samples = burstAs('cf32');
    samples.writeFloatLE(Number.NaN, 80);
    samples.writeFloatLE(Infinity, 160);
    expect(read(save('nan_162M_96k.cf32', samples))).toHaveLength(1);
  });
});

describe('FM audio', () => {
  const call = encodeDsc({ call: 'test', from: '972000001', to: '235000001' });
  const waveform = modulateDsc(bitsOnAir(call));
  const mono = Int16Array.from({ length: 8000 }, (_, i) => 8000 * waveform.phaseAt(i / 8000 - 0.1));
  const stereo = (right) => Int16Array.from({ length: 16_000 }, (_, i) => mono[i >> 1] * (i % 2 ? right : 1));

  test.each([
    ['mono.wav', mono, 1],
    ['both sides.wav', stereo(1), 2],
    ['left only.wav', stereo(0), 2],
    ['SDRSharp_20260601_101500Z_156525000Hz_AF.wav', stereo(0.9), 2],
  ])('%s gives the call', (name, samples, channels) => {
    const path = save(name, wav(Buffer.from(samples.buffer), { channels, rateHz: 8000 }));
    expect(read(path)).toMatchObject([{ frame: { symbols: call.symbols, eccOk: true } }]);
  });
});

describe('NMEA logs', () => {
  const [sentence] = toSentences({ kind: 'ais', channel: 'A', payload: MOB_PAYLOAD, fillBits: 0, repaired: false });
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['Unix', `${sentence}\n${sentence}\n`],
    ['old Mac, without a last line end', `${sentence}\r${sentence}`],
    ['Notepad', `\ufeff${sentence}\r\n${sentence}\r\n`],
    ['PowerShell', utf16(`\ufeff${sentence}\r\n${sentence}\r\n`)],
    ['UTF-16 without a mark', utf16(`${sentence}\r\n${sentence}\r\n`)],
    ['big-endian UTF-16', utf16(`\ufeff${sentence}\r\n${sentence}\r\n`).swap16()],
    ['a code page', Buffer.from(`Journal de l'\xe9t\xe9\r\n\r\n${sentence}\r\n${sentence}\r\n`, 'latin1')],
    ['a serial port with noise', `${'\0\xff'.repeat(300)}${sentence}\n${sentence}\n`],
  ])('as saved by %s', (_, content) => {
    expect(read(save('log.txt', content)).map(({ frame }) => frame.payload)).toEqual([MOB_PAYLOAD, MOB_PAYLOAD]);
  });

  test('every sentence is read from a sender that leaves out the line ends', () => {
    expect(read(save('unbroken.log', sentence.repeat(3000)))).toHaveLength(3000);
  });

  test('no line is lost where one read ends and the next begins', () => {
    expect(read(save('long.log', utf16(`${sentence}\r\n`.repeat(3000))))).toHaveLength(3000);
  });
});

describe('what cannot be read', () => {
  test.each([
    ['empty.cu8', '', /is empty/],
    ['song.mp3', Buffer.from([0xff, 0xfb, 0x90, 0]), /MP3.*ffmpeg/],
    ['renamed.wav', 'ID3\x03\0\0\0', /MP3/],
    ['log.nmea.gz', gzipSync('!AIVDM'), /compressed.*Unpack/],
    ['bare.cs16', cs16, /sample rate or centre frequency.*--rate 288k --centre 162M/],
    ['bare_162M_96k.bin', cs16, /sample format.*--format/],
    ['unnamed.wav', wav(cs16), /centre frequency.*--centre/],
    ['broadcast_100M_96k.cs16', cs16, /99\.952 to 100\.048 MHz.*no known channel/],
    ['slow_162M_8k.cs16', cs16, /8000 Hz is outside/],
    ['header only 162M.wav', wav(Buffer.alloc(0)), /no samples/],
    ['adpcm.wav', wav(cs16, { tag: 2, bits: 4 }), /compressed WAV/],
    ['surround.wav', wav(cs16, { channels: 6 }), /6 channels/],
    ['cut.wav', wav(cs16).subarray(0, 30), /header is damaged/],
    ['bad.sdriq', cs16, /header is damaged/],
    ['notes.txt', 'Nothing but words.\n', /without an NMEA sentence/],
    ['broken.sigmf-meta', '{', /not valid JSON/],
    ['alone.sigmf-meta', '{}', /Put alone.sigmf-data beside it/],
  ])('%s is refused with its cause and cure', (name, content, message) => {
    expect(() => read(save(name, content))).toThrow(message);
  });

  test('so are a missing file and a folder', () => {
    expect(() => read(join(folder, 'missing'))).toThrow(/no such file/);
    expect(() => read(folder)).toThrow(/is a folder/);
  });

  function expectReadOrRefused(path) {
    try {
      read(path);
    } catch (error) {
      expect(error).toBeInstanceOf(RecordingError);
      expect(error.message).not.toContain('\n');
    }
  }

  test('no damage to a file brings anything but a clear error', () => {
    const short = cs16.subarray(0, 400);
    const originals = [
      wav(short, { before: [chunk('auxi', auxi)] }),
      wav(short, { channels: 1 }),
      sdriq(16, short),
      short,
    ];
    const names = fc.constantFrom('x_162M_96k.wav', 'x.sdriq', 'x_162M_96k.cf32', 'x.txt');
    const edits = fc.array(fc.tuple(fc.nat(130), fc.nat(255)), { maxLength: 5 });
    fc.assert(
      fc.property(fc.constantFrom(...originals), names, edits, fc.nat(900), (original, name, changes, length) => {
        const content = Buffer.from(original);
        for (const [offset, value] of changes) content[offset] = value;
        expectReadOrRefused(save(name, content.subarray(0, length)));
      }),
      { numRuns: 400 },
    );
  });

  test('no SigMF metadata brings anything but a clear error', () => {
    const or = (usual) => fc.oneof({ arbitrary: usual, weight: 4 }, fc.jsonValue({ maxDepth: 1 }));
    const capture = fc.record({
      'core:frequency': or(fc.constantFrom(162e6, 156_525_000)),
      'core:sample_start': or(fc.integer({ min: -5, max: 200 })),
      'core:global_index': or(fc.double()),
    });
    const global = fc.record({
      'core:datatype': or(fc.constantFrom('cu8', 'cf64_be', 'ri16_le', 'cu32_le')),
      'core:sample_rate': or(fc.constant(96_000)),
      'mobwatch:ppm': or(fc.constant(0)),
    });
    save('any.sigmf-data', cs16.subarray(0, 800));
    fc.assert(
      fc.property(fc.record({ global: or(global), captures: or(fc.array(or(capture), { maxLength: 3 })) }), (meta) => {
        expectReadOrRefused(save('any.sigmf-meta', JSON.stringify(meta)));
      }),
      { numRuns: 300 },
    );
  });
});

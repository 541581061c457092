import { expect, test } from 'vitest';
import { fakeRtlTcp, GREETING } from './rtl-tcp.fixture.ts';
import { RtlTcp } from './rtl-tcp.ts';
import { collectingSamples } from './usb.fixture.ts';

const TUNING = { sampleRateHz: 288_000, centreHz: 162e6, gainDb: 40.2, biasTee: false, amplifier: false };
const poll = (read) => expect.poll(read, { timeout: 20_000 });

test('it sets everything, keeps I and Q together across reads, and reports a lost connection', async () => {
  const server = await fakeRtlTcp(Buffer.concat([GREETING, Buffer.of(1, 2, 3)]));
  const { sink, blocks, failures } = collectingSamples();
  const radio = await RtlTcp.open('127.0.0.1', server.port);
  await radio.start(TUNING, sink);
  expect(radio.identity.hardware).toContain('R820T');
  await poll(() => Object.fromEntries(server.settings)).toEqual({
    1: 162e6,
    2: 288_000,
    3: 1,
    4: 402,
    5: 0,
    8: 0,
    9: 0,
    14: 0,
  });
  await poll(() => blocks).toHaveLength(1);
  server.client.end(Buffer.of(4, 5, 6));
  await poll(() => failures).toEqual([expect.stringMatching(/connection was lost/)]);
  expect(blocks.map((block) => [...block])).toEqual([
    [1, 2],
    [3, 4, 5, 6],
  ]);
});

test('some other kind of server is told apart', async () => {
  const { port } = await fakeRtlTcp(Buffer.from('!AIVDM,1,1,,A,'));
  await expect(RtlTcp.open('127.0.0.1', port)).rejects.toThrow(/not rtl_tcp/);
});

test('a server that never greets does not hang it', async () => {
  const { port } = await fakeRtlTcp(Buffer.alloc(0));
  await expect(RtlTcp.open('127.0.0.1', port)).rejects.toThrow(/other client/);
});

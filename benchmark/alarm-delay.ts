// From the end of a beacon's first burst to the alarm state reaching the page, through a live radio's whole path.
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { encodeBroadcastText } from '../protocol/ais/encode.ts';
import { encodeDsc } from '../protocol/dsc/encode.ts';
import { bitsOnAir } from '../protocol/dsc/framing.ts';
import { CHANNEL_HZ } from '../protocol/frame.ts';
import { seededRandom } from '../protocol/random.ts';
import { Air } from '../sdr/air.ts';
import { modulateAis } from '../sdr/modems/ais-modulator.ts';
import { modulateDsc } from '../sdr/modems/dsc-modulator.ts';
import type { Settings } from './sensitivity.ts';
import { medianAndWorst, startStation } from './station.ts';
import { printTable } from './table.ts';

const BURSTS = 10;
const RATE_HZ = 288_000;
const PACE_MS = 10;

const BANDS = {
  ais: {
    centreHz: 162_000_000,
    frequencyHz: CHANNEL_HZ.A,
    waveform: (id: string) => modulateAis(encodeBroadcastText(id, 'MOB ACTIVE')),
  },
  dsc: {
    centreHz: 156_575_000,
    frequencyHz: CHANNEL_HZ['70'],
    waveform: (from: string) => modulateDsc(bitsOnAir(encodeDsc({ call: 'distress-alert', from, nature: 110 }))),
  },
};

/** Plays the part of an rtl_tcp server on loopback, at the pace of the clock. */
async function delaysMs(plan: keyof typeof BANDS, ebN0Db: number, { folder, seed }: Settings): Promise<number[]> {
  const { centreHz, frequencyHz, waveform: waveformOf } = BANDS[plan];
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const source = `rtltcp:127.0.0.1:${(server.address() as AddressInfo).port},plan=${plan},rate=${RATE_HZ},centre=${centreHz}`;
  const [[socket], station] = await Promise.all([
    once(server, 'connection') as Promise<Socket[]>,
    startStation(join(folder, `${plan}${ebN0Db}`), source),
  ]);
  socket.on('error', () => undefined).write(Buffer.from('RTL0\0\0\0\x05\0\0\0\x1d', 'latin1'));
  const random = seededRandom(seed);
  const air = new Air({ sampleRateHz: RATE_HZ, centreHz, format: 'cu8', ppm: 0 }, random);
  const originMs = performance.now();
  const pace = setInterval(() => socket.write(air.renderUntil((performance.now() - originMs) / 1000)), PACE_MS);
  await station.shown(({ listening }) => listening);

  const delays: number[] = [];
  for (let i = 0; i < BURSTS; i++) {
    const id = `97200${plan === 'ais' ? 1 : 2}00${i}`;
    const [waveform, startS] = [waveformOf(id), air.timeS + 0.5 + random()];
    air.add({ waveform, startS, frequencyHz, ebN0Db });
    const shown = station.shown(({ incidents }) => incidents.some(({ casualty }) => casualty === id));
    // A burst that is missed counts as the longest of delays.
    delays.push(
      (await Promise.race([shown, setTimeout(5000, Number.POSITIVE_INFINITY, { ref: false })])) -
        originMs -
        1000 * (startS + waveform.durationS),
    );
  }
  clearInterval(pace);
  await station.stop();
  server.close();
  return delays;
}

export async function measureAlarmDelay(settings: Settings): Promise<void> {
  const rows: string[][] = [];
  for (const [plan, ebN0Db] of [
    ['ais', 20],
    ['ais', 12],
    ['dsc', 25],
    ['dsc', 9],
  ] as const) {
    rows.push([`${plan.toUpperCase()} at ${ebN0Db} dB`, ...medianAndWorst(await delaysMs(plan, ebN0Db, settings))]);
  }
  printTable('End of the first burst to the alarm state', ['First burst', 'Median', `Worst of ${BURSTS}`], rows);
}

// A station with years of log: 1,000 incidents, the last of them 12 hours long, among 5 million messages.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Entry, EntryBody } from '../app/log-entry.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../app/time.ts';
import { LOG_FILE, openDatabase } from '../db/database.ts';
import { SqliteStore } from '../db/sqlite-store.ts';
import { armour } from '../protocol/ais/armour.ts';
import { encodePositionReport } from '../protocol/ais/encode.ts';
import type { AisFrame } from '../protocol/frame.ts';
import { toSentences } from '../protocol/nmea/writer.ts';
import type { Settings } from './sensitivity.ts';
import { medianAndWorst, type RunningStation, startStation } from './station.ts';
import { printTable } from './table.ts';

const INCIDENTS = 1000;
const MESSAGES = 5_000_000;
const SPAN_MS = 29 * DAY_MS;
const TRIES = 10;
const LONG_ID = `incident-${INCIDENTS - 1}`;

function report(from: number, navStatus: number, step: number): AisFrame {
  const bits = encodePositionReport(String(from), {
    navStatus,
    position: { lat: 50 + step * 1e-5, lon: -1 },
    timeStamp: 0,
  });
  return { kind: 'ais', channel: 'A', ...armour(bits), repaired: false };
}

function fill(folder: string): void {
  const database = openDatabase(folder);
  const store = new SqliteStore(database);
  const originMs = Date.now() - SPAN_MS - DAY_MS / 2;
  const at = (steadyMs: number, incident: string | null, body: EntryBody): Entry => ({
    utcMs: originMs + steadyMs,
    steadyMs,
    drill: false,
    incident,
    ...body,
  });
  const heard = {
    type: 'message',
    signal: { levelDbfs: -41.3, snrDb: 17.2, frequencyErrorHz: -131 },
    sentences: null,
    source: 'hackrf',
  } as const;
  const own = { lat: 50.01, lon: -1.01, sogKn: 5, cogDeg: 20, headingDeg: 21 };
  let messages = 0;
  for (let n = 0; n < INCIDENTS; n++) {
    const [id, casualty, startMs] = [`incident-${n}`, 972_000_000 + n, (n * (SPAN_MS - DAY_MS)) / INCIDENTS];
    const lengthMs = id === LONG_ID ? 12 * HOUR_MS : 20 * MINUTE_MS;
    const entries = [
      at(startMs, id, { type: 'opened', key: `${casualty}`, casualty: `${casualty}`, kind: 'mob', own }),
    ];
    for (let ms = 0; ms < lengthMs; ms += 2000) {
      if (ms % 10_000 === 0) entries.push(at(startMs + ms, null, { type: 'own-ship', own }));
      if (ms % MINUTE_MS < 16_000)
        entries.push(at(startMs + ms, id, { ...heard, role: 'incident', frame: report(casualty, 14, ms / 2000), own }));
    }
    messages += entries.filter(({ type }) => type === 'message').length;
    store.append(
      [...entries, at(startMs + lengthMs, id, { type: 'closed', outcome: 'recovered', note: null, own })],
      false,
    );
  }
  const ships = Array.from({ length: 5000 }, (_, i) => report(211_000_000 + (i % 300), 0, i));
  for (; messages < MESSAGES; messages += ships.length) {
    store.append(
      ships.map((frame, i) => at(((messages + i) * SPAN_MS) / MESSAGES, null, { ...heard, role: 'routine', frame })),
      false,
    );
  }
  database.close();
}

async function timesMs(work: (i: number) => Promise<number>): Promise<string[]> {
  const times: number[] = [];
  for (let i = 0; i < TRIES; i++) times.push(await work(i));
  return medianAndWorst(times);
}

export async function measureLog({ folder }: Settings): Promise<void> {
  const data = join(folder, 'log');
  fill(data);
  const probe = createSocket('udp4').bind(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const start = () => startStation(data, `udp:127.0.0.1:${port}`);
  const startUp = await timesMs(async () => {
    const station = await start();
    await station.stop();
    return station.startMs;
  });

  const station: RunningStation = await start();
  const sender = createSocket('udp4');
  const asking = (path: string) => async () => {
    const beganMs = performance.now();
    await station.get(path);
    return performance.now() - beganMs;
  };
  const alarming = (firstId: number) => async (i: number) => {
    await setTimeout(330);
    const beganMs = performance.now();
    sender.send(toSentences(report(firstId + i, 14, 0))[0], port, '127.0.0.1');
    return (
      (await station.shown(({ incidents }) => incidents.some(({ casualty }) => casualty === `${firstId + i}`))) -
      beganMs
    );
  };
  const rows = [
    ['Start-up, to the ready line', ...startUp],
    ['The list of all incidents', ...(await timesMs(asking('/incidents')))],
    ['The 12-hour incident', ...(await timesMs(asking(`/incidents/${LONG_ID}`)))],
    ['Calls from one MMSI', ...(await timesMs(asking('/calls?search=211000007')))],
    ['A sentence to the alarm state', ...(await timesMs(alarming(972_900_000)))],
  ];
  let exporting = true;
  const exports = (async () => {
    while (exporting) await station.get(`/incidents/${LONG_ID}/export?format=html`);
  })();
  rows.push(['The same, during exports of the 12-hour report', ...(await timesMs(alarming(972_900_100)))]);
  exporting = false;
  await exports;
  sender.close();
  await station.stop();
  printTable(
    `A log of ${(statSync(join(data, LOG_FILE)).size / 1e9).toFixed(1)} GB`,
    ['', 'Median', `Worst of ${TRIES}`],
    rows,
  );
}
